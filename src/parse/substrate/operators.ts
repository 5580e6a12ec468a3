// Rust's operators, but for `&&` and `||`, which may leave a side unevaluated.

import { isPrice } from "../../model/database.ts";
import { componentsOf } from "../../model/linear.ts";
import { Unevaluable } from "../unevaluable.ts";
import { type Arithmetic, combine, type Sign } from "./arithmetic.ts";
import { thresholdOf } from "./thresholds.ts";
import {
  asConstant,
  asCost,
  asInteger,
  forbidRunningTotal,
  integer,
  isBound,
  maxOf,
  partOf,
  truth,
  truthOf,
  UNDECIDED,
  type Value,
} from "./values.ts";

const COMPARISONS: Readonly<Record<string, (a: bigint, b: bigint) => boolean>> = {
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function operateOn(operator: string, a: Value, b: Value, run: Arithmetic): Value {
  const test = COMPARISONS[operator];
  if (test && a.kind === "choice" && b.kind === "choice")
    return a.variant && b.variant ? truth((a.variant === b.variant) === (operator === "==")) : UNDECIDED;
  if (test && isUndecided([a, b])) return { ...UNDECIDED, threshold: thresholdOf(operator, a, b) };
  if (test) return truth(test(asConstant(a), asConstant(b)));
  if (/^[-+*/%]$/.test(operator)) return combine(operator as Sign, false, a, b, run);
  const isShift = (operator === "<<" || operator === ">>") && asConstant(b) < BigInt(asInteger(a).bits ?? 64);
  if (!isShift) throw new Unevaluable(`cannot evaluate the operator \`${operator}\``);
  return combine(operator === "<<" ? "*" : "/", false, a, integer(1n << asConstant(b)), run);
}

/** Whether a parameter decides how the values compare. */
function isUndecided(values: readonly Value[]): boolean {
  const formulas = values.flatMap((each) => (each.kind === "opaque" ? [] : Object.values(asCost(each))));
  formulas.forEach(forbidRunningTotal);
  const names = formulas.flatMap(componentsOf);
  if (values.some((each) => each.kind === "opaque" || isBound(each)) || !names.every(isPrice)) return true;
  if (names.length > 0) throw new Unevaluable("cannot evaluate a condition on the price of storage");
  return false;
}

/** `!value`, which flips every bit of an integer. */
export function negate(value: Value, run: Arithmetic): Value {
  if (value.kind === "opaque") return value.type === "bool" ? UNDECIDED : partOf(value);
  const { bits } = asInteger(value);
  if (bits === undefined) throw new Unevaluable("cannot evaluate `!` on an integer whose type is not written");
  if (bits > 1) return combine("-", true, integer(maxOf(bits), bits), value, run);
  const isTrue = truthOf(value);
  return isTrue === undefined ? UNDECIDED : truth(!isTrue);
}
