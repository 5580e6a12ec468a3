// Calls of functions and methods, and the use of constants.

import { substitute } from "../../model/curves.ts";
import { type Linear, ZERO } from "../../model/linear.ts";
import { type Ranges, sameRange, spanning } from "../../model/ranges.ts";
import type { WeightFunction } from "../../model/weight-file.ts";
import type { Expression } from "../rust/outline.ts";
import { attempt, Unevaluable, UnknownName } from "../unevaluable.ts";
import { builtinCall, builtinConstant, builtinMethod } from "./builtins.ts";
import { declare, evaluate, type Frame } from "./evaluate.ts";
import { withoutTrait } from "./names.ts";
import { atMost, dearest, opaqueMethod } from "./opaque.ts";
import type { Located, Run } from "./run.ts";
import { asInteger, NOTHING, partOf, runTimeData, type Value, weight } from "./values.ts";

// Sibling calls can multiply the work at every level.
const MOST_CALLS = 10_000;

/** A file's own items come first, then what Substrate provides, then the rest of the repository. */
export function constantOf(path: readonly string[], { names, scope, run }: Frame): Value {
  const own = names.find("constant", path, scope);
  const provided = (name: readonly string[]): Value | undefined =>
    builtinConstant(withoutTrait(name.at(-2)), name.at(-1) ?? "", names.dialect);
  const builtin = !own && provided(path);
  if (builtin) return builtin;
  const found = own ?? attempt(() => names.findInOtherFiles?.(path, scope));
  if (found && !(found instanceof Unevaluable)) return enter(found, [], run);
  const aliased = found instanceof UnknownName && provided(found.path);
  if (aliased) return aliased;
  throw found ?? new UnknownName(path, `\`${path.join("::")}\` is not defined in this file`);
}

export function call(path: readonly string[], nodes: readonly Expression[], frame: Frame): Value {
  const { names, scope, run } = frame;
  const own = names.find("function", path, scope);
  const extended =
    !own &&
    run.extension?.(
      path,
      nodes.map((node) => () => evaluate(node, frame)),
    );
  if (extended) return extended;
  const args = nodes.map((node) => evaluate(node, frame));
  const [first, second] = args;
  const bound = second?.kind === "opaque" ? first : first?.kind === "opaque" ? second : undefined;
  if (!own && bound && path.at(-1) === "min") return atMost(bound, run);
  const provided = (name: readonly string[]): Value | undefined =>
    builtinCall(withoutTrait(name.at(-2)), name.at(-1) ?? "", args, names.dialect, run);
  const builtin = !own && provided(path);
  if (builtin) return builtin;
  // Sorting a parameter into kinds, as `Kind::from(asset)` does, leaves something as unknown as it was.
  if (first?.kind === "opaque" && !second && path.at(-1) === "from") return partOf(first);
  const found = own ?? attempt(() => names.findInOtherFiles?.(path, scope));
  if (found && !(found instanceof Unevaluable)) return enter(found, args, run);
  const aliased = found instanceof UnknownName && provided(found.path);
  if (aliased) return aliased;
  throw found ?? new UnknownName(path, `\`${path.join("::")}()\` is not defined in this file`);
}

export function callMethod(receiver: Value, name: string, nodes: readonly Expression[], frame: Frame): Value {
  const { names, run } = frame;
  const lazy = nodes.map((node) => () => evaluate(node, frame));
  const extended = receiver.kind === "struct" && run.extension?.([name], lazy, receiver);
  if (extended) return extended;
  const methods = receiver.kind === "opaque" ? names.methods(name) : [];
  if (receiver.kind === "opaque" && methods.length === 0) return opaqueMethod(receiver, name, lazy, run);
  const args = lazy.map((arg) => arg());
  if (receiver.kind !== "opaque") {
    return name === "min" && args[0]?.kind === "opaque"
      ? atMost(receiver, run)
      : builtinMethod(receiver, name, args, run);
  }
  // Where the receiver's type is not known, it may be any that has the method.
  const own = methods.filter(({ item }) => receiver.isWhole && item.scope.owner === receiver.type);
  const open = own.length > 0 ? own : methods.filter(({ item }) => !run.stack.includes(item));
  if (open.length === 0) throw runTimeData(receiver);
  run.isDearest ||= open.length > 1;
  return dearest(
    open.map((method) => enter(method, [{ ...receiver, type: method.item.scope.owner }, ...args], run)),
    run,
  );
}

export function enter(located: Located, args: readonly Value[], run: Run): Value {
  const { item, names, generated } = located;
  const parameters = "parameters" in item ? item.parameters : [];
  if (parameters.length !== args.length)
    throw new Unevaluable(`\`${item.name}\` takes ${parameters.length} arguments, not ${args.length}`);
  if (run.stack.includes(item)) throw new Unevaluable(`\`${item.name}\` depends on itself`);
  const isCallee = run.stack.length > 0;
  if (isCallee && run.called.push(located) > MOST_CALLS)
    throw new Unevaluable(`takes more than ${MOST_CALLS} calls to evaluate`);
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
  const frame: Frame = { blocks: [variables], scope: item.scope, names, run, returns: [] };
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
  const given = (formula: Linear = ZERO): Linear =>
    substitute(formula, (name) => asInteger(args[components.indexOf(name)]).value);
  return weight(given(cost.time), given(cost.proof), given(cost.reads), given(cost.writes));
}

/** A component that is passed on, alone or as in `2 * n + 1`, gets the range that keeps the argument within its own. */
function borrowRanges(ranges: Ranges, variables: ReadonlyMap<string, Value>, outer: Ranges, run: Run): void {
  for (const [parameter, value] of variables) {
    const range = ranges.get(parameter.replace(/^_/, ""));
    if (!range || value.kind !== "integer") continue;
    const { constant, slopes, curves } = value.value;
    const [[name, slope] = ["", 0n], second] = slopes;
    if (!name || second || curves || constant > range.max || run.lengths.get(name)) continue;
    const max = (range.max - constant) / slope;
    const min = range.min > constant ? (range.min - constant + slope - 1n) / slope : 0n;
    const [own, earlier] = [{ min: min < max ? min : max, max }, outer.get(name)];
    run.borrowed.set(name, earlier && !sameRange(earlier, own) ? { ...spanning(earlier, own), merged: true } : own);
  }
}
