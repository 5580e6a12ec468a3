// One side of a row at the top of its own ranges, whatever the method.

import { dependsOn, NO_POINT } from "../../compare/points.ts";
import { costAt } from "../../compare/row.ts";
import type { Comparison, Row } from "../../compare/types.ts";
import type { Point } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";

export interface Worst {
  readonly at: Point;
  readonly values: Readonly<Record<MeasureId, bigint>>;
  /** Set if the point is not the top of ranges that the files give. */
  readonly origin?: "assumed" | "chosen";
}

/**
 * A range that the user chose can widen the side's own, but never narrows it: that would hide a finding.
 * `replacing` takes the place of its own. A disabled side has no worst case.
 */
export function worstCase(row: Row, side: Side, replacing?: Ranges): Worst | undefined {
  const own = row[side]?.function;
  if (!own || isDisabled(own)) return undefined;
  let at = NO_POINT;
  let origin: Worst["origin"];
  const top = (name: string): bigint => {
    const given = replacing?.get(name) ?? own.ranges.get(name);
    // Without a range of its own, the other side's is a better guess than the assumed one.
    const span = row.spans.get(name);
    if (!span || (given && (replacing || span.origin !== "chosen" || span.max <= given.max))) return given?.max ?? 0n;
    if (span.origin !== "files" && dependsOn(own, name)) origin = span.origin;
    return span.max;
  };
  if (own.components.length > 0) at = new Map(own.components.map((name) => [name, top(name)]));
  const values: Record<MeasureId, bigint> = {};
  for (const { id } of row.format.measures) {
    const compared = at === NO_POINT ? row.measures[id]?.[side] : undefined;
    values[id] = compared ?? costAt(own.cost, id, row.pricing.db[side], at);
  }
  return { at, values, origin };
}

/** A function's worst case on each side. A side that lacks it, or has it disabled, has none. */
export interface Past {
  readonly old?: Worst;
  readonly new?: Worst;
  readonly isAdded: boolean;
}

export function pastOf(row: Row, comparison: Comparison): Past {
  const old = worstCase(row, "old");
  const isSame = row.new?.function === row.old?.function && row.change === "unchanged";
  const isAdded = !row.old && comparison.old !== null && !comparison.uncompared.includes(row);
  return { old, new: isSame ? old : worstCase(row, "new"), isAdded };
}
