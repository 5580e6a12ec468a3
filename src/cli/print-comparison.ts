// From two parsed revisions to the output and the exit code.

import { compareRevisions } from "../compare/compare.ts";
import { compileRegex, isInRuntime, slowRegexError } from "../compare/names.ts";
import { type Comparison, DEFAULT_OPTIONS, pathsOf } from "../compare/types.ts";
import { DEFAULT_FILTERS, type Filters, type View, viewOf } from "../compare/view.ts";
import { UserError } from "../model/errors.ts";
import { listOf, plural } from "../model/number-text.ts";
import type { RevisionPair } from "../model/revision.ts";
import { describeCounts, describeEmpty, describeProblem } from "../report/describe.ts";
import { toJson } from "../report/json.ts";
import type { TableOptions } from "../report/plain-table.ts";
import { describeCaveats, settingsInOneLine } from "../report/settings-text.ts";
import { type Subject, toSummary } from "../report/summary.ts";
import { toCsv, toExactCsv, toMarkdownTable, toTerminal } from "../report/tables.ts";
import { withReview } from "../review/review.ts";
import type { CompareFlags, Output } from "./compare-options.ts";
import { within } from "./deadline.ts";
import { failedGates } from "./gates.ts";
import { EXIT_ERROR, EXIT_GATE_FAILED, print, say, trace } from "./log.ts";

const REGEX_PATIENCE_MS = 5_000;

const WRITERS: Record<Output, (view: View, options: TableOptions, subject?: Subject) => string> = {
  human: toTerminal,
  markdown: toMarkdownTable,
  csv: toCsv,
  "exact-csv": (view, options) => toExactCsv(withReview(view), options),
  json: (view) => toJson(withReview(view)),
  summary: (view, _, subject) => toSummary(withReview(view), { subject }),
  "full-summary": (view, _, subject) => toSummary(withReview(view), { subject, isFull: true }),
};

/** A table has no room for the counts and the settings, and shows nothing of the review. */
function isTable({ format }: CompareFlags): boolean {
  return format !== "json" && !format.endsWith("summary");
}

export function needsReview(flags: CompareFlags): boolean {
  return !isTable(flags) || flags.failOn !== undefined;
}

export async function printComparison(input: RevisionPair, flags: CompareFlags, subject?: Subject): Promise<void> {
  trace(
    `read ${plural(input.old?.entries.length ?? 0, "old file")} and ${plural(input.new?.entries.length ?? 0, "new file")}`,
  );
  const comparison = compareRevisions(input, {
    method: flags.method,
    db: flags.dbWeights,
    blockLimits: flags.blockLimits,
    ranges: flags.range ?? DEFAULT_OPTIONS.ranges,
    followRenames: flags.renames,
  });
  const { problems, rows, skipped } = comparison;
  trace(`compared ${plural(rows.length, "row")}`);
  for (const { file, reason } of skipped) trace(`skipped ${file}: ${reason}`);
  const filters = filtersOf(flags, comparison);
  const guarded = <T>(work: () => T): T =>
    filters.pallet || filters.extrinsic || flags.stripPathPrefix
      ? within(REGEX_PATIENCE_MS, work, slowRegexError)
      : work();
  const view = guarded(() => viewOf(comparison, filters));

  for (const problem of problems) say(describeProblem(problem));
  if (problems.length > 0 && !flags.ignoreErrors) {
    say(`weightdiff: ${plural(problems.length, "problem")}. Pass --ignore-errors to compare the rest.`);
    process.exitCode = EXIT_ERROR;
    return;
  }
  await print(
    WRITERS[flags.format](
      view,
      guarded(() => tableOptions(flags, comparison)),
      subject,
    ),
  );

  if (rows.length + problems.length + comparison.unreadFiles === 0) {
    const files = skipped.slice(0, 3).map(({ file, reason }) => `${file} (${reason})`);
    say(`weightdiff: no weight formula was found in ${plural(skipped.length, "file")}: ${files.join(", ")}.`);
  } else if (isTable(flags) && view.rows.length === 0) say(describeEmpty(view));
  for (const line of isTable(flags) ? [settingsInOneLine(comparison)] : describeCaveats(comparison)) say(line);
  if (isTable(flags) || problems.length > 0) say(`${describeCounts(view)}.`);
  for (const failure of failedGates(view, flags)) {
    say(failure);
    process.exitCode = EXIT_GATE_FAILED;
  }
  trace("done");
}

function filtersOf(flags: CompareFlags, { measures, rows, files, words }: Comparison): Filters {
  const { runtime = "", unit } = flags;
  if (runtime && !files.some((file) => isInRuntime(file, runtime))) {
    const known = [...new Set(files.map((file) => file.runtime))].filter(Boolean).join(", ");
    throw new UserError(
      `There is no ${words.place} \`${runtime}\`. ${known ? `Choose from: ${known}` : "Leave out --runtime"}.`,
    );
  }
  if (unit && unit !== "all" && rows.length > 0 && !measures.includes(unit)) {
    throw new UserError(`These files have no measure \`${unit}\`, only ${listOf(measures)}. Choose another --unit.`);
  }
  const isTimeEnough = isTable(flags) && flags.format !== "exact-csv" && rows.every((row) => row.measures.time);
  return {
    ...DEFAULT_FILTERS,
    threshold: flags.threshold,
    unit: unit ?? (isTimeEnough && measures.includes("time") ? "time" : "all"),
    pallet: flags.pallet ?? flags.file ?? "",
    extrinsic: flags.extrinsic ?? "",
    runtime,
    kinds: flags.change ?? [],
  };
}

function tableOptions({ printTerms, stripPathPrefix, color }: CompareFlags, comparison: Comparison): TableOptions {
  const prefix = stripPathPrefix && new RegExp(compileRegex(stripPathPrefix, "path prefix"), "g");
  const stripped = new Map(prefix ? pathsOf(comparison).map((path) => [path, path.replace(prefix, "")]) : []);
  return {
    printTerms,
    stripPath: (path) => stripped.get(path) ?? path,
    color: color && process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb",
  };
}
