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
  const replaces = (better: FunctionItem, item: FunctionItem): boolean =>
    better.name === item.name &&
    better.scope.container !== "module" &&
    rank(better) < rank(item) &&
    [item.scope.trait, ""].includes(better.scope.trait);
  return functions.filter((item) => rank(item) === 0 || !functions.some((other) => replaces(other, item)));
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
