// What can be said of a parameter that is no integer: its length, and the dearest of the cases that it chooses among.

import { component, hasComponent, type Linear, ZERO } from "../../model/linear.ts";
import { sameCost } from "../../model/measures.ts";
import type { Range } from "../../model/ranges.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { combine } from "./arithmetic.ts";
import type { Run } from "./run.ts";
import {
  asCost,
  asInteger,
  type Integer,
  integer,
  NOTHING,
  type Opaque,
  partOf,
  runTimeData,
  type Value,
  weight,
} from "./values.ts";

const ASSET_LISTS = /^(Multi)?Asset(s|Filter)$/;
/** XCM's `MAX_ITEMS_IN_ASSETS`. */
const ASSETS_RANGE: Range = { min: 1n, max: 20n };
/** These give all the items of a list, or some of them, or a list's encoding. */
const VIEWS = /^(inner|into_inner|iter|into_iter|clone|cloned|copied|as_ref|as_slice|to_vec|filter|rev|encode)$/;
const ACCUMULATED = component("#");

function lengthOf(list: Opaque, run: Run): Integer {
  const isAssets = ASSET_LISTS.test(list.type ?? "");
  // A list of assets somewhere inside a parameter is no component, but it cannot be longer than any other.
  if (isAssets && !ASSET_LISTS.test(list.parameter.type)) {
    run.isDearest = true;
    return integer(ASSETS_RANGE.max, 32);
  }
  if (!isAssets && !list.isWhole) throw runTimeData(list);
  const name = list.parameter.name.replace(/^_/, "");
  run.lengths.set(name, isAssets ? ASSETS_RANGE : undefined);
  if (isAssets) run.borrowed.set(name, ASSETS_RANGE);
  return { kind: "integer", value: component(name), bits: 32 };
}

function itemOf({ parameter, each }: Opaque): Value {
  return each ?? { kind: "opaque", parameter };
}

export function opaqueMethod(receiver: Opaque, name: string, args: readonly (() => Value)[], run: Run): Value {
  const [first, second] = args;
  const call = (closure: Value, ...values: Value[]): Value => {
    if (closure.kind !== "closure") throw runTimeData(receiver);
    return closure.call(values).result;
  };
  if (VIEWS.test(name)) {
    run.isDearest ||= name === "filter";
    return receiver;
  }
  if (name === "len" || name === "count" || name === "encoded_size") return lengthOf(receiver, run);
  if (name === "min" && first) return atMost(first(), run);
  if (name === "map" && first) {
    // A function that is named here sorts the items into kinds, which tells no more of them.
    const mapper = attempt(first);
    const isClosure = !(mapper instanceof Unevaluable) && mapper.kind === "closure";
    return { ...receiver, each: isClosure ? inLoop(run, () => call(mapper, itemOf(receiver))) : undefined };
  }
  if (name === "sum") return combine("*", true, itemOf(receiver), lengthOf(receiver, run), run);
  if (name === "fold" && first && second) {
    const [sum] = repeated(receiver, [first()], ([total = NOTHING], item) => [call(second(), total, item)], run);
    return sum ?? NOTHING;
  }
  return partOf(receiver);
}

/** The smaller of `bound` and a number that is not known is `bound` at most. */
export function atMost(bound: Value, run: Run): Value {
  run.isDearest = true;
  return bound;
}

function inLoop<T>(run: Run, work: () => T): T {
  run.loops++;
  try {
    return work();
  } finally {
    run.loops--;
  }
}

/** What becomes of `totals` when `step` is taken for each item of `list`. A step may only add to them. */
export function repeated(
  list: Opaque,
  totals: readonly Value[],
  step: (totals: Value[], item: Value) => Value[],
  run: Run,
): Value[] {
  const filled = (formula: Linear): Value[] =>
    totals.map((total) =>
      total.kind === "weight" ? weight(formula, formula, formula, formula) : { ...asInteger(total), value: formula },
    );
  const [each, onTop] = [ZERO, ACCUMULATED].map((start) => inLoop(run, () => step(filled(start), itemOf(list))));
  run.limits.splice(0, run.limits.length, ...run.limits.filter(({ value }) => !hasComponent(value, "#")));
  return totals.map((total, index) => {
    const [gain = NOTHING, sum = NOTHING, start = NOTHING] = [
      each?.[index],
      onTop?.[index],
      filled(ACCUMULATED)[index],
    ];
    if (!sameCost(asCost(sum), asCost(combine("+", true, start, gain, { ...run, limits: [] }))))
      throw new Unevaluable("cannot evaluate a loop that does more than add up");
    return combine("+", true, total, combine("*", true, gain, lengthOf(list, run), run), run);
  });
}

/** The dearest of the values that the arms of a branch give. */
export function dearest(all: readonly Value[], run: Run): Value {
  const values = all.filter(({ kind }) => kind !== "returned");
  // An item that is refused, as an unknown asset is, makes the message fail, and is never charged.
  const charged = values.filter((value) => run.loops === 0 || value.kind !== "weight" || !isDisabled(value));
  const [first = all[0] ?? NOTHING, ...others] = charged.length > 0 ? charged : values;
  const open = values.find((value) => value.kind === "opaque");
  if (open) return partOf(open);
  return others.reduce((most, value) => (value === most ? most : combine("max", true, most, value, run)), first);
}
