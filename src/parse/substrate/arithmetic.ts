// Rust's arithmetic on integers, and Substrate's on weights, with the components left as unknowns.

import { boundsOf, curved, sizeOf } from "../../model/curves.ts";
import { PRICES } from "../../model/database.ts";
import {
  add,
  constant,
  isConstant,
  isZero,
  type Linear,
  sameLinear,
  scale,
  U64_MAX,
  ZERO,
} from "../../model/linear.ts";
import { mapCost } from "../../model/measures.ts";
import type { Range } from "../../model/ranges.ts";
import { isDisabled, type Limit } from "../../model/weight-file.ts";
import { Unevaluable } from "../unevaluable.ts";
import {
  asCost,
  asInteger,
  type Cost,
  derivedFrom,
  INTEGER_BITS,
  type Integer,
  integer,
  isBound,
  maxOf,
  numeric,
  onlyBoundKnown,
  partOf,
  UNDECIDED,
  type Value,
} from "./values.ts";

/** What arithmetic needs to know of the function that it is done in, and what it leaves there. */
export interface Arithmetic {
  readonly limits: Limit[];
  /** The range that a component is compared over, as far as the function tells. */
  readonly usualRange: (name: string) => Range;
  /** The range that a component cannot leave. */
  readonly firmRange: (name: string) => Range;
}

export type Sign = "+" | "-" | "*" | "/" | "%" | "min" | "max";

const BILLION = 10n ** 9n;
const MOST_NODES = 2_000;
const OPERATORS = { "-": "sub", "*": "mul", "/": "div", "%": "rem", min: "min", max: "max" } as const;

function apply(sign: Sign, a: Linear, b: Linear): Linear {
  const result =
    sign === "+" ? add(a, b) : sign === "*" && isConstant(b) ? scale(a, b.constant) : curved(OPERATORS[sign], a, b);
  if (result.curves && sizeOf(result) > MOST_NODES)
    throw new Unevaluable(`the formula has more than ${MOST_NODES} parts`);
  return result;
}

/** `saturates` tells `saturating_add` from `+`. */
export function combine(sign: Sign, saturates: boolean, left: Value, right: Value, run: Arithmetic): Value {
  // Beside a weight, only a factor or a divisor is a number.
  const takesNumbers = sign === "*" || sign === "/" || (left.kind !== "weight" && right.kind !== "weight");
  const a = takesNumbers ? numeric(left) : left;
  const b = takesNumbers ? numeric(right) : right;
  // These results fall, or may fall, as the operand grows.
  if ((isBound(b) && "-/%".includes(sign)) || (isBound(a) && sign === "%")) throw onlyBoundKnown();
  const result = combineExact(sign, saturates, a, b, run);
  if (!saturates && result.kind === "weight" && (sign === "+" || sign === "*"))
    for (const formula of [result.cost.time, result.cost.proof]) forbidOverflow(formula, run);
  return derivedFrom([a, b], result);
}

function combineExact(sign: Sign, saturates: boolean, a: Value, b: Value, run: Arithmetic): Value {
  if (sign === "*" && (a.kind === "ratio" || b.kind === "ratio"))
    return a.kind === "ratio" ? share(a.parts, saturatedValue(b, run)) : combine(sign, true, b, a, run);
  if (a.kind === "integer" && b.kind === "integer") return combineIntegers(sign, saturates, a, b, run);
  if (sign === "min" || sign === "max") return { kind: "weight", cost: extreme(sign, asCost(a), asCost(b), run) };
  if (sign === "+" || sign === "-") {
    const [x, y] = [asCost(a), asCost(b)];
    const isCovered =
      sign === "+" || (["time", "reads", "writes"] as const).every((id) => isZero(curved("sub", y[id], x[id])));
    // Time stops at zero as a whole, so storage cannot be kept apart where one part would go below it.
    const [left, right] = isCovered ? [x, y] : [priced(x), priced(y)];
    if (sign === "-" && !saturates)
      for (const id of ["time", "proof"] as const) forbidBelowZero(left[id], right[id], run);
    const exact = (formula: Linear): Linear => (sign === "-" ? saturated(formula, run) : formula);
    return { kind: "weight", cost: mapCost(left, (formula, id) => apply(sign, exact(formula), exact(right[id]))) };
  }
  const [cost, factor] = sign === "*" && a.kind === "integer" ? [asCost(b), a.value] : [asCost(a), asInteger(b).value];
  if (sign === "*") return { kind: "weight", cost: mapCost(cost, (formula) => apply(sign, formula, factor)) };
  forbidZero(factor, run);
  const whole = sign === "/" ? wholeAccessesIn(cost, factor) : { reads: ZERO, writes: ZERO };
  const left = (id: "reads" | "writes"): Linear => apply("-", cost[id], apply("*", whole[id], factor));
  const rest = priced({ ...cost, reads: left("reads"), writes: left("writes") });
  return { kind: "weight", cost: { ...mapCost(rest, (each) => apply(sign, saturated(each, run), factor)), ...whole } };
}

