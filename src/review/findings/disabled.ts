// A weight becomes, or stops being, the marker of a call that the chain does not support.

import { groupBy } from "../../model/group-by.ts";
import type { WorstCasePair } from "../rows/worst-case.ts";
import { type ChargedFunction, callableFunctions, chargedFunctions, detectInEach } from "./support/functions.ts";
import { sameCrate, sameFunction } from "./support/merge-by.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { wholeRuntimes } from "./support/runs.ts";
import { aboutRow, aboutRuntime } from "./support/whereabouts.ts";

interface Figures extends WorstCasePair {
  /** For a finding about a whole new runtime, how many of its functions are disabled. */
  readonly inNewRuntime?: number;
}

export const disabled: Rule<Figures> = {
  reads: "formulas",
  detect(evidence) {
    const newRuntimes = wholeRuntimes(evidence.charged.files, "new");
    const isInNewRuntime = ({ row, worst }: ChargedFunction): boolean => worst.isAdded && newRuntimes.has(row.runtime);
    const functions = chargedFunctions(evidence).filter(({ worst }) => !worst.new);
    return [
      ...functions.filter((each) => !isInNewRuntime(each)).map(findingForFunction),
      ...notesForNewRuntimes(functions.filter(isInNewRuntime)),
    ];
  },
  mergeBy: (finding) => (finding.row ? sameCrate(finding) : undefined),
  releasedMergeBy: sameFunction,
};

export const enabled: Rule<WorstCasePair> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(
      callableFunctions(evidence),
      ({ row, worst }) => row.switched && { severity: "note", size: 0, ...worst },
    ),
  mergeBy: sameFunction,
  needsLookAsNote: () => true,
};

function findingForFunction({ row, worst }: ChargedFunction): Detected<Figures> {
  const wasCallable = worst.old !== undefined;
  return {
    severity: wasCallable || worst.isAdded ? "warning" : "note",
    size: wasCallable ? 1 : 0,
    isExisting: row.old !== undefined && !wasCallable,
    ...worst,
    ...aboutRow(row),
  };
}

/** A new runtime lists all that it does not support, and takes nothing away from anyone. */
function notesForNewRuntimes(functions: readonly ChargedFunction[]): Detected<Figures>[] {
  const rows = functions.map(({ row }) => row);
  return [...groupBy(rows, (row) => row.runtime)].map(([runtime, places]) => ({
    severity: "note",
    size: places.length,
    isAdded: true,
    inNewRuntime: places.length,
    ...aboutRuntime(runtime, places),
  }));
}
