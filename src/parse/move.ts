// Move's gas schedules: lists of `(Instruction, GasCost::new(gas, memory))`, one row an instruction.
// Lost in reading: an instruction's arguments, and costs that are not paired with a name.

import type { Node } from "web-tree-sitter";
import { groupBy } from "../model/group-by.ts";
import { constant } from "../model/linear.ts";
import type { FileFault, WeightFile } from "../model/weight-file.ts";
import { namesInCode, type TableEntry, tableFile } from "./cost-table.ts";
import type { Reader } from "./reader.ts";
import { createIntegerReader } from "./rust/integers.ts";
import {
  ancestorsOf,
  childrenOf,
  enclosingName,
  field,
  findOutsideTests,
  lineOf,
  pathOf,
  typeNameOf,
} from "./rust/nodes.ts";
import { Unevaluable } from "./unevaluable.ts";

export const MOVE: Reader = {
  recognises: (text) => namesInCode(text, "GasCost"),
  create: (withTree) => (text) => withTree(withoutMacros(text), (root) => readSchedule(root, text)),
};

/** The grammar does not look inside a macro, and these two hold plain Rust. Lines stay where they are. */
function withoutMacros(text: string): string {
  return text
    .replace(/\bvec!(?=\s*\[)/g, "")
    .replace(/\b(?:lazy_static::)?lazy_static!(?=\s*\{)/g, "mod lazy_static")
    .replace(/\bstatic ref\b/g, "static");
}

function isCost(node: Node | undefined): boolean {
  return node?.type === "call_expression" && pathOf(field(node, "function")).slice(-2).join("::") === "GasCost::new";
}

function readSchedule(root: Node, text: string): WeightFile {
  const integerOf = createIntegerReader(root);
  const costs = findOutsideTests(root, "call_expression").filter(isCost);
  const isPaired = ({ parent }: Node): boolean =>
    parent?.type === "tuple_expression" && parent.parent?.type === "array_expression";
  const lists = [...groupBy(costs.filter(isPaired), (cost) => cost.parent?.parent?.id).values()].flatMap(
    ([cost]) => cost?.parent?.parent ?? [],
  );
  const names = tableNames(lists);

  const entries: TableEntry[] = [];
  const faults: FileFault[] = findOutsideTests(root, "macro_invocation")
    .filter((macro) => /,\s*GasCost::new\([^()]*\)\s*,?\s*\)/.test(macro.text) && !/^\w*assert/.test(macro.text))
    .map((macro) => ({ line: lineOf(macro), message: "this macro may hold a table of costs, and is not expanded" }));
  for (const [index, list] of lists.entries()) {
    for (const node of childrenOf(list).filter(({ type }) => type !== "attribute_item" && type !== "ERROR")) {
      const [instruction, cost, ...rest] = node.type === "tuple_expression" ? childrenOf(node) : [];
      const name = instructionName(instruction);
      if (!name) {
        faults.push({ line: lineOf(node), message: "expected `(Instruction, GasCost::new(gas, memory))`" });
        continue;
      }
      const readCost: TableEntry["cost"] = () => {
        const [gas, memory, ...more] = cost && isCost(cost) ? childrenOf(field(cost, "arguments")) : [];
        if (!gas || !memory || more.length + rest.length > 0)
          throw new Unevaluable("expected `GasCost::new(gas, memory)`");
        return { gas: constant(integerOf(gas)), memory: constant(integerOf(memory)) };
      };
      entries.push({ name, table: names[index] ?? "", node, cost: readCost });
    }
  }
  const unnamed = costs.find((cost) => !isPaired(cost));
  const file = tableFile("move", text, root, entries, faults);
  return unnamed && file.status === "parsed" ? { ...file, unnamedCostLine: lineOf(unnamed) } : file;
}

function instructionName(node: Node | undefined): string | undefined {
  const head = node && (field(node, "function") ?? (node.type === "struct_expression" ? field(node, "name") : node));
  return head?.type.endsWith("identifier") ? typeNameOf(head) : undefined;
}

/** The variable that holds each list or, where that does not tell them apart, the item that it stands in. */
function tableNames(lists: readonly Node[]): string[] {
  const variables = lists.map((list) => {
    const binding = ancestorsOf(list).find(({ type }) => type === "let_declaration" || type === "block");
    return (binding && field(binding, "pattern")?.text) || enclosingName(list);
  });
  const isShared = (name: string): boolean => variables.indexOf(name) !== variables.lastIndexOf(name);
  return lists.map((list, index) =>
    isShared(variables[index] ?? "") ? enclosingName(list) : (variables[index] ?? ""),
  );
}
