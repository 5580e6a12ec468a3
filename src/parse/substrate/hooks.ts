// Tells a hook that does work and yet returns the same constant on every path.

import { isConstant, isZero } from "../../model/linear.ts";
import { NO_RANGES } from "../../model/ranges.ts";
import type { Expression, FunctionItem } from "../rust/outline.ts";
import { attempt, Unevaluable } from "../unevaluable.ts";
import { enter } from "./calls.ts";
import { type NameScope, startRun } from "./run.ts";
import { asCost } from "./values.ts";

export const WEIGHED_HOOK = /\bfn\s+(on_initialize|on_runtime_upgrade)\b/;

/** A quick test that spares parsing nearly every hook. `code` is the whole function. */
export function mayReturnConstant(code: string): boolean {
  const tail = code.slice(Math.max(code.lastIndexOf(";"), code.indexOf("{")) + 1).replace(/[\s}]+$/, "");
  const variable = /(?:^|[\s}])([a-z_]\w*)$/.exec(tail)?.[1];
  return variable ? isNamedTwice(variable, code) : !/(DbWeight|WeightInfo)[^{}]*$/.test(tail);
}

/** The most time that the hook returns, if it does work and returns nothing but constants without storage. */
export function constantTimeOf(hook: FunctionItem, code: string, names: NameScope): bigint | undefined {
  const nodes = nodesIn(hook.body);
  const returned = nodes.flatMap((node) => (node.kind === "return" ? node.value : []));
  // A `return` may hide in a construct that was not read.
  if (returned.length !== (code.match(/\breturn\b/g)?.length ?? 0)) return undefined;
  const initialValueOf = (result: Expression): Expression => {
    const name = result.kind === "path" ? result.path.join() : "";
    const declaration = nodes.find((node) => node.kind === "let" && node.name === name);
    return declaration?.kind === "let" && isNamedTwice(name, code) ? declaration.value : result;
  };
  const results = [hook.body, ...returned].flatMap(resultsOf).map(initialValueOf);
  const ofResults = new Set(results.flatMap(nodesIn));
  if (results.length === 0 || !nodes.some((node) => isWork(node) && !ofResults.has(node))) return undefined;

  let most = 0n;
  for (const body of results) {
    const item = { ...hook, parameters: [], type: "", body };
    const cost = attempt(() => asCost(enter({ item, names }, [], startRun(names, NO_RANGES))));
    if (cost instanceof Unevaluable || !isConstant(cost.time) || !isZero(cost.reads) || !isZero(cost.writes))
      return undefined;
    if (cost.time.constant > most) most = cost.time.constant;
  }
  return most;
}

/** Where it is declared and where it is returned, so nothing is added to it. */
function isNamedTwice(variable: string, code: string): boolean {
  return code.split(/\W+/).filter((word) => word === variable).length === 2;
}

/** The expressions that can give `node` its value. */
function resultsOf(node: Expression): Expression[] {
  if (node.kind === "block") return node.statements.slice(-1).flatMap(resultsOf);
  if (node.kind === "match") return node.arms.flatMap(({ body }) => resultsOf(body));
  return node.kind === "return" ? [] : [node];
}

/** A macro, such as a log line, is none. */
function isWork(node: Expression): boolean {
  return node.kind === "call" || (node.kind === "unsupported" && !node.isMacro);
}

function nodesIn(root: Expression): Expression[] {
  const parts: unknown[] = [root];
  for (const part of parts) if (typeof part === "object" && part !== null) parts.push(...Object.values(part));
  return parts.filter((part): part is Expression => typeof part === "object" && part !== null && "kind" in part);
}
