// From listed files to the output and the exit code.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { compileRegex, isInRuntime } from "../compare/names.ts";
import { type Comparison, callsOf, placesOf } from "../compare/types.ts";
import { type Filters, filtersOf, withoutCalls } from "../compare/view.ts";
import { messageOf, UserError } from "../model/errors.ts";
import { listOf, plural } from "../model/number-text.ts";
import { HOW_TO_REPAIR } from "../model/policy.ts";
import type { Settings } from "../model/settings.ts";
import { analyse } from "../pipeline/analyse.ts";
import { Loader } from "../pipeline/loader.ts";
import { isSubweights, isTable, WRITERS } from "../pipeline/outputs.ts";
import { REPORT_TEMPLATE, toHtml } from "../pipeline/saved-report.ts";
import { toAuditText } from "../report/formats/audit.ts";
import type { TableOptions } from "../report/formats/plain-table.ts";
import { describeCounts, describeEmpty, describeUnlistedCalls } from "../report/words/counts.ts";
import { describeProblem } from "../report/words/problems.ts";
import { describeCaveats, settingsInOneLine } from "../report/words/settings.ts";
import type { ReviewedView } from "../review/types.ts";
import { lineLinker } from "../sources/forge/address.ts";
import { type Subject, summarySubject, withCommits } from "../sources/forge/resolve.ts";
import type { Input } from "../sources/source.ts";
import { applyGates } from "./apply-gates.ts";
import type { Commenter } from "./ci/comment.ts";
import { publish } from "./ci/publish.ts";
import { type CompareFlags, settingsOfFlags } from "./compare-options.ts";
import { regexGuard } from "./deadline.ts";
import { loadInstalledParser, SITE_FOLDER } from "./installation.ts";
import { canCheckSettings, loadOptionsFor } from "./load-options.ts";
import { EXIT_ERROR, print, say, showsColor, trace } from "./log.ts";

interface Origin {
  readonly subject: Subject;
  /** The summary names it, as it does a request and does not a clone's folder. */
  readonly isNamed?: boolean;
  readonly comment?: Commenter;
  /** Each file that is read costs a download. */
  readonly isDownloaded?: boolean;
}

