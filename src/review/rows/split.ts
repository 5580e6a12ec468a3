// Why a row moved: its change in one measure, split into parts that add up to it exactly.

import type { Row } from "../../compare/types.ts";
import { hasComponent, type Point, termAt, unsaturatedAt, ZERO } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Side } from "../../model/revision.ts";

export interface Part {
  /**
   * `joint` is what several components add together, `price` the change of the database weights, and `saturation` what
   * the cap at 2^64 - 1 cuts off.
   */
  readonly kind: "base" | "slope" | "joint" | "reads" | "writes" | "price" | "saturation";
  readonly component?: string;
  readonly delta: bigint;
}

/** An absent side counts as zero. */
export function splitChange(row: Row, measure: MeasureId): Part[] {
  const change = row.measures[measure];
  if (!change) return [];
  const { at } = change;
  const before = row.old?.function.cost[measure] ?? ZERO;
  const after = row.new?.function.cost[measure] ?? ZERO;
  const parts: Part[] = [{ kind: "base", delta: after.constant - before.constant }];
  for (const component of row.spans.keys()) {
    if (!hasComponent(before, component) && !hasComponent(after, component)) continue;
    parts.push({ kind: "slope", component, delta: termAt(after, component, at) - termAt(before, component, at) });
  }
  // What the base and the single slopes leave unexplained comes of terms with several components.
  const joint = parts.reduce((rest, { delta }) => rest - delta, unsaturatedAt(after, at) - unsaturatedAt(before, at));
  if (joint !== 0n) parts.push({ kind: "joint", delta: joint });
  if (measure === "time") {
    const { db } = row.pricing;
    const reads = accesses(row, "new", "reads", at);
    const writes = accesses(row, "new", "writes", at);
    const price = reads * (db.new.read - db.old.read) + writes * (db.new.write - db.old.write);
    parts.push(
      { kind: "reads", delta: (reads - accesses(row, "old", "reads", at)) * db.old.read },
      { kind: "writes", delta: (writes - accesses(row, "old", "writes", at)) * db.old.write },
    );
    if (price !== 0n) parts.push({ kind: "price", delta: price });
  }
  const cutOff = parts.reduce((rest, { delta }) => rest - delta, (change.new ?? 0n) - (change.old ?? 0n));
  return cutOff === 0n ? parts : [...parts, { kind: "saturation", delta: cutOff }];
}

function accesses(row: Row, side: Side, measure: "reads" | "writes", at: Point): bigint {
  return unsaturatedAt(row[side]?.function.cost[measure] ?? ZERO, at);
}

/** One side's time at the point compared, split into computing and the price of its reads and writes. */
export function timeOf(row: Row, side: Side): { compute: bigint; storage: bigint } | undefined {
  const at = row.measures.time?.at;
  const compute = row[side]?.function.cost.time;
  if (!at || !compute) return undefined;
  const { read, write } = row.pricing.db[side];
  return {
    compute: unsaturatedAt(compute, at),
    storage: accesses(row, side, "reads", at) * read + accesses(row, side, "writes", at) * write,
  };
}

/** The share of one side's time that pays for storage, from 0 to 1. */
export function storageShare(row: Row, side: Side): number | undefined {
  const time = timeOf(row, side);
  return time && (time.storage === 0n ? 0 : Number(time.storage) / Number(time.storage + time.compute));
}
