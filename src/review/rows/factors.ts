// A move as a factor: the new value over the old.

import type { MeasureChange } from "../../compare/types.ts";

/** Up by half, or down by a third. */
export const LARGE_FACTOR = 1.5;

/** Two runs of one benchmark seldom differ by this much. */
const NOTABLE_FACTOR = 1.1;

/** A move from or to zero has no ratio. It counts as one doubling, since a function's first read of storage makes one. */
export const FROM_OR_TO_ZERO = 1;

export function isNotable(factor: number): boolean {
  return factor >= NOTABLE_FACTOR || factor <= 1 / NOTABLE_FACTOR;
}

export function factorOf(change: MeasureChange | undefined): number {
  return 1 + (change?.percent ?? 0) / 100;
}

/** How far a factor is from 1, either way. */
export function doublingsOf(factor: number): number {
  const doublings = Math.abs(Math.log2(factor));
  return Number.isFinite(doublings) ? doublings : FROM_OR_TO_ZERO;
}

export function isLarge(factor: number): boolean {
  return factor >= LARGE_FACTOR || factor <= 1 / LARGE_FACTOR;
}
