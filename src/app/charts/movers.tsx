import type { ReactNode } from "react";
import type { Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { baseName } from "../../model/location.ts";
import type { MeasureId } from "../../model/measures.ts";
import { formatPercent } from "../../model/number-text.ts";
import { revealRows } from "../common/rows-focus.ts";
import { pickRows, usePage } from "../state/store.ts";

const COUNT = 8;

interface Mover {
  readonly row: Row;
  readonly measure: MeasureId;
  readonly percent: number;
  /** Doublings or halvings, as a share of the most. A change from or to zero has no ratio, and gets the longest bar. */
  readonly size: number;
}

/** Half rises and half falls, where there are enough of both. */
function moversOf(rows: readonly JudgedRow[]): Mover[] {
  const all = rows.flatMap(({ row, headline, runnerUp, kind }) =>
    headline && kind !== "hidden" ? [{ row, ...(runnerUp ?? headline) }] : [],
  );
  all.sort((a, b) => (a.percent === b.percent ? 0 : a.percent < b.percent ? 1 : -1));
  const [rises, falls] = [all.filter(({ percent }) => percent > 0), all.filter(({ percent }) => percent < 0)];
  // Rises from zero have their own bar in the distribution, and must not crowd out all others here.
  const finite = rises.filter(({ percent }) => Number.isFinite(percent));
  const riseCount = Math.max(COUNT / 2, COUNT - falls.length);
  const fromZero = rises.slice(0, Math.min(rises.length - finite.length, Math.max(1, riseCount - finite.length)));
  const up = [...fromZero, ...finite].slice(0, riseCount);
  const chosen = [...up, ...falls.toReversed().slice(0, COUNT - up.length)];
  const sizes = chosen.map(({ percent }) => Math.abs(Math.log2(1 + percent / 100)));
  const longest = Math.max(0.01, ...sizes.filter(Number.isFinite));
  return chosen.map((mover, index) => ({ ...mover, size: Math.min(sizes[index] ?? 0, longest) / longest }));
}

export function Movers({ rows }: { rows: readonly JudgedRow[] }): ReactNode {
  const picked = usePage((page) => page.link.only);
  const movers = moversOf(rows);
  if (movers.length < COUNT) return null;
  return (
    <section className="panel extra" aria-label="Largest movers">
      <h2>
        Largest movers <span className="dim">in percent, on a log scale</span>
      </h2>
      <ul className="entries">
        {movers.map(({ row, measure, percent, size }) => {
          const place = baseName(row.runtime) || row.pallet;
          const tone = percent > 0 ? "increased" : "decreased";
          return (
            <li key={row.key}>
              <button
                type="button"
                className="entry mover"
                title={row.file}
                aria-pressed={picked === row.key}
                onClick={(event) => {
                  pickRows(picked === row.key ? {} : { only: row.key, row: row.key });
                  if (event.detail > 0) revealRows();
                }}
              >
                <span>
                  <code>{row.extrinsic}</code>{" "}
                  <span className="dim">
                    {row.call && "call "}in {place}
                  </span>
                </span>
                <span className={tone}>
                  <span className="dim">{measure}</span> {formatPercent(percent)}
                </span>
                <span className={`bar ${tone}`} style={{ width: `${100 * size}%` }} />
              </button>
            </li>
          );
        })}
      </ul>
    </section>
  );
}
