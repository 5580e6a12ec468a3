// Runs a function's body with its components left as unknowns.

import { PRICES } from "../../model/database.ts";
import { component } from "../../model/linear.ts";
import { NO_RANGES } from "../../model/ranges.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import type { Expression, FunctionItem, Scope } from "../rust/outline.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { cast, operateOn } from "./arithmetic.ts";
import { call, callMethod, constantOf, enter } from "./calls.ts";
import { type NameScope, type Run, startRun } from "./run.ts";
import { evaluateStatement } from "./statements.ts";
import { asCost, ascribe, type Cost, fieldOf, INTEGER_BITS, integer, maxOf, partOf, type Value } from "./values.ts";

/** The variables in scope, and where the code stands. */
export interface Frame {
  /** Innermost last. */
  readonly blocks: readonly Map<string, Value>[];
  readonly scope: Scope;
  readonly names: NameScope;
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
    if (bits === undefined || name === "") return { kind: "opaque", parameter, type: parameter.type, isWhole: true };
    if (components.includes(name)) throw new Unevaluable(`two parameters are both the component \`${name}\``);
    components.push(name);
    return { kind: "integer", value: component(name), bits };
  });
  const cost = asCost(enter({ item, names }, args, run));
  return { cost, components: [...components, ...run.lengths.keys()], limits: run.limits, run };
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

function evaluateNode(node: Expression, frame: Frame): Value {
  const { run } = frame;
  switch (node.kind) {
    case "integer":
      return literal(node.value, node.suffix);
    case "path":
      return variableOf(node.path, frame) ?? constantOf(node.path, frame);
    case "call":
      return call(node.path, node.args, frame);
    case "method":
      return callMethod(evaluate(node.receiver, frame), node.name, node.args, frame);
    case "operator": {
      const left = evaluate(node.left, frame);
      // What a parameter is held against, such as a variant of an enum, need not be known.
      const isQuestion = left.kind === "opaque" && /^[=!]=$/.test(node.operator) && node.right.kind === "path";
      return operateOn(node.operator, left, isQuestion ? left : evaluate(node.right, frame), run);
    }
    case "cast":
      return cast(evaluate(node.value, frame), node.type, run);
    case "field":
      return selectField(evaluate(node.value, frame), node.name);
    case "struct":
      return {
        kind: "struct",
        fields: new Map(node.fields.map(({ name, value }) => [name, attempt(() => evaluate(value, frame))])),
      };
    case "unsupported":
      throw new Unevaluable(node.reason);
    default:
      return evaluateStatement(node, frame);
  }
}

function literal(value: bigint, suffix: string): Value {
  const bits = INTEGER_BITS.get(suffix);
  if (suffix !== "" && bits === undefined) throw new Unevaluable(`cannot evaluate the signed number ${value}${suffix}`);
  if (value > maxOf(bits ?? 64)) throw new Unevaluable(`${value} does not fit ${suffix || "u64"}`);
  return integer(value, bits);
}

function variableOf([name = "", more]: readonly string[], { blocks }: Frame): Value | undefined {
  return more === undefined ? blocks.findLast((block) => block.has(name))?.get(name) : undefined;
}

function selectField(value: Value, name: string): Value {
  if (value.kind === "struct") return fieldOf(value, name);
  // A tuple struct wraps its one list.
  if (value.kind === "opaque") return name === "0" ? value : partOf(value);
  if (value.kind === "database" && (name === "read" || name === "write"))
    return { kind: "integer", value: PRICES[name], bits: 64 };
  throw new Unevaluable("cannot evaluate a field access");
}
