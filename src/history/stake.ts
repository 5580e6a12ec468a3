// How much a series' move beyond drift matters, in the doublings by which a comparison ranks its rows.

import type { Measure } from "../model/measures.ts";
import { doublingsOf } from "../review/rows/factors.ts";
import { discountAt } from "../review/rows/stake.ts";
import { retirementOf, type Series } from "./types.ts";

interface Move {
  readonly first: bigint;
  readonly last: bigint;
  /** In percent, without drift. */
  readonly net: number;
}

/**
 * Only the two ends count, so a spike that was undone has no stake. A fall counts like a rise, and a ratio counts for
 * less the less a block would notice it. A function that is charged no longer ranks below zero, in the same order.
 */
export function stakeOfMove(series: Series, measure: Measure, { first, last, net }: Move): number {
  const factor = 1 + net / 100;
  const amount = factor > 0 ? Math.abs(Number(last) - Number(last) / factor) : Number(first);
  const stake = doublingsOf(factor) * discountOf(series, measure, amount);
  return retirementOf(series) ? -1 / (1 + stake) : stake;
}

function discountOf({ limits, hasAssumedRange }: Series, { id }: Measure, amount: number): number {
  if (id !== "time" && id !== "proof") return 1;
  const limit = limits[id];
  return discountAt(limit && !hasAssumedRange ? amount / Number(limit) : 0);
}
