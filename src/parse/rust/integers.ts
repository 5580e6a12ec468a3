// The whole numbers in a table of costs: literals, their sums and products, and constants of the same file.

import type { Node } from "web-tree-sitter";
import { U64_MAX } from "../../model/linear.ts";
import { Unevaluable } from "../unevaluable.ts";
import { readExpression } from "./expressions.ts";
import { field } from "./nodes.ts";
import type { Expression } from "./outline.ts";

/** Takes a file's root. What it returns throws `Unevaluable`. */
export function createIntegerReader(root: Node): (node: Node) => bigint {
  const constants = root.descendantsOfType("const_item").filter((node) => node !== null);
  // Undefined while it is being worked out.
  const values = new Map<string, bigint | undefined>();

  function constantValue(name: string): bigint {
    const known = values.get(name);
    if (known !== undefined) return known;
    if (values.has(name)) throw new Unevaluable(`\`${name}\` depends on itself`);
    const [item, twin] = constants.filter((node) => field(node, "name")?.text === name);
    const body = item && field(item, "value");
    if (!body || twin)
      throw new Unevaluable(`\`${name}\` is ${twin ? "defined more than once" : "not defined"} in this file`);
    values.set(name, undefined);
    try {
      values.set(name, evaluate(readExpression(body)));
    } catch (error) {
      values.delete(name);
      throw error;
    }
    return constantValue(name);
  }

  function evaluate(node: Expression): bigint {
    const value = unchecked(node);
    if (value > U64_MAX) throw new Unevaluable(`${value} does not fit u64`);
    return value;
  }

  function unchecked(node: Expression): bigint {
    if (node.kind === "integer") return node.value;
    if (node.kind === "operator" && (node.operator === "+" || node.operator === "*")) {
      const [left, right] = [evaluate(node.left), evaluate(node.right)];
      return node.operator === "+" ? left + right : left * right;
    }
    if (node.kind === "cast" && /^(u64|Word)$/.test(node.type)) return evaluate(node.value);
    if (node.kind === "path")
      return /^(u64|Word)::MAX$/.test(node.path.join("::")) ? U64_MAX : constantValue(node.path.join("::"));
    throw new Unevaluable(node.kind === "unsupported" ? node.reason : "a whole number is expected here");
  }

  return (node) => evaluate(readExpression(node));
}
