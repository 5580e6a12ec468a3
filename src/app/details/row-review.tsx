import type { ReactNode } from "react";
import { callsOf, type Row } from "../../compare/types.ts";
import { distinctBy } from "../../model/group-by.ts";
import { causeTitle } from "../../report/words/cause-titles.ts";
import { describeTrend } from "../../report/words/drift.ts";
import { findingMessage, findingTitle } from "../../report/words/finding.ts";
import { describeNote } from "../../report/words/rows.ts";
import { type Finding, fingerprintOf, membersOf } from "../../review/finding.ts";
import { rowKeyOf } from "../../review/findings/support/whereabouts.ts";
import type { ReviewedView } from "../../review/types.ts";
import { ChargeLine } from "../calls/charge-line.tsx";
import { Prose } from "../common/notice.tsx";
import { SeverityIcon } from "../review/severity-icon.tsx";

/** What the review says of one row. */
export function RowReview({ row, view }: { row: Row; view: ReviewedView }): ReactNode {
  const { review, comparison } = view;
  const findings = findingsAbout(row, view);
  const holds = ({ rows }: { rows: readonly { row: Row }[] }): boolean => rows.some((item) => item.row === row);
  const causes = review.causes.filter(holds).map((cause) => causeTitle(cause, comparison));
  const drift = review.drift.find(holds);
  if (!row.call && !drift && findings.length + causes.length + row.notes.length === 0) return null;
  return (
    <section className="card" aria-label="In short">
      {row.call && <ChargeLine sides={row.call} row={row} />}
      <ul className="row-review">
        {causes.length > 0 && (
          <li>
            <strong>{causes.length > 1 ? "Causes" : "Cause"}:</strong> <Prose text={causes.join(" · ")} />
          </li>
        )}
        {drift && <li>It moved with its runtime's drift: {describeTrend(drift)}.</li>}
        {findings.map((finding) => (
          <li key={fingerprintOf(finding)}>
            <SeverityIcon severity={finding.severity} /> <strong>{findingTitle(finding.kind)}:</strong> it{" "}
            <Prose text={findingMessage(finding, comparison)} />
            {finding.isExisting && <span className="dim"> (already so)</span>}
          </li>
        ))}
        {row.notes.map(describeNote).map((note) => (
          <li key={note} className="dim">
            <Prose text={note} />
          </li>
        ))}
      </ul>
    </section>
  );
}

/** A function's row also stands for the calls that simply are that function, which may say the same in each runtime. */
function findingsAbout(row: Row, { review, comparison }: ReviewedView): Finding[] {
  const calls = callsOf(comparison).filter(({ shownIn }) => shownIn === row.key);
  const keys = new Set<string | undefined>([row.key, ...calls.map(({ key }) => key)]);
  const all = [...review.findings, ...review.existing].flatMap(({ findings }) => findings.flatMap(membersOf));
  const own = all.filter((finding) => keys.has(rowKeyOf(finding)));
  return distinctBy(own, (finding) => `${finding.isExisting} ${findingMessage(finding, comparison)}`);
}
