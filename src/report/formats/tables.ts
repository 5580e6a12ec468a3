// The formats that hold the plain table and nothing of the review: terminal text, Markdown and CSV.

import type { View } from "../../compare/view.ts";
import { DB_PRESETS, sameDb } from "../../model/database.ts";
import { capitalised } from "../../model/number-text.ts";
import { SIDES } from "../../model/revision.ts";
import type { ReviewedView } from "../../review/types.ts";
import { activeFilters } from "../words/filters.ts";
import { settingsInOneLine } from "../words/settings.ts";
import { csv } from "./csv.ts";
import { markdownTable, prose } from "./markdown.ts";
import { EXACT, READABLE, ROUNDED, type TableOptions, tableOf } from "./plain-table.ts";
import { terminalTable } from "./terminal.ts";

const NOTHING = "No changes found.\n";

export function toTerminal(view: View, options: TableOptions = {}): string {
  const table = tableOf(view, READABLE, options);
  return table.rows.length === 0 ? NOTHING : terminalTable(table, options);
}

export function toMarkdownTable(view: View, options: TableOptions = {}): string {
  const table = tableOf(view, ROUNDED, options);
  if (table.rows.length === 0) return NOTHING;
  // A table with other prices or ranges than the usual ones says so, because it may be posted on its own.
  const { db, ranges } = view.comparison.options;
  const isUsual = db !== "runtime" && (db === "standard" || sameDb(db, DB_PRESETS.rocksdb)) && ranges.size === 0;
  return `${markdownTable(table)}\n${isUsual ? "" : `\n${prose(settingsInOneLine(view.comparison))}\n`}`;
}

export function toCsv(view: View, options: TableOptions = {}): string {
  const table = tableOf(view, { ...ROUNDED, changeHeader: EXACT.changeHeader }, options);
  return table.rows.length === 0 ? NOTHING : csv(table);
}

/**
 * For a spreadsheet: picoseconds, bytes and unrounded percentages. The first row's last cell has the settings, the
 * commits and the filters.
 */
export function toExactCsv(view: ReviewedView, options: TableOptions = {}): string {
  const { header, rows, numeric } = tableOf(view, EXACT, options);
  const { comparison, filters } = view;
  const sides = SIDES.flatMap((side) =>
    comparison[side] ? [`${capitalised(side)}: ${comparison[side].commit ?? comparison[side].ref}.`] : [],
  );
  const chosen = [`threshold ${filters.threshold}%`, ...activeFilters(view).map((filter) => filter.join(" "))];
  const settings = [settingsInOneLine(comparison), ...sides, `Filters: ${chosen.join("; ")}.`].join(" ");
  return csv({
    header: [...header, "Settings"],
    rows: rows.map((cells, index) => [...cells, index === 0 ? settings : ""]),
    numeric,
  });
}
