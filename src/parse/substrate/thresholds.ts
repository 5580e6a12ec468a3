// A call may choose its weight function by a size, as in `if n <= 2 { small(n) } else { large(n) }`. Each function is then
// charged, and held against its benchmark, only for the sizes that reach it.

import { curved, substitute } from "../../model/curves.ts";
import { component, componentsOf, constant, isConstant, type Linear, operate, sameLinear } from "../../model/linear.ts";
import { mapCost } from "../../model/measures.ts";
import type { Arm } from "../rust/outline.ts";
import type { Run } from "./run.ts";
import { type Ceiling, numeric, type Threshold, type Value } from "./values.ts";

const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "==": "==" };

/** Undefined unless a component alone is held against a constant. */
export function thresholdOf(operator: string, left: Value, right: Value): Threshold | undefined {
  const mirrored = MIRRORED[operator];
  if (!mirrored || (left.kind !== "integer" && right.kind !== "integer")) return undefined;
  if (constantIn(left) !== undefined && constantIn(right) === undefined) return thresholdOf(mirrored, right, left);
  const [name, value] = [componentIn(numeric(left)), constantIn(right)];
  if (name === undefined || value === undefined) return undefined;
  const most = operator === "<" || operator === ">=" ? value - 1n : value;
  return most < 0n ? undefined : { name, most, holdsIf: !operator.startsWith(">"), isExact: operator !== "==" };
}

/** How large a component can be in one arm of a branch on `value`. Weight files keep the dearest arm over all sizes. */
export function ceilingIn({ matches }: Arm, arms: readonly Arm[], value: Value, run: Run): Ceiling | undefined {
  if (!run.cases || value.kind !== "integer") return undefined;
  const { threshold } = value;
  if (threshold) return truthTakenBy(matches, arms) === threshold.holdsIf ? threshold : undefined;
  const name = componentIn(value);
  if (name === undefined || typeof matches === "string") return undefined;
  return { name, most: matches.reduce((most, { max }) => operate("max", [most, max]), 0n) };
}

/** Whether the runtime's bound keeps every input from the arm. */
export function isOutOfReach({ matches }: Arm, arms: readonly Arm[], value: Value, run: Run): boolean {
  const threshold = run.cases && value.kind === "integer" ? value.threshold : undefined;
  if (!threshold?.isExact || run.firmRange(threshold.name).max > threshold.most) return false;
  return truthTakenBy(matches, arms) === !threshold.holdsIf;
}

/** Evaluates an arm, whose result then stops growing at the ceiling. */
export function below(ceiling: Ceiling | undefined, run: Run, work: () => Value): Value {
  if (!ceiling) return work();
  run.ceilings.push(ceiling);
  try {
    const value = work();
    if (value.kind === "integer") return { ...value, value: heldTo([ceiling], value.value) };
    return value.kind === "weight" ? { ...value, cost: mapCost(value.cost, (each) => heldTo([ceiling], each)) } : value;
  } finally {
    run.ceilings.pop();
  }
}

export function heldTo(ceilings: readonly Ceiling[], formula: Linear): Linear {
  const held = (name: string): Linear =>
    ceilings
      .filter((each) => each.name === name)
      .reduce((size, { most }) => curved("min", size, constant(most)), component(name));
  return ceilings.length > 0 ? substitute(formula, held) : formula;
}

/** For a branch on a truth value. The arm of an `else` takes what the first leaves. */
function truthTakenBy(matches: Arm["matches"], [first]: readonly Arm[]): boolean | undefined {
  if (typeof matches !== "string") return matches[0]?.min === 1n;
  return first && !first.guard && typeof first.matches !== "string" ? first.matches[0]?.min !== 1n : undefined;
}

function componentIn(value: Value): string | undefined {
  if (value.kind !== "integer" || value.isBound) return undefined;
  const [name] = componentsOf(value.value);
  return name !== undefined && sameLinear(value.value, component(name)) ? name : undefined;
}

function constantIn(value: Value): bigint | undefined {
  return value.kind === "integer" && !value.isBound && isConstant(value.value) ? value.value.constant : undefined;
}
