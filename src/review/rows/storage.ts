// What a function does with storage on each side, according to its formulas and the benchmark's comments.

import type { Row, RowSide } from "../../compare/types.ts";
import { isZero, sameLinear, ZERO } from "../../model/linear.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import type { StorageItem } from "../../model/weight-file.ts";
import { ranWithoutStorageInfo } from "../../parse/substrate/command.ts";
import { readProofBounds, readStorage } from "../../parse/substrate/comments.ts";

export interface ItemChange {
  readonly name: string;
  readonly old?: StorageItem;
  readonly new?: StorageItem;
}

export interface StorageChange {
  /** The items that were gained, lost, or accessed more or less often. Empty if one side's comments list no storage. */
  readonly items: readonly ItemChange[];
  /** The side whose run recorded no storage, and so charges for none, while the other side's did. */
  readonly unrecorded?: Side;
  /** The formulas for reads or writes differ. */
  readonly accessesDiffer: boolean;
  /** The formulas are equal, and no item was gained or lost. */
  readonly isUnchanged: boolean;
}

const UNCHANGED: StorageChange = { items: [], accessesDiffer: false, isUnchanged: true };

/** Both sides use the item. */
export function isKept(item: ItemChange): boolean {
  return item.old !== undefined && item.new !== undefined;
}

export type StorageOf = (row: Row) => StorageChange;

/** Reading the comments is slow and several parts of a review need them, so the reader keeps each result. */
export function createStorageReader(): StorageOf {
  const known = new Map<RowSide, StorageChange>();
  return ({ old, new: next }) => {
    if (!old || !next || old.function === next.function) return UNCHANGED;
    const change = known.get(next) ?? compareStorage(old, next);
    known.set(next, change);
    return change;
  };
}

function commentsOf({ file, function: { commentsStart, commentsEnd } }: RowSide): string {
  return file.text.slice(commentsStart, commentsEnd);
}

/** A function's storage items by name, as the benchmark's comments list them. An item that is listed twice is summed. */
export function storageOf(side: RowSide): Map<string, StorageItem> {
  const byName = new Map<string, StorageItem>();
  for (const item of readStorage(commentsOf(side))) {
    const { name, reads, writes } = item;
    const earlier = byName.get(name);
    byName.set(name, earlier ? { name, reads: earlier.reads + reads, writes: earlier.writes + writes } : item);
  }
  return byName;
}

/** A storage item, and the most that reading it adds to a proof. */
export interface BoundedRead {
  readonly name: string;
  readonly bytes: number;
}

/** The items that a function reads and for which its comments state a bound, the largest first. */
export function boundedReadsOf(side: RowSide): BoundedRead[] {
  const bounds = readProofBounds(commentsOf(side));
  if (bounds.size === 0) return [];
  return [...storageOf(side).values()]
    .map(({ name, reads }) => ({ name, bytes: reads > 0 ? (bounds.get(name) ?? 0) : 0 }))
    .filter(({ bytes }) => bytes > 0)
    .sort((a, b) => b.bytes - a.bytes);
}

function compareStorage(before: RowSide, after: RowSide): StorageChange {
  const differs = (measure: string): boolean =>
    !sameLinear(before.function.cost[measure] ?? ZERO, after.function.cost[measure] ?? ZERO);
  const accessesDiffer = differs("reads") || differs("writes");
  const unrecorded = accessesDiffer && SIDES.find((side) => isUnrecorded(side === "old" ? before : after));
  if (unrecorded) return { items: [], unrecorded, accessesDiffer, isUnchanged: false };
  const items = commentsOf(before) === commentsOf(after) ? [] : changedItems(before, after);
  if (!accessesDiffer && items.length === 0) return UNCHANGED;
  // The counts in a comment are taken at the top of the ranges. They move with a range, so they alone are no change.
  return { items, accessesDiffer, isUnchanged: !accessesDiffer && items.every(isKept) };
}

function usesStorage({ function: { cost } }: RowSide): boolean {
  return !isZero(cost.reads ?? ZERO) || !isZero(cost.writes ?? ZERO);
}

/** Some versions of the generator leave out the comments, the reads and the writes under this flag. */
function isUnrecorded(side: RowSide): boolean {
  return !usesStorage(side) && ranWithoutStorageInfo(side.file.text);
}

function changedItems(before: RowSide, after: RowSide): ItemChange[] {
  const old = storageOf(before);
  const next = storageOf(after);
  if ((old.size === 0 && usesStorage(before)) || (next.size === 0 && usesStorage(after))) return [];
  return [...new Set([...next.keys(), ...old.keys()])]
    .map((name) => ({ name, old: old.get(name), new: next.get(name) }))
    .filter((item) => item.old?.reads !== item.new?.reads || item.old?.writes !== item.new?.writes);
}
