// Every export, for the command's `--format` and the page's buttons alike.

import type { Settings } from "../model/settings.ts";
import { toCodeQuality } from "../report/formats/ci.ts";
import { toJson } from "../report/formats/json.ts";
import type { TableOptions } from "../report/formats/plain-table.ts";
import { type SummaryOptions, toSummary } from "../report/formats/summary/summary.ts";
import { toCsv, toExactCsv, toMarkdownTable, toTerminal } from "../report/formats/tables.ts";
import type { ReviewedView } from "../review/types.ts";

export type OutputOptions = TableOptions & SummaryOptions;

export const WRITERS = {
  human: toTerminal,
  markdown: toMarkdownTable,
  csv: toCsv,
  "exact-csv": toExactCsv,
  json: toJson,
  codequality: toCodeQuality,
  summary: toSummary,
  "full-summary": (view, options) => toSummary(view, { ...options, isFull: true }),
} satisfies Record<string, (view: ReviewedView, options: OutputOptions) => string>;

export type Output = keyof typeof WRITERS;

/**
 * `html` holds the snapshots and not one view of them, so `saved-report.ts` writes it. `terminal` needs a screen, so only
 * the command loads its writer.
 */
export type OutputFormat = Output | "html" | "terminal";
export const OUTPUTS = ["terminal", ...Object.keys(WRITERS), "html"] as OutputFormat[];

/** A table has no room for the counts and the settings, and shows nothing of the review. */
export function isTable(output: OutputFormat): boolean {
  return output !== "json" && !isForReading(output);
}

/** subweight's three tables need nothing of the runtimes, and stay quick for it. */
export function isSubweights(output: OutputFormat): boolean {
  return isTable(output) && output !== "exact-csv";
}

/** Outputs for people default to the runtime's own prices. Those that scripts read keep the standard prices. */
export function defaultsOf(output: OutputFormat): Partial<Settings> {
  return isForReading(output) ? { db: "runtime" } : {};
}

export function isForReading(output: OutputFormat): boolean {
  return ["terminal", "html", "codequality"].includes(output) || output.endsWith("summary");
}
