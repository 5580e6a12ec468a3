import { memo, type ReactNode } from "react";
import { plural } from "../../model/number-text.ts";
import { describeShortly } from "../../report/words/finding.ts";
import type { ReviewedView } from "../../review/types.ts";
import { Prose } from "../common/notice.tsx";
import { GroupTitle } from "./finding-group.tsx";
import { showFindings } from "./use-open-findings.ts";

const SHOWN = 4;
/** With no more kinds than this, there is room to quote each one's first finding. */
const FEW = 2;

/** The gravest kinds of finding, beside the table. Each opens its findings at the full width. */
export const FindingTitles = memo(function FindingTitles({ view }: { view: ReviewedView }): ReactNode {
  const { findings, existing, accepted } = view.review;
  if (findings.length + existing.length + accepted.length === 0) return null;
  const shown = findings.filter(({ severity }, index) => index < SHOWN || severity === "error");
  const others: [id: string, count: number, noun: string][] = [
    ["all", findings.length - shown.length, "more kind"],
    ["accepted", accepted.length, "accepted finding"],
    ["older", existing.flatMap((group) => group.findings).length, "older finding"],
  ];
  return (
    <section className="panel finding-titles" aria-label="Findings">
      <h2>
        Findings{" "}
        <span className="dim">
          {findings.length > 0 ? "gravest first; click to read them" : "none from this change"}
        </span>
      </h2>
      <ul className="entries">
        {shown.map((group) => {
          const [first] = group.findings;
          return (
            <li key={group.id}>
              <button type="button" className="entry" onClick={() => showFindings(group.id)}>
                <GroupTitle group={group} />
                {first && (findings.length <= FEW || group.severity === "error") && (
                  <span className="entry-text">
                    <Prose text={describeShortly(first, view.comparison)} />
                  </span>
                )}
              </button>
            </li>
          );
        })}
      </ul>
      {others.map(
        ([id, count, noun]) =>
          count > 0 && (
            <button key={id} type="button" className="quiet" onClick={() => showFindings(id)}>
              {plural(count, noun)}
            </button>
          ),
      )}
    </section>
  );
});
