// The price of storage, which turns reads and writes into time.

import { substitute } from "./curves.ts";
import { add, component, constant, type Linear, scale, ZERO } from "./linear.ts";
import type { Cost, MeasureId } from "./measures.ts";
import { parseQuantity } from "./quantities.ts";

/** Picoseconds per storage access. */
export interface DbWeights {
  readonly read: bigint;
  readonly write: bigint;
}

/**
 * `runtime` takes each runtime's own, from its `type DbWeight`. `standard` does so for the findings alone, and prices
 * the rows as `rocksdb` does, which is what subweight's tables and the first release have.
 */
export type DbSetting = DbWeights | "runtime" | "standard";

export const DB_PRESETS = {
  rocksdb: { read: 25_000_000n, write: 100_000_000n },
  paritydb: { read: 8_000_000n, write: 50_000_000n },
} as const satisfies Record<string, DbWeights>;

/** Reads a preset's name, `runtime` or `READ,WRITE`. */
export function parseDbSetting(text: string): Exclude<DbSetting, "standard"> | undefined {
  const name = text.trim().toLowerCase();
  if (name === "default") return DB_PRESETS.rocksdb;
  if (name === "rocksdb" || name === "paritydb") return DB_PRESETS[name];
  if (name === "runtime") return name;
  const values = name.split(",").map((part) => parseQuantity(part, "picoseconds"));
  const [read, write] = values;
  return values.length === 2 && read !== undefined && write !== undefined ? { read, write } : undefined;
}

export function sameDb(a: DbWeights, b: DbWeights): boolean {
  return a.read === b.read && a.write === b.write;
}

/** The formula that is compared: time with its reads and writes priced in. */
export function formulaOf(cost: Cost, measure: MeasureId, db: DbWeights): Linear {
  const own = cost[measure] ?? ZERO;
  if (measure !== "time") return own;
  return add(own, add(scale(cost.reads ?? ZERO, db.read), scale(cost.writes ?? ZERO, db.write)));
}

/** Which of two weights is dearer depends on the prices, so until they are known they stand in a formula by name. */
export const PRICES = { read: component("$read"), write: component("$write") } as const;

export function isPrice(name: string): boolean {
  return name.startsWith("$");
}

export function withPrices(formula: Linear, db: DbWeights): Linear {
  return substitute(formula, (name) =>
    isPrice(name) ? constant(name === "$read" ? db.read : db.write) : component(name),
  );
}
