// The reasons why a Substrate weight moved: its storage, its proof, the price of storage, or its timing.

import type { Row } from "../../compare/types.ts";
import { againstThreshold } from "../../compare/verdict.ts";
import { sameDb } from "../../model/database.ts";
import type { MeasureId } from "../../model/measures.ts";
import { hasDoubled } from "../rows/large-moves.ts";
import { timeOf } from "../rows/split.ts";
import { stakeOf } from "../rows/stake.ts";
import { isKept, type StorageChange } from "../rows/storage.ts";
import { storageReasons } from "./storage-reasons.ts";
import { timingReason } from "./timing-reasons.ts";
import { computeChange, isWithinSpread, type Trend } from "./trends.ts";
import type { Reason } from "./types.ts";

/** A change of storage time that is this many times smaller than the change of compute time is not why the row moved. */
const DWARFED = 4n;
/** The stake of a change of storage that explains no measure. It still makes a cause, but one of the last. */
const INCIDENTAL_STAKE = 0.02;

export function weightReasons(row: Row, storage: StorageChange, trend: Trend | undefined, threshold: number): Reason[] {
  const move = timeMove(row);
  const isMostlyTiming = (reaches(row, "time", threshold) || hasDoubled(row)) && isLedByCompute(move);
  const proofFollowsStorage = followsStorage(row, storage);
  const ofStorage = [...(isMostlyTiming ? [] : ["time"]), ...(proofFollowsStorage ? ["proof"] : [])];
  const effect = { stake: Math.max(INCIDENTAL_STAKE, stakeOf(row, ofStorage)), measures: ofStorage };

  const reasons = storage.isUnchanged ? [] : storageReasons(row, storage, effect);
  if (!proofFollowsStorage && reaches(row, "proof", threshold)) reasons.push(proofReason(row));
  if (!sameDb(row.pricing.db.old, row.pricing.db.new) && move.storage !== 0n) {
    reasons.push({ id: "database", why: { kind: "price", isRise: move.storage > 0n, measure: "time" }, ...effect });
  }
  const percent = computeChange(row) ?? 0;
  const followsTrend = trend && isWithinSpread(trend, percent) && !hasDoubled(row) && !row.source.isSameRun;
  if (!followsTrend && (isMostlyTiming || reasons.length === 0)) reasons.push(timingReason(row, percent, trend));
  return reasons;
}

/** By how many picoseconds each of the two parts of a row's time moved. */
interface TimeMove {
  readonly compute: bigint;
  readonly storage: bigint;
}

function timeMove(row: Row): TimeMove {
  const before = timeOf(row, "old");
  const after = timeOf(row, "new");
  return {
    compute: (after?.compute ?? 0n) - (before?.compute ?? 0n),
    storage: (after?.storage ?? 0n) - (before?.storage ?? 0n),
  };
}

/** Compute time leads if it dwarfs storage, or if it outweighs a move of storage in the other direction. */
function isLedByCompute({ compute, storage }: TimeMove): boolean {
  const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);
  const areOpposed = compute * storage < 0n;
  return magnitude(compute) > (areOpposed ? 1n : DWARFED) * magnitude(storage);
}

function reaches(row: Row, measure: MeasureId, threshold: number): boolean {
  const change = row.measures[measure];
  return Boolean(change?.percent && againstThreshold(change, threshold) >= 0);
}

/**
 * Whether the change of storage can explain the change of proof. Another item can have a proof of any size. But more
 * reads of the same items cannot shrink a proof, and fewer cannot grow it.
 */
function followsStorage({ measures }: Row, { items, isUnchanged }: StorageChange): boolean {
  if (isUnchanged) return false;
  const areOpposed = Math.sign(measures.proof?.percent ?? 0) * Math.sign(measures.reads?.percent ?? 0) < 0;
  return !items.every(isKept) || !areOpposed;
}

function proofReason(row: Row): Reason {
  const isRise = (row.measures.proof?.percent ?? 0) > 0;
  return {
    id: `proof:${isRise ? "larger" : "smaller"}:${row.pallet}`,
    why: { kind: "proof", isRise },
    stake: stakeOf(row, ["proof"]),
    measures: ["proof"],
  };
}
