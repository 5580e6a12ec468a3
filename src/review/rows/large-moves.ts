// The rows that moved too far to pass without a look. No threshold, drift or choice of measure excuses them.

import { LARGE_SHARE } from "../../compare/pricing.ts";
import { isCharged, type MeasureChange, type Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { isDisabled } from "../../model/weight-file.ts";
import type { Review, Standout } from "../types.ts";
import { leadingChange, sharedChange, worstChange } from "./own-change.ts";
import { doublesBaseOnly } from "./spotlights.ts";
import { blockMove, stakeOf } from "./stake.ts";

/** Up by half, or down by a third. */
const LARGE_FACTOR = 1.5;

export function factorOf(change: MeasureChange | undefined): number {
  return 1 + (change?.percent ?? 0) / 100;
}

export function isLarge(factor: number): boolean {
  return factor >= LARGE_FACTOR || factor <= 1 / LARGE_FACTOR;
}

/** A row's move in each measure that is a cost, the one with most at stake first. */
export function movesOf(row: Row): Standout[] {
  return Object.keys(row.measures)
    .filter((measure) => measureOf(measure).quantity !== "count")
    .map((measure) => ({ row, measure, factor: factorOf(leadingChange(row, measure)), stake: stakeOf(row, [measure]) }))
    .sort((a, b) => b.stake - a.stake);
}

function standoutOf(row: Row): Standout | undefined {
  if (row.change === "unchanged" || !row.new || isDisabled(row.new.function) || row.switched || !isCharged(row))
    return undefined;
  const moves = movesOf(row);
  const large = moves.find(({ measure, factor }) => isLarge(factor) || blockMove(row, measure) >= LARGE_SHARE);
  if (large || !row.old || row.spans.size === 0) return large;
  // The point compared can hide a rise that another point shows.
  const elsewhere = moves
    .flatMap((move) => [worstChange, sharedChange].map((at) => ({ ...move, factor: factorOf(at(row, move.measure)) })))
    .find(({ factor }) => factor >= LARGE_FACTOR);
  if (elsewhere || !doublesBaseOnly(row)) return elsewhere;
  const measure = row.format.measures[0].id;
  const [before, after] = [row.old, row.new].map((side) => Number(side?.function.cost[measure]?.constant ?? 0n));
  return { row, measure, factor: (after ?? 0) / (before ?? 0), isBase: true, stake: 1 };
}

/** Those with most at stake first. */
export function standoutsOf(rows: readonly Row[]): Standout[] {
  return rows.flatMap((row) => standoutOf(row) ?? []).sort((a, b) => b.stake - a.stake);
}

/** The rows that a list may fold away as drift. The verdict names a standout, so that has to stay in sight. */
export function foldableRows({ drift, standouts }: Review): Row[] {
  const large = new Set(standouts.map(({ row }) => row));
  return drift.flatMap(({ rows }) => rows.flatMap(({ row }) => (large.has(row) ? [] : row)));
}
