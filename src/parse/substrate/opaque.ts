// What can be said of a parameter that is no integer: its length, and the dearest of the cases that it chooses among.
// Only the methods that are listed here are understood. Any other might drop items or change a variable.

import { component, isZero } from "../../model/linear.ts";
import type { Range } from "../../model/ranges.ts";
import { isDisabled } from "../../model/weight-file.ts";
import type { Parameter } from "../rust/outline.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { combine } from "./arithmetic.ts";
import { commonChoice, dispatchInfoOf } from "./dispatch-info.ts";
import { ASSETS_RANGE, currentName, lengthRangeOf } from "./list-bounds.ts";
import { inLoop, repeated, times } from "./loops.ts";
import type { Run } from "./run.ts";
import {
  asBound,
  asInteger,
  fieldOf,
  type Integer,
  ITEM,
  integer,
  NOTHING,
  type Opaque,
  partOf,
  runTimeData,
  type Struct,
  UNDECIDED,
  type Value,
} from "./values.ts";

/** The types that hold their items in a row, and lend each other their methods. */
export const SEQUENCES = /^(\w*Vec|\[.*\])$/;

type Argument = () => Value;
type Method = (receiver: Opaque, args: readonly Argument[], run: Run) => Value;

export function opaqueParameter(parameter: Parameter, run: Run): Opaque {
  const type = currentName(parameter.type);
  return {
    kind: "opaque",
    parameter,
    // A box or a generic parameter does not tell whose methods apply.
    type: /^(Box|Self|[A-Z]|impl .*)$/.test(type) ? undefined : type,
    isParameter: true,
    // A filter's `count()` is a limit that it may name, and no length.
    length: type === "AssetFilter" ? undefined : () => sizeOf(parameter, "items", lengthRangeOf(parameter), run),
    itemType: type === "Assets" ? "Asset" : undefined,
  };
}

/** `value` where its type has turned out to be `type`, as inside a method of that type. */
export function ofType(value: Opaque, type: string, run: Run): Opaque {
  if (currentName(type) !== "Assets") return { ...value, type: currentName(type) };
  const { parameter } = value;
  // A list of assets somewhere inside a parameter is no component, but it cannot be longer than any other.
  const length = (): Integer =>
    /^Asset(s|Filter)$/.test(currentName(parameter.type))
      ? sizeOf(parameter, "items", ASSETS_RANGE, run)
      : atMost(integer(ASSETS_RANGE.max, 32), run);
  return { kind: "opaque", parameter, type: "Assets", itemType: "Asset", length };
}

/** The component that stands for a parameter's size. */
function sizeOf(parameter: Parameter, unit: "items" | "bytes", range: Range | undefined, run: Run): Integer {
  const name = parameter.name.replace(/^_/, "");
  if ((run.lengths.get(name)?.unit ?? unit) !== unit)
    throw new Unevaluable(`depends on both the length and the encoded size of \`${name}\``);
  run.lengths.set(name, { unit, range });
  if (range) run.borrowed.set(name, range);
  return { kind: "integer", value: component(name), bits: 32 };
}

export function lengthOf(list: Opaque): Integer {
  if (!list.length) throw runTimeData(list);
  return list.length();
}

export function itemOf({ parameter, each, itemType, part }: Opaque): Value {
  return each ?? part?.(ITEM) ?? { kind: "opaque", parameter, type: itemType };
}

function encodedSizeOf(value: Opaque, run: Run): Integer {
  if (value.part) return asInteger(value.part("encoded_size"));
  if (!value.isParameter) throw runTimeData(value);
  // A list's component counts its items, and says nothing of their size.
  if (value.itemType || SEQUENCES.test(value.parameter.type))
    throw new Unevaluable(`the encoded size of \`${value.parameter.name}\` depends on its items`);
  return sizeOf(value.parameter, "bytes", undefined, run);
}

/** The same items in another container. */
function viewOf(list: Opaque, type: string | undefined): Opaque {
  return { ...list, type, isParameter: false };
}

function withLength(list: Opaque, change: (length: Integer) => Value): Opaque {
  return { ...viewOf(list, "Iterator"), length: () => asInteger(change(lengthOf(list))) };
}

function callWith(closure: Value | undefined, ...values: Value[]): Value {
  if (closure?.kind !== "closure") throw new Unevaluable("a closure is expected here");
  return closure.call(values).result;
}

function filter(list: Opaque, [test]: readonly Argument[], run: Run): Value {
  const isKept = callWith(test?.(), itemOf(list));
  const isDecided = isKept.kind === "integer" && !isKept.isBound;
  return withLength(list, (length) => (isDecided ? times(length, isKept, run) : atMost(length, run)));
}

function map(list: Opaque, [argument = () => NOTHING]: readonly Argument[], run: Run): Value {
  const mapper = attempt(argument);
  const mapped = {
    ...viewOf(list, "Iterator"),
    itemType: undefined,
    each: undefined,
    place: undefined,
    part: undefined,
    number: undefined,
  };
  // A function that is named here sorts the items into kinds, which tells no more of them.
  if (mapper instanceof Unevaluable) return mapped;
  return { ...mapped, each: inLoop(run, () => callWith(mapper, itemOf(list))) };
}

function fold(list: Opaque, args: readonly Argument[], run: Run): Value {
  const [start = NOTHING, closure] = args.map((argument) => argument());
  // Each member of a tuple is a total of its own.
  const names = start.kind === "struct" ? [...start.fields.keys()] : [];
  const apart = (value: Value): Value[] =>
    value.kind === "struct" ? names.map((name) => fieldOf(value, name)) : [value];
  const together = (totals: readonly Value[]): Value =>
    names.length > 0
      ? { kind: "struct", fields: new Map(names.map((name, index) => [name, totals[index] ?? NOTHING])) }
      : (totals[0] ?? NOTHING);
  const step = (totals: Value[]): Value[] => apart(callWith(closure, together(totals), itemOf(list)));
  return together(repeated(() => lengthOf(list), apart(start), step, run));
}

