// The order of rows, most at stake first. The page's table and the summary's both follow it.

import { blockShare } from "../compare/pricing.ts";
import { isUnsupported } from "../compare/sort.ts";
import { type Comparison, isInstruction, isOneSided } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import { measureOf } from "../model/formats.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Unit } from "../model/settings.ts";
import { type Line, ledByLargest } from "./alike.ts";
import { combinedStake, discountedStakeOf } from "./rows/stake.ts";

/** Scales a percentage down so far that it ranks below any stake worth the name. */
const PERCENT_AS_STAKE = 1e-6;

/** A higher rank comes first. A row that is over the threshold ranks at zero or above, and any other row below zero. */
type Ranker = (item: JudgedRow) => number;

/** Only the measures that `unit` shows count. */
export function rankerOf(comparison: Comparison, unit: Unit): Ranker {
  const costs = comparison.measures.filter(
    (measure) => (unit === "all" || unit === measure) && measureOf(measure).quantity !== "count",
  );
  return isOneSided(comparison) ? rankOfValue : (item) => rankOfChange(item, costs);
}

/**
 * Orders lines that stand for several rows. A line counts for all its rows, so a call that got dearer in eight runtimes
 * comes before one that moved a little further in a single runtime. Rows of unused files stay last.
 */
export function rankLines(lines: readonly Line[], rankOf: Ranker): Line[] {
  const ranked = lines.map((line) => {
    const rank = rankOf(line.item);
    return {
      line,
      rank: rank > 0 ? combinedStake([rank, ...line.alike.map(rankOf)]) : rank,
      isUnused: line.item.row.source.usage.use === "unused",
    };
  });
  return ranked
    .sort((a, b) => Number(a.isUnused) - Number(b.isUnused) || b.rank - a.rank)
    .map(({ line }) => ledByLargest(line));
}

/** An audit has no changes, so its rows go by their share of a block. */
function rankOfValue({ row }: JudgedRow): number {
  // An XCM instruction that the runtime refuses has the maximum weight, so it must not rank first.
  return isUnsupported(row) || isInstruction(row) ? -1 : (blockShare(row)?.share ?? 0);
}

function rankOfChange(item: JudgedRow, costs: readonly MeasureId[]): number {
  const { row, kind, headline } = item;
  if (kind === "unchanged") return -2;
  // A call that is unsupported on every side that has it costs nothing, whatever its marker says.
  if (isUnsupported(row) && !row.switched) return kind === "hidden" ? -1 : 0;
  // Reads and writes have no stake, so a row where only they moved goes by its percentage.
  const stake = discountedStakeOf(row, costs) || Math.min(1, Math.abs(headline?.percent ?? 0) * PERCENT_AS_STAKE);
  // This maps the rows below the threshold to between -1 and 0, in the same order.
  return kind === "hidden" ? -1 / (1 + stake) : stake;
}
