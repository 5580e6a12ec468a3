// Decides which items of a file are weights, and so become a row or a problem.

import type { ConstantItem, Expression, FunctionItem, Outline } from "../rust/outline.ts";
import { INTEGER_BITS, isWeightType } from "./values.ts";

export function candidatesOf(outline: Outline): FunctionItem[] {
  const functions = withoutFallbacks(
    outline.functions.filter((item) => isWeightType(item.type) || item.scope.trait.endsWith("WeightInfo")),
  );
  // Beside functions, a plain `const` is one of their ingredients.
  const constants = outline.constants.filter((item) => item.isParameterType || functions.length === 0);
  return [...functions, ...constants.flatMap(constantRows)];
}

/** An implementation for a named type counts before the one for `()`, and that before a trait's default. */
function withoutFallbacks(functions: readonly FunctionItem[]): FunctionItem[] {
  const rank = ({ scope }: FunctionItem): number => (scope.container === "trait" ? 2 : scope.owner === "()" ? 1 : 0);
  const best = new Map<string, number>();
  const members = functions.filter((item) => item.scope.container !== "module");
  for (const item of members) best.set(item.name, Math.min(rank(item), best.get(item.name) ?? 2));
  return functions.filter((item) => item.scope.container === "module" || rank(item) === best.get(item.name));
}

function constantRows(item: ConstantItem): FunctionItem[] {
  const row = (name: string, body: Expression): FunctionItem => ({
    ...item,
    name,
    body,
    type: "Weight",
    parameters: [],
  });
  if (isWeightType(item.type)) return [row(item.name, item.body)];
  if (item.type !== "RuntimeDbWeight") return [];
  return ["read", "write"].map((access) => {
    const { body, line } = item;
    const value = body.kind === "struct" ? body.fields.find((entry) => entry.name === access)?.value : undefined;
    const missing: Expression = { kind: "unsupported", line, reason: `expected \`RuntimeDbWeight { ${access}: … }\`` };
    return row(`${item.name}.${access}`, value ?? missing);
  });
}

/** Tells a weight formula from other code that happens to return a weight, such as a message weigher. */
export function looksLikeFormula(item: FunctionItem): boolean {
  const takesComponents = item.parameters.every((parameter) => INTEGER_BITS.has(parameter.type));
  return takesComponents || item.scope.trait.endsWith("WeightInfo") || item.scope.owner.endsWith("WeightInfo");
}