/** The reads and writes that stay whole in a quotient. What is left of one can only count as time. */
function wholeAccessesIn(cost: Cost, divisor: Linear): Pick<Cost, "reads" | "writes"> {
  const whole = (count: Linear): Linear =>
    isConstant(count) && isConstant(divisor) && !isDisabled({ cost }) ? apply("/", count, divisor) : ZERO;
  return { reads: whole(cost.reads), writes: whole(cost.writes) };
}

function combineIntegers(sign: Sign, saturates: boolean, a: Integer, b: Integer, run: Arithmetic): Integer {
  const bits = a.bits ?? b.bits;
  const [width, grows] = [bits ?? 64, sign === "+" || sign === "*"];
  const [left = ZERO, right = ZERO] = [a.value, b.value].map((each) =>
    grows || width !== 64 ? each : saturated(each, run),
  );
  if (sign === "/" || sign === "%") forbidZero(right, run);
  if (sign === "-" && !saturates) forbidBelowZero(left, right, run);
  const value = apply(sign, left, right);
  const most = maxOf(width);
  if (grows && width === 64 && !saturates) forbidOverflow(value, run);
  if (!grows || (width === 64 && !isConstant(value))) return { kind: "integer", value, bits };
  if (saturates && exceeds(value, most, run))
    return { kind: "integer", value: curved("min", value, constant(most)), bits };
  if (isConstant(value) && value.constant > most) throw new Unevaluable(`the result overflows u${width}`);
  limit(value, most, `an intermediate value does not fit u${width}`, run);
  return { kind: "integer", value, bits };
}

function exceeds(value: Linear, most: bigint, run: Arithmetic): boolean {
  return boundsOf(value, run.usualRange).max > most;
}

/** Sums of u64 are saturated once, at the end, unless something is taken from them before. */
function saturated(value: Linear, run: Arithmetic): Linear {
  return exceeds(value, U64_MAX, run) ? curved("min", value, constant(U64_MAX)) : value;
}

/** For a value that leaves its 64 bits, by a conversion or in a product that is divided again. */
export function saturatedValue(value: Value, run: Arithmetic): Value {
  if (value.kind === "weight") return { ...value, cost: mapCost(value.cost, (formula) => saturated(formula, run)) };
  return value.kind === "integer" && value.bits === 64 ? { ...value, value: saturated(value.value, run) } : value;
}

/** Plain `+` and `*` do not saturate: they wrap around or panic, as the build has it. */
function forbidOverflow(value: Linear, run: Arithmetic): void {
  if (exceeds(value, U64_MAX, run)) limit(value, U64_MAX, "the result overflows u64", run);
}

function forbidBelowZero(left: Linear, right: Linear, run: Arithmetic): void {
  limit(curved("sub", right, left), 0n, "a subtraction goes below zero", run);
}

function limit(value: Linear, most: bigint, otherwise: string, run: Arithmetic): void {
  if (!isConstant(value)) run.limits.push({ value, most, otherwise });
  else if (value.constant > most) throw new Unevaluable(otherwise);
}

function forbidZero(divisor: Linear, run: Arithmetic): void {
  limit(curved("sub", constant(1n), divisor), 0n, "it divides by zero", run);
}

