// The reasons why a Substrate weight moved: its storage, its proof, the price of storage, or its timing.

import type { Row } from "../compare/types.ts";
import { againstThreshold } from "../compare/verdict.ts";
import { sameDb } from "../model/database.ts";
import { ZERO } from "../model/linear.ts";
import { groupDigits, listOf } from "../model/number-text.ts";
import { isEditedByHand } from "./regeneration.ts";
import { timeOf } from "./split.ts";
import { hasDoubled } from "./spotlights.ts";
import { stakeOf } from "./stake.ts";
import { type ItemChange, isKept, storageChange } from "./storage.ts";
import { computeChange, isWithinSpread } from "./trends.ts";
import type { Reason, Trend } from "./types.ts";
import { worstCase } from "./worst-case.ts";

/** Timing is noisy, where a change of storage is a change of code. */
const TIMING_DISCOUNT = 0.5;
/** A storage change this many times smaller than the change of compute time is not why the row moved. */
const DWARFED = 4n;
const INCIDENTAL_STAKE = 0.02;
const ACCESSES = ["reads", "writes"] as const;

type Effect = Pick<Reason, "stake" | "measures">;

function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

export function weightReasons(row: Row, trend: Trend | undefined, threshold: number): Reason[] {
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
  const { items, isUnchanged } = storageChange(row);
  const swapsItems = !items.every(isKept);
  const proofFollows =
    !isUnchanged && (swapsItems || Math.sign(percentOf("proof")) * Math.sign(percentOf("reads")) >= 0);
  const accounted = [...(isMostlyTiming ? [] : ["time"]), ...(proofFollows ? ["proof"] : [])];
  const effect = { stake: Math.max(INCIDENTAL_STAKE, stakeOf(row, accounted)), measures: accounted };

  const reasons = isUnchanged ? [] : storageReasons(row, effect);
  if (!proofFollows && counts("proof")) reasons.push(proofReason(row));
  const { db } = row.pricing;
  if (!sameDb(db.old, db.new) && storageMove !== 0n) {
    reasons.push({ id: "database", kind: "price", title: "The database weights changed", ...effect });
  }
  const percent = computeChange(row) ?? 0;
  const followsTrend = trend && isWithinSpread(trend, percent) && !hasDoubled(row) && !isEditedByHand(row);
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
function otherAccesses(row: Row, gainedOrLost: readonly ItemChange[]): number[] {
  const { items, accessesDiffer } = storageChange(row);
  const told = accessesOf(gainedOrLost);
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
function storageReasons(row: Row, { stake, measures }: Effect): Reason[] {
  const accesses = (phrases: readonly string[], own: number): Reason[] => {
    const title = listOf(phrases);
    return title
      ? [{ id: `accesses:${title.replaceAll("`", "")}`, kind: "accesses", title, stake: own, measures }]
      : [];
  };
  const gainedOrLost = storageChange(row).items.filter((item) => !isKept(item));
  if (gainedOrLost.length === 0)
    return accesses(
      ACCESSES.flatMap((access) => formulaChanges(row, access)),
      stake,
    );

  const others = otherAccesses(row, gainedOrLost);
  const sizes = gainedOrLost.map((item) => Math.max(1, sizeOf(accessesOf([item]))));
  const shareOf = (size: number): number => stake * Math.sqrt(size / (sizeOf(sizes) + sizeOf(others)));
  return [
    ...gainedOrLost.map(({ name, old }, index): Reason => {
      return {
        id: `${old ? "lost" : "gained"}:${name}`,
        kind: "storage",
        title: name,
        stake: shareOf(sizes[index] ?? 1),
        measures,
      };
    }),
    ...accesses(
      ACCESSES.flatMap((access, index) => phrase(BigInt(others[index] ?? 0), access)),
      shareOf(sizeOf(others)),
    ),
  ];
}

/** Such as `2 more reads` or `1 fewer read per n`. */
function phrase(delta: bigint, access: string, per = ""): string[] {
  const noun = magnitude(delta) === 1n ? access.slice(0, -1) : access;
  return delta === 0n ? [] : [`${groupDigits(magnitude(delta))} ${delta > 0n ? "more" : "fewer"} ${noun}${per}`];
}

function formulaChanges(row: Row, access: string): string[] {
  const before = row.old?.function.cost[access] ?? ZERO;
  const after = row.new?.function.cost[access] ?? ZERO;
  return [
    ...phrase(after.constant - before.constant, access),
    ...[...row.spans.keys()].flatMap((name) =>
      phrase((after.slopes.get(name) ?? 0n) - (before.slopes.get(name) ?? 0n), access, ` per \`${name}\``),
    ),
  ];
}

function proofReason(row: Row): Reason {
  const size = (row.measures.proof?.percent ?? 0) > 0 ? "larger" : "smaller";
  return {
    id: `proof:${size}:${row.pallet}`,
    kind: "proof",
    title: `\`${row.pallet}\` has ${size} proofs for the same storage items`,
    stake: stakeOf(row, ["proof"]),
    measures: ["proof"],
  };
}

function timingReason(row: Row, percent: number, trend: Trend | undefined): Reason {
  if (isEditedByHand(row)) {
    const title = `\`${row.pallet}\` was edited without a new benchmark`;
    return { id: `edited:${row.pallet}`, kind: "timing", title, stake: stakeOf(row, ["time"]), measures: ["time"] };
  }
  const stake = stakeOf(row, ["time"]) * (hasDoubled(row) ? 1 : TIMING_DISCOUNT);
  const departs = trend && !isWithinSpread(trend, percent);
  const pace = percent > (departs ? trend.median : 0) ? "slower" : "faster";
  if (!departs) {
    return {
      id: `${pace}:${row.pallet}`,
      kind: "timing",
      title: `\`${row.pallet}\` is ${pace}`,
      stake,
      measures: ["time"],
    };
  }
  const lone = `Single extrinsics are ${pace} than their runtime's trend`;
  const isOwnTrend = trend.pallets.every((pallet) => pallet === row.pallet);
  return {
    id: `${pace}-than-${isOwnTrend ? "rest" : "trend"}:${row.pallet}`,
    kind: "timing",
    title: isOwnTrend
      ? `Part of \`${row.pallet}\` is ${pace} than the rest`
      : `\`${row.pallet}\` is ${pace} than its runtime's trend`,
    stake,
    measures: ["time"],
    ifAlone: hasDoubled(row) ? undefined : { id: `${pace}-than-trend`, kind: "timing", title: lone },
  };
}