/** The closure is called only to see that it can be evaluated, and changes nothing. */
function ask(list: Opaque, [test]: readonly Argument[]): Value {
  callWith(test?.(), itemOf(list));
  return UNDECIDED;
}

/** A number that is not known stays so if it grows. */
function grow(number: Opaque, [argument]: readonly Argument[]): Value {
  argument?.();
  return partOf(number);
}

/** A conversion keeps a number, and what it makes of anything else is not known. */
function convert(value: Opaque): Value {
  return { ...partOf(value), number: value.number };
}

/** What an `Option` holds, if it holds anything. */
function contentOf(option: Opaque): Value {
  return option.each ?? option.part?.("Some") ?? partOf(option);
}

function unwrapOr(option: Opaque, [otherwise]: readonly Argument[], run: Run): Value {
  run.isDearest = true;
  return dearest([contentOf(option), otherwise?.() ?? NOTHING], run);
}

function mapOr(option: Opaque, [otherwise, mapper]: readonly Argument[], run: Run): Value {
  run.isDearest = true;
  return dearest([callWith(mapper?.(), contentOf(option)), otherwise?.() ?? NOTHING], run);
}

function multiply(number: Opaque, [argument]: readonly Argument[]): Value {
  const factor = asInteger(argument?.());
  return isZero(factor.value) ? factor : partOf(number);
}

function skip(list: Opaque, [argument]: readonly Argument[], run: Run): Value {
  const count = asInteger(argument?.());
  return withLength(list, (length) => combine("-", true, length, count, run));
}

function take(list: Opaque, [argument]: readonly Argument[], run: Run): Value {
  const count = argument?.() ?? NOTHING;
  return withLength(list, (length) => smallerOf(length, count, run));
}

function named(names: string, method: Method): [string, Method][] {
  return names.split(" ").map((name) => [name, method]);
}

/** By name and number of arguments. */
const METHODS: ReadonlyMap<string, Method> = new Map([
  ...named("clone/0 as_ref/0 collect/0", (receiver) => receiver),
  ...named("inner/0 into_inner/0", (list) => viewOf(list, list.type === "Assets" ? "Vec" : undefined)),
  ...named("as_slice/0 to_vec/0", (list) => viewOf(list, "Vec")),
  ...named("iter/0 into_iter/0 cloned/0 copied/0 rev/0", (list) => viewOf(list, "Iterator")),
  ...named("len/0 count/0", lengthOf),
  ["encoded_size/0", (value, _, run) => encodedSizeOf(value, run)],
  ["encode/0", (value, _, run) => ({ ...partOf(value), type: "Vec", length: () => encodedSizeOf(value, run) })],
  ["take/1", take],
  ["skip/1", skip],
  ["filter/1", filter],
  ["map/1", map],
  ["sum/0", (list, _, run) => times(itemOf(list), lengthOf(list), run)],
  ["fold/2", fold],
  ...named("any/1 all/1", ask),
  ["min/1", (number, [other], run) => smallerOf(number, other?.() ?? NOTHING, run)],
  ...named("max/1 saturating_add/1", grow),
  ...named("into/0 get/0", convert),
  ["unwrap_or/1", unwrapOr],
  ["unwrap_or_default/0", contentOf],
  ["map_or/2", mapOr],
  ["get_dispatch_info/0", dispatchInfoOf],
  ["saturating_mul/1", multiply],
]);

export function opaqueMethod(name: string, argumentCount: number): Method | undefined {
  return METHODS.get(`${name}/${argumentCount}`);
}

/** The smaller of a known number and one that is not known is the known one at most. */
export function smallerOf(a: Value, b: Value, run: Run): Value {
  if (a.kind === "opaque") return b.kind === "opaque" ? partOf(a) : atMost(b, run);
  return b.kind === "opaque" ? atMost(a, run) : combine("min", true, a, b, run);
}

function atMost<T extends Value>(bound: T, run: Run): T {
  run.isDearest = true;
  run.cases?.push(null);
  return asBound(bound);
}

/** The dearest of the values that the arms of a branch give. */
export function dearest(all: readonly Value[], run: Run): Value {
  const values = all.filter(({ kind }) => kind !== "returned");
  run.cases?.push(values.map((value) => (value.kind === "opaque" ? value.place : value)));
  // An item that is refused, as an unknown asset is, makes the message fail, and is never charged.
  const charged = values.filter((value) => run.loops === 0 || value.kind !== "weight" || !isDisabled(value));
  const [first = all[0] ?? NOTHING, ...others] = new Set(charged.length > 0 ? charged : values);
  if (others.length === 0) return first;
  if (first.kind === "choice") return commonChoice(first, others);
  if (first.kind === "struct" && first.fields.has("0")) return dearestTuple(first, others, run);
  const hasNumber = values.some(({ kind }) => kind === "integer");
  const open = values.find((value): value is Opaque => value.kind === "opaque" && !(hasNumber && value.number));
  if (open) return partOf(open);
  return asBound(others.reduce((most, value) => combine("max", true, most, value, run), first));
}

function dearestTuple(first: Struct, others: readonly Value[], run: Run): Struct {
  const tuples = [first, ...others.filter((each) => each.kind === "struct")];
  const dearestAt = (name: string): Value =>
    dearest(
      tuples.map((each) => fieldOf(each, name)),
      run,
    );
  return {
    kind: "struct",
    fields: new Map([...first.fields.keys()].map((name) => [name, attempt(() => dearestAt(name))])),
  };
}
