// The price of storage, which turns reads and writes into time.

import { add, type Linear, scale, ZERO } from "./linear.ts";
import type { Cost, MeasureId } from "./measures.ts";
import { parseQuantity } from "./quantities.ts";

/** Picoseconds per storage access. */
export interface DbWeights {
  readonly read: bigint;
  readonly write: bigint;
}

/** `runtime` takes each runtime's own, from its `type DbWeight`. */
export type DbSetting = DbWeights | "runtime";

/** What a runtime's source says: its weights and their name, or why they are not known. */
export type OwnDbWeights = (DbWeights & { readonly name: string }) | { readonly unresolved: string };

export const DB_PRESETS = {
  rocksdb: { read: 25_000_000n, write: 100_000_000n },
  paritydb: { read: 8_000_000n, write: 50_000_000n },
} as const satisfies Record<string, DbWeights>;

export const DB_ADVICE = "Give `rocksdb`, `paritydb`, `runtime` or `READ,WRITE`, such as `20us,80us`.";

/** Reads a preset's name, `runtime` or `READ,WRITE`. */
export function parseDbSetting(text: string): DbSetting | undefined {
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
