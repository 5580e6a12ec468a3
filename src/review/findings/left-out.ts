// A run of the benchmarks regenerated most of a runtime's files, and passed some by.

import type { ComparedFile } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { baseName, type Place } from "../../model/location.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { asParsed } from "../../model/weight-file.ts";
import { benchmarkRuns } from "./support/evidence.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { daysBetween, headerOf, isInWeightsFolder, type Runs } from "./support/runs.ts";
import { aboutRuntime } from "./support/whereabouts.ts";

const MONTH_DAYS = 31;
const HALF_YEAR_DAYS = 183;

export interface LeftFile {
  readonly place: Place;
  readonly date?: string;
  /** The file that the run wrote in its place. */
  readonly writtenAs?: Place;
}

interface Figures {
  readonly reason: "unlisted" | "other-name" | "unknown";
  readonly runDate: string;
  readonly left: readonly LeftFile[];
}

export const leftOut: Rule<Figures> = {
  reads: "files",
  detect(evidence) {
    // Unused files are needed too: the run may have written one of them in place of a file that it left out.
    const files = evidence.comparison.files.filter(isInWeightsFolder).filter(isOfPalletBenchmark);
    const byRuntime = groupBy(files, ({ runtime }) => runtime);
    return [...byRuntime].flatMap(([runtime, own]) => leftOutOf(runtime, own, benchmarkRuns(evidence)));
  },
  mergeBy: ({ reason }) => reason,
};

/** The files of constants for a block, an extrinsic and the database have no steps. */
function isOfPalletBenchmark(file: ComparedFile): boolean {
  const header = headerOf(file, "new");
  return header?.steps !== undefined && header.date !== undefined;
}

function dateOf(file: ComparedFile): string | undefined {
  return headerOf(file, "new")?.date;
}

function leftOutOf(runtime: string, files: readonly ComparedFile[], runs: Runs): Detected<Figures>[] {
  const used = files.filter(({ usage }) => usage.use !== "unused");
  const regenerated = used.filter(runs.isFresh);
  if (2 * regenerated.length <= used.length) return [];
  const [formerRunDate, runDate = ""] = SIDES.map((side) => usualDate(regenerated, side));
  const written = files.filter(runs.isFresh);
  const left = used
    .filter((file) => !runs.isFresh(file) && daysBetween(dateOf(file), runDate) > MONTH_DAYS)
    .map((file) => ({ place: file, date: dateOf(file), writtenAs: written.find((other) => standsIn(other, file)) }));
  // No run can renew a pallet that is not listed. If that has long been so, it is no fault of this run.
  const isFaultOfThisRun = (each: (typeof left)[number]): boolean =>
    reasonOf(each) !== "unlisted" || !(daysBetween(each.date, formerRunDate) > HALF_YEAR_DAYS);
  return [...groupBy(left, reasonOf)].flatMap(([reason, ofReason]) =>
    Array.from(groupBy(ofReason, isFaultOfThisRun), ([isNew, own]) => ({
      severity: "warning",
      size: own.length,
      isExisting: !isNew,
      reason,
      runDate,
      left: own,
      ...aboutRuntime(
        runtime,
        own.map(({ place }) => place),
      ),
    })),
  );
}

function usualDate(files: readonly ComparedFile[], side: Side): string | undefined {
  const dates = files.flatMap((file) => headerOf(file, side)?.date ?? []).sort();
  return dates[Math.floor(dates.length / 2)];
}

function reasonOf(left: LeftFile & { readonly place: ComparedFile }): Figures["reason"] {
  if (left.writtenAs) return "other-name";
  return left.place.usage.isUnlisted ? "unlisted" : "unknown";
}

/** Whether `written` holds the benchmarks of `left` under another name. The file of another instance of the pallet does not. */
function standsIn(written: ComparedFile, left: ComparedFile): boolean {
  const { use } = written.usage;
  const isStray = use === "unknown" ? !written.old || left.pallet.startsWith(`${written.pallet}_`) : use === "unused";
  if (!isStray) return false;
  const leftNames = functionNames(left);
  const writtenNames = functionNames(written);
  const shared = leftNames.filter((name) => writtenNames.includes(name));
  return 2 * shared.length > Math.max(leftNames.length, writtenNames.length) && isAkin(written, left);
}

function functionNames(file: ComparedFile): string[] {
  return asParsed(file.new)?.functions.map(({ name }) => name) ?? [];
}

/** Two unrelated pallets can each have a single function, such as `on_initialize`. Their names must then agree too. */
function isAkin(a: ComparedFile, b: ComparedFile): boolean {
  const [one, other] = [baseName(a.pallet), baseName(b.pallet)];
  return one.includes(other) || other.includes(one) || (asParsed(a.new)?.functions.length ?? 0) > 1;
}
