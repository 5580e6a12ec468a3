import type { ReactNode } from "react";
import { BANDS, type Band, bandOf } from "../../compare/bands.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { plural } from "../../model/number-text.ts";
import { revealRows } from "../common/rows-focus.ts";
import { pickRows, usePage } from "../state/store.ts";

/** The bands whose edge nearer to zero is labelled. */
const LABELLED = [10, 50, 250];

interface Bin {
  readonly band: Band;
  readonly count: number;
  readonly hidden: number;
  /** Bars grow with the square root, or a few large changes would vanish beside the noise. */
  readonly size: number;
}

function binsOf(rows: readonly JudgedRow[]): Bin[] {
  const tallies = new Map(BANDS.map((band) => [band, { count: 0, hidden: 0 }]));
  for (const { headline, kind } of rows) {
    const tally = headline && tallies.get(bandOf(headline.percent));
    if (!tally) continue;
    tally.count++;
    if (kind === "hidden") tally.hidden++;
  }
  return [...tallies].map(([band, tally]) => ({ band, ...tally, size: Math.sqrt(tally.count) }));
}

export function Distribution({ rows }: { rows: readonly JudgedRow[] }): ReactNode {
  const picked = usePage((page) => page.link.band);
  const bins = binsOf(rows);
  const tallest = Math.max(1, ...bins.map(({ size }) => size));
  return (
    <section className="panel" aria-label="Distribution of changes">
      <h2>
        Changed rows <span className="dim">by their worst percent change</span>
      </h2>
      <div className="distribution">
        {bins.map(({ band, count, hidden, size }) => {
          const isFall = band.id.startsWith("down");
          const label = `${band.label}: ${plural(count, "row")}`;
          return (
            <button
              key={band.id}
              type="button"
              className={isFall ? "fall" : "rise"}
              aria-label={label}
              title={label}
              aria-pressed={picked === band.id}
              disabled={count === 0 && picked !== band.id}
              data-count={count === 0 ? "" : count < 1000 ? count : `${(count / 1000).toFixed(count < 9950 ? 1 : 0)}k`}
              data-edge={edgeOf(band, isFall)}
              onClick={(event) => {
                pickRows(picked === band.id ? {} : { band: band.id });
                if (event.detail > 0) revealRows();
              }}
            >
              <span
                className={`bar ${count === hidden ? "hidden" : isFall ? "decreased" : "increased"}`}
                style={{ height: `${(70 * size) / tallest}%` }}
              />
            </button>
          );
        })}
      </div>
    </section>
  );
}

function edgeOf({ from }: Band, isFall: boolean): string {
  if (from === 0) return isFall ? "" : "0%";
  if (!Number.isFinite(from)) return "from 0";
  return LABELLED.includes(from) ? `${isFall ? "-" : "+"}${from}` : "";
}
