// A function charges no proof, although its comments say that what it reads adds to the proof.

import type { Comparison, Row, RowSide } from "../../compare/types.ts";
import { isZero, ZERO } from "../../model/linear.ts";
import { type BoundedRead, boundedReadsOf } from "../rows/storage.ts";
import { followsFromZero } from "./support/faults.ts";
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
      const severity = isOnSoloChains(row, evidence.comparison) ? "note" : "warning";
      return { severity, size: largest.bytes, isExisting, item: largest.name, bytes: largest.bytes };
    }),
  mergeBy: samePallet,
  fault: followsFromZero,
  endangersChain: () => true,
};

/** Only a parachain has to prove its blocks. A runtime that was not read in full may be one. */
function isOnSoloChains({ pricing }: Row, { runtimePairs }: Comparison): boolean {
  return pricing.runtimes.every((folder) => {
    const runtime = runtimePairs.find((pair) => pair.folder === folder)?.new;
    return runtime !== undefined && !runtime.isParachain && !runtime.unfollowed;
  });
}

function unpaidReads(side: RowSide | undefined): BoundedRead[] {
  return side && isZero(side.function.cost.proof ?? ZERO) ? boundedReadsOf(side) : [];
}
