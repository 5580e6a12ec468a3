// Files that a run over their whole runtime passed by.

import type { ComparedFile } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { baseName } from "../../model/location.ts";
import { asParsed } from "../../model/weight-file.ts";
import { aboutRuntime, type Finding } from "../finding.ts";
import type { BenchmarkFigures, LeftFile } from "./benchmark-figures.ts";
import { daysBetween, headerOf, isInWeightsFolder, type Runs } from "./support/runs.ts";

const MONTH_DAYS = 31;
/** No pallet's benchmark writes these. */
const OTHER_FILES = /^(mod|(block|extrinsic|\w*db)_weights)\.rs$/;

export function leftOutFindings(files: readonly ComparedFile[], runs: Runs): Finding[] {
  const byRuntime = groupBy(files.filter(isInWeightsFolder).filter(isOfPalletBenchmark), ({ runtime }) => runtime);
  return [...byRuntime].flatMap(([runtime, own]) => leftOutOf(runtime, own, runs));
}

/** Of a file that was not read, only the name can tell. */
function isOfPalletBenchmark(file: ComparedFile): boolean {
  if (!file.old && !file.new) return !OTHER_FILES.test(baseName(file.file));
  const header = headerOf(file, "new");
  return header?.steps !== undefined && header.date !== undefined;
}

function dateOf(file: ComparedFile): string | undefined {
  return headerOf(file, "new")?.date;
}

function leftOutOf(runtime: string, files: readonly ComparedFile[], runs: Runs): Finding[] {
  const used = files.filter(({ usage }) => usage.use !== "unused");
  const regenerated = used.filter(runs.isFresh);
  if (2 * regenerated.length <= used.length) return [];
  const runDate = regenerated.map(dateOf).sort()[Math.floor(regenerated.length / 2)] ?? "";
  const written = files.filter(runs.isFresh);
  const left = used
    .filter((file) => !runs.isFresh(file) && (!file.new || daysBetween(dateOf(file), runDate) > MONTH_DAYS))
    .map((file) => ({ place: file, date: dateOf(file), writtenAs: written.find((other) => standsIn(other, file)) }));
  return [...groupBy(left, reasonOf)].map(([reason, own]) => ({
    kind: "left-out",
    severity: reason === "unread" ? "note" : "warning",
    size: own.length,
    reason,
    runDate,
    left: own,
    ...aboutRuntime(
      runtime,
      own.map(({ place }) => place),
    ),
  }));
}

function reasonOf(left: LeftFile & { readonly place: ComparedFile }): BenchmarkFigures["left-out"]["reason"] {
  if (left.writtenAs) return "other-name";
  if (!left.date) return "unread";
  return left.place.usage.isUnlisted ? "unlisted" : "unknown";
}

/** Whether `written` holds the benchmarks of `left` under another name. Another instance's own file does not. */
function standsIn(written: ComparedFile, left: ComparedFile): boolean {
  const { use } = written.usage;
  const isStray = use === "unknown" ? !written.old || left.pallet.startsWith(`${written.pallet}_`) : use === "unused";
  if (!isStray) return false;
  const [own = [], other = []] = [left, written].map((file) => asParsed(file.new)?.functions.map(({ name }) => name));
  return (
    2 * own.filter((name) => other.includes(name)).length > Math.max(own.length, other.length) && isAkin(written, left)
  );
}

/** One function, such as `on_initialize`, can be the whole of two pallets that have nothing to do with each other. */
function isAkin(a: ComparedFile, b: ComparedFile): boolean {
  const [one, other] = [baseName(a.pallet), baseName(b.pallet)];
  return one.includes(other) || other.includes(one) || (asParsed(a.new)?.functions.length ?? 0) > 1;
}
