// A function charges no proof, although its comments say that what it reads adds to the proof.

import type { RowSide } from "../../compare/types.ts";
import { isZero, ZERO } from "../../model/linear.ts";
import { type BoundedRead, boundedReadsOf } from "../rows/storage.ts";
import { callableFunctions, detectInEach } from "./support/functions.ts";
import { samePallet } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";

export const noProofCharged: Rule<{ readonly item: string; readonly bytes: number }> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(callableFunctions(evidence), ({ row, worst }) => {
      if (row.pricing.isRelayChain || worst.new.values.proof !== 0n) return undefined;
      const [largest] = unpaidReads(row.new);
      if (!largest) return undefined;
      const isExisting = unpaidReads(row.old).length > 0;
      return { severity: "warning", size: largest.bytes, isExisting, item: largest.name, bytes: largest.bytes };
    }),
  mergeBy: samePallet,
};

function unpaidReads(side: RowSide | undefined): BoundedRead[] {
  return side && isZero(side.function.cost.proof ?? ZERO) ? boundedReadsOf(side) : [];
}
