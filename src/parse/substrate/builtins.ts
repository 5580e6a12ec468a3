// What Substrate and Rust's integers provide.

import { boundsOf } from "../../model/curves.ts";
import { formulaOf } from "../../model/database.ts";
import { constant, type Linear, saturate, U64_MAX, ZERO } from "../../model/linear.ts";
import { Unevaluable } from "../unevaluable.ts";
import { cast, combine, priced, type Sign, saturatedValue } from "./arithmetic.ts";
import { smallerOf } from "./opaque.ts";
import type { Dialect, Run } from "./run.ts";
import {
  asConstant,
  asCost,
  asInteger,
  derivedFrom,
  fieldOf,
  INTEGER_BITS,
  type Integer,
  integer,
  maxOf,
  numeric,
  partOf,
  type Value,
  weight,
} from "./values.ts";

const UNIT_CONSTANTS: ReadonlyMap<string, bigint> = new Map([
  ...Object.entries({ NANOS: 10n ** 3n, MICROS: 10n ** 6n, MILLIS: 10n ** 9n, SECOND: 10n ** 12n }).flatMap(
    ([unit, picoseconds]): [string, bigint][] => [
      [`WEIGHT_PER_${unit}`, picoseconds],
      [`WEIGHT_REF_TIME_PER_${unit}`, picoseconds],
    ],
  ),
  ["WEIGHT_PROOF_SIZE_PER_KB", 1024n],
  ["WEIGHT_PROOF_SIZE_PER_MB", 1024n * 1024n],
]);

export function builtinConstant(type: string, name: string, dialect: Dialect): Value | undefined {
  const unit = UNIT_CONSTANTS.get(name);
  if (unit !== undefined) return integer(unit, 64);
  if (type === "DispatchClass" || type === "Pays") return { kind: "choice", type, variant: name };
  if (name !== "MAX") return undefined;
  if (type === "Weight") return weight(constant(U64_MAX), dialect.weightIsInteger ? ZERO : constant(U64_MAX));
  const bits = INTEGER_BITS.get(type);
  return bits === undefined ? undefined : integer(maxOf(bits), bits);
}

const RATIOS: ReadonlyMap<string, bigint> = new Map([
  ["Perbill", 1n],
  ["Permill", 1_000n],
  ["Percent", 10_000_000n],
]);

export function builtinCall(
  type: string,
  name: string,
  args: readonly Value[],
  dialect: Dialect,
  run: Run,
): Value | undefined {
  const result = functionResult(type, name, args, dialect, run);
  return result && derivedFrom(args, result);
}

function functionResult(
  type: string,
  name: string,
  args: readonly Value[],
  dialect: Dialect,
  run: Run,
): Value | undefined {
  const [first, second] = args;
  if (type.endsWith("DbWeight") && name === "get" && !first) return { kind: "database" };
  if (name === "max_value" && !first) return builtinConstant(type, "MAX", dialect);
  if (type === "" && (name === "Ok" || name === "Some") && !second) return first;
  if ((name === "default" && type === "Default") || (name === "zero" && type === "Zero")) return integer(0n);
  const isInteger = INTEGER_BITS.has(type) || (dialect.weightIsInteger && type === "Weight");
  if (isInteger && name === "from" && first && !second)
    return cast(first.kind === "opaque" ? first : asInteger(first), type, run);
  const takesTwo = isInteger || type === "Weight" || type === "cmp" || type === "";
  if (takesTwo && (name === "min" || name === "max") && first && second)
    return builtinMethod(first, name, [second], run);
  if (RATIOS.has(type)) return ratioOf(RATIOS.get(type) ?? 1n, name, args.map(asConstant));
  if (type !== "Weight") return undefined;
  const arg = (index: number): Linear => asInteger(args[index]).value;
  switch (`${name}/${args.length}`) {
    case "from_parts/2":
    case "from_components/2":
      return weight(arg(0), arg(1));
    case "from_ref_time/1":
      return weight(arg(0), ZERO);
    case "from_proof_size/1":
      return weight(ZERO, arg(0));
    case "from_all/1":
      return weight(arg(0), arg(0));
    case "zero/0":
    case "default/0":
      return weight(ZERO, ZERO);
    default:
      return undefined;
  }
}

/** `step` is the type's smallest, in billionths. */
function ratioOf(step: bigint, name: string, [a = 0n, b = 1n]: readonly bigint[]): Value | undefined {
  const whole = 10n ** 9n;
  const parts = new Map([
    ["from_percent", (a * whole) / 100n],
    ["from_perthousand", (a * whole) / 1_000n],
    ["from_parts", a * step],
    ["from_rational", b > 0n ? (a * whole) / b : whole],
    ["one", whole],
    ["zero", 0n],
  ]).get(name);
  return parts === undefined ? undefined : { kind: "ratio", parts: parts > whole ? whole : parts - (parts % step) };
}

