// A move as a factor: the new value over the old.

import type { MeasureChange } from "../../compare/types.ts";

/** Up by half, or down by a third. */
export const LARGE_FACTOR = 1.5;

/** Two runs of one benchmark seldom differ by this much. */
const NOTABLE_FACTOR = 1.1;

export function isNotable(factor: number): boolean {
  return factor >= NOTABLE_FACTOR || factor <= 1 / NOTABLE_FACTOR;
}

export function factorOf(change: MeasureChange | undefined): number {
  return 1 + (change?.percent ?? 0) / 100;
}

export function isLarge(factor: number): boolean {
  return factor >= LARGE_FACTOR || factor <= 1 / LARGE_FACTOR;
}
