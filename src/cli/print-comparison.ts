// From listed files to the output and the exit code.

import { compileRegex } from "../compare/names.ts";
import { type Comparison, placesOf } from "../compare/types.ts";
import { withoutCalls } from "../compare/view.ts";
import { plural } from "../model/number-text.ts";
import { isTable, WRITERS } from "../pipeline/outputs.ts";
import { toAuditText } from "../report/formats/audit.ts";
import type { TableOptions } from "../report/formats/plain-table.ts";
import { describeCounts, describeEmpty, describeNoFormula, describeUnlistedCalls } from "../report/words/counts.ts";
import { describeProblem } from "../report/words/problems.ts";
import { describeCaveats, settingsInOneLine } from "../report/words/settings.ts";
import type { Input } from "../sources/source.ts";
import { applyGates, explainGates } from "./apply-gates.ts";
import type { CompareFlags } from "./compare-options.ts";
import { ComparisonRun, type Origin, type Reading } from "./comparison-run.ts";
import { EXIT_ERROR, print, say, showsColor, trace } from "./log.ts";

export async function printComparison(input: Input, flags: CompareFlags, origin: Origin): Promise<void> {
  const run = new ComparisonRun(input, flags, origin);
  const { format } = flags;
  if (format === "terminal") return (await import("./print-answer.ts")).printAnswer(run);
  const analysis = await run.analyse(format);
  const reading = run.reading(analysis, format);
  const { view } = reading;
  const { problems } = view.comparison;

  for (const problem of problems) say(describeProblem(problem));
  if (run.isStoppedByProblems(reading)) {
    say(`weightdiff: ${plural(problems.length, "problem")}. Pass --ignore-errors to compare the rest.`);
    process.exitCode = EXIT_ERROR;
    return;
  }
  await run.writeReport(analysis);
  const output = async (): Promise<string> => {
    if (format === "html") return run.html(analysis);
    const write = run.isAudit && format === "human" ? toAuditText : WRITERS[format];
    return write(view, { ...run.guarded(() => tableOptions(flags, view.comparison)), ...run.summaryOptions });
  };
  if (!flags.isQuiet) await print(await output());
  sayWhatOutputOmits(reading);

  const gated = run.gate(reading);
  explainGates(gated, isTable(format));
  await applyGates(gated, () => run.publish(analysis));
  trace("done");
}

function sayWhatOutputOmits({ view, format }: Reading): void {
  const { comparison } = view;
  const { problems } = comparison;
  const printed = isTable(format) ? withoutCalls(view) : view;
  const noFormula = describeNoFormula(comparison);
  if (noFormula) say(noFormula);
  else if (isTable(format) && printed.rows.length === 0) say(describeEmpty(printed));
  for (const line of isTable(format) ? [settingsInOneLine(comparison)] : describeCaveats(comparison)) say(line);
  if (isTable(format) || problems.length > 0) say(`${describeCounts(printed)}.`);
  if (isTable(format)) for (const line of describeUnlistedCalls(view)) say(line);
}

function tableOptions({ printTerms, stripPathPrefix, color }: CompareFlags, comparison: Comparison): TableOptions {
  const prefix = stripPathPrefix && new RegExp(compileRegex(stripPathPrefix, "path prefix"), "gi");
  const stripped = new Map(prefix ? placesOf(comparison).map(({ file }) => [file, file.replace(prefix, "")]) : []);
  return {
    printTerms,
    stripPath: (path) => stripped.get(path) ?? path,
    color: color && showsColor(),
  };
}
