// Calls of functions and methods, and the use of constants.

import { isRising, substitute } from "../../model/curves.ts";
import { type Linear, ZERO } from "../../model/linear.ts";
import { type Ranges, sameRange, spanning } from "../../model/ranges.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import type { Expression } from "../rust/outline.ts";
import { Unevaluable } from "../unevaluable.ts";
import { builtinCall, builtinConstant, builtinMethod } from "./builtins.ts";
import { declare, evaluate, evaluateOperand, type Frame, variableOf } from "./evaluate.ts";
import { currentName } from "./list-bounds.ts";
import { lookUp } from "./lookup.ts";
import { withoutTrait } from "./names.ts";
import { dearest, ofType, opaqueMethod, SEQUENCES } from "./opaque.ts";
import { countCall, type Located, type Run } from "./run.ts";
import {
  asInteger,
  derivedFrom,
  INTEGER_BITS,
  isBound,
  NOTHING,
  numeric,
  type Opaque,
  onlyBoundKnown,
  partOf,
  UNDECIDED,
  type Value,
  weight,
} from "./values.ts";

type MethodCall = Extract<Expression, { kind: "method" }>;

/** By Rust's conventions, these give a truth value and change nothing. */
const QUESTIONS = /^((is|has|contains)(_\w+)?|starts_with|ends_with|eq|ne|matches!)$/;
/** Only a number has these, apart from a weight. */
const ARITHMETIC = /^(min|max|saturating_(add|sub|mul|div)|div_ceil|try_into|(unique_)?saturated_into)$/;

export function constantOf(path: readonly string[], frame: Frame): Value {
  const found = lookUp("constant", path, frame, (name) =>
    builtinConstant(withoutTrait(name.at(-2)), name.at(-1) ?? "", frame.names.dialect),
  );
  return "item" in found ? enter(found, [], frame.run) : found;
}

export function call(path: readonly string[], nodes: readonly Expression[], frame: Frame): Value {
  const { names, run } = frame;
  const lazy = nodes.map((node) => () => evaluateOperand(node, frame));
  let evaluated: Value[] | undefined;
  const args = (): Value[] => (evaluated ??= lazy.map((arg) => arg()));
  const variable = variableOf(path, frame);
  if (variable?.kind === "closure") return variable.call(args()).result;
  if (variable) throw new Unevaluable(`cannot evaluate a call of the variable \`${path[0]}\``);
  // Sorting a parameter into kinds, as `Kind::from(asset)` does, leaves something as unknown as it was.
  const isConversion = path.at(-1) === "from" && nodes.length === 1 && !INTEGER_BITS.has(path.at(-2) ?? "");
  const [converted] = isConversion ? args() : [];
  if (converted?.kind === "opaque") return partOf(converted);
  const found = lookUp(
    "function",
    path,
    frame,
    (name) =>
      run.extension?.(name, lazy) ??
      builtinCall(withoutTrait(name.at(-2)), name.at(-1) ?? "", args(), names.dialect, run),
  );
  return "item" in found ? enter(found, args(), run) : found;
}

export function callMethod(node: MethodCall, frame: Frame): Value {
  const { names, run } = frame;
  const given = evaluateOperand(node.receiver, frame);
  const receiver = ARITHMETIC.test(node.name) ? numeric(given) : given;
  const lazy = node.args.map((each) => () => evaluateOperand(each, frame));
  if (receiver.kind === "opaque") return callOnParameter(receiver, node, lazy, frame);
  const extended = receiver.kind === "struct" && run.extension?.([node.name], lazy, receiver);
  if (extended) return extended;
  const takesWeight = receiver.kind === "weight" && /^(saturating_)?(add|sub)$|^(min|max)$/.test(node.name);
  const args = lazy.map((arg) => (takesWeight ? declare(arg(), "Weight", names) : arg()));
  return builtinMethod(receiver, node.name, args, run);
}

function callOnParameter(receiver: Opaque, node: MethodCall, lazy: readonly (() => Value)[], frame: Frame): Value {
  const { name, args } = node;
  const { run } = frame;
  const methods = methodsFor(receiver, name, frame);
  const builtin = opaqueMethod(name, args.length);
  if (methods.length > 0) {
    // Rust prefers a type's inherent method, and which ones a type from another crate has is not known here.
    if (builtin) throw new Unevaluable(`\`.${name}()\` may be the file's own method, or that of a list`);
    const values = lazy.map((arg) => arg());
    run.isDearest ||= methods.length > 1;
    const selfIn = ({ item }: Located): Opaque => (receiver.type ? receiver : ofType(receiver, item.scope.owner, run));
    return dearest(
      methods.map((method) => enter(method, [selfIn(method), ...values], run)),
      run,
    );
  }
  // `any` and `all` use up the items that they look at, which matters if a variable holds the iterator.
  const usesUpVariable = (name === "any" || name === "all") && node.receiver.kind === "path";
  if (builtin && !usesUpVariable) return builtin(receiver, lazy, run);
  if (QUESTIONS.test(name) && args.every(isPlain)) return UNDECIDED;
  throw new Unevaluable(
    `cannot evaluate \`.${name}(${args.length > 0 ? "…" : ""})\` on \`${receiver.parameter.name}\``,
  );
}