const SIGNS: ReadonlyMap<string, Sign> = new Map([
  ["add", "+"],
  ["sub", "-"],
  ["mul", "*"],
  ["div", "/"],
  ["min", "min"],
  ["max", "max"],
]);

export function builtinMethod(receiver: Value, name: string, args: readonly Value[], run: Run): Value {
  return derivedFrom([receiver, ...args], methodResult(receiver, name, args, run));
}

function methodResult(receiver: Value, name: string, args: readonly Value[], run: Run): Value {
  const first = receiver.kind === "integer" && args[0] ? numeric(args[0]) : args[0];
  // The benchmark CLI wrote `scalar_saturating_mul` for a short while in 2022.
  const sign = SIGNS.get(name.replace(/^(scalar_)?saturating_/, ""));
  if (receiver.kind === "struct" && receiver.fields.has("read")) {
    // Prices of the function's own, which no setting changes.
    const db = { read: asConstant(fieldOf(receiver, "read")), write: asConstant(fieldOf(receiver, "write")) };
    return weight(formulaOf(asCost(builtinMethod({ kind: "database" }, name, args, run)), "time", db), ZERO);
  }
  if (receiver.kind === "struct" && name === "total_weight" && !first) return fieldOf(receiver, "call_weight");
  // `Some(5)` is evaluated as 5, and so is a conversion that cannot fail.
  if (receiver.kind === "integer" && /^unwrap(_or|_or_default)?$/.test(name)) return receiver;
  if (receiver.kind === "database") {
    const arg = (index: number): Linear => asInteger(args[index]).value;
    if (name === "reads" && args.length === 1) return weight(ZERO, ZERO, arg(0));
    if (name === "writes" && args.length === 1) return weight(ZERO, ZERO, ZERO, arg(0));
    if (name === "reads_writes" && args.length === 2) return weight(ZERO, ZERO, arg(0), arg(1));
  } else if (first && args.length === 1) {
    if (sign === "min") return smallerOf(receiver, first, run);
    if (sign === "max" && first.kind === "opaque") return partOf(first);
    if (sign === "max" && receiver.kind === "opaque") return partOf(receiver);
    if (sign)
      return checkWidth(combine(sign, name.includes("saturating"), receiver, first, run), [receiver, first], run);
    if (name === "div_ceil" && asConstant(first) > 0n)
      return combine("/", true, combine("+", true, receiver, integer(asConstant(first) - 1n), run), first, run);
    if (name === "set_proof_size")
      return { kind: "weight", cost: { ...asCost(receiver), proof: asInteger(first).value } };
    if (name === "set_ref_time") return weight(asInteger(first).value, asCost(receiver).proof);
    if (name === "add_proof_size") return combine("+", true, receiver, weight(ZERO, asInteger(first).value), run);
    if (name === "add_ref_time") return combine("+", true, receiver, weight(asInteger(first).value, ZERO), run);
  } else if (args.length === 0) {
    if (name === "clone") return receiver;
    if (/^(try|(unique_)?saturated)_into$/.test(name)) return convertedSafely(asInteger(receiver), run);
    if (name === "into" && receiver.kind !== "integer") return receiver;
    if (name === "into")
      return { kind: "integer", value: asInteger(saturatedValue(receiver, run)).value, converted: true };
    if (name === "ref_time" || name === "proof_size") {
      const part = name === "ref_time" ? priced(asCost(receiver)).time : asCost(receiver).proof;
      return { kind: "integer", value: { ...part, constant: saturate(part.constant) }, bits: 64 };
    }
  }
  throw new Unevaluable(`cannot evaluate \`.${name}(${args.length > 0 ? "…" : ""})\``);
}

/** For a conversion to a width which Rust infers. A weight's formula takes at least a u32. */
function convertedSafely({ value }: Integer, run: Run): Integer {
  if (boundsOf(value, run.usualRange).max <= maxOf(32)) return { kind: "integer", value };
  throw new Unevaluable("the result depends on the width of an integer type that is not known");
}

/**
 * An integer that has methods and no known width is of an alias, such as `BlockNumber`. Its type holds the operands,
 * but where it saturates is not known. So a result counts only if the narrowest such type holds it too.
 */
function checkWidth(result: Value, operands: readonly Value[], run: Run): Value {
  if (result.kind !== "integer" || result.bits !== undefined) return result;
  const largestOf = (value: Value): bigint => boundsOf(asInteger(value).value, run.usualRange).max;
  const narrowest = [8, 16, 32].find((bits) => operands.every((each) => largestOf(each) <= maxOf(bits))) ?? 64;
  if (largestOf(result) <= maxOf(narrowest)) return result;
  throw new Unevaluable("the result depends on the width of an integer type that is not known");
}
