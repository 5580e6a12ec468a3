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
export function worstCorner(before: Linear, after: Linear, top: Point, bottom: Point): Point {
  if (before.slopes.size + after.slopes.size === 0 || sameLinear(before, after)) return top;
  // Bit `i` of an index says that `free[i]` is at its minimum.
  const free: string[] = [];
  const olds = [unsaturatedAt(before, top)];
  const news = [unsaturatedAt(after, top)];
  for (const name of top.keys()) {
    if (!before.slopes.has(name) && !after.slopes.has(name)) continue;
    const oldFall = termAt(before, name, top) - termAt(before, name, bottom);
    const newFall = termAt(after, name, top) - termAt(after, name, bottom);
    for (let corner = 0; corner < 1 << free.length; corner++) {
      olds.push((olds[corner] ?? 0n) - oldFall);
      news.push((news[corner] ?? 0n) - newFall);
    }
    free.push(name);
  }
  let worst = 0;
  let worstOld = 1n;
  let worstNew = 1n;
  for (let corner = 0; corner < olds.length; corner++) {
    let old = saturate(olds[corner] ?? 0n);
    let next = saturate(news[corner] ?? 0n);
    if (old === next) old = next = 1n;
    // Cross-multiplied, this is exact and ranks a rise from zero above all else.
    if (corner > 0 && next * worstOld <= worstNew * old) continue;
    worst = corner;
    worstOld = old;
    worstNew = next;
  }
  if (worst === 0) return top;
  if (worst === olds.length - 1 && free.length === top.size) return bottom;
  return new Map(
    Array.from(top, ([name, value]) => [
      name,
      free.includes(name) && worst & (1 << free.indexOf(name)) ? (bottom.get(name) ?? 0n) : value,
    ]),
  );
}
