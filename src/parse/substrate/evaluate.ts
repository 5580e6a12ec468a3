// Runs a function's body with its components left as unknowns.

import { component } from "../../model/linear.ts";
import type { WidthLimit } from "../../model/weight-file.ts";
import type { Expression, FunctionItem, Item, Outline, Parameter, Scope } from "../rust/outline.ts";
import { Unevaluable } from "../unevaluable.ts";
import { builtinCall, builtinConstant, builtinMethod, type Dialect } from "./builtins.ts";
import { findItem, withoutTrait } from "./names.ts";
import { asCost, ascribe, type Cost, cast, combine, INTEGER_BITS, integer, maxOf, type Value } from "./values.ts";

// Sibling calls can multiply the work at every level.
const MAX_CALLS = 10_000;

/** A parameter that is no integer is in scope without a value. */
type Variables = Map<string, Value | Parameter>;

interface Run {
  readonly outline: Outline;
  readonly dialect: Dialect;
  readonly limits: WidthLimit[];
  readonly stack: Item[];
  readonly called: Item[];
}

export interface Evaluation {
  readonly cost: Cost;
  readonly components: string[];
  readonly limits: WidthLimit[];
  /** The functions and constants that went into it. */
  readonly called: readonly Item[];
}

/** Throws `Unevaluable`. */
export function evaluateWeight(item: FunctionItem, outline: Outline, dialect: Dialect): Evaluation {
  const run: Run = { outline, dialect, limits: [], stack: [item], called: [] };
  const variables: Variables = new Map();
  const components: string[] = [];
  for (const parameter of item.parameters) {
    const bits = INTEGER_BITS.get(parameter.type);
    const name = parameter.name.replace(/^_/, "");
    if (bits === undefined || name === "") {
      variables.set(parameter.name, parameter);
      continue;
    }
    if (components.includes(name)) throw new Unevaluable(`two parameters are both the component \`${name}\``);
    components.push(name);
    variables.set(parameter.name, { kind: "integer", value: component(name), bits });
  }
  const result = evaluate(item.body, variables, item.scope, run);
  return { cost: asCost(checkConversion(result, item.type, run)), components, limits: run.limits, called: run.called };
}

function checkConversion(value: Value, type: string | undefined, run: Run): Value {
  if (value.kind === "integer" && value.converted && type === "Weight" && !run.dialect.weightIsInteger) {
    throw new Unevaluable("`.into()` from an integer to a `Weight` depends on the Substrate version");
  }
  return value;
}

function declare(value: Value, type: string | undefined, run: Run): Value {
  return ascribe(checkConversion(value, type, run), type ?? "");
}

function evaluate(node: Expression, variables: Variables, scope: Scope, run: Run): Value {
  try {
    return evaluateNode(node, variables, scope, run);
  } catch (error) {
    if (error instanceof Unevaluable) error.line ??= node.line;
    throw error;
  }
}

function evaluateNode(node: Expression, variables: Variables, scope: Scope, run: Run): Value {
  const inner = (child: Expression): Value => evaluate(child, variables, scope, run);
  switch (node.kind) {
    case "integer":
      return literal(node.value, node.suffix);
    case "path":
      return lookUp(node.path, variables, scope, run);
    case "call":
      return call(node.path, node.args, inner, scope, run);
    case "method":
      return builtinMethod(inner(node.receiver), node.name, node.args.map(inner), run.limits);
    case "operator":
      return combine(node.operator, false, inner(node.left), inner(node.right), run.limits);
    case "cast":
      return cast(inner(node.value), node.type, run.limits);
    case "block":
      return evaluateBlock(node, variables, scope, run);
    case "struct":
      throw new Unevaluable("cannot evaluate a struct literal");
    case "unsupported":
      throw new Unevaluable(node.reason);
  }
}

function literal(value: bigint, suffix: string): Value {
  const bits = INTEGER_BITS.get(suffix);
  if (suffix !== "" && bits === undefined) throw new Unevaluable(`cannot evaluate the signed number ${value}${suffix}`);
  if (value > maxOf(bits ?? 64)) throw new Unevaluable(`${value} does not fit ${suffix || "u64"}`);
  return integer(value, bits);
}

function evaluateBlock(block: Expression & { kind: "block" }, outer: Variables, scope: Scope, run: Run): Value {
  const variables = new Map(outer);
  const declared = new Set<string>();
  const isFunctionBody = run.stack.at(-1)?.body === block;
  for (const { name, value, type, assigns } of block.bindings) {
    if (!assigns) declared.add(name);
    else if (!declared.has(name) && !isFunctionBody) {
      throw new Unevaluable(`cannot evaluate an assignment to \`${name}\` from an inner block`);
    }
    const previous = assigns ? variables.get(name) : undefined;
    const keptType = previous && "bits" in previous ? `u${previous.bits}` : type;
    variables.set(name, declare(evaluate(value, variables, scope, run), keptType, run));
  }
  return evaluate(block.result, variables, scope, run);
}

function lookUp(path: readonly string[], variables: Variables, scope: Scope, run: Run): Value {
  const name = path.at(-1) ?? "";
  const variable = path.length === 1 ? variables.get(name) : undefined;
  if (variable && "kind" in variable) return variable;
  if (variable)
    throw new Unevaluable(`depends on \`${name}\`, whose type \`${variable.type}\` is not an unsigned integer`);
  const item = findItem(run.outline.constants, path, scope);
  const value = item ? enter(item, new Map(), run) : builtinConstant(withoutTrait(path.at(-2)), name, run.dialect);
  if (!value) throw new Unevaluable(`\`${path.join("::")}\` is not defined in this file`);
  return value;
}

function call(
  path: readonly string[],
  argNodes: readonly Expression[],
  evaluateArg: (node: Expression) => Value,
  scope: Scope,
  run: Run,
): Value {
  const name = path.at(-1) ?? "";
  const args = argNodes.map(evaluateArg);
  const builtin = builtinCall(withoutTrait(path.at(-2)), name, args, run.dialect, run.limits);
  if (builtin) return builtin;
  const parameterType =
    name === "get" ? findItem(run.outline.constants, path.slice(0, -1).map(withoutTrait), scope) : undefined;
  if (parameterType?.isParameterType) return enter(parameterType, new Map(), run);
  const callee = findItem(run.outline.functions, path, scope);
  if (!callee) throw new Unevaluable(`\`${path.join("::")}()\` is not defined in this file`);
  if (callee.parameters.length !== args.length) {
    throw new Unevaluable(`\`${name}\` takes ${callee.parameters.length} arguments, not ${args.length}`);
  }
  const variables: Variables = new Map();
  for (const [index, parameter] of callee.parameters.entries()) {
    const arg = args[index];
    if (arg) variables.set(parameter.name, declare(arg, parameter.type, run));
  }
  return enter(callee, variables, run);
}

function enter(item: Item, variables: Variables, run: Run): Value {
  if (run.stack.includes(item)) throw new Unevaluable(`\`${item.name}\` depends on itself`);
  if (run.called.push(item) > MAX_CALLS) throw new Unevaluable(`takes more than ${MAX_CALLS} calls to evaluate`);
  run.stack.push(item);
  const value = declare(evaluate(item.body, variables, item.scope, run), item.type, run);
  run.stack.pop();
  return value;
}
