// Matches the functions of one file across the two sides.

import { locationOf } from "../model/location.ts";
import { sameCost } from "../model/measures.ts";
import { otherSide, SIDES, type Side } from "../model/revision.ts";
import {
  asParsed,
  type BrokenFunction,
  definitionsOf,
  faultsOf,
  type ParsedFile,
  type WeightFunction,
} from "../model/weight-file.ts";
import type { SnapshotFile } from "../runtime/snapshot.ts";
import { withNamesOf } from "./components.ts";
import type { ComparedFile, Note, Problem, RowSide } from "./types.ts";

export type FilePair = Readonly<Partial<Record<Side, SnapshotFile>>>;

export interface FunctionPair {
  readonly extrinsic: string;
  readonly old?: RowSide;
  readonly new?: RowSide;
}

type Found = WeightFunction | BrokenFunction;

interface MatchedFunctions {
  readonly pairs: readonly FunctionPair[];
  readonly problems: readonly Problem[];
  /** Sound on the new side, but a problem for the old side's sake. */
  readonly orphans: readonly FunctionPair[];
}

export interface MatchedFile extends ComparedFile, MatchedFunctions {
  /** Each side's file or, if it lacks one, the other's, for the runtime that prices it. */
  readonly sides: Readonly<Record<Side, SnapshotFile>>;
  /** For each of its rows. */
  readonly notes: readonly Note[];
}

export function matchFunctions(files: FilePair): MatchedFunctions {
  const pairs: FunctionPair[] = [];
  const problems: Problem[] = [];
  const orphans: FunctionPair[] = [];
  const report = (side: Side, extrinsic: string | null, line: number, message: string, found?: Found): undefined => {
    const entry = files[side];
    const isInstruction = found && ("message" in found ? found.isInstruction : found.instruction) ? true : undefined;
    if (entry) problems.push({ file: entry.path, ...locationOf(entry), extrinsic, line, side, message, isInstruction });
  };
  for (const side of SIDES)
    for (const { line, message } of faultsOf(files[side]?.content)) report(side, null, line, message);

  function sideOf(side: Side, extrinsic: string, own: readonly Found[], others: readonly Found[]): RowSide | undefined {
    const first = own[0];
    const second = own[1];
    if (!first) return undefined;
    if (second)
      return report(side, extrinsic, second.line, `defined twice, on lines ${first.line} and ${second.line}`, first);
    if ("message" in first) return report(side, extrinsic, first.line, first.message, first);
    const doubt = whyIncomparable(files, side, first.name, others.length > 0);
    if (doubt) return report(side, extrinsic, first.line, `cannot be compared: ${doubt}`, first);
    return rowSide(files[side], first);
  }

  groupByName(files).forEach((found, name) => {
    if (found.old.every(isIngredient) && found.new.every(isIngredient)) return;
    const shown = found.new[0] ?? found.old[0];
    const qualifies = shown?.name === name && found.old.every(isQualified) && found.new.every(isQualified);
    const extrinsic = qualifies ? `${shown.owner}::${name}` : name;
    const problemsBefore = problems.length;
    const old = sideOf("old", extrinsic, found.old, found.new);
    const next = sideOf("new", extrinsic, found.new, found.old);
    if (problems.length === problemsBefore) pairs.push({ extrinsic, old: withNamesOf(next, old), new: next });
    else if (faultsOf(files.new?.content).length === 0 && shown && found.new.length === 1 && !("message" in shown)) {
      orphans.push({ extrinsic, new: rowSide(files.new, shown) });
    }
  });
  pairs.push(...changedFallbacks(files));
  return { pairs, orphans, problems: problems.length > 1 ? mergeSides(problems) : problems };
}

/** The generator writes each function twice. A fallback that is no such twin, and changed, is a row of its own. */
function changedFallbacks(files: FilePair): FunctionPair[] {
  const [before, after] = [asParsed(files.old?.content), asParsed(files.new?.content)];
  const nameOf = ({ owner, name }: WeightFunction): string => `${owner}::${name}`;
  if (!before || !after || before === after || before.faults.length + after.faults.length > 0) return [];
  return [...new Set([...(after.fallbacks ?? []), ...(before.fallbacks ?? [])].map(nameOf))].flatMap((extrinsic) => {
    const [old, next] = [before, after].map(({ fallbacks }) => fallbacks?.find((own) => nameOf(own) === extrinsic));
    const isTwin = (own: WeightFunction | undefined, { functions }: ParsedFile): boolean =>
      !own || functions.some((main) => main.name === own.name && sameCost(main.cost, own.cost));
    // One that was or became the main definition is in that row.
    const isMain = [before, after].some(({ functions }) => functions.some((main) => nameOf(main) === extrinsic));
    // One that is still named, but has no number, is left to the review of the code.
    const isLost =
      !(old && next) &&
      [before, after].some(
        (file) => file.unevaluated?.includes(extrinsic) || file.broken.some(({ isDamage }) => isDamage),
      );
    if (
      isMain ||
      isLost ||
      (isTwin(old, before) && isTwin(next, after)) ||
      (old && next && sameCost(old.cost, next.cost))
    )
      return [];
    const later = next && rowSide(files.new, next);
    return { extrinsic, old: withNamesOf(later, old && rowSide(files.old, old)), new: later };
  });
}

function rowSide(entry: SnapshotFile | undefined, own: WeightFunction): RowSide | undefined {
  return entry?.content?.status === "parsed" ? { path: entry.path, file: entry.content, function: own } : undefined;
}

function isIngredient(found: Found): boolean {
  return "isIngredient" in found;
}

function isQualified(found: Found): boolean {
  return found.isQualified === true;
}

/** Why a function of `side` cannot be compared or, if it has no twin, be called added or removed. */
function whyIncomparable(files: FilePair, side: Side, name: string, hasTwin: boolean): string | undefined {
  const other = otherSide(side);
  const file = files[other]?.content;
  if (!file) return undefined;
  if (file.status === "parsed" && file.format !== asParsed(files[side]?.content)?.format)
    return `the ${other} file is of another format`;
  if (hasTwin) return undefined;
  const damaged = [other, side].find((each) => faultsOf(files[each]?.content).length > 0);
  if (damaged || file.status === "unreadable") return `the ${damaged} file could not be read in full`;
  // A blank file is often made to be filled, but one that is no longer needed is deleted.
  const mayHide = file.mayHideWeights || (file.status === "skipped" && file.isBlank && other === "new");
  if (!mayHide && !file.otherNames?.includes(name)) return undefined;
  if (file.status === "skipped") return `the ${other} file is skipped (${file.reason})`;
  return `the ${other} file ${file.otherNames?.includes(name) ? "has it, but not as a weight" : "may define it in a macro"}`;
}

/** A name that several types in the file implement is qualified, on both sides alike. */
function groupByName(files: FilePair): Map<string, Record<Side, Found[]>> {
  const shared = new Set<string>();
  for (const side of SIDES) {
    const all = definitionsOf(files[side]?.content);
    if (all.every(({ owner }) => owner === all[0]?.owner)) continue;
    const owners = new Map<string, string>();
    for (const { name, owner } of all) {
      if ((owners.get(name) ?? owner) !== owner) shared.add(name);
      owners.set(name, owner);
    }
  }
  const groups = new Map<string, Record<Side, Found[]>>();
  for (const side of ["new", "old"] as const) {
    for (const found of definitionsOf(files[side]?.content)) {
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
