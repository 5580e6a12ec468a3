// Matches the functions of one file across the two sides.

import { type ParsedEntry, SIDES, type Side } from "../model/revision.ts";
import type { BrokenFunction, WeightFile, WeightFunction } from "../model/weight-file.ts";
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
    const problemsBefore = problems.length;
    const pair: { -readonly [K in keyof FunctionPair]: FunctionPair[K] } = { extrinsic };
    for (const side of SIDES) {
      const [first, second] = found[side];
      const entry = files[side];
      if (!first || !entry) continue;
      const other = side === "old" ? "new" : "old";
      const doubt = found[other].length === 0 && whyUnseen(files[other]?.file, first.name);
      if (second) report(side, extrinsic, second.line, `defined twice, on lines ${first.line} and ${second.line}`);
      else if ("message" in first) report(side, extrinsic, first.line, first.message);
      else if (doubt) report(side, extrinsic, first.line, `cannot be compared: the ${other} file ${doubt}`);
      else pair[side] = { path: entry.path, file: entry.file, function: first };
    }
    if (problems.length === problemsBefore) pairs.push(pair);
  }
  return { pairs, problems: mergeSides(problems) };
}

/** Why a function that was not found in `file` may be there all the same. */
function whyUnseen(file: WeightFile | undefined, name: string): string | undefined {
  if (file?.faults.length) return "could not be read in full";
  if (!file?.skipped) return undefined;
  const isNamed = [...file.text.matchAll(/\bfn\s+(\w+)[^;{]*\{/g)].some(([, defined]) => defined === name);
  return file.isUnread || isNamed ? `is skipped (${file.skipped})` : undefined;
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
