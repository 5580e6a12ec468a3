// A function reads or writes storage very often at its worst. Whether that is too often is for the limits to judge.

import { isInstruction } from "../../compare/types.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { WorstCasePair } from "../rows/worst-case.ts";
import { detectInEach, limitedFunctions, newValues, wasAlreadyOver } from "./support/functions.ts";
import { sameFunction } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";

const MANY = 1_000n;
const ACCESSES = ["reads", "writes"];

export const manyStorageOps: Rule<WorstCasePair & { readonly measures: readonly MeasureId[] }> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(limitedFunctions(evidence), ({ row, worst }) => {
      const measures = ACCESSES.filter((measure) => (worst.new.values[measure] ?? 0n) > MANY);
      if (measures.length === 0 || isInstruction(row)) return undefined;
      return {
        severity: "note",
        size: Math.max(...measures.map((measure) => Number(worst.new.values[measure]))),
        isExisting: measures.every((measure) => wasAlreadyOver(worst, measure, MANY)),
        measures,
        ...worst,
      };
    }),
  mergeBy: sameFunction,
  excess: (finding) => newValues(finding, finding.measures),
};
