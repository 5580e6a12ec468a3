// Whether two functions charge the same, however they are spelt.

import { sameLinear, valueAt, ZERO } from "../../model/linear.ts";
import type { WeightFunction } from "../../model/weight-file.ts";

/** The values at which each parameter is tried. They are far enough apart to tell a cap or a divisor from a plain slope. */
const PROBES = [1n, 1_000_003n];

function measuresOf(a: WeightFunction, b: WeightFunction): string[] {
  return Object.keys({ ...a.cost, ...b.cost });
}

/** Whether both charge the same for the same arguments in the same order, whatever their parameters are called. */
export function sameByPosition(a: WeightFunction, b: WeightFunction): boolean {
  if (a.components.length !== b.components.length) return false;
  const charge = ({ cost, components }: WeightFunction, measure: string, position: number, value: bigint): bigint =>
    valueAt(cost[measure] ?? ZERO, new Map(components.map((name, index) => [name, index === position ? value : 0n])));
  // No parameter has the position -1, so that tries the base alone.
  return measuresOf(a, b).every((measure) =>
    [-1, ...a.components.keys()].every((position) =>
      PROBES.every((value) => charge(a, measure, position, value) === charge(b, measure, position, value)),
    ),
  );
}

/** Whether both have the same time, apart from what their reads and writes add. */
export function sameTiming(a: WeightFunction, b: WeightFunction): boolean {
  return sameLinear(a.cost.time ?? ZERO, b.cost.time ?? ZERO);
}

export function sameCharge(a: WeightFunction, b: WeightFunction): boolean {
  const isSameByName = measuresOf(a, b).every((id) => sameLinear(a.cost[id] ?? ZERO, b.cost[id] ?? ZERO));
  return isSameByName || (a.components.length > 0 && sameByPosition(a, b));
}
