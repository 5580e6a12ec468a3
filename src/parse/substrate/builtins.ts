// What Substrate and Rust's integers provide.

import { constant, isZero, type Linear, saturate, U64_MAX, ZERO } from "../../model/linear.ts";
import type { WidthLimit } from "../../model/weight-file.ts";
import { Unevaluable } from "../unevaluable.ts";
import {
  asCost,
  asInteger,
  cast,
  combine,
  INTEGER_BITS,
  integer,
  isWeightType,
  maxOf,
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

export interface Dialect {
  /** The file is from the time when `Weight` was a bare u64, without a proof size. */
  readonly weightIsInteger: boolean;
}

export function builtinConstant(type: string, name: string, dialect: Dialect): Value | undefined {
  const unit = UNIT_CONSTANTS.get(name);
  if (unit !== undefined) return integer(unit, 64);
  if (name !== "MAX") return undefined;
  if (isWeightType(type)) return weight(constant(U64_MAX), dialect.weightIsInteger ? ZERO : constant(U64_MAX));
  const bits = INTEGER_BITS.get(type);
  return bits === undefined ? undefined : integer(maxOf(bits), bits);
}

export function builtinCall(
  type: string,
  name: string,
  args: readonly Value[],
  dialect: Dialect,
  limits: WidthLimit[],
): Value | undefined {
  if (type.endsWith("DbWeight") && name === "get" && args.length === 0) return { kind: "database" };
  if (name === "max_value" && args.length === 0) return builtinConstant(type, "MAX", dialect);
  const isInteger = INTEGER_BITS.has(type) || (dialect.weightIsInteger && isWeightType(type));
  if (isInteger && name === "from" && args.length === 1) return cast(asInteger(args[0]), type, limits);
  if (!isWeightType(type)) return undefined;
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

export function builtinMethod(receiver: Value, name: string, args: readonly Value[], limits: WidthLimit[]): Value {
  const [first] = args;
  if (receiver.kind === "database") {
    const arg = (index: number): Linear => asInteger(args[index]).value;
    if (name === "reads" && args.length === 1) return weight(ZERO, ZERO, arg(0));
    if (name === "writes" && args.length === 1) return weight(ZERO, ZERO, ZERO, arg(0));
    if (name === "reads_writes" && args.length === 2) return weight(ZERO, ZERO, arg(0), arg(1));
  } else if (first && args.length === 1) {
    if (name === "saturating_add") return combine("+", true, receiver, first, limits);
    // The benchmark CLI wrote the second spelling for a short while in 2022.
    if (name === "saturating_mul" || name === "scalar_saturating_mul")
      return combine("*", true, receiver, first, limits);
  } else if (args.length === 0) {
    if (name === "into") {
      return receiver.kind === "integer" ? { kind: "integer", value: receiver.value, converted: true } : receiver;
    }
    if (name === "ref_time" || name === "proof_size") return partOf(receiver, name);
  }
  throw new Unevaluable(`cannot evaluate \`.${name}(${args.length > 0 ? "…" : ""})\``);
}

function partOf(receiver: Value, name: "ref_time" | "proof_size"): Value {
  const cost = asCost(receiver);
  if (name === "ref_time" && !(isZero(cost.reads) && isZero(cost.writes))) {
    throw new Unevaluable("cannot evaluate `.ref_time()` of a weight that includes reads or writes");
  }
  const part = name === "ref_time" ? cost.time : cost.proof;
  return { kind: "integer", value: { ...part, constant: saturate(part.constant) }, bits: 64 };
}
