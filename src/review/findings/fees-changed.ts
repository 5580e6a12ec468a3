// The code that turns a weight or a length into a fee has changed. Fees have no numbers here, so the code is all there is.

import type { RuntimePair, SlotPair } from "../../compare/types.ts";
import { pairSlots } from "../../compare/wiring.ts";
import { NO_TRACE } from "../../model/trace.ts";
import type { Slot } from "../../runtime/snapshot.ts";
import { followsFromUpgrade } from "./support/faults.ts";
import type { Rule } from "./support/rule.ts";
import { changeOfTrace, joinChanges, substanceOf, type TraceChange } from "./support/trace-change.ts";
import { aboutRuntime, placeInSource } from "./support/whereabouts.ts";

interface Figures extends TraceChange {
  /** The names of the settings, such as `WeightToFee`. */
  readonly settings: readonly string[];
}

export const feesChanged: Rule<Figures> = {
  reads: "files",
  detect: (evidence) =>
    evidence.comparison.runtimePairs.flatMap((runtime) => {
      const changed = pairFees(runtime).flatMap(({ old, new: next }) => {
        const change = changeOfTrace(old?.trace ?? NO_TRACE, next.trace, evidence, runtime);
        return change ? { ...next, change } : [];
      });
      const [first] = changed;
      if (!first) return [];
      return {
        severity: "warning",
        size: 0,
        settings: [...new Set(changed.map(({ slot }) => slot))],
        ...joinChanges(changed.map(({ change }) => change)),
        ...aboutRuntime(runtime.folder, [placeInSource(first.at, runtime.folder, first.pallet)]),
        line: first.at.line,
      };
    }),
  mergeBy: ({ settings }) => settings.toSorted().join("+"),
  fault: followsFromUpgrade,
  movesEveryCall: ({ edits }) => edits.length > 0,
  substance: substanceOf,
  edits: ({ edits }) => edits,
  passesFilters: "by-runtime",
  tableMisses: "prices",
};

/**
 * A pallet that comes or goes changes no fee as long as another has a setting of the same name. Where one pallet takes
 * over from another, the two are compared.
 */
function pairFees({ old, new: next }: RuntimePair): SlotPair<Slot>[] {
  if (!old) return [];
  const { pairs, gone } = pairSlots(old.fees, next.fees);
  const lacks = (fees: readonly Slot[], { slot }: Slot): boolean => !fees.some((fee) => fee.slot === slot);
  return [
    ...pairs
      .map((pair) => ({ ...pair, old: pair.old ?? gone.find(({ slot }) => slot === pair.new.slot) }))
      .filter((pair) => pair.old ?? lacks(old.fees, pair.new)),
    ...gone.filter((fee) => lacks(next.fees, fee)).map((fee) => ({ old: fee, new: { ...fee, trace: NO_TRACE } })),
  ];
}
