// What a function costs at the top of its own ranges. Unlike a row's values, this does not depend on the method.

import { dependsOn, NO_POINT } from "../../compare/points.ts";
import { costAt } from "../../compare/row.ts";
import { peakOf } from "../../compare/search.ts";
import type { Comparison, Row } from "../../compare/types.ts";
import { isRising } from "../../model/curves.ts";
import { formulaOf, sameDb } from "../../model/database.ts";
import { type Point, valueAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";

export interface WorstCase {
  readonly at: Point;
  readonly values: Readonly<Record<MeasureId, bigint>>;
  /** Set if the point rests on a range that the files do not give. */
  readonly origin?: "assumed" | "chosen";
}

/** A function's worst case on each side. A side has none if it lacks the function, or has it disabled. */
export interface WorstCasePair {
  readonly old?: WorstCase;
  readonly new?: WorstCase;
  /** The old side is known not to have the function. */
  readonly isAdded: boolean;
}

/**
 * A range that the reader chose can widen the side's own range, but never narrows it: that would hide a finding.
 * Ranges in `instead` take the place of the side's own, and with `instead` a chosen range widens nothing.
 */
export function worstCase(row: Row, side: Side, instead?: Ranges): WorstCase | undefined {
  const weight = row[side]?.function;
  if (!weight || isDisabled(weight)) return undefined;
  let origin: WorstCase["origin"];
  const topOf = (name: string): bigint => {
    const range = instead?.get(name) ?? weight.ranges.get(name);
    const span = row.spans.get(name);
    if (!span) return range?.max ?? 0n;
    if (range && (instead || span.origin !== "chosen" || span.max <= range.max)) return range.max;
    // The row's span is the chosen range or, for a side without a range, the other side's or the assumed one.
    if (span.origin !== "files" && dependsOn(weight, name)) origin = span.origin;
    return span.max;
  };
  const at = weight.components.length > 0 ? new Map(weight.components.map((name) => [name, topOf(name)])) : NO_POINT;
  const values: Record<MeasureId, bigint> = {};
  for (const { id } of row.format.measures) {
    // Most rows are compared at this very point, and so hold the value already.
    const compared = row.measures[id];
    const known =
      compared && weight.components.every((name) => compared.at.get(name) === at.get(name)) ? compared[side] : null;
    values[id] = known ?? costAt(weight.cost, id, row.pricing.db[side], at);
  }
  return { at, values, origin };
}

/** If both sides have the very same definition at the same prices, `old` and `new` are one object. */
export function worstCasePair(row: Row, comparison: Comparison): WorstCasePair {
  const old = worstCase(row, "old");
  const isSame = row.new?.function === row.old?.function && sameDb(row.pricing.db.old, row.pricing.db.new);
  const isAdded =
    !(row.call ?? row).old && comparison.old !== null && !comparison.uncompared.some(({ key }) => key === row.key);
  return { old, new: isSame ? old : worstCase(row, "new"), isAdded };
}

/** A formula that can fall as a component grows need not be worst at the top of its ranges. This finds its peaks. */
export function atPeaks<Pair extends WorstCasePair>(row: Row, pair: Pair): Pair {
  if (row.spans.size === 0) return pair;
  return { ...pair, old: peakCase(row, "old", pair.old), new: peakCase(row, "new", pair.new) };
}

function peakCase(row: Row, side: Side, top: WorstCase | undefined): WorstCase | undefined {
  const weight = row[side]?.function;
  if (!top || !weight || Object.values(weight.cost).every(isRising)) return top;
  const spans = new Map([...top.at].map(([name, max]) => [name, { min: weight.ranges.get(name)?.min ?? 0n, max }]));
  const peaks = Object.keys(top.values).map((measure) => {
    const formula = formulaOf(weight.cost, measure, row.pricing.db[side]);
    return [measure, valueAt(formula, peakOf(formula, top.at, spans))] as const;
  });
  return { ...top, values: Object.fromEntries(peaks) };
}
