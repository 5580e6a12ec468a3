// How much of two revisions the command's output needs.

import { isInRuntime } from "../compare/names.ts";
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
  readonly cloneFolder?: string;
}

export function loadOptionsFor(
  input: Input,
  flags: CompareFlags,
  settings: Settings,
  { isPublished, isDownloaded, cloneFolder }: Circumstances,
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
  // Every output but the summary counts the unchanged rows or lists older findings, unless that would cost downloads.
  const isChangeEnough = isDownloaded || (flags.format === "summary" && flags.htmlReport === undefined);
  return {
    scope: isChangeEnough && !needsUnchangedRows(settings) && !needsRuntimeNames ? "affected" : "everything",
    forReview,
    mostSources: isDownloaded ? MOST_DOWNLOADED_SOURCES : undefined,
    startSecondThread:
      cloneFolder === undefined
        ? undefined
        : async () => (await import("./inspection-thread.ts")).startInspectionThread(cloneFolder),
  };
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
