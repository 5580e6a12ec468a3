// Fuel's gas costs: a `GasCostsValues` or `GasCostsValuesV<n>` literal, one row a field.
// Lost in reading: the literal's version, and which of the three spellings a dependent cost has.

import type { Node } from "web-tree-sitter";
import { curved } from "../model/curves.ts";
import { add, component, constant, type Linear } from "../model/linear.ts";
import type { FileFault, WeightFile } from "../model/weight-file.ts";
import { namesInCode, type TableEntry, tableFile } from "./cost-table.ts";
import type { Reader } from "./reader.ts";
import { createIntegerReader } from "./rust/integers.ts";
import { childrenOf, enclosingName, field, findOutsideTests, lineOf, typeNameOf } from "./rust/nodes.ts";
import { Unevaluable } from "./unevaluable.ts";

const COMPONENT = "units";

/** Each form of a dependent cost, and its field beside `base`. */
const RATES = new Map([
  ["DependentCost", "dep_per_unit"],
  ["LightOperation", "units_per_gas"],
  ["HeavyOperation", "gas_per_unit"],
]);

export const FUEL: Reader = {
  recognises: (text) => namesInCode(text, "GasCostsValues"),
  create: (withTree) => (text) => withTree(text, (root) => readSchedule(root, text)),
};

function readSchedule(root: Node, text: string): WeightFile {
  const integerOf = createIntegerReader(root);
  const entries: TableEntry[] = [];
  const faults: FileFault[] = [];
  for (const literal of findOutsideTests(root, "struct_expression")) {
    if (!/^GasCostsValues(V\d+)?$/.test(typeNameOf(field(literal, "name")))) continue;
    for (const node of childrenOf(field(literal, "body"))) {
      if (node.type === "base_field_initializer") {
        faults.push({ line: lineOf(node), message: "the costs that `..` takes from elsewhere cannot be read" });
      } else if (node.type.endsWith("field_initializer")) {
        const name = fieldName(node);
        entries.push({
          name,
          table: enclosingName(literal),
          node,
          cost: () => ({ gas: gasOf(fieldValue(node), integerOf) }),
        });
      }
    }
  }
  return tableFile("fuel", text, root, entries, faults);
}

function fieldName(initializer: Node): string {
  return typeNameOf(childrenOf(initializer).find(({ type }) => type.endsWith("identifier")) ?? null);
}

function fieldValue(initializer: Node): Node {
  return field(initializer, "value") ?? childrenOf(initializer).at(-1) ?? initializer;
}

function gasOf(value: Node, integerOf: (node: Node) => bigint): Linear {
  if (value.type !== "struct_expression") return constant(integerOf(value));
  const form = typeNameOf(field(value, "name"));
  const rateName = RATES.get(form);
  if (!rateName) throw new Unevaluable(`\`${form}\` is not a known form of cost`);
  const fields = childrenOf(field(value, "body"));
  const [base, rate] = ["base", rateName].map((name) => fields.find((each) => fieldName(each) === name));
  if (!base || !rate || fields.length !== 2) throw new Unevaluable(`expected \`${form} { base: …, ${rateName}: … }\``);

  const [flat, factor] = [constant(integerOf(fieldValue(base))), integerOf(fieldValue(rate))];
  if (factor === 0n && form === "LightOperation")
    throw new Unevaluable("`units_per_gas` is 0, and the units are divided by it");
  if (factor === 0n) return flat;
  return add(flat, curved(form === "HeavyOperation" ? "mul" : "div", component(COMPONENT), constant(factor)));
}
