// The rows that moved too far to pass without a look. No threshold, drift or choice of measure excuses them.

import { LARGE_SHARE } from "../../compare/pricing.ts";
import { isCharged, type MeasureChange, type Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { collapseOf } from "./collapse.ts";
import { factorOf, isLarge, LARGE_FACTOR } from "./factors.ts";
import { leadingChange, ownChange, sharedChange, worstChange } from "./own-change.ts";
import type { Rename } from "./renames.ts";
import { blockMove, discountedStakeOf, discountedStakeOfChange, NOTICED_SHARE, restsOnAssumedRange } from "./stake.ts";

/** A time that moves this many times over changes how many calls fill a block, however cheap the call is. */
const STEEP_FACTOR = 10;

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

/** With most at stake first. */
export function largeMovesOf(rows: readonly Row[], renames: readonly Rename[]): CostMove[] {
  const renamed = new Set(renames.map((rename) => rename.new));
  return rows
    .filter((row) => mayHaveMoved(row) && canMoveFar(row) && !renamed.has(row))
    .flatMap((row) => largeMoveOf(row) ?? [])
    .filter((move) => !reusesKnownWeight(move, rows))
    .sort((a, b) => b.stake - a.stake);
}

/** A new call that costs about as much as a function which it names, and which was there before, brings no new load. */
function reusesKnownWeight({ row, measure }: CostMove, rows: readonly Row[]): boolean {
  if (row.old) return false;
  const cost = Number(row.measures[measure]?.new);
  return (row.call?.new?.functions ?? []).some(({ file, name }) => {
    const known = rows.find((each) => each.file === file && each.new?.function.name === name)?.measures[measure]?.old;
    return cost < LARGE_FACTOR * Number(known ?? 0n);
  });
}

/** A row's move in each measure that is a cost, with most at stake first. */
export function movesOf(row: Row): CostMove[] {
  return Object.keys(row.measures)
    .filter((measure) => measureOf(measure).quantity !== "count")
    .map((measure) => ({
      row,
      measure,
      factor: factorOf(leadingChange(row, measure)),
      stake: discountedStakeOf(row, [measure]),
    }))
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

/** Whether a changed row's whole value doubled, or only its base. A block need not notice either. */
export function whatDoubled(row: Row): "value" | "base" | undefined {
  if (!canMoveFar(row)) return undefined;
  return hasDoubled(row) ? "value" : doubledBase(row) && "base";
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

function largeMoveOf(row: Row): CostMove | undefined {
  const ofBottom = riseAtBottom(row);
  const moves = movesOf(row);
  if (row.change === "unchanged") return ofBottom ?? riseAtAnotherPoint(row, moves);
  const large = moves.filter(({ measure }) => isLargeChange(row, measure, leadingChange(row, measure)));
  const ofValue =
    // A proof that comes or goes has no ratio, so a large move of time says more.
    large.find(({ factor }) => factor > 0 && Number.isFinite(factor)) ??
    large[0] ??
    riseAtAnotherPoint(row, moves) ??
    doubledBase(row);
  return ofBottom && ofBottom.stake > (ofValue?.stake ?? 0) ? ofBottom : ofValue;
}

/** By its ratio, if a block would notice it, or else by its share of a block alone. */
function isLargeChange(row: Row, measure: MeasureId, change: MeasureChange | undefined): boolean {
  const factor = factorOf(change);
  if (!row.measures.time) return isLarge(factor);
  const share = blockMove(row, measure, change);
  // The real range may be far wider, so no move is too small. It may be far narrower, so no new call is too large.
  if (restsOnAssumedRange(row)) return row.old !== undefined && (isLarge(factor) || share >= LARGE_SHARE);
  const isSteep = measure === "time" && Math.max(factor, 1 / factor) >= STEEP_FACTOR;
  return isSteep || share >= (isLarge(factor) ? NOTICED_SHARE : LARGE_SHARE);
}

/** The point compared can hide a rise that the worst case shows, or the highest point that both sides measured. */
function riseAtAnotherPoint(row: Row, moves: readonly CostMove[]): CostMove | undefined {
  if (!row.old || row.spans.size === 0 || isComparedAtTopOfBoth(row)) return undefined;
  for (const move of moves) {
    const changes = [worstChange(row, move.measure), sharedChange(row, move.measure)];
    const rise = changes.find((change) => factorOf(change) >= LARGE_FACTOR && isLargeChange(row, move.measure, change));
    if (rise) return { ...move, factor: factorOf(rise), stake: discountedStakeOfChange(row, move.measure, rise) };
  }
  return undefined;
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
  return {
    row,
    measure,
    factor: factorOf(bottom),
    part: "bottom",
    stake: discountedStakeOfChange(row, measure, bottom),
  };
}

/** For a format whose ranges are assumed. There the slope can swamp the base, which is all that a small input pays. */
function doubledBase(row: Row): CostMove | undefined {
  if (!row.old || row.format.assumedRange === undefined) return undefined;
  const measure = row.format.measures[0].id;
  const baseOn = (side: Side): bigint => row[side]?.function.cost[measure]?.constant ?? 0n;
  if (baseOn("new") === 0n || baseOn("new") < 2n * baseOn("old")) return undefined;
  return { row, measure, factor: Number(baseOn("new")) / Number(baseOn("old")), part: "base", stake: 1 };
}
