// Matches the functions of one file across the two sides.

import { type ParsedEntry, SIDES, type Side } from "../model/revision.ts";
import type { BrokenFunction, WeightFunction } from "../model/weight-file.ts";
import type { FunctionPair } from "./row.ts";
import type { Problem } from "./types.ts";

export type FilePair = Readonly<Partial<Record<Side, ParsedEntry>>>;

type Found = WeightFunction | BrokenFunction;

export function matchFunctions(files: FilePair): { pairs: FunctionPair[]; problems: Problem[] } {
  const pairs: FunctionPair[] = [];
  const problems: Problem[] = [];
  const report = (side: Side, extrinsic: string | null, line: number, message: string): void => {
    problems.push({ file: files[side]?.path ?? "", extrinsic, line, side, message });
  };
  for (const side of SIDES)
    for (const { line, message } of files[side]?.file.faults ?? []) report(side, null, line, message);

  for (const [extrinsic, found] of groupByName(files)) {
    if ([...found.old, ...found.new].every((each) => "isIngredient" in each)) continue;
    const problemsBefore = problems.length;
    const pair: { -readonly [K in keyof FunctionPair]: FunctionPair[K] } = { extrinsic };
    for (const side of SIDES) {
      const [first, second] = found[side];
      const entry = files[side];
      if (!first || !entry) continue;
      const other = side === "old" ? "new" : "old";
      const doubt = found[other].length === 0 && whyUnmatched(files, side, first.name);
      if (second) report(side, extrinsic, second.line, `defined twice, on lines ${first.line} and ${second.line}`);
      else if ("message" in first) report(side, extrinsic, first.line, first.message);
      else if (doubt) report(side, extrinsic, first.line, `cannot be compared: ${doubt}`);
      else pair[side] = { path: entry.path, file: entry.file, function: first };
    }
    if (problems.length === problemsBefore) pairs.push(pair);
  }
  return { pairs, problems: mergeSides(problems) };
}

/** Why a function that only `side` has cannot be called added or removed. */
function whyUnmatched(files: FilePair, side: Side, name: string): string | undefined {
  const other = side === "old" ? "new" : "old";
  const file = files[other]?.file;
  if (!file) return undefined;
  const damaged = [other, side].find((each) => files[each as Side]?.file.faults.length);
  if (damaged) return `the ${damaged} file could not be read in full`;
  if (!file.mayHideWeights && !file.otherNames?.includes(name)) return undefined;
  if (file.skipped) return `the ${other} file is skipped (${file.skipped})`;
  return `the ${other} file ${file.otherNames?.includes(name) ? "has it, but not as a weight" : "may define it in a macro"}`;
}

/** A name that several types in the file implement is qualified, on both sides alike. */
function groupByName(files: FilePair): Map<string, Record<Side, Found[]>> {
  const definitions = (side: Side): Found[] => [
    ...(files[side]?.file.functions ?? []),
    ...(files[side]?.file.broken ?? []),
  ];
  const shared = new Set<string>();
  for (const side of SIDES) {
    const owners = new Map<string, string>();
    for (const { name, owner } of definitions(side)) {
      if ((owners.get(name) ?? owner) !== owner) shared.add(name);
      owners.set(name, owner);
    }
  }
  const groups = new Map<string, Record<Side, Found[]>>();
  for (const side of ["new", "old"] as const) {
    for (const found of definitions(side)) {
      const label = shared.has(found.name) && found.owner ? `${found.owner}::${found.name}` : found.name;
      const group = groups.get(label) ?? { old: [], new: [] };
      group[side].push(found);
      groups.set(label, group);
    }
  }
  return groups;
}

function mergeSides(problems: readonly Problem[]): Problem[] {
  const merged = new Map<string, Problem>();
  for (const problem of problems) {
    const key = JSON.stringify([problem.file, problem.extrinsic, problem.line, problem.message]);
    const earlier = merged.get(key);
    merged.set(key, earlier && earlier.side !== problem.side ? { ...problem, side: "both" } : problem);
  }
  return [...merged.values()];
}