/** The file's methods that a call may mean. Where the receiver's type is not known, it may be any that has one. */
function methodsFor({ type }: Opaque, name: string, { names, run }: Frame): Located[] {
  const all = names.methods(name);
  const ownerOf = ({ item }: Located): string => currentName(item.scope.owner);
  const undecided = all.find(({ item }) => item.scope.condition);
  if (undecided && all.some((other) => other !== undecided && ownerOf(other) === ownerOf(undecided)))
    throw new Unevaluable(`\`${name}\` is defined more than once, under \`${undecided.item.scope.condition}\``);
  if (type === undefined) return all.filter(({ item }) => !run.stack.includes(item));
  const own = all.filter((method) => ownerOf(method) === type);
  const isInherited = (method: Located): boolean =>
    method.item.scope.container === "trait" ||
    /^[A-Z]$/.test(ownerOf(method)) ||
    (SEQUENCES.test(type) && SEQUENCES.test(ownerOf(method)));
  return own.length > 0 ? own : all.filter(isInherited);
}

/** Whether an expression can be left unevaluated, since it holds no statement that could change a variable. */
export function isPlain(node: Expression): boolean {
  if (node.kind === "call") return node.args.every(isPlain);
  if (node.kind === "method") return isPlain(node.receiver) && node.args.every(isPlain);
  if (node.kind === "field" || node.kind === "cast") return isPlain(node.value);
  return node.kind === "path" || node.kind === "integer";
}

export function enter(located: Located, given: readonly Value[], run: Run): Value {
  const { item, names, generated } = located;
  const args = run.onEntry?.(located, given) ?? given;
  const parameters = "parameters" in item ? item.parameters : [];
  // A damaged function has lost its parameters, and its body has the reason.
  if (parameters.length !== args.length && item.body.kind !== "unsupported")
    throw new Unevaluable(`\`${item.name}\` takes ${parameters.length} arguments, not ${args.length}`);
  if (run.stack.includes(item)) throw new Unevaluable(`\`${item.name}\` depends on itself`);
  const isCallee = run.stack.length > 0;
  if (isCallee) {
    countCall(run);
    run.called.push(located);
  }
  const variables = new Map(
    parameters.map(({ name, type }, index) => [name, declare(args[index] ?? NOTHING, type, names)]),
  );
  const outer = new Map(run.borrowed);
  const value = generated ? applyGenerated(generated.function, args) : runBody(located, variables, run);
  // Last, since a callee's own range counts before those of the functions that it calls in turn.
  if (isCallee && args.some(({ kind }) => kind === "integer"))
    borrowRanges(generated?.function.ranges ?? names.rangesOf(item), variables, outer, run);
  return value;
}

function runBody({ item, names }: Located, variables: Map<string, Value>, run: Run): Value {
  const frame: Frame = { blocks: [variables], imports: [], scope: item.scope, names, run, returns: [] };
  run.stack.push(item);
  try {
    const last = evaluate(item.body, frame);
    return declare(frame.returns.length > 0 ? dearest([...frame.returns, last], run) : last, item.type, names);
  } catch (error) {
    // A line of another file would mean nothing where the problem is shown.
    if (error instanceof Unevaluable && names !== run.names) error.line = undefined;
    throw error;
  } finally {
    run.stack.pop();
  }
}

function applyGenerated({ components, cost }: WeightFunction, args: readonly Value[]): Value {
  if (args.some(isBound) && !Object.values(cost).every(isRising)) throw onlyBoundKnown();
  const given = (formula: Linear = ZERO): Linear =>
    substitute(formula, (name) => asInteger(args[components.indexOf(name)]).value);
  return derivedFrom(args, weight(given(cost.time), given(cost.proof), given(cost.reads), given(cost.writes)));
}

/** A component that is passed on, alone or as in `2 * n + 1`, gets the range that keeps the argument within its own. */
function borrowRanges(ranges: Ranges, variables: ReadonlyMap<string, Value>, outer: Ranges, run: Run): void {
  for (const [parameter, value] of variables) {
    const range = ranges.get(parameter.replace(/^_/, ""));
    if (!range || value.kind !== "integer") continue;
    const { constant, slopes, curves } = value.value;
    const [[name, slope] = ["", 0n], second] = slopes;
    if (!name || second || curves || constant > range.max || run.lengths.get(name)?.range) continue;
    const max = (range.max - constant) / slope;
    const min = range.min > constant ? (range.min - constant + slope - 1n) / slope : 0n;
    const [own, earlier] = [{ min: min < max ? min : max, max }, outer.get(name)];
    run.borrowed.set(name, earlier && !sameRange(earlier, own) ? { ...spanning(earlier, own), merged: true } : own);
  }
}
