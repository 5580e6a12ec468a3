import { CircleCheck, CircleDashed, type LucideIcon, OctagonAlert, TriangleAlert } from "lucide-react";
import { memo, type ReactNode, type RefObject, useEffect, useRef } from "react";
import { describeVerdict, verdictState } from "../../report/words/verdict.ts";
import type { ReviewedView } from "../../review/types.ts";
import type { VerdictState } from "../../review/verdict.ts";
import { Prose } from "../common/notice.tsx";

const ICONS: Record<VerdictState, LucideIcon> = {
  routine: CircleCheck,
  look: TriangleAlert,
  blocked: OctagonAlert,
  incomplete: CircleDashed,
};

export const Verdict = memo(function Verdict({ view }: { view: ReviewedView }): ReactNode {
  const state = verdictState(view);
  const box = useHeldHeight(view);
  const Icon = ICONS[state];
  const [, opening, rest = ""] = /^([\w ]+:)?(.*)$/s.exec(describeVerdict(view)) ?? [];
  return (
    <p ref={box} className={`verdict ${state}`}>
      <Icon />
      <span>
        {opening && <strong>{opening}</strong>}
        <Prose text={rest} />
      </span>
    </p>
  );
});

/** Filtering shortens the verdict, which would pull the filters away from under the user's hand. */
function useHeldHeight(view: ReviewedView): RefObject<HTMLParagraphElement | null> {
  const box = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    // Measured after the paint, when it costs no layout.
    const timer = setTimeout(() => box.current?.style.setProperty("min-height", `${box.current.offsetHeight}px`));
    const release = (): void => void box.current?.style.removeProperty("min-height");
    addEventListener("resize", release);
    return () => {
      clearTimeout(timer);
      removeEventListener("resize", release);
    };
  }, [view]);
  return box;
}
