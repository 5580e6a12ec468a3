// The steps of one comparison or audit, from listed files to its gates. Each format puts them together in its own way.

import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { isInRuntime } from "../compare/names.ts";
import { type Comparison, callsOf } from "../compare/types.ts";
import { type Filters, filtersOf, withoutCalls } from "../compare/view.ts";
import { messageOf, UserError } from "../model/errors.ts";
import { listOf, plural } from "../model/number-text.ts";
import { HOW_TO_REPAIR } from "../model/policy.ts";
import type { Settings } from "../model/settings.ts";
import type { WeightFile } from "../model/weight-file.ts";
import { analyse } from "../pipeline/analyse.ts";
import type { Analysis } from "../pipeline/analysis.ts";
import type { LoadOptions } from "../pipeline/change/options.ts";
import { Loader } from "../pipeline/loader.ts";
import { isSubweights, isTable, type OutputFormat } from "../pipeline/outputs.ts";
import { REPORT_TEMPLATE, toHtml } from "../pipeline/saved-report.ts";
import type { SummaryOptions } from "../report/formats/summary/summary.ts";
import { checkGates, type Gated } from "../review/policy/gates.ts";
import type { ReviewedView } from "../review/types.ts";
import { lineLinker } from "../sources/forge/address.ts";
import { type Subject, summarySubject, withCommits } from "../sources/forge/resolve.ts";
import type { Input } from "../sources/source.ts";
import type { Commenter } from "./ci/comment.ts";
import { publish } from "./ci/publish.ts";
import { type CompareFlags, settingsOfFlags } from "./compare-options.ts";
import { regexGuard } from "./deadline.ts";
import { loadInstalledParser, SITE_FOLDER } from "./installation.ts";
import { canCheckSettings, loadOptionsFor } from "./load-options.ts";
import { trace } from "./log.ts";

export interface Origin {
  readonly subject: Subject;
  /** The summary names it, as it does a request and does not a clone's folder. */
  readonly isNamed?: boolean;
  readonly comment?: Commenter;
  /** Each file that is read costs a download. */
  readonly isDownloaded?: boolean;
}

/** What was read for one format, and the rows that it has. */
export interface Reading {
  readonly format: OutputFormat;
  readonly settings: Settings;
  readonly analysis: Analysis;
  readonly view: ReviewedView;
}

export class ComparisonRun {
  readonly flags: CompareFlags;
  readonly isAudit: boolean;
  readonly summaryOptions: SummaryOptions;
  /** For work that tries the user's regexes. */
  readonly guarded: <T>(work: () => T) => T;
  readonly #input: Input;
  readonly #origin: Origin;
  readonly #isPublished: boolean;
  readonly #loader = new Loader(loadInstalledParser);
  /** A second reading parses no file again. */
  readonly #files = new Map<string, WeightFile>();

  constructor(input: Input, flags: CompareFlags, origin: Origin) {
    const { subject, isNamed, comment } = origin;
    const { pallet, extrinsic } = settingsOfFlags(flags, input.policies);
    this.flags = flags;
    this.isAudit = input.old === null;
    this.summaryOptions = {
      subject: isNamed ? summarySubject(subject) : undefined,
      linkTo: lineLinker(input, subject.repository),
    };
    this.guarded = regexGuard(pallet, extrinsic, flags.stripPathPrefix);
    this.#input = input;
    this.#origin = origin;
    this.#isPublished = comment !== undefined || flags.toActions === true;
  }

  settingsFor(format: OutputFormat): Settings {
    // As `human`, an audit has findings and no rows, so the prices that it states are theirs.
    const like = this.isAudit && format === "human" ? "summary" : format;
    return settingsOfFlags({ ...this.flags, format: like }, this.#input.policies);
  }

  loadOptionsFor(format: OutputFormat): LoadOptions {
    const circumstances = { isPublished: this.#isPublished, isDownloaded: this.#origin.isDownloaded };
    return loadOptionsFor(this.#input, { ...this.flags, format }, this.settingsFor(format), circumstances);
  }

  /** Reads as much as `format` needs. */
  async analyse(format: OutputFormat, onProgress?: LoadOptions["onProgress"]): Promise<Analysis> {
    const settings = this.settingsFor(format);
    const options = { ...this.loadOptionsFor(format), onProgress };
    const isEnough = (narrowed: Comparison): boolean => canCheckSettings(narrowed, settings, this.#origin.isDownloaded);
    const analysis = await analyse(this.#loader, this.#input, settings, options, isEnough, this.#files);
    const { old, new: next } = analysis.pair;
    trace(`read ${plural(old?.files.length ?? 0, "old file")} and ${plural(next?.files.length ?? 0, "new file")}`);
    return analysis;
  }

  /** Throws if a filter names what the files do not have. */
  reading(analysis: Analysis, format: OutputFormat): Reading {
    const settings = this.settingsFor(format);
    const reviewer = analysis.reviewer(settings);
    const { comparison } = reviewer;
    trace(`compared ${plural(comparison.rows.length, "row")}`);
    for (const { file, reason } of comparison.skipped) trace(`skipped ${file}: ${reason}`);
    const unit = this.flags.unit ?? this.#input.policies?.inForce.settings.unit;
    const filters = checkedFilters(settings, unit, format, comparison);
    return { format, settings, analysis, view: this.guarded(() => reviewer.view(filters)) };
  }

  summaryView(analysis: Analysis): ReviewedView {
    const settings = this.settingsFor("summary");
    return this.guarded(() => analysis.reviewer(settings).view(filtersOf(settings)));
  }

  isStoppedByProblems({ view, settings }: Reading): boolean {
    const hasProblems = view.comparison.problems.some(({ isInstruction }) => !isInstruction);
    return hasProblems && !settings.ignoreErrors && !this.isAudit;
  }

  async html({ pair, files }: Analysis): Promise<string> {
    const template = await readFile(join(SITE_FOLDER, REPORT_TEMPLATE), "utf8");
    const subject = await withCommits(this.#origin.subject, this.#input);
    return toHtml(template, { pair, files, subject, view: this.settingsFor("html") });
  }

  /** Only with `--html-report`. */
  async writeReport(analysis: Analysis): Promise<void> {
    if (this.flags.htmlReport === undefined) return;
    await writeFile(this.flags.htmlReport, await this.html(analysis)).catch((error: unknown) => {
      throw new UserError(`Cannot write the report: ${messageOf(error)}`);
    });
  }

  gate({ format, settings, analysis, view }: Reading): Gated {
    const { failAbove, failBelow } = this.flags;
    // A flag judges the rows of the format. The file's limits give one answer, whatever the format.
    const hasTeamsLimit =
      (failAbove ?? failBelow) === undefined && (settings.failAbove ?? settings.failBelow) !== undefined;
    const gated = hasTeamsLimit ? this.summaryView(analysis) : view;
    const judged = !hasTeamsLimit && isTable(format) ? withoutCalls(view) : gated;
    return { settings, result: checkGates(gated, settings, judged), view: gated };
  }

  /** Only with `--comment`, or in a job of GitHub Actions. */
  async publish(analysis: Analysis): Promise<void> {
    const outlets = { comment: this.#origin.comment, toActions: this.flags.toActions };
    if (this.#isPublished) await publish(this.summaryView(analysis), this.summaryOptions, outlets);
  }
}

/** `unit` is absent unless the user set it. */
function checkedFilters(
  settings: Settings,
  unit: string | undefined,
  format: OutputFormat,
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
