// The values that a weight expression can have.

import { constant, isConstant, type Linear, U64_MAX, ZERO } from "../../model/linear.ts";
import type { Parameter } from "../rust/outline.ts";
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

/** A parameter that is no integer, or something taken from one. Only a call would tell its value. */
export interface Opaque {
  readonly kind: "opaque";
  readonly parameter: Parameter;
  /** The type that it is, or is a part of, where that is known. */
  readonly type?: string;
  /** It is the parameter itself, or a view of all its items. */
  readonly isWhole?: boolean;
  /** For an iterator, what `map` has made of each item. */
  readonly each?: Value;
}

/** A struct, or a builder. A field whose value could not be worked out holds the reason. */
export interface Struct {
  readonly kind: "struct";
  readonly fields: ReadonlyMap<string, Value | Unevaluable>;
}

export type Value =
  | Integer
  | Opaque
  | Struct
  | { readonly kind: "weight"; readonly cost: Cost }
  | { readonly kind: "database" }
  /** In billionths. */
  | { readonly kind: "ratio"; readonly parts: bigint }
  /** `call` also gives what became of its first argument. */
  | { readonly kind: "closure"; readonly call: (args: readonly Value[]) => { result: Value; first?: Value } }
  /** `returned` is what a `return` leaves behind. */
  | { readonly kind: "nothing" | "returned" };

export const NOTHING: Value = { kind: "nothing" };

/** `usize` is 32 bits wide in a runtime's WebAssembly. */
export const INTEGER_BITS: ReadonlyMap<string, number> = new Map([
  ["u8", 8],
  ["u16", 16],
  ["u32", 32],
  ["usize", 32],
  ["u64", 64],
  ["u128", 128],
  // frame_support's name for u64, for a while in 2022.
  ["RefTimeWeight", 64],
]);

export function maxOf(bits: number): bigint {
  return bits === 64 ? U64_MAX : (1n << BigInt(bits)) - 1n;
}

export function integer(value: bigint, bits?: number): Integer {
  return { kind: "integer", value: constant(value), bits };
}

export function weight(time: Linear, proof: Linear, reads: Linear = ZERO, writes: Linear = ZERO): Value {
  return { kind: "weight", cost: { time, proof, reads, writes } };
}

export function partOf({ parameter, type }: Opaque): Opaque {
  return { kind: "opaque", parameter, type };
}

export function runTimeData({ parameter: { name, type } }: Opaque): Unevaluable {
  return new Unevaluable(`depends on \`${name}\`, whose type \`${type}\` is not an unsigned integer`);
}

export function asInteger(value: Value | undefined): Integer {
  if (value?.kind === "opaque") throw runTimeData(value);
  if (value?.kind !== "integer") throw new Unevaluable("an integer is expected here");
  return value;
}

export function asConstant(value: Value | undefined): bigint {
  const formula = asInteger(value).value;
  if (!isConstant(formula)) throw new Unevaluable("a constant is expected here");
  return formula.constant;
}

/** Until 2022 a weight was a bare u64 of picoseconds. */
export function asCost(value: Value): Cost {
  if (value.kind === "weight") return value.cost;
  if (value.kind === "database") throw new Unevaluable("a database weight needs `.reads()` or `.writes()`");
  if (value.kind === "nothing") throw new Unevaluable("cannot evaluate a block without a result");
  if (value.kind === "struct") throw new Unevaluable("cannot evaluate a struct literal");
  return { time: asInteger(value).value, proof: ZERO, reads: ZERO, writes: ZERO };
}

export function fieldOf({ fields }: Struct, name: string): Value {
  const value = fields.get(name) ?? new Unevaluable(`the field \`${name}\` is not known`);
  if (value instanceof Unevaluable) throw value;
  return value;
}

/** Gives a value the type that its binding declares. */
export function ascribe(value: Value, type: string): Value {
  if (value.kind !== "integer") return value;
  const bits = INTEGER_BITS.get(type);
  if (bits === undefined) return value;
  if (value.value.constant > maxOf(bits)) throw new Unevaluable(`${value.value.constant} does not fit ${type}`);
  return { kind: "integer", value: value.value, bits };
}
