// A row is compared at one point. Where a range moved, one side was never measured there; and where the fit tilted,
// one end of the range says little about the other. These are the figures that then say what happened.

import { costAt, percentChange } from "../../compare/row.ts";
import type { MeasureChange, Row } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { type Point, valueAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import { SIDES } from "../../model/revision.ts";
import { worstCase } from "./worst-case.ts";

/** Within this many percent, a value is what it was. */
const HELD_PERCENT = 10;

export function isHeld(old: bigint | null | undefined, next: bigint | null | undefined): boolean {
  return old != null && next != null && Math.abs(percentChange(old, next)) < HELD_PERCENT;
}

function changeOf(old: bigint, next: bigint, at: Point): MeasureChange {
  return { old, new: next, percent: percentChange(old, next), at };
}

/** From the old side's worst case to the new side's, each at the top of its own ranges. */
export function worstChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  const [old, next] = SIDES.map((side) => worstCase(row, side));
  return old && next && changeOf(old.values[measure] ?? 0n, next.values[measure] ?? 0n, next.at);
}

/** The change of the worst case, if the top of a range moved and so made it another than the one compared. */
export function ownChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  const hasMoved = row.notes.some((note) => note.kind === "moved-range" && note.ranges[0].max !== note.ranges[1].max);
  const [own, compared] = [hasMoved ? worstChange(row, measure) : undefined, row.measures[measure]];
  return own && (own.old !== compared?.old || own.new !== compared.new) ? own : undefined;
}

export function leadingChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  return ownChange(row, measure) ?? row.measures[measure];
}

/** At the highest point that both sides measured. */
export function sharedChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  const tops = SIDES.flatMap((side) => [...(worstCase(row, side)?.at ?? [])]);
  // Of two entries for one component, a map keeps the later.
  const at = new Map(tops.sort(([, a], [, b]) => Number(b - a)));
  const [old, next] = SIDES.map(
    (side) => row[side] && costAt(row[side].function.cost, measure, row.pricing.db[side], at),
  );
  return old === undefined || next === undefined ? undefined : changeOf(old, next, at);
}

/** The base moved one way and the slopes the other, and the worst case held though the point compared did not. */
export function hasTradedPlaces(row: Row, measure: MeasureId): boolean {
  const compared = row.measures[measure];
  if (row.spans.size === 0 || !compared || isHeld(compared.old, compared.new)) return false;
  const worst = worstChange(row, measure);
  if (!worst || !isHeld(worst.old, worst.new)) return false;
  const origin = new Map([...row.spans.keys()].map((name) => [name, 0n]));
  const [before = 0n, after = 0n] = SIDES.map(
    (side) => row[side] && valueAt(formulaOf(row[side].function.cost, measure, row.pricing.db[side]), origin),
  );
  const ofSlopes = (worst.new ?? 0n) - after - ((worst.old ?? 0n) - before);
  return (after - before) * ofSlopes < 0n;
}
