import { CircleCheck } from "lucide-react";
import { memo, type ReactNode, type RefObject, useEffect, useRef } from "react";
import { isOverThreshold } from "../../compare/verdict.ts";
import { countBlindSpots, splitProblems } from "../../report/blind-spots.ts";
import { describeVerdict } from "../../report/verdict-text.ts";
import type { ReviewedView } from "../../review/types.ts";
import { Causes } from "./causes.tsx";
import { DriftPanel } from "./drift-panel.tsx";
import { Findings } from "./findings.tsx";
import { SeverityIcon } from "./severity-icon.tsx";

/** What happened, before any table: the verdict, then findings, causes and drift. */
export const Digest = memo(function Digest({ view }: { view: ReviewedView }): ReactNode {
  const { review, comparison } = view;
  const gravest = splitProblems(comparison).inChanged.length > 0 ? "error" : review.findings[0]?.severity;
  // An all-clear needs the whole change behind it, and nothing in it to look at.
  const isWhole = view.named.length === comparison.rows.length && comparison.rows.length + comparison.unreadFiles > 0;
  const isQuiet =
    !view.named.some(isOverThreshold) && comparison.problems.length + countBlindSpots(comparison).length === 0;
  const tone = gravest ?? (isWhole && isQuiet ? "clean" : "note");
  const frame = useHeldHeight(view);
  return (
    <div ref={frame} className="digest-frame">
      <p className={`verdict ${tone}`}>
        {tone === "clean" ? <CircleCheck /> : <SeverityIcon severity={tone} />}
        {describeVerdict(view)}
      </p>
      <div className="digest">
        <div>
          <Findings review={review} comparison={comparison} />
          <DriftPanel drift={review.drift} comparison={comparison} />
        </div>
        <Causes review={review} comparison={comparison} />
      </div>
    </div>
  );
});

/** Filtering shortens the digest, which would pull the filters away from under the user's hand. */
function useHeldHeight(view: ReviewedView): RefObject<HTMLDivElement | null> {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Measured after the paint, when it costs no layout.
    const timer = setTimeout(() => frame.current?.style.setProperty("min-height", `${frame.current.offsetHeight}px`));
    return () => clearTimeout(timer);
  }, [view]);
  useEffect(() => {
    const release = (): void => void frame.current?.style.removeProperty("min-height");
    const listening = new AbortController();
    addEventListener("resize", release, listening);
    frame.current?.addEventListener(
      "click",
      (event) => (event.target as Element).closest("[aria-expanded], summary") && release(),
      listening,
    );
    return () => listening.abort();
  }, []);
  return frame;
}
