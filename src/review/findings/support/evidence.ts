// What every detector is given, and the views of it that several detectors need.

import { type Comparison, isCharged, isInstruction, isOneSided, type Row } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import type { Trend } from "../../causes/trends.ts";
import { runsOf } from "./runs.ts";

export interface Evidence {
  readonly comparison: Comparison;
  /** The same comparison, without the files and rows that no runtime charges, and without the rows of calls. */
  readonly charged: Comparison;
  /** By runtime. */
  readonly trends: ReadonlyMap<string, Trend>;
}

export function evidenceOf(comparison: Comparison, trends: ReadonlyMap<string, Trend>): Evidence {
  // Many XCM instructions are disabled on purpose, so an instruction is only looked at when it changes.
  const isIdleInstruction = (row: Row): boolean =>
    isInstruction(row) && (row.change === "unchanged" || isOneSided(comparison));
  const counts = (row: Row): boolean => isCharged(row) && !row.call && !isIdleInstruction(row);
  const unused = unusedPaths(comparison);
  const charged = {
    ...comparison,
    files: comparison.files.filter(({ file }) => !unused.has(file)),
    rows: comparison.rows.filter(counts),
    uncompared: comparison.uncompared.filter(counts),
  };
  return { comparison, charged, trends };
}

export function unusedPaths({ files }: Comparison): Set<string> {
  return new Set(files.filter(({ usage }) => usage.use === "unused").map(({ file }) => file));
}

/** Wraps work that several detectors need, so that it is done once for each review, and only if a detector asks. */
export function sharedWork<Result>(work: (evidence: Evidence) => Result): (evidence: Evidence) => Result {
  const results = new WeakMap<Evidence, Result>();
  return (evidence) => {
    const result = results.get(evidence) ?? work(evidence);
    results.set(evidence, result);
    return result;
  };
}

export const benchmarkRuns = sharedWork(({ comparison }) => runsOf(comparison));

export const filesByPath = sharedWork(({ comparison }) => new Map(comparison.files.map((file) => [file.file, file])));

export const chargedFilesByRuntime = sharedWork(({ charged }) => groupBy(charged.files, ({ runtime }) => runtime));
