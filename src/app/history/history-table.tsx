import { useWindowVirtualizer } from "@tanstack/react-virtual";
import { type ReactNode, useLayoutEffect, useRef, useState } from "react";
import type { HistoryColumn } from "../../history/columns.ts";
import type { Series } from "../../history/types.ts";
import type { HistoryFilters, HistoryView } from "../../history/view.ts";
import { Path } from "../common/links.tsx";
import { useKey } from "../common/use-key.ts";
import { setLink, usePage } from "../state/store.ts";
import { SeriesChart } from "./series-chart.tsx";
import { FIGURES, SeriesRow } from "./series-row.tsx";

const ROW_HEIGHT = 45;
const NAMES: readonly (readonly [HistoryColumn, string])[] = [
  ["extrinsic", "Extrinsic"],
  ["runtime", "Runtime"],
  ["pallet", "Pallet"],
];
/** The figures, and the name, the sparkline and the cause. */
const COLUMN_COUNT = FIGURES.length + 3;

interface HistoryTableProps {
  readonly view: HistoryView;
  readonly runtimeNames: ReadonlyMap<string, string>;
  readonly isWhole: boolean;
  /** An open row may offer the chart of its call in every runtime. */
  readonly offersRuntimes: boolean;
}

/** Only the rows on screen are drawn. */
export function HistoryTable({ view, runtimeNames, isWhole, offersRuntimes }: HistoryTableProps): ReactNode {
  const { rows, filters, history } = view;
  const open = usePage((page) => page.link.row);
  useKey("Escape", () => setLink({ row: "" }));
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
  const isInOtherRuntimes = (own: Series): boolean =>
    history.series.some((other) => other !== own && other.extrinsic === own.extrinsic && other.pallet === own.pallet);

  return (
    <div className="history-table" style={{ paddingBottom: below }}>
      <table ref={table} aria-label="Weight history">
        <TableHead filters={filters} />
        <tbody aria-hidden>
          <tr style={{ height: above }} />
        </tbody>
        {items.map(({ index }) => {
          const row = rows[index];
          if (!row) return null;
          const { series } = row;
          const isOpen = series.key === open;
          return (
            <tbody key={index} data-index={index} ref={virtualizer.measureElement}>
              <SeriesRow row={row} history={history} runtime={runtimeNames.get(series.runtime)} isOpen={isOpen} />
              {isOpen && (
                <tr>
                  <td colSpan={COLUMN_COUNT} className="opened">
                    <div className="history-head">
                      <Path path={series.file} />
                      {offersRuntimes && isInOtherRuntimes(series) && (
                        <button type="button" className="quiet" onClick={() => chooseCall(series)}>
                          Chart it in every runtime
                        </button>
                      )}
                    </div>
                    <SeriesChart series={series} revisions={history.revisions} isWhole={isWhole} />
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

function chooseCall({ pallet, extrinsic }: Series): void {
  const exactly = (name: string): string => `^${name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`;
  setLink({ text: "", runtime: "", pallet: exactly(pallet), extrinsic: exactly(extrinsic), row: "" }, true);
  // The button goes with the open row, and the chart appears under the filters.
  document.querySelector<HTMLElement>(".filter-state")?.focus();
  scrollTo(0, 0);
}

function TableHead({ filters: { sort, isReversed } }: { filters: HistoryFilters }): ReactNode {
  const isByName = NAMES.some(([column]) => column === sort);
  const direction = isByName === Boolean(isReversed) ? "descending" : "ascending";
  const sortButton = (column: HistoryColumn, title: string): ReactNode => (
    <button
      key={column}
      type="button"
      className={column === sort ? direction : undefined}
      onClick={() => setLink({ order: column, isReversed: column === sort && !isReversed })}
    >
      {title}
    </button>
  );
  return (
    <thead>
      <tr>
        <th className="name" aria-sort={isByName ? direction : undefined}>
          {NAMES.map(([column, title]) => sortButton(column, title))}
        </th>
        <th className="line" title="On a logarithmic scale, whose height stands for at least a factor of three">
          History
        </th>
        {FIGURES.map(({ column, title, hint }) => (
          <th key={column} className="figure" title={hint} aria-sort={column === sort ? direction : undefined}>
            {sortButton(column, title)}
          </th>
        ))}
        <th className="why">Its cause</th>
      </tr>
    </thead>
  );
}