/** With its storage in its time. */
export function priced({ time, proof, reads, writes }: Cost): Cost {
  const storage = add(curved("mul", reads, PRICES.read), curved("mul", writes, PRICES.write));
  return { time: add(time, storage), proof, reads: ZERO, writes: ZERO };
}

/** Time and proof are taken separately, and reads and writes follow the operand that wins on time. */
function extreme(sign: "min" | "max", a: Cost, b: Cost, run: Arithmetic): Cost {
  const covers = (x: Cost, y: Cost, id: keyof Cost): boolean =>
    sameLinear(x[id], y[id]) || boundsOf(x[id], run.firmRange).min >= boundsOf(y[id], run.firmRange).max;
  const winner = (...ids: (keyof Cost)[]): Cost | undefined => {
    if (ids.every((id) => covers(a, b, id))) return sign === "max" ? a : b;
    return ids.every((id) => covers(b, a, id)) ? (sign === "max" ? b : a) : undefined;
  };
  const proof = winner("proof")?.proof ?? apply(sign, a.proof, b.proof);
  const byTime =
    isDisabled({ cost: a }) || isDisabled({ cost: b }) ? winner("time") : winner("time", "reads", "writes");
  if (byTime) return { ...byTime, proof };
  if (sameLinear(a.reads, b.reads) && sameLinear(a.writes, b.writes))
    return { ...a, time: apply(sign, a.time, b.time), proof };
  const [first, second] = sign === "max" ? [a, b] : [b, a];
  const picked = mapCost(a, (own, id) =>
    id === "proof" ? proof : curved("pick", priced(first).time, priced(second).time, own, b[id]),
  );
  return mapCost(picked, (formula) => apply("+", formula, ZERO));
}

/** `Perbill` times a number rounds to the nearest, and a half down. */
export function share(parts: bigint, whole: Value): Value {
  const part = (formula: Linear): Linear =>
    isZero(formula) ? ZERO : curved("div", add(scale(formula, parts), constant(BILLION / 2n - 1n)), constant(BILLION));
  if (whole.kind === "integer") return { ...whole, value: part(whole.value) };
  return { kind: "weight", cost: mapCost(priced(asCost(whole)), part) };
}

/** `value as type`. */
export function cast(value: Value, type: string, run: Arithmetic): Value {
  if (value.kind === "opaque" && value.type === "bool") return cast(UNDECIDED, type, run);
  if (value.kind === "weight" && type === "Weight") return value;
  const bits = type === "Weight" ? 64 : INTEGER_BITS.get(type);
  if (bits === undefined) throw new Unevaluable(`cannot evaluate a cast to \`${type}\``);
  if (value.kind === "opaque" && !value.number) {
    // A number that is not known is taken to be as large as any bound that it is held to, which a narrow one is not.
    if (bits < 32) throw new Unevaluable(`cannot evaluate a cast of \`${value.parameter.name}\` to \`${type}\``);
    return partOf(value);
  }
  // Where a weight is a bare u64, casting it to one changes nothing.
  if (value.kind === "weight" && bits === 64 && isZero(value.cost.proof)) return value;
  const source = asInteger(value);
  if (source.isBound && bits < (source.bits ?? 64) && exceeds(source.value, maxOf(bits), run)) throw onlyBoundKnown();
  return derivedFrom([source], resized(source, bits, run));
}

function resized(source: Integer, bits: number, run: Arithmetic): Integer {
  if (isConstant(source.value)) return integer(BigInt.asUintN(bits, source.value.constant), bits);
  const from = source.bits ?? 64;
  if (bits === from || (bits > from && from !== 64)) return { kind: "integer", value: source.value, bits };
  // A narrowing cast truncates, and widening a u64 must not undo that it had saturated.
  const [whole, most] = [from === 64 ? saturated(source.value, run) : source.value, maxOf(Math.min(bits, 64))];
  if (exceeds(whole, most, run)) return { kind: "integer", value: curved("rem", whole, constant(most + 1n)), bits };
  limit(whole, most, `an intermediate value does not fit u${Math.min(bits, 64)}`, run);
  return { kind: "integer", value: whole, bits };
}
