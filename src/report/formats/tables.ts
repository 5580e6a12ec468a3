// The plain table as terminal text, Markdown and CSV.

import { eastAsianWidth } from "get-east-asian-width";
import type { View } from "../../compare/view.ts";
import { DB_PRESETS, sameDb } from "../../model/database.ts";
import { capitalised } from "../../model/number-text.ts";
import { SIDES } from "../../model/revision.ts";
import type { ReviewedView } from "../../review/types.ts";
import { activeFilters } from "../words/filters.ts";
import { settingsInOneLine } from "../words/settings.ts";
import { markdownTable, prose, type Table } from "./markdown.ts";
import { EXACT, READABLE, ROUNDED, type TableOptions, tableOf } from "./plain-table.ts";
import { printable } from "./printable.ts";

const NOTHING = "No changes found.\n";

export function toMarkdownTable(view: View, options: TableOptions = {}): string {
  const table = tableOf(view, ROUNDED, options);
  if (table.rows.length === 0) return NOTHING;
  // A posted table must not pass for one with the usual prices and ranges.
  const { db, ranges } = view.comparison.options;
  const isUsual = db !== "runtime" && (db === "standard" || sameDb(db, DB_PRESETS.rocksdb)) && ranges.size === 0;
  return `${markdownTable(table)}\n${isUsual ? "" : `\n${prose(settingsInOneLine(view.comparison))}\n`}`;
}

export function csv({ header, rows, numeric }: Table): string {
  const cell = (text: string, column: number): string => {
    // A spreadsheet would run a file name such as `=cmd()` as a formula.
    const inert = !numeric[column] && /^\s*[=+\-@].|^[\t\r]/s.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  // Line breaks and tabs are safe inside quotes; other control characters could drive a terminal.
  const safe = (text: string): string => text.replace(/[^\t\n]+/g, printable);
  return [header, ...rows]
    .map((cells) => `${cells.map((text, column) => safe(cell(text, column))).join(",")}\n`)
    .join("");
}

export function toCsv(view: View, options: TableOptions = {}): string {
  const table = tableOf(view, { ...ROUNDED, changeHeader: EXACT.changeHeader }, options);
  return table.rows.length === 0 ? NOTHING : csv(table);
}

/** For a spreadsheet: picoseconds, bytes and unrounded percentages, with the settings, commits and filters in the first row's last cell. */
export function toExactCsv(view: ReviewedView, options: TableOptions = {}): string {
  const { header, rows, numeric } = tableOf(view, EXACT, options);
  const { comparison, filters } = view;
  const sides = SIDES.flatMap((side) =>
    comparison[side] ? [`${capitalised(side)}: ${comparison[side].commit ?? comparison[side].ref}.`] : [],
  );
  const chosen = [`threshold ${filters.threshold}%`, ...activeFilters(view).map((filter) => filter.join(" "))];
  const text = [settingsInOneLine(comparison), ...sides, `Filters: ${chosen.join("; ")}.`].join(" ");
  return csv({
    header: [...header, "Settings"],
    rows: rows.map((cells, index) => [...cells, index === 0 ? text : ""]),
    numeric,
  });
}

/** In a terminal's cells. `string-width` knows joined emoji too, but loading it adds 30 ms to every command. */
function widthOf(text: string): number {
  if (/^[ -~µ·▁-█]*$/.test(text)) return text.length;
  const visible = printable(text).replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "");
  return [...visible].reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0) ?? 0), 0);
}

export function toTerminal(view: View, options: TableOptions = {}): string {
  const table = tableOf(view, READABLE, options);
  return table.rows.length === 0 ? NOTHING : terminalTable(table, options);
}

export function terminalTable({ header, rows, numeric }: Table, options: Pick<TableOptions, "color">): string {
  const widths = header.map((title, column) =>
    rows.reduce((most, cells) => Math.max(most, widthOf(cells[column] ?? "")), title.length),
  );
  const line = (cells: readonly string[]): string =>
    cells
      .map((text, column) => {
        const width = widths[column] ?? 0;
        if (!numeric[column]) return printable(text) + " ".repeat(width - widthOf(text));
        if (!options.color) return text.padStart(width);
        const colour = /^(\+|from|Added|Disabled|ERROR)/.test(text)
          ? 31
          : /^(-\d|Removed|Enabled)/.test(text)
            ? 32
            : undefined;
        return colour ? `\x1b[${colour}m${text.padStart(width)}\x1b[0m` : text.padStart(width);
      })
      .join("  ")
      .trimEnd();
  return [line(header), widths.map((width) => "─".repeat(width)).join("  "), ...rows.map(line), ""].join("\n");
}
