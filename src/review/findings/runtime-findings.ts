// Findings about a runtime's run of the benchmarks as a whole.

import type { ComparedFile } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { SIDES } from "../../model/revision.ts";
import { aboutRuntime, type Finding } from "../finding.ts";
import type { Trend } from "../types.ts";
import { headerOf, type Runs } from "./support/runs.ts";

/** What the generator writes when it cannot tell, as on a Mac. */
const UNKNOWN_CPU = "<UNKNOWN>";
/** Up by half, or down by a third. */
const LARGE_FACTOR = 1.5;
/** A drift in no more pallets than this is theirs, unless they are most of the runtime. */
const FEW_PALLETS = 2;

export function runtimeFindings(
  files: readonly ComparedFile[],
  runs: Runs,
  trends: ReadonlyMap<string, Trend>,
): Finding[] {
  return [...groupBy(files, ({ runtime }) => runtime)].flatMap(([runtime, own]) => [
    ...changedMachine(runtime, own),
    ...largeDrift(trends.get(runtime), own),
    ...staleFiles(runtime, own, runs),
  ]);
}

function cpusOf(file: ComparedFile): string[] {
  return SIDES.flatMap((side) => headerOf(file, side)?.cpu?.replace(/\s+/g, " ") ?? []);
}

function hasMoved(file: ComparedFile): boolean {
  return new Set(cpusOf(file)).size > 1;
}

/** Hosts are renamed and CPUs go unrecognised, but both at once is another machine. */
function hasSurelyMoved(file: ComparedFile): boolean {
  if (!hasMoved(file) || cpusOf(file)[0] === UNKNOWN_CPU) return false;
  return cpusOf(file)[1] !== UNKNOWN_CPU || headerOf(file, "old")?.host !== headerOf(file, "new")?.host;
}

/** Whether another CPU can account for a runtime's drift, which it cannot if it touched only a few files. */
export function hasNewMachine(files: readonly ComparedFile[]): boolean {
  const rerun = files.filter((file) => cpusOf(file).length === 2 && !file.isIdentical);
  const moved = rerun.filter(hasSurelyMoved);
  return moved.length > 0 && 2 * moved.length >= rerun.length;
}

function changedMachine(runtime: string, files: readonly ComparedFile[]): Finding[] {
  const moved = files.filter(hasMoved);
  if (moved.length === 0) return [];
  const moves = [...groupBy(moved.map(cpusOf), String).values()]
    .map((same) => ({ old: same[0]?.[0] ?? "", new: same[0]?.[1] ?? "", files: same.length }))
    .sort((a, b) => b.files - a.files);
  const isSure = moved.some(hasSurelyMoved);
  const severity = isSure ? "warning" : "note";
  return [{ kind: "machine-changed", severity, size: moved.length, moves, isSure, ...aboutRuntime(runtime, moved) }];
}

function largeDrift(trend: Trend | undefined, files: readonly ComparedFile[]): Finding[] {
  if (!trend) return [];
  const size = Math.max(100 + trend.median, 100) / Math.min(100 + trend.median, 100);
  const sampled = files.filter(({ pallet }) => trend.pallets.includes(pallet));
  const known = files.filter((file) => file.new?.status !== "skipped");
  const isWide = sampled.length > FEW_PALLETS || (sampled.length > 0 && 2 * sampled.length >= known.length);
  const isOneWay = trend.middleHalf.every((percent) => percent * trend.median > 0);
  if (size < LARGE_FACTOR || !isWide || !isOneWay) return [];
  const figures = { trend, hasNewMachine: hasNewMachine(files) };
  return [{ kind: "large-drift", severity: "warning", size, ...figures, ...aboutRuntime(trend.runtime, sampled) }];
}

function staleFiles(runtime: string, files: readonly ComparedFile[], runs: Runs): Finding[] {
  const stale = files.filter((file) => file.crate && file.new?.status !== "skipped" && !runs.isFresh(file));
  if (stale.length === 0) return [];
  const crates = stale.flatMap(({ crate }) => crate ?? []);
  return [{ kind: "stale", severity: "note", size: stale.length, crates, ...aboutRuntime(runtime, stale) }];
}
