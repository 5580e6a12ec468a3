// Where a pair of formulas is evaluated.

import { type Linear, type Point, sameLinear, saturate, termAt, unsaturatedAt } from "../model/linear.ts";
import { type Range, type Ranges, sameRange, spanning } from "../model/ranges.ts";
import type { WeightFunction } from "../model/weight-file.ts";
import type { Method, Span } from "./types.ts";

type Side = WeightFunction | undefined;

const USUAL_RANGE: Range = { min: 0n, max: 100n };
const NO_SPANS: ReadonlyMap<string, Span> = new Map();
export const NO_POINT: Point = new Map();
/** The worst corner is found by trying all 2^n of them. */
export const MAX_CORNER_COMPONENTS = 16;

export function spansOf(
  before: Side,
  after: Side,
  chosen: Ranges,
  assumed: Range = USUAL_RANGE,
): ReadonlyMap<string, Span> {
  if (!before?.components.length && !after?.components.length) return NO_SPANS;
  const spans = new Map<string, Span>();
  for (const name of (before?.components ?? []).concat(after?.components ?? [])) {
    if (spans.has(name)) continue;
    const old = before?.ranges.get(name);
    const next = after?.ranges.get(name);
    const given = old && next ? spanning(old, next) : (old ?? next);
    const { min, max } = chosen.get(name) ?? given ?? assumed;
    spans.set(name, { min, max, origin: chosen.has(name) ? "chosen" : given ? "files" : "assumed" });
  }
  return spans;
}

export function cornerOf(spans: ReadonlyMap<string, Span>, end: "min" | "max"): Point {
  if (spans.size === 0) return NO_POINT;
  const point = new Map<string, bigint>();
  for (const [name, span] of spans) point.set(name, span[end]);
  return point;
}

export function dependsOn(side: Side, name: string): boolean {
  for (const measure in side?.cost) if (side.cost[measure]?.slopes.has(name)) return true;
  return false;
}

/** The ranges of `name`, if both sides give one and they differ. */
export function differingRanges(before: Side, after: Side, name: string): [Range, Range] | undefined {
  const old = before?.ranges.get(name);
  const next = after?.ranges.get(name);
  return old && next && !sameRange(old, next) ? [old, next] : undefined;
}

export function isExact(method: Method): boolean {
  return method.startsWith("exact");
}

export function seeksWorstCorner(method: Method): boolean {
  return method.endsWith("worst");
}

/** The corner with the greatest `after / before`. A tie goes to the corner nearer the maximum. */
export function worstCorner(before: Linear, after: Linear, spans: ReadonlyMap<string, Span>, top: Point): Point {
  if (sameLinear(before, after)) return top;
  const bottom = cornerOf(spans, "min");
  const free = [...spans.keys()].filter((name) => before.slopes.has(name) || after.slopes.has(name));
  const [olds, news] = [valuesAtCorners(before, free, top, bottom), valuesAtCorners(after, free, top, bottom)];
  let [worst, worstOld, worstNew] = [0, 1n, -1n];
  for (let corner = 0; corner < olds.length; corner++) {
    let old = saturate(olds[corner] ?? 0n);
    let next = saturate(news[corner] ?? 0n);
    if (old === next) old = next = 1n;
    // Cross-multiplied, this is exact and ranks a rise from zero above all else.
    if (corner === 0 || next * worstOld > worstNew * old) [worst, worstOld, worstNew] = [corner, old, next];
  }
  if (worst === 0) return top;
  const point = new Map(top);
  for (const [bit, name] of free.entries()) if (worst & (1 << bit)) point.set(name, bottom.get(name) ?? 0n);
  return point;
}

/** Bit `i` of an index says that `free[i]` is at its minimum. */
function valuesAtCorners(formula: Linear, free: readonly string[], top: Point, bottom: Point): bigint[] {
  let values = [unsaturatedAt(formula, top)];
  for (const name of free) {
    const fall = termAt(formula, name, top) - termAt(formula, name, bottom);
    values = values.concat(values.map((value) => value - fall));
  }
  return values;
}
