// A row is compared at one point, and that can mislead. If a range moved, one side was never measured at that point. If
// the fitted line tilted, one end of the range says little about the other. This file gives a row's change at other
// points.

import { costAt, percentChange } from "../../compare/row.ts";
import type { MeasureChange, Row } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { type Point, valueAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { worstCase } from "./worst-case.ts";

/** A value that moved by less than this many percent has held. */
const HELD_PERCENT = 10;

export function isHeld(old: bigint | null | undefined, next: bigint | null | undefined): boolean {
  return old != null && next != null && Math.abs(percentChange(old, next)) < HELD_PERCENT;
}

function changeOf(old: bigint, next: bigint, at: Point): MeasureChange {
  return { old, new: next, percent: percentChange(old, next), at };
}

/** From the old side's worst case to the new side's, each at the top of its own ranges. */
export function worstChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  const old = worstCase(row, "old");
  const next = worstCase(row, "new");
  return old && next && changeOf(old.values[measure] ?? 0n, next.values[measure] ?? 0n, next.at);
}

/** The change of the worst case, but only if the top of a range moved and the row's own values are therefore others. */
export function ownChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  const hasMoved = row.notes.some((note) => note.kind === "moved-range" && note.ranges[0].max !== note.ranges[1].max);
  const worst = hasMoved ? worstChange(row, measure) : undefined;
  const compared = row.measures[measure];
  return worst && (worst.old !== compared?.old || worst.new !== compared.new) ? worst : undefined;
}

/** The change that a row is ranked and described by. */
export function leadingChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  return ownChange(row, measure) ?? row.measures[measure];
}

/** The change at the highest point that both sides measured. */
export function sharedChange(row: Row, measure: MeasureId): MeasureChange | undefined {
  const at = new Map<string, bigint>();
  for (const [component, top] of SIDES.flatMap((side) => [...(worstCase(row, side)?.at ?? [])])) {
    if (top <= (at.get(component) ?? top)) at.set(component, top);
  }
  const [old, next] = SIDES.map(
    (side) => row[side] && costAt(row[side].function.cost, measure, row.pricing.db[side], at),
  );
  return old === undefined || next === undefined ? undefined : changeOf(old, next, at);
}

/** The base moved one way and the slopes the other, so that the worst case held while the value compared did not. */
export function hasTradedPlaces(row: Row, measure: MeasureId): boolean {
  const compared = row.measures[measure];
  if (row.spans.size === 0 || !compared || isHeld(compared.old, compared.new)) return false;
  const worst = worstChange(row, measure);
  if (!worst || !isHeld(worst.old, worst.new)) return false;
  const origin = new Map([...row.spans.keys()].map((name) => [name, 0n]));
  const baseOn = (side: Side): bigint =>
    row[side] ? valueAt(formulaOf(row[side].function.cost, measure, row.pricing.db[side]), origin) : 0n;
  const baseMove = baseOn("new") - baseOn("old");
  const slopesMove = (worst.new ?? 0n) - (worst.old ?? 0n) - baseMove;
  return baseMove * slopesMove < 0n;
}
