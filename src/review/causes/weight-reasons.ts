// The reasons why a Substrate weight moved: its storage, its proof, the price of storage, or its timing.

import type { Row } from "../../compare/types.ts";
import { againstThreshold } from "../../compare/verdict.ts";
import { sameDb } from "../../model/database.ts";
import { ZERO } from "../../model/linear.ts";
import { timeOf } from "../rows/split.ts";
import { hasDoubled } from "../rows/spotlights.ts";
import { stakeOf } from "../rows/stake.ts";
import { type ItemChange, isKept, type StorageChange } from "../rows/storage.ts";
import { worstCase } from "../rows/worst-case.ts";
import type { AccessChange, Reason } from "../types.ts";
import { timingReason } from "./timing-reason.ts";
import type { Trend } from "./trends.ts";
import { computeChange, isWithinSpread } from "./trends.ts";

/** A storage change this many times smaller than the change of compute time is not why the row moved. */
const DWARFED = 4n;
const INCIDENTAL_STAKE = 0.02;
const ACCESSES = ["reads", "writes"] as const;

type Effect = Pick<Reason, "stake" | "measures">;

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function weightReasons(row: Row, storage: StorageChange, trend: Trend | undefined, threshold: number): Reason[] {
  const [before, after] = [timeOf(row, "old"), timeOf(row, "new")];
  const computeMove = (after?.compute ?? 0n) - (before?.compute ?? 0n);
  const storageMove = (after?.storage ?? 0n) - (before?.storage ?? 0n);
  const percentOf = (measure: string): number => row.measures[measure]?.percent ?? 0;
  const counts = (measure: string): boolean => {
    const change = row.measures[measure];
    return Boolean(change?.percent && againstThreshold(change, threshold) >= 0);
  };
  const isOpposed = computeMove * storageMove < 0n && magnitude(computeMove) > magnitude(storageMove);
  const isMostlyTiming =
    (counts("time") || hasDoubled(row)) && (isOpposed || magnitude(computeMove) > DWARFED * magnitude(storageMove));
  // Another item can have a proof of any size, but more reads of the same items cannot shrink one, nor fewer grow it.
  const { items, isUnchanged } = storage;
  const swapsItems = !items.every(isKept);
  const proofFollows =
    !isUnchanged && (swapsItems || Math.sign(percentOf("proof")) * Math.sign(percentOf("reads")) >= 0);
  const accounted = [...(isMostlyTiming ? [] : ["time"]), ...(proofFollows ? ["proof"] : [])];
  const effect = { stake: Math.max(INCIDENTAL_STAKE, stakeOf(row, accounted)), measures: accounted };

  const reasons = isUnchanged ? [] : storageReasons(row, storage, effect);
  if (!proofFollows && counts("proof")) reasons.push(proofReason(row));
  const { db } = row.pricing;
  if (!sameDb(db.old, db.new) && storageMove !== 0n) {
    reasons.push({ id: "database", why: { kind: "price", isRise: storageMove > 0n, measure: "time" }, ...effect });
  }
  const percent = computeChange(row) ?? 0;
  const followsTrend = trend && isWithinSpread(trend, percent) && !hasDoubled(row) && !row.source.isSameRun;
  if (!followsTrend && (isMostlyTiming || reasons.length === 0)) reasons.push(timingReason(row, percent, trend));
  return reasons;
}

function countChange(item: ItemChange, access: (typeof ACCESSES)[number]): number {
  return (item.new?.[access] ?? 0) - (item.old?.[access] ?? 0);
}

function accessesOf(items: readonly ItemChange[]): number[] {
  return ACCESSES.map((access) => items.reduce((sum, item) => sum + countChange(item, access), 0));
}

function sizeOf(accesses: readonly number[]): number {
  return accesses.reduce((sum, count) => sum + Math.abs(count), 0);
}

/** The change of reads and writes that the items gained and lost do not account for. */
function otherAccesses(row: Row, { items, accessesDiffer }: StorageChange): number[] {
  const told = accessesOf(items.filter((item) => !isKept(item)));
  // Under equal formulas, the kept items' counts matter only if they make up for the others'.
  const kept = accessesOf(accessesDiffer || sizeOf(told) > 0 ? items.filter(isKept) : []);
  if (!accessesDiffer || sizeOf(kept) > 0) return kept;
  // A formula that was written by hand need not agree with its comments.
  const [before, after] = [worstCase(row, "old"), worstCase(row, "new")];
  const rest = ACCESSES.map(
    (access, index) => Number((after?.values[access] ?? 0n) - (before?.values[access] ?? 0n)) - (told[index] ?? 0),
  );
  return sizeOf(rest) > sizeOf(told) ? rest : kept;
}

/** The stake is shared out by the accesses that each reason stands for. */
function storageReasons(row: Row, storage: StorageChange, { stake, measures }: Effect): Reason[] {
  const accesses = (all: readonly AccessChange[], own: number): Reason[] => {
    const changes = all.filter(({ delta }) => delta !== 0n);
    return changes.length > 0
      ? [{ id: accessesId(changes), why: { kind: "accesses", changes }, stake: own, measures }]
      : [];
  };
  const gainedOrLost = storage.items.filter((item) => !isKept(item));
  if (gainedOrLost.length === 0) return accesses(formulaChanges(row), stake);

  const others = otherAccesses(row, storage);
  const sizes = gainedOrLost.map((item) => Math.max(1, sizeOf(accessesOf([item]))));
  const shareOf = (size: number): number => stake * Math.sqrt(size / (sizeOf(sizes) + sizeOf(others)));
  return [
    ...gainedOrLost.map(
      ({ name, old }, index): Reason => ({
        id: `${old ? "lost" : "gained"}:${name}`,
        why: { kind: "storage", gained: old ? [] : [name], lost: old ? [name] : [] },
        stake: shareOf(sizes[index] ?? 1),
        measures,
      }),
    ),
    ...accesses(
      ACCESSES.map((access, index) => ({ access, delta: BigInt(others[index] ?? 0) })),
      shareOf(sizeOf(others)),
    ),
  ];
}

/** Such as `accesses:reads=2,writes/n=-1`. */
export function accessesId(changes: readonly AccessChange[]): string {
  return `accesses:${changes.map(({ access, delta, per }) => `${access}${per ? `/${per}` : ""}=${delta}`)}`;
}

function formulaChanges(row: Row): AccessChange[] {
  return ACCESSES.flatMap((access) => {
    const before = row.old?.function.cost[access] ?? ZERO;
    const after = row.new?.function.cost[access] ?? ZERO;
    const slope = (per: string): bigint => (after.slopes.get(per) ?? 0n) - (before.slopes.get(per) ?? 0n);
    return [
      { access, delta: after.constant - before.constant },
      ...[...row.spans.keys()].map((per) => ({ access, delta: slope(per), per })),
    ];
  });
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
