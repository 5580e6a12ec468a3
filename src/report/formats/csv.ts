// Writes a table as CSV that is safe to open in a spreadsheet, and to print.

import { printable } from "./printable.ts";
import type { Table } from "./table.ts";

export function csv({ header, rows, numeric }: Table): string {
  const line = (cells: readonly string[]): string => cells.map((text, column) => cell(text, numeric[column])).join(",");
  return [header, ...rows].map((cells) => `${line(cells)}\n`).join("");
}

function cell(text: string, isNumeric = false): string {
  // A spreadsheet would run a file name such as `=cmd()` as a formula.
  const inert = !isNumeric && /^\s*[=+\-@].|^[\t\r]/s.test(text) ? `'${text}` : text;
  const quoted = /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
  // Line breaks and tabs are safe inside quotes. Other control characters could drive a terminal.
  return quoted.replace(/[^\t\n]+/g, printable);
}
