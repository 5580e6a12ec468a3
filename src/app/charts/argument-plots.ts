// A call that passes a constant to a weight function has no component, so its chart is that function's.

import type { Comparison, Row } from "../../compare/types.ts";
import { operate, type Point } from "../../model/linear.ts";
import type { Range } from "../../model/ranges.ts";
import { rowOfFunction } from "../calls/function-calls.ts";
import { largestArguments, type PassedArgument } from "../calls/ingredients.ts";
import type { Marks } from "./marks.ts";

export interface ArgumentPlot {
  /** The weight function's. */
  readonly row: Row;
  readonly parameter: string;
  readonly span: Range;
  /** What the call passes for each parameter. */
  readonly point: Point;
  readonly marks: Marks;
}

/** None for a call with components, which has charts of its own. */
export function argumentPlots({ call, spans }: Row, comparison: Comparison): ArgumentPlot[] {
  if (!call || spans.size > 0) return [];
  const side = call.new ? "new" : "old";
  const passed = largestArguments(call[side]);
  return passed.flatMap((argument) => {
    const { parameter, benchmarked } = argument;
    const row = rowOfFunction(argument, side, comparison);
    if (!row?.spans.has(parameter)) return [];
    const mostIn = (all: readonly PassedArgument[], name: string): bigint | undefined =>
      all.find((each) => each.name === argument.name && each.parameter === name)?.most;
    const bounds = { old: mostIn(largestArguments(call.old), parameter), [side]: argument.most };
    const max = [bounds.old ?? 0n, argument.most, benchmarked?.max ?? 0n].reduce((a, b) => operate("max", [a, b]));
    const point = new Map(Array.from(row.spans, ([name, span]) => [name, mostIn(passed, name) ?? span.max]));
    return { row, parameter, span: { min: 0n, max }, point, marks: { benchmarked, bounds } };
  });
}
