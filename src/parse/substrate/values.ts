// The values that a weight expression can have, and Rust's arithmetic on them.

import { add, constant, isConstant, isZero, type Linear, scale, U64_MAX, ZERO } from "../../model/linear.ts";
import type { WidthLimit } from "../../model/weight-file.ts";
import { Unevaluable } from "../unevaluable.ts";

export interface Integer {
  readonly kind: "integer";
  readonly value: Linear;
  /** Absent where Rust would infer the type. */
  readonly bits?: number;
  /** Came from `.into()`, whose meaning for a `Weight` has changed between releases. */
  readonly converted?: boolean;
}

export type Cost = Readonly<Record<"time" | "proof" | "reads" | "writes", Linear>>;

export type Value = Integer | { readonly kind: "weight"; readonly cost: Cost } | { readonly kind: "database" };

/** `usize` is 32 bits wide in a runtime's WebAssembly. */
export const INTEGER_BITS: ReadonlyMap<string, number> = new Map([
  ["u8", 8],
  ["u16", 16],
  ["u32", 32],
  ["usize", 32],
  ["u64", 64],
  ["u128", 128],
]);

export function isWeightType(type: string): boolean {
  return type.endsWith("Weight") && !type.endsWith("DbWeight");
}

export function maxOf(bits: number): bigint {
  return bits === 64 ? U64_MAX : (1n << BigInt(bits)) - 1n;
}

export function integer(value: bigint, bits?: number): Integer {
  return { kind: "integer", value: constant(value), bits };
}

export function weight(time: Linear, proof: Linear, reads: Linear = ZERO, writes: Linear = ZERO): Value {
  return { kind: "weight", cost: { time, proof, reads, writes } };
}

export function asInteger(value: Value | undefined): Integer {
  if (value?.kind !== "integer") throw new Unevaluable("an integer is expected here");
  return value;
}

/** Until 2022 a weight was a bare u64 of picoseconds. */
export function asCost(value: Value): Cost {
  if (value.kind === "weight") return value.cost;
  if (value.kind === "database") throw new Unevaluable("a database weight needs `.reads()` or `.writes()`");
  return { time: value.value, proof: ZERO, reads: ZERO, writes: ZERO };
}

export function combine(operator: "+" | "*", saturates: boolean, a: Value, b: Value, limits: WidthLimit[]): Value {
  const apply = operator === "+" ? add : multiply;
  if (a.kind === "integer" && b.kind === "integer") {
    return fit(apply(a.value, b.value), a.bits ?? b.bits, saturates, limits);
  }
  if (operator === "+") {
    const [x, y] = [asCost(a), asCost(b)];
    return weight(add(x.time, y.time), add(x.proof, y.proof), add(x.reads, y.reads), add(x.writes, y.writes));
  }
  const [cost, factor] = a.kind === "integer" ? [asCost(b), a.value] : [asCost(a), asInteger(b).value];
  return weight(
    apply(cost.time, factor),
    apply(cost.proof, factor),
    apply(cost.reads, factor),
    apply(cost.writes, factor),
  );
}

function multiply(a: Linear, b: Linear): Linear {
  if (isConstant(b)) return scale(a, b.constant);
  if (isConstant(a)) return scale(b, a.constant);
  const [first, second] = [a, b].map((factor) => [...factor.slopes.keys()][0]);
  throw new Unevaluable(`the product of \`${first}\` and \`${second}\` is not linear`);
}

function fit(value: Linear, bits: number | undefined, saturates: boolean, limits: WidthLimit[]): Integer {
  const width = bits ?? 64;
  if (!isConstant(value)) {
    if (width !== 64) limits.push({ value, bits: width });
    return { kind: "integer", value, bits };
  }
  if (value.constant <= maxOf(width)) return { kind: "integer", value, bits };
  if (!saturates && width !== 64) throw new Unevaluable(`the result overflows u${width}`);
  return integer(maxOf(width), bits);
}

/** `value as type`. */
export function cast(value: Value, type: string, limits: WidthLimit[]): Value {
  if (value.kind === "weight" && isWeightType(type)) return value;
  const bits = isWeightType(type) ? 64 : INTEGER_BITS.get(type);
  if (bits === undefined) throw new Unevaluable(`cannot evaluate a cast to \`${type}\``);
  // Where a weight is a bare u64, casting it to one changes nothing.
  if (value.kind === "weight" && bits === 64 && isZero(value.cost.proof)) return value;
  const source = asInteger(value);
  if (isConstant(source.value)) return integer(BigInt.asUintN(bits, source.value.constant), bits);
  const from = source.bits ?? 64;
  // A narrowing cast truncates, and widening a u64 would hide that it had saturated.
  if (bits < from || (bits > 64 && from === 64)) limits.push({ value: source.value, bits: Math.min(bits, 64) });
  return { kind: "integer", value: source.value, bits };
}

/** Gives a value the type that its binding declares. */
export function ascribe(value: Value, type: string): Value {
  if (value.kind !== "integer") return value;
  const bits = INTEGER_BITS.get(type);
  if (bits === undefined) return value;
  if (value.value.constant > maxOf(bits)) throw new Unevaluable(`${value.value.constant} does not fit ${type}`);
  return { kind: "integer", value: value.value, bits };
}
