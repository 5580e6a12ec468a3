// Matches the functions of one file across the two sides.

import { type ParsedEntry, SIDES, type Side } from "../model/revision.ts";
import type { BrokenFunction, WeightFunction } from "../model/weight-file.ts";
import type { Problem, RowSide } from "./types.ts";

export type FilePair = Readonly<Partial<Record<Side, ParsedEntry>>>;

export interface FunctionPair {
  readonly extrinsic: string;
  readonly old?: RowSide;
  readonly new?: RowSide;
}

type Found = WeightFunction | BrokenFunction;

export interface MatchedFunctions {
  readonly pairs: readonly FunctionPair[];
  readonly problems: readonly Problem[];
  /** Sound on the new side, but a problem for the old side's sake. */
  readonly orphans: readonly FunctionPair[];
}

export function matchFunctions(files: FilePair): MatchedFunctions {
  const inOrder = pairInOrder(files);
  if (inOrder) return { pairs: inOrder, problems: [], orphans: [] };
  const pairs: FunctionPair[] = [];
  const problems: Problem[] = [];
  const orphans: FunctionPair[] = [];
  const report = (side: Side, extrinsic: string | null, line: number, message: string): undefined => {
    problems.push({ file: files[side]?.path ?? "", extrinsic, line, side, message });
  };
  for (const side of SIDES)
    for (const { line, message } of files[side]?.file.faults ?? []) report(side, null, line, message);

  function sideOf(side: Side, extrinsic: string, own: readonly Found[], others: readonly Found[]): RowSide | undefined {
    const first = own[0];
    const second = own[1];
    const entry = files[side];
    if (!first || !entry) return undefined;
    if (second) return report(side, extrinsic, second.line, `defined twice, on lines ${first.line} and ${second.line}`);
    if ("message" in first) return report(side, extrinsic, first.line, first.message);
    const doubt = whyIncomparable(files, side, first.name, others.length > 0);
    if (doubt) return report(side, extrinsic, first.line, `cannot be compared: ${doubt}`);
    return { path: entry.path, file: entry.file, function: first };
  }

  groupByName(files).forEach((found, name) => {
    if (found.old.every(isIngredient) && found.new.every(isIngredient)) return;
    const shown = found.new[0] ?? found.old[0];
    const qualifies = shown?.name === name && found.old.every(isQualified) && found.new.every(isQualified);
    const extrinsic = qualifies ? `${shown.owner}::${name}` : name;
    const problemsBefore = problems.length;
    const old = sideOf("old", extrinsic, found.old, found.new);
    const next = sideOf("new", extrinsic, found.new, found.old);
    if (problems.length === problemsBefore) pairs.push({ extrinsic, old, new: next });
    else if (files.new?.file.faults.length === 0 && shown && found.new.length === 1 && !("message" in shown)) {
      orphans.push({ extrinsic, new: { path: files.new.path, file: files.new.file, function: shown } });
    }
  });
  return { pairs, orphans, problems: problems.length > 1 ? mergeSides(problems) : problems };
}

/** The usual case, which needs no search: both sides are sound, and have the same distinct names in the same order. */
function pairInOrder({ old, new: next }: FilePair): FunctionPair[] | undefined {
  if (!old || !next || old.file.format !== next.file.format) return undefined;
  const [before, after] = [old.file, next.file];
  const troubles = before.broken.length + before.faults.length + after.broken.length + after.faults.length;
  if (troubles > 0 || before.functions.length !== after.functions.length) return undefined;
  const pairs: FunctionPair[] = [];
  const names = new Set<string>();
  for (let index = 0; index < after.functions.length; index++) {
    const was = before.functions[index];
    const is = after.functions[index];
    if (!was || !is || was.name !== is.name || is.isIngredient || is.isQualified || names.has(is.name))
      return undefined;
    names.add(is.name);
    pairs.push({
      extrinsic: is.name,
      old: { path: old.path, file: before, function: was },
      new: { path: next.path, file: after, function: is },
    });
  }
  return pairs;
}

function isIngredient(found: Found): boolean {
  return "isIngredient" in found;
}

function isQualified(found: Found): boolean {
  return found.isQualified === true;
}

/** Why a function of `side` cannot be compared or, if it has no twin, be called added or removed. */
function whyIncomparable(files: FilePair, side: Side, name: string, hasTwin: boolean): string | undefined {
  const other = side === "old" ? "new" : "old";
  const file = files[other]?.file;
  if (!file) return undefined;
  if (file.format && file.format !== files[side]?.file.format) return `the ${other} file is of another format`;
  if (hasTwin) return undefined;
  const damaged = [other, side].find((each) => files[each as Side]?.file.faults.length);
  if (damaged) return `the ${damaged} file could not be read in full`;
  // A blank file is often made to be filled, but one that is no longer needed is deleted.
  const mayHide = file.mayHideWeights || (file.isBlank && other === "new");
  if (!mayHide && !file.otherNames?.includes(name)) return undefined;
  if (file.skipped) return `the ${other} file is skipped (${file.skipped})`;
  return `the ${other} file ${file.otherNames?.includes(name) ? "has it, but not as a weight" : "may define it in a macro"}`;
}

/** A name that several types in the file implement is qualified, on both sides alike. */
function groupByName(files: FilePair): Map<string, Record<Side, Found[]>> {
  const definitions = (side: Side): readonly Found[] => {
    const { functions = [], broken = [] } = files[side]?.file ?? {};
    return broken.length > 0 ? [...functions, ...broken] : functions;
  };
  const shared = new Set<string>();
  for (const side of SIDES) {
    const all = definitions(side);
    if (all.every(({ owner }) => owner === all[0]?.owner)) continue;
    const owners = new Map<string, string>();
    for (const { name, owner } of all) {
      if ((owners.get(name) ?? owner) !== owner) shared.add(name);
      owners.set(name, owner);
    }
  }
  const groups = new Map<string, Record<Side, Found[]>>();
  for (const side of ["new", "old"] as const) {
    for (const found of definitions(side)) {
      const label = shared.has(found.name) && found.owner ? `${found.owner}::${found.name}` : found.name;
      const group = groups.get(label);
      if (group) group[side].push(found);
      else groups.set(label, side === "new" ? { old: [], new: [found] } : { old: [found], new: [] });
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
