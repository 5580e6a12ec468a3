import { defaultRangeExtractor, type Range, useWindowVirtualizer } from "@tanstack/react-virtual";
import {
  type KeyboardEvent,
  memo,
  type ReactNode,
  type RefObject,
  useCallback,
  useDeferredValue,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { measureOf } from "../../model/formats.ts";
import type { LinkTo } from "../../model/revision.ts";
import type { ReviewedView } from "../../review/types.ts";
import { useKey } from "../common/use-key.ts";
import { RowDetails } from "../details/row-details.tsx";
import { setLink, usePage } from "../state/store.ts";
import { layoutOf } from "./columns.ts";
import { revealAsItGrows } from "./reveal-row.ts";
import { TableHead } from "./table-head.tsx";
import { TableRow } from "./table-row.tsx";
import type { Listing } from "./use-listing.ts";

// As in table.css. Rows are measured, so these only need to be near.
const ROW_HEIGHT = 43;
const CARD_HEIGHT = 100;
const CARDS_BELOW_WIDTH = 860;
const USUAL_TOP = 300;
/** The rows drawn beyond each edge of the window, so that scrolling shows no gap. */
const SPARE_ROWS = 6;
/** These keys scroll the page, so they move between rows only from a row. `j` and `k` do so from anywhere. */
const STEPS: Record<string, number> = {
  ArrowDown: 1,
  ArrowUp: -1,
  PageDown: 20,
  PageUp: -20,
  End: 1e9,
  Home: -1e9,
};

/**
 * Only the rows near the window exist. Each is a `tbody`, which also holds its details when open.
 * They are keyed by position, so that a new order rewrites their text instead of replacing them.
 */
export const ChangesTable = memo(function ChangesTable({
  view,
  listing,
  linkTo,
}: {
  view: ReviewedView;
  listing: Listing;
  linkTo: LinkTo;
}): ReactNode {
  const { comparison, filters } = view;
  const { lines: rows, ungroup } = listing;
  const openKey = usePage((page) => page.link.row);
  const openIndex = useMemo(() => rows.findIndex(({ item }) => item.row.key === openKey), [rows, openKey]);
  const { runtimes } = comparison;
  const layout = useMemo(() => layoutOf(comparison, view.measures), [comparison, filters.unit]);
  const table = useRef<HTMLTableElement>(null);
  const { top, headHeight } = useTablePosition(table);
  const [focusRequest, setFocusRequest] = useState<{ index: number }>();

  const usualHeight = innerWidth < CARDS_BELOW_WIDTH ? CARD_HEIGHT : ROW_HEIGHT;
  // Laying out a row is slow, so a new list paints what is in sight first.
  const isNewList = useDeferredValue(view.rows) !== view.rows;

  const virtualizer = useWindowVirtualizer<HTMLTableSectionElement>({
    count: rows.length,
    estimateSize: () => usualHeight,
    // Only the observer's report is used: asking the element would force a layout for each render.
    measureElement: (element, entry, { itemSizeCache, indexFromElement }) =>
      Math.round(entry?.borderBoxSize[0]?.blockSize ?? itemSizeCache.get(indexFromElement(element)) ?? usualHeight),
    overscan: isNewList ? 0 : SPARE_ROWS,
    // With this much overscan, a row need not be there within the scroll event itself.
    useFlushSync: false,
    scrollMargin: top + headHeight,
    scrollPaddingStart: headHeight,
    // The open row keeps its sliders, and the focused row its focus, when scrolled away.
    rangeExtractor: useCallback(
      (range: Range) => {
        const kept = [openIndex, focusRequest?.index ?? -1].filter((index) => index >= 0 && index < range.count);
        return [...new Set([...defaultRangeExtractor(range), ...kept])].sort((a, b) => a - b);
      },
      [openIndex, focusRequest],
    ),
  });

  const rowButton = useCallback(
    (index: number) => table.current?.querySelector<HTMLElement>(`[data-index="${index}"] .extrinsic button`),
    [],
  );
  useLayoutEffect(() => {
    if (focusRequest) rowButton(focusRequest.index)?.focus();
  }, [focusRequest, rowButton]);

  // Brings into sight a row that was opened, and as much of its details as fits. Sorting and filtering must not scroll.
  useEffect(() => {
    const row = rowButton(openIndex)?.closest("tbody");
    if (!row || !table.current) return;
    const { top: rowTop } = row.getBoundingClientRect();
    if (rowTop >= headHeight && rowTop < innerHeight) return revealAsItGrows(row, table.current, headHeight);
    virtualizer.scrollToIndex(openIndex, { align: "start" });
  }, [openKey, headHeight, listing.isFinal]);

  const focusRow = (index: number): void => setFocusRequest({ index: Math.max(0, Math.min(rows.length - 1, index)) });

  /** From outside the table, a step goes on from the open row, or else to the first one in sight. */
  function step(by: number): void {
    const from = indexAround(document.activeElement) ?? (openIndex < 0 ? undefined : openIndex);
    focusRow(from === undefined ? (virtualizer.range?.startIndex ?? 0) : from + by);
  }

  function closeRow(): void {
    if (openIndex < 0) return;
    setLink({ row: "" });
    // The focus stays with a reader who has moved on to another row.
    focusRow(indexAround(document.activeElement) ?? openIndex);
  }

  useKey("j", () => step(1));
  useKey("k", () => step(-1));
  useKey("Escape", closeRow);

  function navigate(event: KeyboardEvent): void {
    const by = STEPS[event.key];
    if (!by || !(event.target as Element).closest(".row") || event.metaKey || event.ctrlKey || event.altKey) return;
    event.preventDefault();
    step(by);
  }

  const traits = [
    runtimes.size === 1 && runtimes.has("") && "no-runtime",
    layout.isCrowded && "crowded",
    layout.isAlone && "one-sided",
    view.measures.some((id) => measureOf(id).quantity === "amount") && "long-figures",
  ];
  const style = { height: virtualizer.getTotalSize() + headHeight };
  return (
    <table
      ref={table}
      className={["changes", ...traits.filter(Boolean)].join(" ")}
      aria-label="Weight changes"
      aria-rowcount={rows.length + (openIndex < 0 ? 1 : 2)}
      style={style}
      onKeyDown={navigate}
    >
      <TableHead layout={layout} words={comparison.words} sort={filters.sort} />
      {virtualizer.getVirtualItems().map(({ index, key, start }) => {
        const line = rows[index];
        if (!line) return null;
        const { item, alike } = line;
        const isOpen = index === openIndex;
        const rowIndex = index + (openIndex >= 0 && index > openIndex ? 3 : 2);
        return (
          <tbody
            key={key}
            ref={virtualizer.measureElement}
            data-index={index}
            className={isOpen ? "open" : undefined}
            style={{ top: start - top }}
          >
            <TableRow
              item={item}
              rowIndex={rowIndex}
              runtime={runtimes.get(item.row.runtime) ?? ""}
              alike={alike.map(({ row }) => `${row.pallet} in ${runtimes.get(row.runtime)}`).join("\n")}
              onUngroup={ungroup}
              layout={layout}
              threshold={filters.threshold}
              isOpen={isOpen}
              linkTo={linkTo}
            />
            {isOpen && (
              <tr className="details-row" aria-rowindex={rowIndex + 1}>
                <td
                  colSpan={
                    layout.values.length +
                    (layout.isAlone ? 3 : 4) +
                    Number(layout.hasShare) +
                    Number(layout.hasFormulas)
                  }
                >
                  <RowDetails key={`${openKey} ${comparison.options.method}`} item={item} view={view} linkTo={linkTo} />
                </td>
              </tr>
            )}
          </tbody>
        );
      })}
    </table>
  );
});

/** The position of the row that holds `element`. */
function indexAround(element: Element | null): number | undefined {
  const index = element?.closest<HTMLElement>("tbody[data-index]")?.dataset.index;
  return index === undefined ? undefined : Number(index);
}

/** Where the table starts on the page, which moves as lists and charts above it come and go. */
function useTablePosition(table: RefObject<HTMLTableElement | null>): { top: number; headHeight: number } {
  // Until it is known, the table is taken to start where it does below the verdict and the filters.
  const [top, setTop] = useState(USUAL_TOP);
  const [headHeight, setHeadHeight] = useState(0);
  useLayoutEffect(() => {
    const measure = (): void => {
      setTop(Math.round((table.current?.getBoundingClientRect().top ?? 0) + scrollY));
      setHeadHeight(table.current?.tHead?.offsetHeight ?? 0);
    };
    measure();
    const observer = new ResizeObserver(measure);
    observer.observe(document.body);
    return () => observer.disconnect();
  }, [table]);
  return { top, headHeight };
}
