// One call in all its runtimes, on one chart.

import { type ReactNode, useState } from "react";
import { levelsByRevision, retirementOf } from "../../history/types.ts";
import { costOf, type Summary } from "../../history/view.ts";
import { formatValue, plural } from "../../model/number-text.ts";
import type { DatedRevision } from "../../model/revision.ts";
import { describePoint } from "../../report/words/formulas.ts";
import { RETIREMENTS } from "../../report/words/history.ts";
import { Figure } from "../common/figure.tsx";
import { Plot } from "./plot.tsx";

/** More lines than this cannot be told apart, so the rest are grey until the legend picks one. */
const STYLED_LINES = 4;

interface CallChartProps {
  /** What moved most comes first. */
  readonly rows: readonly Summary[];
  readonly revisions: readonly DatedRevision[];
  readonly runtimeNames: ReadonlyMap<string, string>;
}

export function CallChart({ rows, revisions, runtimeNames }: CallChartProps): ReactNode {
  const [picked, setPicked] = useState<number>();
  const [pointed, setPointed] = useState<number>();
  // On a phone, a whole legend would push the table off the screen.
  const [isLegendWhole, setLegendWhole] = useState(false);
  const [leader] = rows;
  if (!leader) return null;
  const { measure } = leader;
  const lines = rows.map(({ series, last }, index) => {
    const runtime = runtimeNames.get(series.runtime) ?? "";
    const isOtherPallet = series.pallet !== leader.series.pallet || !runtime;
    const retirement = retirementOf(series);
    const isLit = index === (pointed ?? picked);
    return {
      // A removed file and one that later moved to its path have the same keys.
      key: index,
      name: isOtherPallet ? `${runtime} ${series.pallet}` : runtime,
      last,
      retirement,
      isLit,
      costs: levelsByRevision(series, revisions).map((level) => costOf(level, measure)),
      className: `${index < STYLED_LINES ? `line-${index + 1}` : "line-other"} ${isLit ? "lit" : ""}`,
    };
  });
  const titleAt = (index: number): string => {
    const values = lines.flatMap(({ name, costs }) => {
      const cost = costs[index];
      return cost === undefined ? [] : `${name}: ${formatValue(cost, measure.quantity)}`;
    });
    return [revisions[index]?.ref, ...values].join("\n");
  };
  const hasOnePoint = new Set(rows.map(({ series }) => describePoint(series.at))).size === 1;

  return (
    <section className="panel call-chart" aria-label="Its runtimes">
      <div>
        <h2>
          <code>{leader.series.extrinsic}</code>{" "}
          <span className="dim">
            {leader.series.pallet}, {measure.label.toLowerCase()}
            {!hasOnePoint && ", each at its own point"}
          </span>
        </h2>
        <Plot
          label={`${measure.label} of ${leader.series.extrinsic}, with a line for each entry of the legend`}
          measure={measure}
          revisions={revisions}
          lines={lines.toReversed().sort((a, b) => Number(a.isLit) - Number(b.isLit))}
        >
          {revisions.map((_, index) => (
            <span key={index} title={titleAt(index)} />
          ))}
        </Plot>
      </div>
      <ul className={`call-legend ${isLegendWhole ? "" : "short"}`} aria-label="Legend">
        {lines.map(({ key, name, last, retirement, className }) => (
          <li key={key}>
            <button
              type="button"
              aria-pressed={key === picked}
              onClick={() => setPicked(key === picked ? undefined : key)}
              onPointerEnter={() => setPointed(key)}
              onPointerLeave={() => setPointed(undefined)}
            >
              <svg className="step-line" viewBox="0 0 24 8" aria-hidden="true">
                <path className={className} d="M0 4H24" />
              </svg>
              <span className="name">{name}</span>
              {retirement ? (
                <span className="dim">{RETIREMENTS[retirement]}</span>
              ) : (
                <Figure value={last ?? 0n} quantity={measure.quantity} />
              )}
            </button>
          </li>
        ))}
      </ul>
      {lines.length > STYLED_LINES && (
        <button
          type="button"
          className="quiet"
          aria-expanded={isLegendWhole}
          onClick={() => setLegendWhole(!isLegendWhole)}
        >
          {plural(lines.length - STYLED_LINES, "grey line")}
        </button>
      )}
    </section>
  );
}
