// Whether a file's two sides were measured on the same machine, going by their headers.

import type { ComparedFile } from "../../../compare/types.ts";
import { SIDES, type Side } from "../../../model/revision.ts";
import { headerOf } from "./runs.ts";

/** What the generator writes when it cannot tell, as on a Mac. */
const UNKNOWN_CPU = "<UNKNOWN>";

function cpuOn(file: ComparedFile, side: Side): string | undefined {
  return headerOf(file, side)?.cpu?.replace(/\s+/g, " ");
}

/** The old side's CPU and then the new side's. A side that names none is left out. */
export function cpusOf(file: ComparedFile): string[] {
  return SIDES.flatMap((side) => cpuOn(file, side) ?? []);
}

export function namesAnotherCpu(file: ComparedFile): boolean {
  return new Set(cpusOf(file)).size > 1;
}

/** A CPU that becomes unknown may be the same one, no longer recognised. If the host changed too, it is another. */
export function isSurelyAnotherMachine(file: ComparedFile): boolean {
  const [oldCpu, newCpu] = cpusOf(file);
  if (!namesAnotherCpu(file) || oldCpu === UNKNOWN_CPU) return false;
  return newCpu !== UNKNOWN_CPU || headerOf(file, "old")?.host !== headerOf(file, "new")?.host;
}

/** The CPUs that the old side's weights were measured on. */
export function knownCpus(files: readonly ComparedFile[]): Set<string> {
  const named = files.flatMap((file) => cpuOn(file, "old") || []);
  return new Set(named.filter((cpu) => cpu !== UNKNOWN_CPU));
}

/** Whether another machine can explain a runtime's drift: it must have measured at least half of the changed files. */
export function hasNewMachine(files: readonly ComparedFile[]): boolean {
  const rerun = files.filter((file) => cpusOf(file).length === 2 && !file.isIdentical);
  const moved = rerun.filter(isSurelyAnotherMachine);
  return moved.length > 0 && 2 * moved.length >= rerun.length;
}
