// Decides which items of a file are weights, and so become a row or a problem.

import { groupBy } from "../../model/group-by.ts";
import type { ConstantItem, Expression, FunctionItem, Outline } from "../rust/outline.ts";
import { INTEGER_BITS, isWeightType } from "./values.ts";

export interface Candidate extends FunctionItem {
  /** The constant that it stands for. */
  readonly constant?: ConstantItem;
}

export function candidatesOf(outline: Outline, lines: readonly string[]): Candidate[] {
  const functions = withoutFallbacks(
    outline.functions.filter((item) => isWeightType(item.type) || item.scope.trait.endsWith("WeightInfo")),
  );
  const isDamaged = outline.gaps.some(({ isUnlikely }) => !isUnlikely);
  return [...(isDamaged ? withoutDoubtful(functions, lines) : functions), ...outline.constants.flatMap(constantRows)];
}

type Placed = Pick<FunctionItem, "name" | "scope">;

function rank({ scope }: Placed): number {
  return scope.container === "trait" ? 2 : scope.owner === "()" ? 1 : 0;
}

/** An implementation for a named type counts before the one for `()`, and that before a trait's default. */
export function withoutFallbacks<T extends Placed>(functions: readonly T[]): T[] {
  const byName = groupBy(functions, ({ name }) => name);
  const replaces = (better: Placed, item: Placed): boolean =>
    better.scope.container !== "module" &&
    rank(better) < rank(item) &&
    [item.scope.trait, ""].includes(better.scope.trait);
  return functions.filter((item) => rank(item) === 0 || !byName.get(item.name)?.some((other) => replaces(other, item)));
}

/** In a damaged file, a fallback or a function that fell out of its impl may not be the one that counts. */
function withoutDoubtful(functions: readonly FunctionItem[], lines: readonly string[]): FunctionItem[] {
  const isStray = (item: FunctionItem): boolean =>
    item.scope.container === "module" && /^\s/.test(lines[item.line - 1] ?? "");
  const sure = functions.filter((item) => rank(item) === 0 && !isStray(item));
  const doubtful = new Map(functions.map((item) => [item.name, item]));
  for (const { name } of sure) doubtful.delete(name);
  const reason = "the file could not be read in full, so this may not be the definition that counts";
  return [
    ...sure,
    ...[...doubtful.values()].map(
      (item): FunctionItem => ({ ...item, body: { kind: "unsupported", line: item.line, reason } }),
    ),
  ];
}

function constantRows(item: ConstantItem): Candidate[] {
  const row = (name: string, body: Expression): Candidate => ({
    ...item,
    constant: item,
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
