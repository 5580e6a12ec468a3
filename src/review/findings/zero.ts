// A function costs nothing in its format's main measure.

import type { Row } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { isZero } from "../../model/linear.ts";
import type { Side } from "../../model/revision.ts";
import type { WorstCasePair } from "../rows/worst-case.ts";
import { freeFunction } from "./support/faults.ts";
import { callableFunctions, detectInEach } from "./support/functions.ts";
import { sameCrate, sameFunction } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";

const ANY_PRICE = { read: 1n, write: 1n };

export const zero: Rule<WorstCasePair> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(callableFunctions(evidence), ({ row, worst }) => {
      const main = row.format.measures[0].id;
      if (worst.new.values[main] !== 0n || !isFree(row, "new")) return undefined;
      const size = Number(worst.old?.values[main] ?? 0n);
      return { severity: "warning", size, isExisting: isFree(row, "old"), ...worst };
    }),
  mergeBy: sameCrate,
  releasedMergeBy: sameFunction,
  fault: ({ row }) => freeFunction(row?.file, row?.new?.function.name, 0),
  endangersChain: () => true,
};

/** A worst case of zero is not enough: it can also come of a range of [0, 0], or of storage that has no price. */
function isFree(row: Row, side: Side): boolean {
  const cost = row[side]?.function.cost;
  return cost !== undefined && isZero(formulaOf(cost, row.format.measures[0].id, ANY_PRICE));
}
