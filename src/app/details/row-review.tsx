import type { ReactNode } from "react";
import { callsOf, type Row } from "../../compare/types.ts";
import { distinctBy } from "../../model/group-by.ts";
import { formatPercent, formatShare, formatValue } from "../../model/number-text.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { causeTitle } from "../../report/words/cause-titles.ts";
import { describeTrend } from "../../report/words/drift.ts";
import { findingMessage, findingTitle } from "../../report/words/finding.ts";
import { describeCrate, shownShare } from "../../report/words/rows.ts";
import { describeLimits } from "../../report/words/settings.ts";
import { computeChange } from "../../review/causes/trends.ts";
import { type Finding, fingerprintOf, membersOf } from "../../review/finding.ts";
import { rowKeyOf } from "../../review/findings/support/whereabouts.ts";
import { storageShare } from "../../review/rows/split.ts";
import type { ReviewedView } from "../../review/types.ts";
import { Prose } from "../common/notice.tsx";
import { SeverityIcon } from "../review/severity-icon.tsx";
import type { Excerpt } from "./excerpt.ts";

interface RowReviewProps {
  readonly row: Row;
  readonly view: ReviewedView;
  readonly excerpts: readonly Excerpt[];
}

/** What the review says of one row, and the figures that put its change in proportion. */
export function RowReview({ row, view, excerpts }: RowReviewProps): ReactNode {
  const { review, comparison } = view;
  const priced = excerpts.filter((excerpt) => !isDisabled(excerpt.function));
  const bySide = (read: (excerpt: Excerpt) => string | undefined): string | undefined => {
    const values = priced.map(read);
    return values.some(Boolean) ? values.map((value) => value ?? "none").join(" → ") : undefined;
  };
  const share = shownShare(row);
  const compute = computeChange(row);
  const drift = review.drift.find(({ runtime }) => runtime === row.runtime);
  const facts: [string, string | undefined][] = [
    [
      "Compute time",
      compute === undefined
        ? undefined
        : `${formatPercent(compute)}${drift ? `; its runtime: ${describeTrend(drift)}` : ""}`,
    ],
    ["Storage's share of time", row.measures.time && bySide(({ side }) => formatShare(storageShare(row, side) ?? 0))],
    [
      "Minimum execution time",
      bySide(({ notes: { minimumTime: time } }) => (time === undefined ? time : formatValue(time, "picoseconds"))),
    ],
    [
      "Share of a block",
      share && `${formatShare(share.share)} by ${share.measure}, of ${describeLimits(row.pricing.limits)}`,
    ],
    ["Crate", row.source.crate && describeCrate(row.source.crate)],
  ];
  const known = facts.filter(([, value]) => value);
  const findings = findingsAbout(row, view);
  const holds = ({ rows }: { rows: readonly { row: Row }[] }): boolean => rows.some((item) => item.row === row);
  const causes = review.causes.filter(holds);
  if (known.length + findings.length + causes.length === 0) return null;
  return (
    <div className="card">
      <h3>In short</h3>
      <ul className="row-review">
        {findings.map((finding) => (
          <li key={fingerprintOf(finding)}>
            <SeverityIcon severity={finding.severity} /> <strong>{findingTitle(finding.kind)}:</strong> it{" "}
            <Prose text={findingMessage(finding, comparison)} />
            {finding.isExisting && <span className="dim"> (already so)</span>}
          </li>
        ))}
        {causes.map((cause) => (
          <li key={cause.id}>
            <span className="dim">Cause:</span> <Prose text={causeTitle(cause, comparison)} />
          </li>
        ))}
        {drift && holds(drift) && <li>It moved with its runtime's drift.</li>}
      </ul>
      <dl className="facts">
        {known.map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd className="plain">{value}</dd>
          </div>
        ))}
      </dl>
    </div>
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
