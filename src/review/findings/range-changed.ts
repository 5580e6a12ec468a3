// A function was benchmarked over another range of a component than before.

import { differingRanges } from "../../compare/points.ts";
import { NO_RANGES, type Range } from "../../model/ranges.ts";
import { type WorstCase, worstCase } from "../rows/worst-case.ts";
import { detectInEach, revisedFunctions } from "./support/functions.ts";
import { sameCrate, sameFunction } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";

interface Figures {
  /** Each component's old and new range. */
  readonly moves: readonly { readonly name: string; readonly ranges: readonly Range[] }[];
  /** Each side's worst case on its own ranges, whatever ranges the reader chose. */
  readonly old: WorstCase;
  readonly new: WorstCase;
}

export const rangeChanged: Rule<Figures> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(revisedFunctions(evidence), ({ row }) => {
      const moves = [...row.spans.keys()].flatMap((name) => {
        const ranges = differingRanges(row.old?.function, row.new?.function, name);
        return ranges ? { name, ranges } : [];
      });
      if (moves.length === 0) return undefined;
      const old = worstCase(row, "old", NO_RANGES);
      const next = worstCase(row, "new", NO_RANGES);
      // The new formula on both sets of ranges shows what the ranges did, apart from whatever else changed.
      const onOldRanges = worstCase(row, "new", row.old?.function.ranges ?? NO_RANGES);
      if (!old || !next || !onOldRanges) return undefined;
      const doublingsIn = (measure: string): number =>
        Math.log2(Number(next.values[measure]) / Number(onOldRanges.values[measure])) || 0;
      const doublings = [doublingsIn("time"), doublingsIn("proof")];
      // A wider range only measures more, and the limits judge what it finds. A narrower one leaves inputs unmeasured.
      const severity = Math.min(...doublings) <= -1 ? "warning" : "note";
      return { severity, size: Math.max(...doublings.map(Math.abs)), moves, old, new: next };
    }),
  mergeBy: (finding) => (finding.severity === "note" ? sameFunction(finding) : sameCrate(finding)),
  releasedMergeBy: sameFunction,
  doubtsPointCompared: true,
};
