// The order of the page's table.

import { blockShare } from "../compare/pricing.ts";
import { isUnsupported } from "../compare/sort.ts";
import { type Comparison, isInstruction, isOneSided } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import { measureOf } from "../model/formats.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Unit } from "../model/settings.ts";
import { blockMove, stakeOf } from "./rows/stake.ts";

/** A move counts in full from a tenth of a block, and a quarter less for each tenfold step below that. */
const FULL_SHARE = 0.1;
const DECADES = 4;
const LEAST_WEIGHT = 0.1;

export function rankerOf(comparison: Comparison, unit: Unit): (item: JudgedRow) => number {
  const measures = comparison.measures.filter(
    (measure) => (unit === "all" || unit === measure) && measureOf(measure).quantity !== "count",
  );
  return isOneSided(comparison) ? rankOfValue : (item) => rankOfChange(item, measures);
}

/** With one side, what is at stake is the share of a block. An instruction's may be the marker of a refusal. */
function rankOfValue({ row }: JudgedRow): number {
  return isUnsupported(row) || isInstruction(row) ? -1 : (blockShare(row)?.share ?? 0);
}

/** Its stake, less for a move that a block would hardly notice: a cheap call multiplies on one more read. */
function rankOfChange({ row, kind, headline }: JudgedRow, measures: readonly MeasureId[]): number {
  if (kind === "unchanged") return -2;
  if (isUnsupported(row) && !row.switched) return kind === "hidden" ? -1 : 0;
  const stakes = measures.map((measure) => {
    if (!row.measures[measure]) return 0;
    const stake = stakeOf(row, [measure]);
    if (row.switched || !row.measures.time || stake === 0) return stake;
    const weight = 1 + Math.log10(blockMove(row, measure) / FULL_SHARE) / DECADES;
    return stake * Math.min(1, Math.max(LEAST_WEIGHT, weight));
  });
  // Counts have no stake, so on their own they go by their percentage.
  const stake = Math.max(0, ...stakes) || Math.min(1, Math.abs(headline?.percent ?? 0) / 1e6);
  // Below the threshold, a row follows all that are over it.
  return kind === "hidden" ? -1 / (1 + stake) : stake;
}
