// The functions, constants and settings that a call's annotation leads to, each with its two sides.

import type { CallSides, Comparison, Row } from "../../compare/types.ts";
import type { Call, LargestArgument } from "../../model/call.ts";
import { distinctBy, groupBy } from "../../model/group-by.ts";
import type { Range } from "../../model/ranges.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import type { SourceItem } from "../../model/source-item.ts";
import { rowOfFunction } from "./function-calls.ts";

export interface Ingredient extends Readonly<Partial<Record<Side, SourceItem>>> {
  readonly key: string;
  readonly name: string;
  /** Set for a weight function. */
  readonly row?: Row;
  /** Its code differs, or only one of two sides has it. A weight function's own change is in its row. */
  readonly isEdited: boolean;
}

/** The weight functions come first, and then what was edited. */
export function ingredientsOf(sides: CallSides, comparison: Comparison): Ingredient[] {
  const [before, after] = SIDES.map((side) => sourcesByName(sides[side]));
  const names = new Set([...(after?.keys() ?? []), ...(before?.keys() ?? [])]);
  const all = [...names].flatMap((name) =>
    pairSources(before?.get(name) ?? [], after?.get(name) ?? []).map((pair, index): Ingredient => {
      const side = pair.new ? "new" : "old";
      const charged = sides[side]?.functions.find((each) => each.name === name && each.file === pair[side]?.file);
      const row = charged && rowOfFunction(charged, side, comparison);
      const differs = pair.old && pair.new ? !row && pair.old.code !== pair.new.code : true;
      return { ...pair, key: `${name} ${index}`, name, row, isEdited: Boolean(sides.old && sides.new) && differs };
    }),
  );
  const rank = ({ row, isEdited }: Ingredient): number => (row ? 0 : isEdited ? 1 : 2);
  return all.sort((a, b) => rank(a) - rank(b));
}

function sourcesByName(call: Call | undefined): Map<string, SourceItem[]> {
  // A weight function is recorded both as an item and as a row.
  const sources = distinctBy(call?.sources ?? [], ({ file, line, name }) => `${file} ${line} ${name}`);
  return groupBy(sources, ({ name = "" }) => name);
}

/** Namesakes pair up by their code, and the rest in the order in which they were followed. */
function pairSources(before: readonly SourceItem[], after: readonly SourceItem[]): Pick<Ingredient, Side>[] {
  const edited = before.filter((old) => !after.some(({ code }) => code === old.code));
  const pairs = after.map((next) => ({
    old: before.find(({ code }) => code === next.code) ?? edited.shift(),
    new: next,
  }));
  return [...pairs, ...edited.map((old) => ({ old }))];
}

export interface PassedArgument extends LargestArgument {
  readonly benchmarked?: Range;
}

/** For each parameter of each weight function, the most that the call passes. */
export function largestArguments(call: Call | undefined): PassedArgument[] {
  const { boundedArguments = [], unrangedArguments = [] } = call?.charge ?? {};
  const rising = [...boundedArguments, ...unrangedArguments].sort((a, b) => Number(a.most - b.most));
  return distinctBy(rising, ({ file, name, parameter }) => `${file} ${name} ${parameter}`);
}
