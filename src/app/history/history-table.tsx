import { useWindowVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useLayoutEffect, useMemo, useRef, useState } from "react";
import type { HistoryColumn } from "../../history/columns.ts";
import type { HistoryView } from "../../history/view.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { formatValue } from "../../model/number-text.ts";
import { plottedValues } from "../../report/formats/history.ts";
import { describeStep } from "../../report/words/history.ts";
import { Path } from "../common/links.tsx";
import { setLink, usePage } from "../state/store.ts";
import { Percent, SeriesChart } from "./series-chart.tsx";
import { StepLine } from "./step-line.tsx";

const ROW_HEIGHT = 32;
const COLUMNS: readonly (readonly [title: string, sort?: HistoryColumn, hint?: string])[] = [
  ["Runtime", "runtime"],
  ["Pallet", "pallet"],
  ["Extrinsic", "extrinsic"],
  ["History"],
  ["Last", "last"],
  ["Total", "total", "From its first value to its last"],
  ["Without drift", "net", "The total, less what its whole runtime's timing moved"],
  ["Creep", "creep", "Without drift, and without any step that rose by half or fell by a third"],
  ["Largest step", "step"],
  ["Its cause"],
];
const NAME_COLUMNS = 3;

/** A long name wraps between its words. */
function breakable(name: string): ReactNode {
  return name.split(/(?<=[_/])/).flatMap((word, index) => (index > 0 ? [<wbr key={index} />, word] : word));
}

/** Only the rows on screen are drawn. */
export function HistoryTable({ view }: { view: HistoryView }): ReactNode {
  const { rows, filters, history } = view;
  const open = usePage((page) => page.link.row);
  const names = useMemo(() => shortRuntimeNames(history.series.map(({ runtime }) => runtime)), [history]);
  const table = useRef<HTMLTableElement>(null);
  const [scrollMargin, setScrollMargin] = useState(0);
  useLayoutEffect(() => setScrollMargin(Math.round((table.current?.getBoundingClientRect().top ?? 0) + scrollY)));
  const virtualizer = useWindowVirtualizer({
    count: rows.length,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
    scrollMargin,
  });
  const items = virtualizer.getVirtualItems();
  const above = (items[0]?.start ?? scrollMargin) - scrollMargin;
  const below = virtualizer.getTotalSize() - ((items.at(-1)?.end ?? scrollMargin) - scrollMargin);
  const sortBy = (column: HistoryColumn): void =>
    setLink({ order: column, isReversed: column === filters.sort && !filters.isReversed });

  return (
    <div className="history-table" style={{ paddingBottom: below }}>
      <table ref={table} aria-label="Weight history">
        <thead>
          <tr>
            {COLUMNS.map(([title, sort, hint], index) => {
              const isAscending = index < NAME_COLUMNS !== Boolean(filters.isReversed);
              return (
                <th
                  key={title}
                  title={hint}
                  aria-sort={sort === filters.sort ? (isAscending ? "ascending" : "descending") : undefined}
                >
                  {sort ? (
                    <button type="button" onClick={() => sortBy(sort)}>
                      {title}
                    </button>
                  ) : (
                    title
                  )}
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody aria-hidden>
          <tr style={{ height: above }} />
        </tbody>
        {items.map(({ index }) => {
          const row = rows[index];
          if (!row) return null;
          const { series, measure, last, total, net, creep, event, step } = row;
          const told = event ?? step?.level;
          const isOpen = series.key === open;
          const cause = told && `${history.revisions[told.from]?.ref}: ${describeStep(told).replaceAll("`", "")}`;
          return (
            <tbody key={index} data-index={index} ref={virtualizer.measureElement}>
              <tr className="series" onClick={() => setLink({ row: isOpen ? "" : series.key })}>
                <td title={series.runtime}>{names.get(series.runtime)}</td>
                <td title={series.file}>{breakable(series.pallet)}</td>
                <td title={series.extrinsic}>
                  {/* Its click, from the keyboard too, bubbles to the row. */}
                  <button type="button" aria-expanded={isOpen}>
                    {breakable(series.extrinsic)}
                  </button>
                </td>
                <td>
                  <StepLine
                    className="sparkline"
                    label={`${measure.label} of ${series.extrinsic}`}
                    values={plottedValues(row, view)}
                  />
                </td>
                <td>{last !== undefined && formatValue(last, measure.quantity)}</td>
                {[total, net, creep, step?.percent].map((value, column) => (
                  <td key={column}>
                    <Percent value={value} />
                  </td>
                ))}
                <td className="dim" title={cause}>
                  {cause}
                </td>
              </tr>
              {isOpen && (
                <tr>
                  <td colSpan={COLUMNS.length} className="opened">
                    <Path path={series.file} />
                    <SeriesChart series={series} revisions={history.revisions} />
                  </td>
                </tr>
              )}
            </tbody>
          );
        })}
      </table>
    </div>
  );
}
