import { type Linear, sameLinear, ZERO } from "./linear.ts";

export type MeasureId = string;
/** A `count` is shown by its absolute change, an `amount` by its percent too. */
export type Quantity = "picoseconds" | "bytes" | "count" | "amount";

export interface Measure {
  readonly id: MeasureId;
  readonly label: string;
  readonly quantity: Quantity;
}

/** A function's formulas as written, by measure: `time` does not yet include storage. */
export type Cost = Readonly<Record<MeasureId, Linear>>;

export function mapCost<C extends Cost>(cost: C, change: (formula: Linear, measure: keyof C) => Linear): C {
  const changed: Record<MeasureId, Linear> = {};
  for (const id in cost) changed[id] = change(cost[id] ?? ZERO, id);
  return changed as C;
}

export function sameCost(a: Cost, b: Cost): boolean {
  return Object.keys(a).every((id) => sameLinear(a[id] ?? ZERO, b[id] ?? ZERO));
}
