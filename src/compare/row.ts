import { type DbWeights, formulaOf, sameDb } from "../model/database.ts";
import { type Point, sameLinear, saturate, unsaturatedAt, ZERO } from "../model/linear.ts";
import type { Cost, MeasureId } from "../model/measures.ts";
import { formatRange } from "../model/ranges.ts";
import { isDisabled, type WeightFunction } from "../model/weight-file.ts";
import type { Format } from "../parse/format.ts";
import type { FunctionPair } from "./file-pair.ts";
import type { MatchedFile } from "./match.ts";
import { obstacleOf } from "./obstacles.ts";
import { cornerOf, dependsOn, differingRanges, seeksWorstCorner, spansOf, worstCorner } from "./points.ts";
import {
  type CompareOptions,
  type MeasureChange,
  type Pricing,
  type Problem,
  type Row,
  rowKey,
  type Span,
} from "./types.ts";

export interface RowPlace {
  readonly file: MatchedFile;
  readonly format: Format;
  readonly pricing: Pricing;
}

export function percentChange(before: bigint, after: bigint): number {
  if (before === after) return 0;
  return before === 0n ? Number.POSITIVE_INFINITY : Number(100n * (after - before)) / Number(before);
}

/** The value of `formulaOf`, without building it. */
export function costAt(cost: Cost, measure: MeasureId, db: DbWeights, point: Point): bigint {
  const own = unsaturatedAt(cost[measure] ?? ZERO, point);
  if (measure !== "time") return saturate(own);
  return saturate(
    own + unsaturatedAt(cost.reads ?? ZERO, point) * db.read + unsaturatedAt(cost.writes ?? ZERO, point) * db.write,
  );
}

export function compareFunction(pair: FunctionPair, place: RowPlace, options: CompareOptions): Row | Problem {
  const { file, format, pricing } = place;
  const { db } = pricing;
  const before = pair.old?.function;
  const after = pair.new?.function;
  const spans = spansOf(before, after, options.ranges, format.assumedRange);
  const corner = cornerOf(spans, options.method === "base" ? "min" : "max");
  const problem = spans.size > 0 && obstacleOf(pair, spans, corner, options.method);
  if (problem) return problem;

  const isSame = before === after && db.old === db.new;
  const seeksCorner = spans.size > 0 && before && after && !isSame && seeksWorstCorner(options.method);
  const bottom = seeksCorner ? cornerOf(spans, "min") : corner;
  const measures: Record<MeasureId, MeasureChange> = {};
  let valuesDiffer = false;
  for (let index = 0; index < format.measures.length; index++) {
    const id = format.measures[index]?.id ?? "";
    const at = seeksCorner
      ? worstCorner(formulaOf(before.cost, id, db.old), formulaOf(after.cost, id, db.new), corner, bottom)
      : corner;
    const old = before ? costAt(before.cost, id, db.old, at) : null;
    const next = isSame ? old : after ? costAt(after.cost, id, db.new, at) : null;
    measures[id] = { old, new: next, at, percent: old === null || next === null ? null : percentChange(old, next) };
    valuesDiffer ||= old !== next;
  }
  const switches = before && after && isDisabled(before) !== isDisabled(after);
  // One spelling of the marker for another is no change.
  if (before && after && !switches && isDisabled(after)) valuesDiffer = false;
  return {
    key: rowKey(file.path, pair.extrinsic),
    file: file.path,
    oldFile: file.oldPath,
    runtime: file.runtime,
    pallet: file.pallet,
    extrinsic: pair.extrinsic,
    change: !before ? "added" : !after ? "removed" : valuesDiffer ? "changed" : "unchanged",
    old: pair.old,
    new: pair.new,
    switched: switches ? (isDisabled(after) ? "disabled" : "enabled") : undefined,
    format,
    pricing,
    crate: file.crate,
    spans,
    measures,
    notes: spans.size === 0 && before && after ? file.notes : notesOf(before, after, place, spans, valuesDiffer),
  };
}

function ownComponent(side: WeightFunction, other: WeightFunction): string | undefined {
  return side.components.find((name) => !other.components.includes(name) && dependsOn(side, name));
}

function notesOf(
  before: WeightFunction | undefined,
  after: WeightFunction | undefined,
  { file, format, pricing: { db } }: RowPlace,
  spans: ReadonlyMap<string, Span>,
  valuesDiffer: boolean,
): string[] {
  const notes: string[] = [];
  for (const [name, span] of spans) {
    if (!dependsOn(before, name) && !dependsOn(after, name)) continue;
    if (span.origin === "assumed") notes.push(`No range is given for \`${name}\`; ${formatRange(span)} is assumed.`);
    if (span.origin === "files" && (before?.ranges.get(name)?.merged || after?.ranges.get(name)?.merged)) {
      notes.push(`Several ranges are given for \`${name}\`; ${formatRange(span)} spans them all.`);
    }
    const ranges = differingRanges(before, after, name)?.map(formatRange);
    if (ranges) notes.push(`The range of \`${name}\` went from ${ranges[0]} to ${ranges[1]}.`);
  }
  if (before && after) {
    const [gone, come] = [ownComponent(before, after), ownComponent(after, before)];
    if (gone && come)
      notes.push(`\`${gone}\` is only on the old side and \`${come}\` only on the new; they vary independently.`);
    const isKept = (id: MeasureId): boolean => sameLinear(before.cost[id] ?? ZERO, after.cost[id] ?? ZERO);
    if (!valuesDiffer && !(sameDb(db.old, db.new) && format.measures.every(({ id }) => isKept(id)))) {
      notes.push("The formula changed, but not its value at this point.");
    }
  } else {
    const other = before ? "new" : "old";
    const line = file[other]?.unnamedCostLine;
    if (line) notes.push(`The ${other} file may price it without a name, on line ${line}.`);
  }
  return notes.concat(file.notes);
}
