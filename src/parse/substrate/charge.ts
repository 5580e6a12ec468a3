// Evaluates a call's `#[pallet::weight]`, by the rules of frame-support's `dispatch.rs`.

import type { Call, Charge, DispatchClass, Pays } from "../../model/call.ts";
import { substitute } from "../../model/curves.ts";
import { isPrice } from "../../model/database.ts";
import { keyOf } from "../../model/key.ts";
import { component, componentsOf, isZero, type Linear, sameLinear, ZERO } from "../../model/linear.ts";
import { mapCost, sameCost } from "../../model/measures.ts";
import { NO_RANGES, type Range } from "../../model/ranges.ts";
import type { FunctionItem } from "../rust/outline.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { type ArgumentType, argumentValue } from "./call-arguments.ts";
import { CallRanges } from "./call-ranges.ts";
import { enter } from "./calls.ts";
import { INNER_CALL, isOutsideWeight } from "./dispatch-info.ts";
import { declare } from "./evaluate.ts";
import { type Extension, type NameScope, type Run, startRun } from "./run.ts";
import { asCost, type Choice, type Cost, fieldOf, isBound, type Value } from "./values.ts";

export type Charged = Pick<Call, "charge" | "reason" | "class" | "pays" | "functions">;

/** `annotation` is the expression as a function of the call's parameters, and `types` has the type of each. */
export function evaluateCharge(
  annotation: FunctionItem,
  types: readonly ArgumentType[],
  names: NameScope,
  extension?: Extension,
): Charged {
  const run = startRun(names, NO_RANGES, extension);
  const ranges = new CallRanges(run);
  run.onEntry = ranges.onEntry;
  run.cases = [];
  const args = annotation.parameters.flatMap((parameter, index) =>
    types[index] ? argumentValue(parameter, types[index], run) : [],
  );
  const value = attempt(() => enter({ item: annotation, names }, args, run));
  const functions = ranges.applications.map(({ located }) => ({
    name: located.item.name,
    file: located.weightFunction?.file,
  }));
  if (value instanceof Unevaluable) return { reason: value.message, functions };

  const dispatch = attempt(() => dispatchOf(value));
  const charge = attempt(() => chargeOf(value.kind === "struct" ? fieldOf(value, "0") : value, ranges, run));
  if (dispatch instanceof Unevaluable) return { reason: dispatch.message, functions };
  if (charge instanceof Unevaluable) return { reason: charge.message, ...dispatch, functions };
  return { charge, ...dispatch, functions };
}

/** What follows the weight in a tuple is a class, a `Pays`, or both. */
function dispatchOf(value: Value): { class: DispatchClass; pays: Pays } {
  const names = value.kind === "struct" ? [...value.fields.keys()].slice(1) : [];
  const choices = names.map((name): Choice => {
    const choice = value.kind === "struct" ? fieldOf(value, name) : value;
    if (choice.kind !== "choice") throw new Unevaluable("a `DispatchClass` or a `Pays` is expected after the weight");
    return choice;
  });
  const variantOf = (type: Choice["type"], otherwise: string): string =>
    (choices.find((choice) => choice.type === type) ?? { variant: otherwise }).variant ?? "";
  return {
    class: CLASSES.get(variantOf("DispatchClass", "Normal")) ?? "varies",
    pays: PAYS.get(variantOf("Pays", "Yes")) ?? "varies",
  };
}

const CLASSES: ReadonlyMap<string, DispatchClass> = new Map([
  ["Normal", "normal"],
  ["Operational", "operational"],
  ["Mandatory", "mandatory"],
]);
const PAYS: ReadonlyMap<string, Pays> = new Map([
  ["Yes", true],
  ["No", false],
]);

function chargeOf(value: Value, ranges: CallRanges, run: Run): Charge {
  const isPlainZero = value.kind === "integer" && isZero(value.value);
  const whole = asCost(isPlainZero ? value : declare(value, "Weight", run.names));
  const outside = Object.values(whole).flatMap(componentsOf).filter(isOutsideWeight);
  const own = (formula: Linear): Linear =>
    substitute(formula, (name) => (isOutsideWeight(name) ? ZERO : component(name)));
  const cost = mapCost(whole, own);
  const limits = run.limits.map((limit) => ({ ...limit, value: own(limit.value) }));
  const named = [...Object.values(cost), ...limits.map((limit) => limit.value)].flatMap(componentsOf);
  const components = [...new Set(named.filter((name) => !isPrice(name)))];

  const rangeOf = (name: string): Range | undefined =>
    ranges.boundOf(name) ?? ranges.benchmarked.get(name) ?? run.borrowed.get(name);
  const withRanges = components.flatMap((name) => {
    const range = rangeOf(name);
    return range ? [[name, range] as const] : [];
  });
  const bounded = components.filter((name) => ranges.boundOf(name));
  return {
    cost,
    components,
    ranges: new Map(withRanges),
    bounded: new Map(bounded.map((name) => [name, ranges.benchmarked.get(name)])),
    boundedArguments: ranges.boundedArguments,
    unrangedArguments: ranges.unrangedArguments,
    openArguments: ranges.openArguments,
    limits,
    needsPrices: named.some(isPrice),
    isDearest: run.isDearest || isBound(value),
    cases: run.cases?.includes(null) || (isBound(value) && !run.isDearest) ? undefined : keyOf(run.cases ?? []),
    isOneFunction: !isBound(value) && isOneFunction(whole, ranges, run),
    plus:
      outside.length > 0 ? { what: outside.includes(INNER_CALL) ? "inner-call" : "given-weight", whole } : undefined,
  };
}

function isOneFunction(cost: Cost, ranges: CallRanges, run: Run): boolean {
  const [only] = ranges.applications;
  if (!only) return false;
  const names = only.args.flatMap((argument) => {
    const [name] = argument.kind === "integer" ? componentsOf(argument.value) : [];
    return name && argument.kind === "integer" && sameLinear(argument.value, component(name)) ? name : [];
  });
  const hasOwnRange = (name: string): boolean =>
    !ranges.boundOf(name) || ranges.boundOf(name)?.max === ranges.benchmarked.get(name)?.max;
  if (new Set(names).size < only.args.length || !names.every(hasOwnRange)) return false;
  return sameCost(cost, asCost(enter(only.located, only.args, startRun(run.names, run.borrowed))));
}