export async function printComparison(
  input: Input,
  flags: CompareFlags,
  { subject, isNamed, comment, isDownloaded }: Origin,
): Promise<void> {
  const isAudit = input.old === null;
  const settingsFor = (format: CompareFlags["format"]): Settings =>
    settingsOfFlags({ ...flags, format }, input.policies);
  // In an audit the terminal gets findings and no rows, so the prices that it states are theirs.
  const settings = settingsFor(isAudit && flags.format === "human" ? "summary" : flags.format);
  const isPublished = comment !== undefined || flags.toActions === true;
  const loadOptions = loadOptionsFor(input, flags, settings, { isPublished, isDownloaded });
  const analysis = await analyse(new Loader(loadInstalledParser), input, settings, loadOptions, (narrowed) =>
    canCheckSettings(narrowed, settings, isDownloaded),
  );
  const { pair } = analysis;
  trace(
    `read ${plural(pair.old?.files.length ?? 0, "old file")} and ${plural(pair.new?.files.length ?? 0, "new file")}`,
  );
  const reviewer = analysis.reviewer(settings);
  const { comparison } = reviewer;
  const { problems, rows, skipped } = comparison;
  trace(`compared ${plural(rows.length, "row")}`);
  for (const { file, reason } of skipped) trace(`skipped ${file}: ${reason}`);
  const filters = checkedFilters(
    settings,
    flags.unit ?? input.policies?.inForce.settings.unit,
    flags.format,
    comparison,
  );
  const guarded = regexGuard(filters.pallet, filters.extrinsic, flags.stripPathPrefix);
  const view = guarded(() => reviewer.view(filters));

  for (const problem of problems) say(describeProblem(problem));
  if (problems.some(({ isInstruction }) => !isInstruction) && !settings.ignoreErrors && !isAudit) {
    say(`weightdiff: ${plural(problems.length, "problem")}. Pass --ignore-errors to compare the rest.`);
    process.exitCode = EXIT_ERROR;
    return;
  }
  const html = async (): Promise<string> => {
    const template = await readFile(join(SITE_FOLDER, REPORT_TEMPLATE), "utf8");
    return toHtml(template, {
      pair,
      files: analysis.files,
      subject: await withCommits(subject, input),
      view: settingsFor("html"),
    });
  };
  const named = {
    subject: isNamed ? summarySubject(subject) : undefined,
    linkTo: lineLinker(input, subject.repository),
  };
  if (flags.htmlReport !== undefined) {
    await writeFile(flags.htmlReport, await html()).catch((error: unknown) => {
      throw new UserError(`Cannot write the report: ${messageOf(error)}`);
    });
  }
  const output = async (): Promise<string> => {
    if (flags.format === "html") return html();
    const write = isAudit && flags.format === "human" ? toAuditText : WRITERS[flags.format];
    return write(view, { ...guarded(() => tableOptions(flags, comparison)), ...named });
  };
  if (!flags.isQuiet) await print(await output());

  const printed = isTable(flags.format) ? withoutCalls(view) : view;
  if (rows.length + problems.length + comparison.unreadFiles === 0) {
    const files = skipped.slice(0, 3).map(({ file, reason }) => `${file} (${reason})`);
    say(`weightdiff: no weight formula was found in ${plural(skipped.length, "file")}: ${files.join(", ")}.`);
  } else if (isTable(flags.format) && printed.rows.length === 0) say(describeEmpty(printed));
  for (const line of isTable(flags.format) ? [settingsInOneLine(comparison)] : describeCaveats(comparison)) say(line);
  if (isTable(flags.format) || problems.length > 0) say(`${describeCounts(printed)}.`);
  if (isTable(flags.format)) for (const line of describeUnlistedCalls(view)) say(line);
  const summarised = (): ReviewedView => {
    const own = settingsFor("summary");
    return guarded(() => analysis.reviewer(own).view(filtersOf(own)));
  };
  // A flag judges the rows that are printed. The file's limits give one answer, whatever the format.
  const hasTeamsLimit =
    (flags.failAbove ?? flags.failBelow) === undefined && (settings.failAbove ?? settings.failBelow) !== undefined;
  const gated = hasTeamsLimit ? summarised() : view;
  const refusal = applyGates(gated, settings, isTable(flags.format), hasTeamsLimit ? gated : printed);
  if (isPublished) await publish(summarised(), named, { comment, toActions: flags.toActions });
  if (refusal) throw refusal;
  trace("done");
}

/** `unit` is absent unless the user set it. */
function checkedFilters(
  settings: Settings,
  unit: string | undefined,
  format: CompareFlags["format"],
  comparison: Comparison,
): Filters {
  const { measures, rows, words, policies } = comparison;
  const { runtime } = settings;
  const files = [...comparison.files, ...callsOf(comparison)];
  if (runtime && !files.some((file) => isInRuntime(file, runtime))) {
    const known = [...new Set(files.map((file) => file.runtime))].filter(Boolean).join(", ");
    const origin =
      policies?.inForce.settings.runtime === runtime ? ` \`${policies.path}\` names it. ${HOW_TO_REPAIR}` : "";
    throw new UserError(
      `There is no ${words.place} \`${runtime}\`. ${known ? `Choose from: ${known}` : "Leave out --runtime"}.${origin}`,
    );
  }
  if (unit && unit !== "all" && rows.length > 0 && !measures.includes(unit)) {
    throw new UserError(`These files have no measure \`${unit}\`, only ${listOf(measures)}. Choose another --unit.`);
  }
  const isTimeEnough = isSubweights(format) && rows.every((row) => row.measures.time);
  return {
    ...filtersOf(settings),
    unit: unit ?? (isTimeEnough && measures.includes("time") ? "time" : "all"),
  };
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
