// Finds where a formula, or the ratio of two, is greatest. For straight lines that is a corner of the ranges.

import { isRising, isStraight } from "../model/curves.ts";
import { hasComponent, isConstant, type Linear, operate, type Point, sameLinear, valueAt } from "../model/linear.ts";
import type { Range } from "../model/ranges.ts";
import type { WeightFunction } from "../model/weight-file.ts";
import { MAX_CORNER_COMPONENTS } from "./points.ts";

/** With no more points than this, a curved formula is tried at every one. */
const MOST_POINTS = 20_000n;
const STEPS = 32n;
const ROUNDS = 3;

type Spans = ReadonlyMap<string, Range>;
/** Whether the first point is strictly the worse. */
type IsWorse = (a: Point, b: Point) => boolean;

function spansIn(formulas: readonly Linear[], spans: Spans): [string, Range][] {
  return [...spans].filter(([name]) => formulas.some((formula) => hasComponent(formula, name)));
}

function isSmall(free: readonly [string, Range][]): boolean {
  return free.reduce((count, [, { min, max }]) => count * (max - min + 1n), 1n) <= MOST_POINTS;
}

/** Whether the worst point of these functions is certain, and not only the worst that a search came upon. */
export function isSearchedInFull(functions: readonly WeightFunction[], spans: Spans): boolean {
  const formulas = functions.flatMap(({ cost }) => Object.values(cost));
  return formulas.every(isStraight) || isSmall(spansIn(formulas, spans));
}

/** The point with the greatest `after / before`. A tie goes to the point nearer `top`. */
export function worstRatio(before: Linear, after: Linear, top: Point, spans: Spans): Point {
  if ((isConstant(before) && isConstant(after)) || sameLinear(before, after)) return top;
  const ratioAt = (point: Point): [bigint, bigint] => {
    const [old, next] = [valueAt(before, point), valueAt(after, point)];
    return old === next ? [1n, 1n] : [old, next];
  };
  return search([before, after], top, spans, (a, b) => {
    const [[oldA, newA], [oldB, newB]] = [ratioAt(a), ratioAt(b)];
    // Cross-multiplied, this is exact and ranks a rise from zero above all else.
    return newA * oldB > newB * oldA;
  });
}

/** The point at which `formula` is greatest. */
export function peakOf(formula: Linear, top: Point, spans: Spans): Point {
  return isRising(formula) ? top : search([formula], top, spans, (a, b) => valueAt(formula, a) > valueAt(formula, b));
}

function search(formulas: readonly Linear[], top: Point, spans: Spans, isWorse: IsWorse): Point {
  const free = spansIn(formulas, spans);
  const isCurved = !formulas.every(isStraight);
  const worstOf = (points: readonly Point[]): Point =>
    points.reduce((worst, each) => (isWorse(each, worst) ? each : worst));
  const isExhaustive = isCurved && isSmall(free);
  let points = [top];
  for (const [name, range] of free.slice(0, MAX_CORNER_COMPONENTS)) {
    const values = isExhaustive ? stepsDown(range, 1n) : [range.max, range.min];
    points = values.flatMap((value) => points.map((point) => new Map(point).set(name, value)));
  }
  let worst = worstOf(points);
  // One component at a time, on an ever finer grid around the worst so far.
  for (let round = 0; isCurved && !isExhaustive && round < ROUNDS; round++) {
    for (const [name, range] of free) {
      for (let near = range, step = 0n; step !== 1n; ) {
        step = (near.max - near.min) / STEPS + 1n;
        worst = worstOf([worst, ...stepsDown(near, step).map((value) => new Map(worst).set(name, value))]);
        const centre = worst.get(name) ?? 0n;
        near = { min: operate("max", [range.min, centre - step]), max: operate("min", [range.max, centre + step]) };
      }
    }
  }
  return worst;
}

function stepsDown({ min, max }: Range, step: bigint): bigint[] {
  const values: bigint[] = [];
  for (let value = max; value > min; value -= step) values.push(value);
  return [...values, min];
}
