// The values that a weight expression can have.

import { componentsOf, constant, isConstant, isZero, type Linear, U64_MAX, ZERO } from "../../model/linear.ts";
import type { Parameter } from "../rust/outline.ts";
import { Unevaluable } from "../unevaluable.ts";

interface Amount {
  /**
   * It is the most that some input gives, and others give less. Only what grows with it can be worked out from it: a
   * sum can, and a quotient with it as the divisor cannot.
   */
  readonly isBound?: boolean;
}

/** A truth value is an integer of one bit. */
export interface Integer extends Amount {
  readonly kind: "integer";
  readonly value: Linear;
  /** Absent where Rust would infer the type. */
  readonly bits?: number;
  /** Came from `.into()`, whose meaning for a `Weight` has changed between releases. */
  readonly converted?: boolean;
  /** For a truth value that a size decides. */
  readonly threshold?: Threshold;
}

/** A component is at most this large. */
export interface Ceiling {
  readonly name: string;
  readonly most: bigint;
}

export interface Threshold extends Ceiling {
  /** The truth value for which the ceiling holds. */
  readonly holdsIf: boolean;
  /** With the other truth value, the component is above it. */
  readonly isExact: boolean;
}

export type Cost = Readonly<Record<"time" | "proof" | "reads" | "writes", Linear>>;

/** A parameter that is no integer, or something taken from one. Only a call would tell its value. */
export interface Opaque {
  readonly kind: "opaque";
  readonly parameter: Parameter;
  /** Its own type, where that is known. */
  readonly type?: string;
  /** It is the parameter itself. */
  readonly isParameter?: boolean;
  /** For a list whose length is known. Asking for it may add a component to the function. */
  readonly length?: () => Integer;
  readonly itemType?: string;
  /** For an iterator, what `map` has made of each item. */
  readonly each?: Value;
  /** For a call's argument, or a part of one: the way to it, such as `payload.actions`. */
  readonly place?: string;
  /** For the same: the component that stands for it if it is used as a number. */
  readonly number?: () => Integer;
  /** For the same: a field, a variant's content, or `ITEM`. */
  readonly part?: (label: string) => Opaque;
}

/** The label of any item of a list. */
export const ITEM = "[]";

/** A variant of `DispatchClass` or of `Pays`. It has no `variant` if the arguments decide that. */
export interface Choice {
  readonly kind: "choice";
  readonly type: "DispatchClass" | "Pays";
  readonly variant?: string;
}

/** A struct, or a builder. A field whose value could not be worked out holds the reason. */
export interface Struct {
  readonly kind: "struct";
  readonly fields: ReadonlyMap<string, Value | Unevaluable>;
  /** A closure has it by `&mut`. Changes are followed only where they are made through the closure's own parameter. */
  readonly isBorrowed?: boolean;
}

export type Value =
  | Integer
  | Opaque
  | Choice
  | Struct
  | ({ readonly kind: "weight"; readonly cost: Cost } & Amount)
  | { readonly kind: "database" }
  /** In billionths. */
  | { readonly kind: "ratio"; readonly parts: bigint }
  /** `call` also gives what became of its first argument. */
  | { readonly kind: "closure"; readonly call: (args: readonly Value[]) => { result: Value; first?: Value } }
  /** `returned` is what a `return` leaves behind. */
  | { readonly kind: "nothing" | "returned" };

export const NOTHING: Value = { kind: "nothing" };

/** A truth value that depends on a parameter: at most, it is true. */
export const UNDECIDED: Integer = { ...integer(1n, 1), isBound: true };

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

export function truth(isTrue: boolean): Integer {
  return integer(isTrue ? 1n : 0n, 1);
}

/** Undefined if it depends on a parameter. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === "opaque") return undefined;
  const { value: formula, isBound } = asInteger(value);
  forbidRunningTotal(formula);
  return isZero(formula) ? false : isBound || !isConstant(formula) ? undefined : true;
}

export function isBound(value: Value): boolean {
  return "isBound" in value && value.isBound === true;
}

export function asBound<T extends Value>(value: T): T {
  if (value.kind === "weight") return { kind: "weight", cost: value.cost, isBound: true } as T;
  return value.kind === "integer" ? { ...value, isBound: true } : value;
}

/** What was worked out from a bound is a bound too. */
export function derivedFrom<T extends Value>(operands: readonly Value[], result: T): T {
  return operands.some(isBound) ? asBound(result) : result;
}

export function onlyBoundKnown(): Unevaluable {
  return new Unevaluable(
    "needs the exact value of a number that depends on a parameter, and only its largest is known",
  );
}

/** The start of the names of the components that stand for a loop's totals so far. `depth` tells nested loops apart. */
export function runningTotalName(depth: number): string {
  return `#${depth} `;
}

/** The rounds of a loop would differ if they could decide by its totals. */
export function forbidRunningTotal(formula: Linear): void {
  if (componentsOf(formula).some((name) => name.startsWith("#")))
    throw new Unevaluable("cannot evaluate a loop that branches on its own total");
}

/** Something that was taken from `value`, and of which nothing is known. */
export function partOf({ parameter }: Opaque): Opaque {
  return { kind: "opaque", parameter };
}

export function runTimeData({ parameter: { name, type } }: Opaque): Unevaluable {
  return new Unevaluable(`depends on \`${name}\`, whose type \`${type}\` is not an unsigned integer`);
}

/** For a place where Rust demands a number. */
export function numeric(value: Value): Value {
  return value.kind === "opaque" && value.number ? value.number() : value;
}

export function asInteger(value: Value | undefined): Integer {
  if (value?.kind === "opaque" && value.number) return value.number();
  if (value?.kind === "opaque") throw runTimeData(value);
  if (value?.kind !== "integer") throw new Unevaluable("an integer is expected here");
  return value;
}

export function asConstant(value: Value | undefined): bigint {
  const { value: formula, isBound } = asInteger(value);
  if (isBound) throw onlyBoundKnown();
  if (!isConstant(formula)) throw new Unevaluable("a constant is expected here");
  return formula.constant;
}

/** Until 2022 a weight was a bare u64 of picoseconds. */
export function asCost(value: Value): Cost {
  if (value.kind === "weight") return value.cost;
  if (value.kind === "opaque") throw runTimeData(value);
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
export function ascribe(given: Value, type: string): Value {
  const value = INTEGER_BITS.has(type) ? numeric(given) : given;
  if (value.kind !== "integer") return value;
  if (/^(i(\d+|size)|f\d+)$/.test(type)) throw new Unevaluable(`cannot evaluate a number of the type \`${type}\``);
  const bits = INTEGER_BITS.get(type);
  if (bits === undefined) return value;
  if (value.value.constant > maxOf(bits)) throw new Unevaluable(`${value.value.constant} does not fit ${type}`);
  return { kind: "integer", value: value.value, bits, isBound: value.isBound };
}
