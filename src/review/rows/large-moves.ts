// The rows that moved too far to pass without a look. No threshold, drift or choice of measure excuses them. The
// verdict names the first few, and the spotlights list all that doubled.

import { LARGE_SHARE } from "../../compare/pricing.ts";
import { isCharged, type MeasureChange, type Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { collapseOf } from "./collapse.ts";
import { leadingChange, ownChange, sharedChange, worstChange } from "./own-change.ts";
import { blockMove, stakeOf, stakeOfChange } from "./stake.ts";

/** Up by half, or down by a third. */
const LARGE_FACTOR = 1.5;

/** How far a row moved in one measure that is a cost. */
export interface CostMove {
  readonly row: Row;
  readonly measure: MeasureId;
  /** The new value over the old. It is 1 for a row that was added. */
  readonly factor: number;
  /** The factor is that of a small input: of the formula's `base` alone, or at the `bottom` of its ranges. */
  readonly part?: "base" | "bottom";
  readonly stake: number;
}

export interface LargeMove extends CostMove {
  /** Set if the row's main measure at least doubled: its whole value, or only its base. */
  readonly doubled?: "value" | "base";
}

/** With most at stake first. */
export function largeMovesOf(rows: readonly Row[]): LargeMove[] {
  const moves = rows.filter((row) => mayHaveMoved(row) && canMoveFar(row)).flatMap((row) => largeMoveOf(row) ?? []);
  return moves.sort((a, b) => b.stake - a.stake);
}

export function factorOf(change: MeasureChange | undefined): number {
  return 1 + (change?.percent ?? 0) / 100;
}

export function isLarge(factor: number): boolean {
  return factor >= LARGE_FACTOR || factor <= 1 / LARGE_FACTOR;
}

/** A row's move in each measure that is a cost, with most at stake first. */
export function movesOf(row: Row): CostMove[] {
  return Object.keys(row.measures)
    .filter((measure) => measureOf(measure).quantity !== "count")
    .map((measure) => ({ row, measure, factor: factorOf(leadingChange(row, measure)), stake: stakeOf(row, [measure]) }))
    .sort((a, b) => b.stake - a.stake);
}

/**
 * Whether the row's main measure at least doubled. If a range moved, one side was never measured at the point compared.
 * The worst cases count instead, and the highest point that both sides did measure.
 */
export function hasDoubled(row: Row): boolean {
  if (row.switched) return false;
  const measure = row.format.measures[0].id;
  const onOwnRanges = ownChange(row, measure);
  if (!onOwnRanges) return isDouble(row.measures[measure]);
  return isDouble(onOwnRanges) || isDouble(sharedChange(row, measure));
}

function isDouble(change: MeasureChange | undefined): boolean {
  return change?.old != null && change.new !== null && change.new > 0n && change.new >= 2n * change.old;
}

/** A formula can change while the value at the point compared does not. */
function mayHaveMoved({ change, spans, old, new: next }: Row): boolean {
  return change !== "unchanged" || (spans.size > 0 && old?.function !== next?.function);
}

/** A call that was removed, disabled or enabled has no new cost to hold against an old one. */
function canMoveFar(row: Row): boolean {
  const isCallable = row.new !== undefined && !isDisabled(row.new.function);
  return isCallable && !row.switched && isCharged(row);
}

function largeMoveOf(row: Row): LargeMove | undefined {
  const ofBottom = riseAtBottom(row);
  if (row.change === "unchanged") return ofBottom;
  const moves = movesOf(row);
  const ofBase = doubledBase(row);
  const ofValue =
    moves.find(({ measure, factor }) => isLarge(factor) || blockMove(row, measure) >= LARGE_SHARE) ??
    riseAtAnotherPoint(row, moves) ??
    ofBase;
  const move = ofBottom && ofBottom.stake > (ofValue?.stake ?? 0) ? ofBottom : ofValue;
  return move && { ...move, doubled: hasDoubled(row) ? "value" : ofBase && "base" };
}

/** The point compared can hide a rise that the worst case shows, or the highest point that both sides measured. */
function riseAtAnotherPoint(row: Row, moves: readonly CostMove[]): CostMove | undefined {
  if (!row.old || row.spans.size === 0 || isComparedAtTopOfBoth(row)) return undefined;
  return moves
    .flatMap((move) => [worstChange, sharedChange].map((at) => ({ ...move, factor: factorOf(at(row, move.measure)) })))
    .find(({ factor }) => factor >= LARGE_FACTOR);
}

/** Then the worst cases and the highest shared point are all the point compared. */
function isComparedAtTopOfBoth({ old, new: next, spans, measures }: Row): boolean {
  const changes = Object.values(measures);
  return [...spans.keys()].every((name) => {
    const top = old?.function.ranges.get(name)?.max;
    const isSharedTop = top !== undefined && top === next?.function.ranges.get(name)?.max;
    return isSharedTop && spans.get(name)?.max === top && changes.every((change) => change?.at.get(name) === top);
  });
}

function riseAtBottom(row: Row): CostMove | undefined {
  const collapse = collapseOf(row);
  if (!collapse) return undefined;
  const { measure, bottom } = collapse;
  return { row, measure, factor: factorOf(bottom), part: "bottom", stake: stakeOfChange(row, measure, bottom) };
}

/** For a format whose ranges are assumed. There the slope can swamp the base, which is all that a small input pays. */
function doubledBase(row: Row): CostMove | undefined {
  if (!row.old || row.format.assumedRange === undefined) return undefined;
  const measure = row.format.measures[0].id;
  const baseOn = (side: Side): bigint => row[side]?.function.cost[measure]?.constant ?? 0n;
  if (baseOn("new") === 0n || baseOn("new") < 2n * baseOn("old")) return undefined;
  return { row, measure, factor: Number(baseOn("new")) / Number(baseOn("old")), part: "base", stake: 1 };
}
