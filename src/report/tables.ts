// subweight's table (File, Extrinsic, Old, New, Change) as terminal text, Markdown and CSV.

import { isOneSided, type MeasureChange, type Row } from "../compare/types.ts";
import type { View } from "../compare/view.ts";
import { MEASURES, type MeasureId } from "../model/measures.ts";
import { SIDES } from "../model/revision.ts";
import { describeCounts, describeEmpty, describeFormula, describePoint } from "./describe.ts";
import { markdownTable, type Table } from "./markdown-text.ts";
import { formatPercentNumber, formatValue } from "./numbers.ts";

export interface TableOptions {
  readonly printTerms?: boolean;
  readonly stripPathPrefix?: RegExp;
  readonly color?: boolean;
}

interface Style {
  readonly changeHeader: string;
  readonly value: (value: bigint | null, measure: MeasureId) => string;
  readonly percent: (percent: number) => string;
}

const READABLE: Style = {
  changeHeader: "Change [%]",
  value: (value, measure) => (value === null ? "-" : formatValue(value, MEASURES[measure].quantity)),
  percent: formatPercentNumber,
};

const RAW: Style = {
  changeHeader: "Change Percent",
  value: (value) => String(value ?? ""),
  percent: (percent) => (Number.isFinite(percent) ? String(percent) : "from 0"),
};

function tableOf({ comparison, rows, measures }: View, style: Style, options: TableOptions): Table {
  const terms = options.printTerms ? ["Old Weight Term", "New Weight Term", "Used variables"] : [];
  const columns = ["Old", "New", style.changeHeader, ...terms];
  const prefix = (measure: MeasureId): string => (measures.length > 1 ? `${MEASURES[measure].label} ` : "");
  const absence = (row: Row): string => (isOneSided(comparison) ? "" : row.change === "added" ? "Added" : "Removed");
  const cells = (row: Row, measure: MeasureId, change: MeasureChange | undefined): string[] => {
    if (!change) return columns.map(() => "");
    const percent = change.percent === null ? absence(row) : style.percent(change.percent);
    const values = [style.value(change.old, measure), style.value(change.new, measure), percent];
    if (!options.printTerms) return values;
    const formulas = SIDES.map((side) => (row[side] ? describeFormula(row[side].function.cost, measure) : "-"));
    return [...values, ...formulas, describePoint(change.at)];
  };
  return {
    header: ["File", "Extrinsic", ...measures.flatMap((measure) => columns.map((column) => prefix(measure) + column))],
    numeric: [false, false, ...measures.flatMap(() => columns.map((_, index) => index < 3))],
    rows: rows.map(({ row }) => [
      options.stripPathPrefix ? row.file.replace(options.stripPathPrefix, "") : row.file,
      row.extrinsic,
      ...measures.flatMap((measure) => cells(row, measure, row.measures[measure])),
    ]),
  };
}

export function toMarkdownTable(view: View, options: TableOptions = {}): string {
  return `${view.rows.length === 0 ? describeEmpty(view) : markdownTable(tableOf(view, READABLE, options))}\n`;
}

export function toCsv(view: View, options: TableOptions = {}): string {
  const { header, rows, numeric } = tableOf(view, RAW, options);
  const cell = (text: string, column: number): string => {
    // A spreadsheet would run a file name such as `=cmd()` as a formula.
    const inert = !numeric[column] && /^[=+\-@\t\r]./.test(text) ? `'${text}` : text;
    return /[",\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  };
  return [header, ...rows].map((cells) => `${cells.map(cell).join(",")}\n`).join("");
}

/** A path or a message from the repository must not be able to drive the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\ufffd");
}

export function toTerminal(view: View, options: TableOptions = {}): string {
  const footer = `${describeCounts(view)}.\n`;
  if (view.rows.length === 0) return `${describeEmpty(view)}\n${footer}`;
  const { header, rows, numeric } = tableOf(view, READABLE, options);
  const widths = header.map((title, column) =>
    rows.reduce((most, cells) => Math.max(most, cells[column]?.length ?? 0), title.length),
  );
  const line = (cells: readonly string[]): string =>
    cells
      .map((text, column) => {
        const width = widths[column] ?? 0;
        if (!numeric[column]) return printable(text).padEnd(width);
        const colour = /^(\+|from|Added)/.test(text) ? 31 : /^(-\d|Removed)/.test(text) ? 32 : undefined;
        return options.color && colour ? `\x1b[${colour}m${text.padStart(width)}\x1b[0m` : text.padStart(width);
      })
      .join("  ")
      .trimEnd();
  return [line(header), widths.map((width) => "─".repeat(width)).join("  "), ...rows.map(line), "", footer].join("\n");
}
