// Fuel's gas costs: a `GasCostsValues` or `GasCostsValuesV<n>` literal, one row a field.
// Lost in reading: the literal's version, and which of the three spellings a dependent cost has.

import type { Node } from "web-tree-sitter";
import { constant, type Linear } from "../model/linear.ts";
import type { FileFault, WeightFile } from "../model/weight-file.ts";
import { type Entry, GAS, namesInCode, tableFile } from "./cost-table.ts";
import type { Format } from "./format.ts";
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

export const FUEL: Format = {
  id: "fuel",
  measures: [GAS],
  words: { place: "crate", file: "schedule", row: "operation", cost: "cost" },
  paths: ["**/*gas_costs.rs"],
  // With the usual 100 units, most divisors would round to nothing.
  assumedRange: { min: 0n, max: 1_000_000n },
  recognises: (text) => namesInCode(text, "GasCostsValues"),
  createReader: (withTree) => (text) => withTree(text, (root) => readSchedule(root, text)),
};

function readSchedule(root: Node, text: string): WeightFile {
  const integerOf = createIntegerReader(root);
  const entries: Entry[] = [];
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
  return tableFile(FUEL.id, text, root, entries, faults);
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
  if (form === "HeavyOperation" || factor === 1n) return { ...flat, slopes: new Map([[COMPONENT, factor]]) };
  return { ...flat, slopes: new Map([[COMPONENT, 1n]]), divisors: new Map([[COMPONENT, factor]]) };
}
