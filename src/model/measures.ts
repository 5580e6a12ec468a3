import type { Linear } from "./linear.ts";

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
