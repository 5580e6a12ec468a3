// How much a series' move beyond drift matters. As in a comparison's ranking, it is counted in doublings, a fall counts
// like a rise, and a ratio counts for less the less a block would notice it.

import type { Measure } from "../model/measures.ts";
import type { DatedRevision } from "../model/revision.ts";
import { doublingsOf } from "../review/rows/factors.ts";
import { discountAt } from "../review/rows/stake.ts";
import { retirementOf, type Series } from "./types.ts";

/** A ratio beyond tenfold mostly says that one end was a placeholder, so it counts as tenfold. */
const MOST_DOUBLINGS = Math.log2(10);
/** Or the moves of a chain's first year would lead its history for ever. */
const HALF_LIFE_MS = 182 * 24 * 3_600_000;

/** A step's factor without drift, and the index of its revision. */
export interface OwnStep {
  readonly factor: number;
  readonly from: number;
}

interface Move {
  readonly first: bigint;
  readonly last: bigint;
  /** In percent, without drift. */
  readonly net: number;
  readonly steps: readonly OwnStep[];
}

/**
 * The two ends give the size, so a spike that was undone has no stake. A function that is charged no longer ranks
 * below zero, in the same order.
 */
export function stakeOfMove(series: Series, measure: Measure, move: Move, revisions: readonly DatedRevision[]): number {
  const factor = 1 + move.net / 100;
  const amount = factor > 0 ? Math.abs(Number(move.last) - Number(move.last) / factor) : Number(move.first);
  const size = Math.min(doublingsOf(factor), MOST_DOUBLINGS) * discountOf(series, measure, amount);
  const stake = size * recencyOf(move, revisions);
  return retirementOf(series) ? -1 / (1 + stake) : stake;
}

function discountOf({ limits, isPointUnmeasured }: Series, { id }: Measure, amount: number): number {
  if (id !== "time" && id !== "proof") return 1;
  const limit = limits[id];
  return discountAt(limit && !isPointUnmeasured ? amount / Number(limit) : 0);
}

/** 1 in the newest revision. A move is as old as its largest step in its own direction. */
function recencyOf({ net, steps }: Move, revisions: readonly DatedRevision[]): number {
  let main: OwnStep | undefined;
  for (const step of steps) if (!main || step.factor > main.factor === net > 0) main = step;
  const [then, now] = [main && revisions[main.from]?.date, revisions.findLast(({ date }) => date)?.date];
  return then && now ? 0.5 ** (Math.max(0, Date.parse(now) - Date.parse(then)) / HALF_LIFE_MS) : 1;
}
