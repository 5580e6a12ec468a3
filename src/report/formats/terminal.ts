// Writes a whole table with aligned columns, for `--format human`. What fits one screen is in `terminal/`.

import { printable } from "./printable.ts";
import { CHANGE_WORDS, type Table } from "./table.ts";
import { widthOf } from "./terminal/width.ts";

const RED = 31;
const GREEN = 32;

const COLOURS_OF_WORDS = new Map([
  [CHANGE_WORDS.fromZero, RED],
  [CHANGE_WORDS.added, RED],
  [CHANGE_WORDS.disabled, RED],
  [CHANGE_WORDS.problem, RED],
  [CHANGE_WORDS.removed, GREEN],
  [CHANGE_WORDS.enabled, GREEN],
]);

export function terminalTable({ header, rows, numeric }: Table, options: { readonly color?: boolean }): string {
  const widths = header.map((title, column) =>
    rows.reduce((most, cells) => Math.max(most, widthOf(cells[column] ?? "")), title.length),
  );
  const cell = (text: string, column: number): string => {
    const width = widths[column] ?? 0;
    if (!numeric[column]) return printable(text) + " ".repeat(width - widthOf(text));
    const colour = options.color ? colourOf(text) : undefined;
    return colour ? `\x1b[${colour}m${text.padStart(width)}\x1b[0m` : text.padStart(width);
  };
  const line = (cells: readonly string[]): string => cells.map(cell).join("  ").trimEnd();
  return [line(header), widths.map((width) => "─".repeat(width)).join("  "), ...rows.map(line), ""].join("\n");
}

/** A number with a plus sign is red, and one with a minus sign is green. */
function colourOf(text: string): number | undefined {
  if (text.startsWith("+")) return RED;
  return /^-\d/.test(text) ? GREEN : COLOURS_OF_WORDS.get(text);
}
