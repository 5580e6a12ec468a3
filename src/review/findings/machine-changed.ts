// A runtime's files name another CPU than before.

import type { ComparedFile } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { chargedFilesByRuntime, type Evidence, sharedWork } from "./support/evidence.ts";
import { cpusOf, isSurelyAnotherMachine, knownCpus, namesAnotherCpu } from "./support/machines.ts";
import { wholeChange } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";
import { aboutRuntime } from "./support/whereabouts.ts";

interface Figures {
  /** Each pair of CPUs with the number of files that went from the one to the other, the commonest first. */
  readonly moves: readonly { readonly old: string; readonly new: string; readonly files: number }[];
  readonly isSure: boolean;
}

export const machineChanged: Rule<Figures> = {
  reads: "files",
  detect: (evidence) =>
    [...chargedFilesByRuntime(evidence)].flatMap(([runtime, files]) => {
      const moved = files.filter(namesAnotherCpu);
      if (moved.length === 0) return [];
      const moves = [...groupBy(moved.map(cpusOf), String).values()]
        .map((pairs) => ({ old: pairs[0]?.[0] ?? "", new: pairs[0]?.[1] ?? "", files: pairs.length }))
        .sort((a, b) => b.files - a.files);
      return {
        severity: moved.some((file) => isOnStrangeMachine(file, evidence)) ? "warning" : "note",
        size: moved.length,
        moves,
        isSure: moved.some(isSurelyAnotherMachine),
        ...aboutRuntime(runtime, moved),
      };
    }),
  // Another runtime may have been measured on that CPU.
  needsOtherRuntimes: (evidence) => evidence.charged.files.some((file) => isOnStrangeMachine(file, evidence)),
  mergeBy: wholeChange,
};

const usualCpus = sharedWork(({ comparison }) => knownCpus(comparison.files));

/** A team's runners often have a few kinds of CPU, and a file goes back and forth between them. */
function isOnStrangeMachine(file: ComparedFile, evidence: Evidence): boolean {
  return isSurelyAnotherMachine(file) && !usualCpus(evidence).has(cpusOf(file)[1] ?? "");
}
