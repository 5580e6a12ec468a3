// Loops and folds over a list whose items are not known. Each round may only add to its totals.

import { component, componentsOf, type Linear, ZERO } from "../../model/linear.ts";
import { sameCost } from "../../model/measures.ts";
import { Unevaluable } from "../unevaluable.ts";
import { combine } from "./arithmetic.ts";
import type { Run } from "./run.ts";
import { asCost, asInteger, type Integer, NOTHING, runningTotalName, type Value, weight } from "./values.ts";

export function inLoop<T>(run: Run, work: () => T): T {
  run.loops++;
  try {
    return work();
  } finally {
    run.loops--;
  }
}

/** What becomes of `totals` when `step` is taken `rounds` times. */
export function repeated(
  rounds: () => Integer,
  totals: readonly Value[],
  step: (totals: Value[]) => Value[],
  run: Run,
): Value[] {
  const filled = (formulaFor: (part: string) => Linear): Value[] =>
    totals.map((total, index) => {
      // The list may be empty, so it is not known whether a class or a `Pays` is the one that a round gives.
      if (total.kind === "choice") return { kind: "choice", type: total.type };
      const part = (measure: string): Linear => formulaFor(`${index} ${measure}`);
      if (total.kind !== "weight") return { ...asInteger(total), value: part("value") };
      return weight(part("time"), part("proof"), part("reads"), part("writes"));
    });
  // One round from zero gives the gain. One from unknown totals shows whether every round gains the same.
  const prefix = runningTotalName(run.loops);
  const starts = filled((part) => component(prefix + part));
  const [gains = [], sums = []] = [filled(() => ZERO), starts].map((start) => inLoop(run, () => step(start)));
  const limits = run.limits.filter(({ value }) => !componentsOf(value).some((name) => name.startsWith(prefix)));
  run.limits.splice(0, run.limits.length, ...limits);
  return totals.map((total, index) => {
    const [gain = NOTHING, sum = NOTHING, start = NOTHING] = [gains[index], sums[index], starts[index]];
    if (total.kind === "choice") return start;
    if (!sameCost(asCost(sum), asCost(combine("+", true, start, gain, { ...run, limits: [] }))))
      throw new Unevaluable("cannot evaluate a loop that does more than add up");
    return combine("+", true, total, times(gain, rounds(), run), run);
  });
}

/** The sum of `rounds` equal values. It has their type, whatever that of the count is. */
export function times(value: Value, rounds: Integer, run: Run): Value {
  return combine("*", true, value, { ...rounds, bits: undefined }, run);
}
