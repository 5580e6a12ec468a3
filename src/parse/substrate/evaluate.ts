// Runs a function's body with its components left as unknowns.

import { PRICES } from "../../model/database.ts";
import { component } from "../../model/linear.ts";
import { NO_RANGES } from "../../model/ranges.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import type { Expression, FunctionItem } from "../rust/outline.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { cast } from "./arithmetic.ts";
import { call, callMethod, constantOf, enter, isPlain } from "./calls.ts";
import type { CodePlace } from "./lookup.ts";
import { opaqueParameter } from "./opaque.ts";
import { negate, operateOn } from "./operators.ts";
import { type NameScope, type Run, startRun } from "./run.ts";
import { evaluateStatement, shortCircuit } from "./statements.ts";
import {
  asCost,
  ascribe,
  type Cost,
  fieldOf,
  INTEGER_BITS,
  integer,
  isBound,
  maxOf,
  partOf,
  truth,
  UNDECIDED,
  type Value,
} from "./values.ts";

/** The variables in scope, and where the code stands. */
export interface Frame extends CodePlace {
  /** Innermost last. */
  readonly blocks: readonly Map<string, Value>[];
  readonly run: Run;
  /** What the function's `return`s have given. */
  readonly returns: Value[];
}

export type Evaluation = Pick<WeightFunction, "components" | "limits"> & { readonly cost: Cost; readonly run: Run };

/** Throws `Unevaluable`. */
export function evaluateWeight(item: FunctionItem, names: NameScope): Evaluation {
  const run = startRun(names, item.parameters.length > 0 ? names.rangesOf(item) : NO_RANGES);
  const components: string[] = [];
  const args = item.parameters.map((parameter): Value => {
    const bits = INTEGER_BITS.get(parameter.type);
    const name = parameter.name.replace(/^_/, "");
    if (bits === undefined || name === "") return opaqueParameter(parameter, run);
    if (components.includes(name)) throw new Unevaluable(`two parameters are both the component \`${name}\``);
    components.push(name);
    return { kind: "integer", value: component(name), bits };
  });
  const value = enter({ item, names }, args, run);
  run.isDearest ||= isBound(value);
  return { cost: asCost(value), components: [...components, ...run.lengths.keys()], limits: run.limits, run };
}

export function declare(value: Value, type: string, names: NameScope): Value {
  if (value.kind === "integer" && value.converted && type === "Weight" && !names.dialect.weightIsInteger) {
    throw new Unevaluable("`.into()` from an integer to a `Weight` depends on the Substrate version");
  }
  return ascribe(value, type);
}

export function evaluate(node: Expression, frame: Frame): Value {
  try {
    return evaluateNode(node, frame);
  } catch (error) {
    if (error instanceof Unevaluable) error.line ??= node.line;
    throw error;
  }
}

/** For a value that is passed on. A `return` in it would skip what it is passed to. */
export function evaluateOperand(node: Expression, frame: Frame): Value {
  const value = evaluate(node, frame);
  if (value.kind === "returned") throw new Unevaluable("cannot evaluate a `return` inside an expression");
  return value;
}

function evaluateNode(node: Expression, frame: Frame): Value {
  const { run } = frame;
  switch (node.kind) {
    case "integer":
      return literal(node.value, node.suffix);
    case "path":
      return valueOfPath(node.path, frame);
    case "call":
      return call(node.path, node.args, frame);
    case "method":
      return callMethod(node, frame);
    case "operator":
      return evaluateOperator(node, frame);
    case "not":
      return negate(evaluateOperand(node.value, frame), run);
    case "cast":
      return cast(evaluateOperand(node.value, frame), node.type, run);
    case "field": {
      const variable = node.value.kind === "path" ? variableOf(node.value.path, frame) : undefined;
      return selectField(variable ?? evaluateOperand(node.value, frame), node.name);
    }
    case "struct":
      return {
        kind: "struct",
        fields: new Map(node.fields.map(({ name, value }) => [name, attempt(() => evaluateOperand(value, frame))])),
      };
    case "unsupported":
      throw new Unevaluable(node.reason);
    default:
      return evaluateStatement(node, frame);
  }
}

function literal(value: bigint, suffix: string): Value {
  if (suffix === "bool") return truth(value > 0n);
  const bits = INTEGER_BITS.get(suffix);
  if (suffix !== "" && bits === undefined) throw new Unevaluable(`cannot evaluate the signed number ${value}${suffix}`);
  if (value > maxOf(bits ?? 64)) throw new Unevaluable(`${value} does not fit ${suffix || "u64"}`);
  return integer(value, bits);
}

function evaluateOperator({ operator, ...node }: Expression & { kind: "operator" }, frame: Frame): Value {
  const left = evaluateOperand(node.left, frame);
  if (operator === "&&" || operator === "||") return shortCircuit(left, node.right, operator === "||", frame);
  // What a parameter is held against, such as a variant of an enum, need not be known.
  if (left.kind === "opaque" && /^[=!]=$/.test(operator) && isPlain(node.right)) return UNDECIDED;
  return operateOn(operator, left, evaluateOperand(node.right, frame), frame.run);
}

function valueOfPath(path: readonly string[], frame: Frame): Value {
  const variable = variableOf(path, frame);
  if (variable?.kind === "struct" && variable.isBorrowed)
    throw new Unevaluable(`cannot follow what becomes of \`${path[0]}\` once it is passed on`);
  return variable ?? constantOf(path, frame);
}

export function variableOf([name = "", more]: readonly string[], { blocks }: Frame): Value | undefined {
  return more === undefined ? blocks.findLast((block) => block.has(name))?.get(name) : undefined;
}

export function selectField(value: Value, name: string): Value {
  if (value.kind === "struct") return fieldOf(value, name);
  if (value.kind === "opaque" && value.part) return value.part(name);
  // A tuple struct wraps its one list, whose methods are not its own.
  if (value.kind === "opaque") return name === "0" ? { ...value, type: undefined, isParameter: false } : partOf(value);
  if (value.kind === "database" && (name === "read" || name === "write"))
    return { kind: "integer", value: PRICES[name], bits: 64 };
  throw new Unevaluable("cannot evaluate a field access");
}
