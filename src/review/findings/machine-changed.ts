// A runtime's files name another CPU than before.

import { groupBy } from "../../model/group-by.ts";
import { chargedFilesByRuntime } from "./support/evidence.ts";
import { cpusOf, isSurelyAnotherMachine, namesAnotherCpu } from "./support/machines.ts";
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
      const isSure = moved.some(isSurelyAnotherMachine);
      return {
        severity: isSure ? "warning" : "note",
        size: moved.length,
        moves,
        isSure,
        ...aboutRuntime(runtime, moved),
      };
    }),
  mergeBy: wholeChange,
};
