import type { ReactNode } from "react";
import type { Row } from "../../compare/types.ts";
import { formatPercent, formatShare, formatValue } from "../../model/number-text.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { describeTrend } from "../../report/words/drift.ts";
import { describeCrate, shownShare } from "../../report/words/rows.ts";
import { describeLimits } from "../../report/words/settings.ts";
import { computeChange } from "../../review/causes/trends.ts";
import { storageShare } from "../../review/rows/split.ts";
import type { ReviewedView } from "../../review/types.ts";
import type { Excerpt } from "./excerpt.ts";

interface ProportionsProps {
  readonly row: Row;
  readonly view: ReviewedView;
  readonly excerpts: readonly Excerpt[];
}

/** The figures that put a row's change in proportion. */
export function Proportions({ row, view: { review }, excerpts }: ProportionsProps): ReactNode {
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
  if (known.length === 0) return null;
  return (
    <div className="card">
      <h3>In proportion</h3>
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
