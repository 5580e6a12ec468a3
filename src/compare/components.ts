// A caller passes its arguments by position, so a parameter that only changed its name is the same component.

import { substitute } from "../model/curves.ts";
import { component, type Linear } from "../model/linear.ts";
import { mapCost } from "../model/measures.ts";
import { sameRange } from "../model/ranges.ts";
import type { RowSide } from "./types.ts";

/** `old`, with each renamed component under its new name. */
export function withNamesOf(next: RowSide | undefined, old: RowSide | undefined): RowSide | undefined {
  if (!old || !next || old.function.components.length === 0) return old;
  const [before, after] = [old.function, next.function];
  const names = new Map<string, string>();
  for (const [position, name] of before.components.entries()) {
    const heir = after.components[position];
    if (!heir || after.components.includes(name) || before.components.includes(heir)) continue;
    const [was, is] = [before.ranges.get(name), after.ranges.get(heir)];
    // Where parameters came or went, the position alone does not tell.
    if (before.components.length === after.components.length || (was && is && sameRange(was, is)))
      names.set(name, heir);
  }
  if (names.size === 0) return old;
  const rename = (name: string): string => names.get(name) ?? name;
  const renamed = (formula: Linear): Linear => substitute(formula, (name) => component(rename(name)));
  const own = {
    ...before,
    components: before.components.map(rename),
    ranges: new Map([...before.ranges].map(([name, range]) => [rename(name), range])),
    cost: mapCost(before.cost, renamed),
    limits: before.limits.map((limit) => ({ ...limit, value: renamed(limit.value) })),
  };
  return { ...old, function: own, renamed: names };
}
