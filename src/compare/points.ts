// Where a pair of formulas is evaluated.

import { type Linear, type Point, unsaturatedAt, valueAt } from "../model/linear.ts";
import { type Range, sameRange, spanning, type WeightFunction } from "../model/weight-file.ts";
import type { Method, Span } from "./types.ts";

const ASSUMED_SPAN: Span = { min: 0n, max: 100n, assumed: true };
/** The worst corner is found by trying all 2^n of them. */
export const MAX_CORNER_COMPONENTS = 16;

export function spansOf(functions: readonly WeightFunction[]): Map<string, Span> {
  const spans = new Map<string, Span>();
  for (const name of functions.flatMap((side) => side.components)) {
    const [first, second] = functions.flatMap((side) => side.ranges.get(name) ?? []);
    spans.set(name, first ? { ...spanning(first, second ?? first), assumed: false } : ASSUMED_SPAN);
  }
  return spans;
}

export function cornerOf(spans: ReadonlyMap<string, Span>, end: "min" | "max"): Point {
  const point = new Map<string, bigint>();
  for (const [name, span] of spans) point.set(name, span[end]);
  return point;
}

export function dependsOn(side: WeightFunction, name: string): boolean {
  return Object.values(side.cost).some((formula) => formula.slopes.has(name));
}

export function formatRange(range: Range): string {
  return `[${range.min}, ${range.max}]`;
}

/** The ranges of `name`, if both sides give one and they differ. */
export function differingRanges(sides: readonly WeightFunction[], name: string): [Range, Range] | undefined {
  const [before, after] = sides.map((side) => side.ranges.get(name));
  return before && after && !sameRange(before, after) ? [before, after] : undefined;
}

export function isExact(method: Method): boolean {
  return method.startsWith("exact");
}

export function seeksWorstCorner(method: Method): boolean {
  return method.endsWith("worst");
}

/** The corner with the greatest `after / before`. A tie goes to the corner nearer the maximum. */
export function worstCorner(before: Linear, after: Linear, spans: ReadonlyMap<string, Span>, top: Point): Point {
  const free = [...spans].filter(([name]) => before.slopes.has(name) || after.slopes.has(name));
  let worst = top;
  let [worstOld, worstNew] = ratioAt(before, after, top);
  for (let corner = 1; corner < 2 ** free.length; corner++) {
    const point = new Map(top);
    for (const [bit, [name, span]] of free.entries()) if (corner & (1 << bit)) point.set(name, span.min);
    const [old, next] = ratioAt(before, after, point);
    // Cross-multiplied, this is exact and ranks a rise from zero above all else.
    if (next * worstOld > worstNew * old) [worst, worstOld, worstNew] = [point, old, next];
  }
  return worst;
}

function ratioAt(before: Linear, after: Linear, point: Point): [bigint, bigint] {
  const [old, next] = [valueAt(before, point), valueAt(after, point)];
  return old === next ? [1n, 1n] : [old, next];
}

/** Why the formula does not hold at `point`, if some narrow integer in it overflows there. */
export function overflowAt(side: WeightFunction, point: Point): string | undefined {
  const limit = side.limits.find(({ value, bits }) => unsaturatedAt(value, point) >> BigInt(bits) > 0n);
  return limit && `an intermediate value does not fit u${limit.bits} within the components' ranges`;
}
