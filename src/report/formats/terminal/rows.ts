// The rows with most at stake, in the order and with the figures of the summary's table.

import { isOneSided, type Row } from "../../../compare/types.ts";
import { capitalised, plural } from "../../../model/number-text.ts";
import type { Line } from "../../../review/alike.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { whyEmpty } from "../../words/counts.ts";
import { activeFilters } from "../../words/filters.ts";
import { palletName, runtimeName } from "../../words/names.ts";
import { clipped } from "../../words/shorten.ts";
import { rankedLines, rowCount } from "../summary/table.ts";
import { describeAlike, valueColumns } from "../summary/table-columns.ts";
import { type Column, changeCell, type Grid, layOut, placeColumns } from "./grid.ts";
import { fixed, type Section, table } from "./page.ts";
import { paragraph, type Screen, styled } from "./text.ts";

const MOST_ROWS = 10;
const VALUE_WORDS = 30;

export function rowsSection(view: ReviewedView, screen: Screen): Section {
  const { comparison, counts, filters, rows } = view;
  const hidden = isOneSided(comparison) || filters.kinds.length > 0 ? 0 : counts.hidden;
  // With no filter and no change, the verdict has said all there is.
  if (rows.length === 0)
    return fixed(activeFilters(view).length > 0 || hidden > 0 ? paragraph(whyEmpty(view).reason, screen) : "");
  const { lead, drift, rest } = rankedLines(view);
  // Rows that only drifted are folded, unless there are so few rows that all fit.
  const isFolded = rows.length > MOST_ROWS;
  const lines = [...lead, ...(isFolded ? [] : drift), ...rest].slice(0, MOST_ROWS);
  const folded = isFolded ? drift.reduce((sum, line) => sum + rowCount(line), 0) : 0;
  const write = (kept: readonly Line[]): string => {
    const file = soleFile(kept, view);
    return [paragraph(file, screen, "dim"), layOut(gridOf(view, file !== ""), kept, screen)].filter(Boolean).join("\n");
  };
  const omitted = [
    ...(folded > 0 ? [`${plural(folded, "row")} within drift`] : []),
    ...(hidden > 0 ? [`${plural(hidden, "change")} under ${filters.threshold}%`] : []),
  ];
  const counted = lines.map((line) => ({ ...line, count: rowCount(line) }));
  return table({ lines: counted, layOut: write, noun: "row", total: rows.length - folded, omitted }, screen);
}

function placeOf(row: Row, { comparison }: ReviewedView): string {
  return [palletName(row), runtimeName(row.runtime, comparison)].filter(Boolean).join(" in ");
}

/** If the lines are all of one file, it is named once, above them. */
function soleFile(lines: readonly Line[], view: ReviewedView): string {
  const rows = lines.flatMap(({ item, alike }) => [item, ...alike]).map(({ row }) => row);
  const places = new Set(rows.map((row) => placeOf(row, view)));
  return places.size === 1 ? `${[...places].join("")}:` : "";
}

function gridOf(view: ReviewedView, isOneFile: boolean): Grid<Line> {
  const { comparison } = view;
  const { words } = comparison;
  const values = valueColumns(view);
  const name = ({ item: { row } }: Line): string =>
    row.extrinsic + (row.source.usage.use === "unused" ? " (unused)" : "");
  const runtime = ({ item, alike }: Line): string =>
    runtimeName(item.row.runtime, comparison) + (alike.length > 0 ? ` +${alike.length} alike` : "");
  const places = placeColumns<Line>(
    [capitalised(words.file), ({ item }) => palletName(item.row)],
    [capitalised(words.place), runtime],
  );
  return {
    columns: [
      { title: capitalised(words.row), cell: (line) => styled(name(line), "cyan") },
      ...(isOneFile ? [] : places),
      ...values.map(
        ({ title, text }, index): Column<Line> => ({
          title,
          cell: ({ item }) => changeCell(clipped(text(item.row), VALUE_WORDS)),
          isNumeric: true,
          canMoveDown: index === 0 && values.length > 1,
        }),
      ),
    ],
    details: (line) => (isOneFile ? [] : [placeOf(line.item.row, view), describeAlike(line, words.place)]),
    remark({ item: { row } }) {
      const shares = values.flatMap(({ title, below }) => (below?.(row) ? `${title.toLowerCase()} ${below(row)}` : []));
      return [styled(shares.join(", "), "yellow")];
    },
  };
}
