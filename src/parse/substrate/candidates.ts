// Decides which items of a file are weights, and so become a row or a problem.

import { groupBy } from "../../model/group-by.ts";
import type { ConstantItem, Expression, FunctionItem, Outline } from "../rust/outline.ts";

export interface Candidate extends FunctionItem {
  /** The constant that it stands for. */
  readonly constant?: ConstantItem;
}

export function candidatesOf(outline: Outline, lines: readonly string[]): Ranked<Candidate> {
  const { main, fallbacks } = rankDefinitions(
    outline.functions.filter((item) => item.type === "Weight" || item.scope.trait.endsWith("WeightInfo")),
  );
  const isDamaged = outline.gaps.some(({ isUnlikely }) => !isUnlikely);
  const functions = isDamaged ? withoutDoubtful(main, lines) : main;
  return { main: [...functions, ...outline.constants.flatMap(constantRows)], fallbacks };
}

type Placed = Pick<FunctionItem, "name" | "scope">;

export interface Ranked<T> {
  readonly main: T[];
  readonly fallbacks: T[];
}

export function isMock(type: string): boolean {
  return /(Test|Mock|Dummy|Fake|Zero)(?![a-z])/.test(type);
}

function rank({ scope }: Placed): number {
  return scope.container === "trait" ? 2 : scope.owner === "()" ? 1 : 0;
}

/**
 * A named type's definition gives a row its name, before the one for `()`, and that before a trait's default. A mock
 * comes before neither. No definition is lost: a fallback that changes unlike its function gets a row of its own.
 */
export function rankDefinitions<T extends Placed>(functions: readonly T[]): Ranked<T> {
  const byName = groupBy(functions, ({ name }) => name);
  const isBehind = (item: T): boolean => {
    const rivals = (byName.get(item.name) ?? []).filter(
      ({ scope }) =>
        scope.container !== "module" && [item.scope.trait, ""].includes(scope.trait) && !isMock(scope.owner),
    );
    if (!isMock(item.scope.owner)) return rivals.some((rival) => rank(rival) < rank(item));
    // A mock that each `cfg` defines anew has no one value, and is charged nowhere.
    const isRepeated = byName.get(item.name)?.some((other) => other !== item && other.scope.owner === item.scope.owner);
    return isRepeated || item.scope.isConditional || (rivals.length > 0 && rivals.every((rival) => rank(rival) > 0));
  };
  const groups = groupBy(functions, isBehind);
  return { main: groups.get(false) ?? [], fallbacks: groups.get(true) ?? [] };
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
  if (item.type === "Weight") return [row(item.name, item.body)];
  if (item.type !== "RuntimeDbWeight") return [];
  return ["read", "write"].map((access) => {
    const { body, line } = item;
    const value = body.kind === "struct" ? body.fields.find((entry) => entry.name === access)?.value : undefined;
    const missing: Expression = { kind: "unsupported", line, reason: `expected \`RuntimeDbWeight { ${access}: … }\`` };
    return row(`${item.name}.${access}`, value ?? missing);
  });
}
