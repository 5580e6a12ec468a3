// The parts of a waterfall. Where a call's bound moved, that is a part of its own, and no change of its slope.

import { costAt } from "../../compare/row.ts";
import type { Row } from "../../compare/types.ts";
import { operate, type Point } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Side } from "../../model/revision.ts";
import { type Part, splitChange } from "../../review/rows/split.ts";
import { marksOf } from "./marks.ts";

export type ShownPart = Part | { readonly kind: "bound"; readonly component: string; readonly delta: bigint };

/** The other parts are those at the lower bound, which both sides allow. */
export function partsOf(row: Row, measure: MeasureId): ShownPart[] {
  const change = row.measures[measure];
  if (!change) return [];
  const valueOn = (side: Side, point: Point): bigint =>
    row[side] ? costAt(row[side].function.cost, measure, row.pricing.db[side], point) : 0n;
  const deltaAt = (point: Point): bigint => valueOn("new", point) - valueOn("old", point);

  let at = change.at;
  const ofBounds: ShownPart[] = [];
  for (const [component, size] of change.at) {
    const bounds = marksOf(row, component)?.bounds ?? {};
    const lowest = operate("min", [bounds.old ?? size, bounds.new ?? size]);
    const isShared = [row.old, row.new].every((side) => side?.function.components.includes(component));
    if (lowest >= size || !isShared) continue;
    const lowered = new Map(at).set(component, lowest);
    ofBounds.unshift({ kind: "bound", component, delta: deltaAt(at) - deltaAt(lowered) });
    at = lowered;
  }
  if (ofBounds.length === 0) return splitChange(row, measure);
  const shared = { ...change, at, old: valueOn("old", at), new: valueOn("new", at) };
  return [...splitChange({ ...row, measures: { [measure]: shared } }, measure), ...ofBounds];
}
