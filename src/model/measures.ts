import { add, type Linear, scale } from "./linear.ts";

export type MeasureId = "time" | "proof" | "reads" | "writes";
export type Quantity = "picoseconds" | "bytes" | "count";

export const MEASURES: Record<MeasureId, { label: string; quantity: Quantity }> = {
  time: { label: "Time", quantity: "picoseconds" },
  proof: { label: "Proof", quantity: "bytes" },
  reads: { label: "Reads", quantity: "count" },
  writes: { label: "Writes", quantity: "count" },
};

export const MEASURE_IDS = Object.keys(MEASURES) as MeasureId[];

/** A function's formulas as written: `time` does not yet include storage. */
export type Cost = Readonly<Record<MeasureId, Linear>>;

/** Picoseconds per storage access. */
export interface DbWeights {
  readonly read: bigint;
  readonly write: bigint;
}

export const DB_PRESETS = {
  rocksdb: { read: 25_000_000n, write: 100_000_000n },
  paritydb: { read: 8_000_000n, write: 50_000_000n },
} as const satisfies Record<string, DbWeights>;

/** Reads a preset's name or `READ,WRITE` in picoseconds. */
export function parseDbWeights(text: string): DbWeights | undefined {
  const name = text.trim().toLowerCase();
  if (name === "rocksdb" || name === "paritydb") return DB_PRESETS[name];
  const [, read, write] = /^(\d+)\s*,\s*(\d+)$/.exec(name.replaceAll("_", "")) ?? [];
  return read && write ? { read: BigInt(read), write: BigInt(write) } : undefined;
}

/** The formula that is compared: time with its reads and writes priced in. */
export function formulaOf(cost: Cost, measure: MeasureId, db: DbWeights): Linear {
  if (measure !== "time") return cost[measure];
  return add(cost.time, add(scale(cost.reads, db.read), scale(cost.writes, db.write)));
}
