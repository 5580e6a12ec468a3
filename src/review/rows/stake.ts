// What is at stake, in doublings. A fall counts as a rise does: too low a price opens a chain to overload.

import type { MeasureChange, Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { leadingChange } from "./own-change.ts";

/** Moving by a tenth of a block weighs as much as doubling. */
const DOUBLINGS_PER_BLOCK = 10;
const MOST_FOR_SHARE = 3;
/** A change from or to zero has no ratio. A first read of storage makes one, and is commonplace. */
const FROM_OR_TO_ZERO = 1;
const ADDED_OR_REMOVED = 0.08;

function doublings({ percent }: MeasureChange): number {
  if (percent === null) return ADDED_OR_REMOVED;
  const size = Math.abs(Math.log2(1 + percent / 100));
  return Number.isFinite(size) ? size : FROM_OR_TO_ZERO;
}

/** The share of a block by which a row moved, either way. */
export function blockMove(row: Row, measure: string, change = leadingChange(row, measure)): number {
  const limit = measure === "time" || measure === "proof" ? row.pricing.limits[measure] : null;
  return limit ? Math.abs(Number((change?.new ?? 0n) - (change?.old ?? 0n))) / Number(limit) : 0;
}

export function stakeOf(row: Row, measures: readonly string[] = Object.keys(row.measures)): number {
  if (row.switched) return FROM_OR_TO_ZERO;
  let stake = 0;
  for (const measure of measures) {
    const change = leadingChange(row, measure);
    if (!change || measureOf(measure).quantity === "count") continue;
    const moved = blockMove(row, measure, change);
    const forShare = Math.min(MOST_FOR_SHARE, moved * DOUBLINGS_PER_BLOCK) * (change.percent === null ? 0.1 : 1);
    stake = Math.max(stake, doublings(change) + forShare);
  }
  return stake;
}

/** Many rows add up, but one large move outranks a crowd of small ones. */
export function combinedStake(stakes: readonly number[]): number {
  return Math.sqrt(stakes.reduce((sum, stake) => sum + stake * stake, 0));
}
