// An added function was benchmarked over a component, and costs the same whatever its value.

import { dependsOn } from "../../compare/points.ts";
import type { Range } from "../../model/ranges.ts";
import { detectInEach, functionsWithComponents } from "./support/functions.ts";
import { sameFunction } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";

interface Figures {
  readonly components: readonly { readonly name: string; readonly range: Range }[];
}

export const componentUnused: Rule<Figures> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(functionsWithComponents(evidence), ({ row, worst }) => {
      const added = row.new?.function;
      if (!added || !worst.isAdded) return undefined;
      const components = [...added.ranges]
        .map(([name, range]) => ({ name, range }))
        .filter(
          ({ name, range }) => range.max > range.min && added.components.includes(name) && !dependsOn(added, name),
        );
      if (components.length === 0) return undefined;
      return { severity: "note", size: Math.max(...components.map(({ range }) => Number(range.max))), components };
    }),
  mergeBy: sameFunction,
};
