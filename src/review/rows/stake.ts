// How much a row's move matters. This is its stake, counted in doublings: a cost that doubles has a stake of 1. A cost
// that halves has the same, because too low a price opens a chain to overload. A cheap call multiplies on one more read,
// so rankings go by the discounted stake: the less a block would notice a move, the less it counts.

import { LARGE_SHARE } from "../../compare/pricing.ts";
import { costAt } from "../../compare/row.ts";
import type { MeasureChange, Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { doublingsOf, FROM_OR_TO_ZERO, factorOf } from "./factors.ts";
import { isHeld, leadingChange } from "./own-change.ts";

/** A block does not notice a move below this share: 10 µs of 2 s, or 52 bytes of 10 MiB. */
export const NOTICED_SHARE = 5e-6;
/** What a doubling counts for at that share or below. It rises evenly with each tenfold step, to 1 at a tenth of a block. */
const LEAST_WEIGHT = 0.02;
/** Moving by a tenth of a block weighs as much as doubling. */
const DOUBLINGS_PER_BLOCK = 10;
const MOST_FOR_SHARE = 3;
/** An added or removed row counts for this part of what its share of a block would give a changed row. */
const SHARE_IF_ONE_SIDED = 0.1;
const ADDED_OR_REMOVED = 0.08;

function doublings(change: MeasureChange): number {
  return change.percent === null ? ADDED_OR_REMOVED : doublingsOf(factorOf(change));
}

/** Zero in a measure that the row's block does not limit. */
export function blockShareOf(row: Row, measure: string, value: bigint): number {
  const limit = measure === "time" || measure === "proof" ? row.pricing.limits[measure] : null;
  return limit ? Number(value) / Number(limit) : 0;
}

/** The share of a block by which a row moved, either way. */
export function blockMove(row: Row, measure: string, change = leadingChange(row, measure)): number {
  return Math.abs(blockShareOf(row, measure, (change?.new ?? 0n) - (change?.old ?? 0n)));
}

/** Whether much of the row's cost comes of a range that nobody gave. A table of gas never has ranges. */
export function restsOnAssumedRange(row: Row): boolean {
  const assumed = row.notes.flatMap((note) => (note.kind === "assumed-range" ? note.name : []));
  if (assumed.length === 0 || !row.measures.time) return false;
  const dependsOnIt = (side: Side, measure: string): boolean => {
    const [cost, change] = [row[side]?.function.cost, row.measures[measure]];
    if (!cost || !change) return false;
    const without = new Map([...change.at].map(([name, value]) => [name, assumed.includes(name) ? 0n : value]));
    return !isHeld(change[side], costAt(cost, measure, row.pricing.db[side], without));
  };
  return SIDES.some((side) => dependsOnIt(side, "time") || dependsOnIt(side, "proof"));
}

/** The largest stake that the row has in any of `measures`. Reads and writes have none, since time prices them. */
export function stakeOf(row: Row, measures: readonly string[] = Object.keys(row.measures)): number {
  return largestIn(
    row,
    measures,
    (measure, change) => doublings(change) + forShare(blockMove(row, measure, change), change),
  );
}

export function discountedStakeOf(row: Row, measures: readonly string[]): number {
  return largestIn(row, measures, (measure, change) => discountedStakeOfChange(row, measure, change));
}

export function discountedStakeOfChange(row: Row, measure: string, change: MeasureChange): number {
  if (!row.measures.time) return doublings(change);
  const share = restsOnAssumedRange(row) ? 0 : blockMove(row, measure, change);
  return doublings(change) * discountAt(share) + forShare(share, change);
}

/** What a doubling counts for, if it moves the cost by this share of a block. */
export function discountAt(share: number): number {
  const weight = Math.log(share / NOTICED_SHARE) / Math.log(LARGE_SHARE / NOTICED_SHARE);
  return Math.min(1, Math.max(LEAST_WEIGHT, weight));
}

function forShare(share: number, { percent }: MeasureChange): number {
  return Math.min(MOST_FOR_SHARE, share * DOUBLINGS_PER_BLOCK) * (percent === null ? SHARE_IF_ONE_SIDED : 1);
}

function largestIn(
  row: Row,
  measures: readonly string[],
  stakeIn: (measure: string, change: MeasureChange) => number,
): number {
  if (row.switched) return FROM_OR_TO_ZERO;
  let stake = 0;
  for (const measure of measures) {
    const change = leadingChange(row, measure);
    if (change && measureOf(measure).quantity !== "count") stake = Math.max(stake, stakeIn(measure, change));
  }
  return stake;
}

/** The stake of several rows together, if they say the same. Many rows add up, but one large move outranks a crowd. */
export function combinedStake(stakes: readonly number[]): number {
  return Math.sqrt(stakes.reduce((sum, stake) => sum + stake * stake, 0));
}
