// How much of two revisions the command's output needs.

import { isInRuntime } from "../compare/names.ts";
import type { Comparison } from "../compare/types.ts";
import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import { locate } from "../model/location.ts";
import type { Settings } from "../model/settings.ts";
import type { LoadOptions } from "../pipeline/change/options.ts";
import { isSubweights } from "../pipeline/outputs.ts";
import { hasGate } from "../review/policy/gates.ts";
import { type Input, MOST_DOWNLOADED_SOURCES } from "../sources/source.ts";
import type { CompareFlags } from "./compare-options.ts";

interface Circumstances {
  /** The summary is posted, whatever the format. */
  readonly isPublished: boolean;
  readonly isDownloaded?: boolean;
}

export function loadOptionsFor(
  input: Input,
  flags: CompareFlags,
  settings: Settings,
  { isPublished, isDownloaded }: Circumstances,
): LoadOptions {
  const needsRuntimeNames = namesOtherRuntime(input, settings);
  const forReview =
    !isSubweights(flags.format) ||
    isPublished ||
    flags.htmlReport !== undefined ||
    hasGate(settings) ||
    settings.db === "runtime" ||
    input.old === null ||
    needsRuntimeNames;
  // Every output but the summary and the terminal's counts the unchanged rows or lists older findings, unless that would cost downloads.
  const isSummaryAlone = (flags.format === "summary" || flags.format === "terminal") && flags.htmlReport === undefined;
  // Under a gate, `--pallet` must name a row. An unread file of that name may turn out to have none.
  const isChangeEnough = isDownloaded || (isSummaryAlone && !(hasGate(settings) && settings.pallet !== ""));
  return {
    scope: isChangeEnough && !needsUnchangedRows(settings) && !needsRuntimeNames ? "affected" : "everything",
    forReview,
    mostSources: isDownloaded ? MOST_DOWNLOADED_SOURCES : undefined,
  };
}

/** Whether the files that a change can affect suffice to tell a mistaken `--unit` or path pattern from a right one. */
export function canCheckSettings({ rows, measures }: Comparison, settings: Settings, isDownloaded = false): boolean {
  const { unit, pathPattern } = settings;
  // Files of another format may have the measure.
  if (rows.length > 0) return unit === "all" || measures.includes(unit);
  // A pattern that matches no weights at all would pass every gate. On a forge, ruling that out costs too many downloads.
  return isDownloaded || !hasGate(settings) || pathPattern === DEFAULT_PATH_PATTERN;
}

/** A gate needs them to tell a mistyped name from a call that did not change. */
function needsUnchangedRows(settings: Settings): boolean {
  const { threshold, kinds, extrinsic } = settings;
  return threshold === 0 || kinds.includes("unchanged") || (hasGate(settings) && extrinsic !== "");
}

/** Whether `--runtime` has a name that no path suggests, and that only the runtimes' source can give. */
function namesOtherRuntime(input: Input, { runtime }: Settings): boolean {
  if (runtime === "") return false;
  return !input.new?.entries.some(({ path, isOther }) => !isOther && isInRuntime(locate(path), runtime));
}
