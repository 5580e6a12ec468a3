import { type DbWeights, formulaOf, sameDb, withPrices } from "../model/database.ts";
import type { Format } from "../model/formats.ts";
import { type Point, saturate, unsaturatedAt, ZERO } from "../model/linear.ts";
import { locationOf } from "../model/location.ts";
import { type Cost, type MeasureId, mapCost, sameCost } from "../model/measures.ts";
import type { CompareOptions, Method } from "../model/settings.ts";
import { asParsed, isDisabled, type WeightFunction } from "../model/weight-file.ts";
import type { FunctionPair, MatchedFile } from "./file-pair.ts";
import { benchmarkBehind } from "./instructions.ts";
import { obstacleOf } from "./obstacles.ts";
import { cornerOf, dependsOn, differingRanges, seeksWorstCorner, spansOf } from "./points.ts";
import { isSearchedInFull, worstRatio } from "./search.ts";
import {
  type MeasureChange,
  type Note,
  type Pricing,
  type Problem,
  type Row,
  type RowSide,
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

export function compareFunction(given: FunctionPair, place: RowPlace, options: CompareOptions): Row | Problem {
  const { file, format, pricing } = place;
  const { db } = pricing;
  const pair = { extrinsic: given.extrinsic, old: atPrices(given.old, db.old), new: atPrices(given.new, db.new) };
  const before = pair.old?.function;
  const after = pair.new?.function;
  const spans = spansOf(before, after, options.ranges, format.assumedRange);
  const corner = cornerOf(spans, options.method === "base" ? "min" : "max");
  const problem =
    spans.size > 0 &&
    obstacleOf(
      pair,
      spans,
      seeksWorstCorner(options.method) ? [corner, cornerOf(spans, "min")] : [corner],
      options.method,
    );
  if (problem)
    return { ...problem, ...locationOf(file), isInstruction: Boolean((after ?? before)?.instruction) || undefined };

  const isSame = before === after && db.old === db.new;
  const seeksCorner = spans.size > 0 && before && after && !isSame && seeksWorstCorner(options.method);
  const measures: Record<MeasureId, MeasureChange> = {};
  let valuesDiffer = false;
  for (let index = 0; index < format.measures.length; index++) {
    const id = format.measures[index]?.id ?? "";
    const at = seeksCorner
      ? worstRatio(formulaOf(before.cost, id, db.old), formulaOf(after.cost, id, db.new), corner, spans)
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
    key: rowKey(file.file, pair.extrinsic),
    file: file.file,
    oldFile: file.before?.path,
    runtime: file.runtime,
    pallet: file.pallet,
    folder: file.folder,
    extrinsic: pair.extrinsic,
    change: !before ? "added" : !after ? "removed" : valuesDiffer ? "changed" : "unchanged",
    old: pair.old,
    new: pair.new,
    switched: switches ? (isDisabled(after) ? "disabled" : "enabled") : undefined,
    format,
    pricing,
    source: file,
    spans,
    measures,
    foldedUnder: valuesDiffer ? benchmarkBehind(pair.old, pair.new) : undefined,
    notes:
      spans.size === 0 && before && after && !after.isDearest
        ? file.notes
        : notesOf(pair, place, spans, valuesDiffer, options.method),
  };
}

function atPrices(side: RowSide | undefined, db: DbWeights): RowSide | undefined {
  if (!side?.function.needsPrices) return side;
  const { cost, limits } = side.function;
  const priced = {
    cost: mapCost(cost, (formula) => withPrices(formula, db)),
    limits: limits.map((limit) => ({ ...limit, value: withPrices(limit.value, db) })),
  };
  return { ...side, function: { ...side.function, ...priced } };
}

function ownComponent(side: WeightFunction, other: WeightFunction): string | undefined {
  return side.components.find((name) => !other.components.includes(name) && dependsOn(side, name));
}

function notesOf(
  pair: FunctionPair,
  { file, pricing: { db } }: RowPlace,
  spans: ReadonlyMap<string, Span>,
  valuesDiffer: boolean,
  method: Method,
): Note[] {
  const [before, after] = [pair.old?.function, pair.new?.function];
  const notes = Array.from(pair.old?.renamed ?? [], (names): Note => ({ kind: "renamed", names }));
  for (const [name, span] of spans) {
    if (!dependsOn(before, name) && !dependsOn(after, name)) continue;
    if (span.origin === "assumed") notes.push({ kind: "assumed-range", name, range: span });
    if (span.origin === "files" && (before?.ranges.get(name)?.merged || after?.ranges.get(name)?.merged)) {
      notes.push({ kind: "merged-range", name, range: span });
    }
    const ranges = differingRanges(before, after, name);
    if (ranges) notes.push({ kind: "moved-range", name, ranges });
  }
  if ((after ?? before)?.isDearest) notes.push({ kind: "dearest" });
  if (before && after) {
    if (seeksWorstCorner(method) && !isSearchedInFull([before, after], spans)) notes.push({ kind: "searched" });
    const [gone, come] = [ownComponent(before, after), ownComponent(after, before)];
    if (gone && come) notes.push({ kind: "independent", names: [gone, come] });
    if (!valuesDiffer && !(sameDb(db.old, db.new) && sameCost(before.cost, after.cost))) {
      notes.push({ kind: "same-value" });
    }
  } else {
    const other = before ? "new" : "old";
    const line = asParsed(file[other])?.unnamedCostLine;
    if (line) notes.push({ kind: "unnamed-cost", side: other, line });
  }
  return notes.concat(file.notes);
}
