// Where a pair of formulas is evaluated.

import { hasComponent, type Point, ZERO } from "../model/linear.ts";
import { ASSUMED_RANGE, type Range, type Ranges, sameRange, spanning } from "../model/ranges.ts";
import type { Method } from "../model/settings.ts";
import type { WeightFunction } from "../model/weight-file.ts";
import type { Span } from "./types.ts";

type Side = WeightFunction | undefined;

const NO_SPANS: ReadonlyMap<string, Span> = new Map();
export const NO_POINT: Point = new Map();
/** The worst corner is found by trying all 2^n of them. */
export const MAX_CORNER_COMPONENTS = 16;

export function hasComponents(before: Side, after: Side): boolean {
  return Boolean(before?.components.length || after?.components.length);
}

export function spansOf(
  before: Side,
  after: Side,
  chosen: Ranges,
  assumed: Range = ASSUMED_RANGE,
): ReadonlyMap<string, Span> {
  if (!hasComponents(before, after)) return NO_SPANS;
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
  for (const measure in side?.cost) if (hasComponent(side.cost[measure] ?? ZERO, name)) return true;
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
