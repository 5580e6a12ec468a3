import { type Point, sameLinear, valueAt } from "../model/linear.ts";
import { type Location, locate } from "../model/location.ts";
import { formulaOf, type MeasureId } from "../model/measures.ts";
import { SIDES } from "../model/revision.ts";
import type { WeightFunction } from "../model/weight-file.ts";
import {
  cornerOf,
  dependsOn,
  differingRanges,
  formatRange,
  isExact,
  MAX_CORNER_COMPONENTS,
  overflowAt,
  seeksWorstCorner,
  spansOf,
  worstCorner,
} from "./points.ts";
import {
  type CompareOptions,
  type MeasureChange,
  type Problem,
  type Row,
  type RowSide,
  rowKey,
  type Span,
} from "./types.ts";

export interface FunctionPair {
  readonly extrinsic: string;
  readonly old?: RowSide;
  readonly new?: RowSide;
}

export interface RowPlace extends Location {
  readonly file: string;
  readonly oldFile?: string;
}

export function placeOf(file: string, oldFile: string | undefined): RowPlace {
  return { ...locate(file), file, oldFile: oldFile === file ? undefined : oldFile };
}

export function percentChange(before: bigint, after: bigint): number {
  if (before === after) return 0;
  return before === 0n ? Number.POSITIVE_INFINITY : Number(100n * (after - before)) / Number(before);
}

export function compareFunction(pair: FunctionPair, place: RowPlace, options: CompareOptions): Row | Problem {
  const present = SIDES.flatMap((side) => pair[side] ?? []);
  const functions = present.map((side) => side.function);
  const spans = spansOf(functions);
  const corner = cornerOf(spans, options.method === "base" ? "min" : "max");
  const problem = obstacleOf(pair, spans, corner, options);
  if (problem) return problem;

  const measures: Partial<Record<MeasureId, MeasureChange>> = {};
  let valuesDiffer = false;
  let formulasDiffer = false;
  for (const measure of present.at(-1)?.file.measures ?? []) {
    const before = pair.old && formulaOf(pair.old.function.cost, measure, options.db);
    const after = pair.new && formulaOf(pair.new.function.cost, measure, options.db);
    const differ = before && after && !sameLinear(before, after);
    const at = differ && seeksWorstCorner(options.method) ? worstCorner(before, after, spans, corner) : corner;
    const [old, next] = [before ? valueAt(before, at) : null, after ? valueAt(after, at) : null];
    measures[measure] = {
      old,
      new: next,
      at,
      percent: old === null || next === null ? null : percentChange(old, next),
    };
    valuesDiffer ||= old !== next;
    formulasDiffer ||= differ === true;
  }
  const notes = rangeNotes(functions, spans);
  if (formulasDiffer && !valuesDiffer) notes.push("The formula changed, but not its value at this point.");
  return {
    key: rowKey(place.file, pair.extrinsic),
    file: place.file,
    oldFile: place.oldFile,
    runtime: place.runtime,
    pallet: place.pallet,
    extrinsic: pair.extrinsic,
    change: !pair.old ? "added" : !pair.new ? "removed" : valuesDiffer ? "changed" : "unchanged",
    old: pair.old,
    new: pair.new,
    spans,
    measures,
    notes,
  };
}

function rangeNotes(functions: readonly WeightFunction[], spans: ReadonlyMap<string, Span>): string[] {
  const notes: string[] = [];
  for (const [name, span] of spans) {
    if (!functions.some((side) => dependsOn(side, name))) continue;
    if (span.assumed) notes.push(`No range is given for \`${name}\`; ${formatRange(span)} is assumed.`);
    if (functions.some((side) => side.ranges.get(name)?.merged)) {
      notes.push(`Several ranges are given for \`${name}\`; ${formatRange(span)} spans them all.`);
    }
    const ranges = differingRanges(functions, name)?.map(formatRange);
    if (ranges) notes.push(`The range of \`${name}\` went from ${ranges[0]} to ${ranges[1]}.`);
  }
  return notes;
}

/** Why this method cannot give the pair a number. */
function obstacleOf(
  pair: FunctionPair,
  spans: ReadonlyMap<string, Span>,
  corner: Point,
  { method }: CompareOptions,
): Problem | undefined {
  if (spans.size === 0) return undefined;
  const functions = SIDES.flatMap((side) => pair[side]?.function ?? []);
  const used = [...spans.keys()].filter((name) => functions.some((side) => dependsOn(side, name)));
  for (const side of ["new", "old"] as const) {
    const own = pair[side];
    if (!own) continue;
    const reasons = [overflowAt(own.function, corner)];
    for (const name of isExact(method) ? used : []) {
      const ranges = differingRanges(functions, name)?.map(formatRange);
      if (ranges) reasons.push(`${method} needs equal ranges, but \`${name}\` went from ${ranges[0]} to ${ranges[1]}`);
      if (own.function.ranges.get(name)?.merged)
        reasons.push(`${method} needs one range for \`${name}\`, and several are given`);
      if (dependsOn(own.function, name) && !own.function.ranges.has(name)) {
        reasons.push(`${method} needs a range for \`${name}\`, and none is given`);
      }
    }
    if (functions.length === 2 && seeksWorstCorner(method) && used.length > MAX_CORNER_COMPONENTS) {
      reasons.push(
        `${method} handles at most ${MAX_CORNER_COMPONENTS} components, and this function has ${used.length}`,
      );
    }
    const message = reasons.filter(Boolean).join("; ");
    if (message) return { file: own.path, extrinsic: pair.extrinsic, line: own.function.line, side, message };
  }
  return undefined;
}
