// A function takes its parameters in another order, which its callers need not notice.

import { dependsOn, differingRanges } from "../../compare/points.ts";
import { sameRange } from "../../model/ranges.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import { sameByPosition } from "../rows/same-charge.ts";
import { detectInEach, revisedFunctions } from "./support/functions.ts";
import { sameFunction } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";

export const parametersReordered: Rule<{ readonly old: readonly string[]; readonly new: readonly string[] }> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(revisedFunctions(evidence), ({ row }) => {
      const before = row.old?.function;
      const after = row.new?.function;
      if (!before || !after || !isReordered(before, after)) return undefined;
      return { severity: "warning", size: 0, old: before.components, new: after.components };
    }),
  endangersChain: () => true,
  mergeBy: sameFunction,
};

function isReordered(before: WeightFunction, after: WeightFunction): boolean {
  // With another number of parameters, no unchanged caller compiles.
  if (before.components.length !== after.components.length) return false;
  const moved = after.components.filter(
    (name, position) => before.components.includes(name) && before.components[position] !== name,
  );
  if (!moved.some((name) => dependsOn(after, name)) || sameByPosition(before, after)) return false;
  return !moved.every((name) => isOnlyRenamed(name, before, after));
}

/** If a position keeps its range while the name at that position gets another range, only the names were swapped. */
function isOnlyRenamed(name: string, before: WeightFunction, after: WeightFunction): boolean {
  const formerName = before.components[after.components.indexOf(name)] ?? "";
  const oldRange = before.ranges.get(formerName);
  const newRange = after.ranges.get(name);
  return Boolean(oldRange && newRange && sameRange(oldRange, newRange) && differingRanges(before, after, name));
}
