// What a function does with storage on each side, by its formulas and the benchmark's comments.

import type { Row, RowSide } from "../compare/types.ts";
import { isZero, sameLinear, ZERO } from "../model/linear.ts";
import type { StorageItem, WeightFunction } from "../model/weight-file.ts";

export interface ItemChange {
  readonly name: string;
  readonly old?: StorageItem;
  readonly new?: StorageItem;
}

export interface StorageChange {
  /** Added, removed, or accessed more or less often. Empty if a side's comments do not say. */
  readonly items: readonly ItemChange[];
  /** The formulas for reads or writes differ. */
  readonly accessesDiffer: boolean;
  readonly isUnchanged: boolean;
}

const UNCHANGED: StorageChange = { items: [], accessesDiffer: false, isUnchanged: true };
// By the new side, which outlives the row when a setting changes.
const KNOWN = new WeakMap<RowSide, StorageChange>();

export function storageChange({ old, new: next }: Row): StorageChange {
  if (!old || !next || old.function === next.function) return UNCHANGED;
  let change = KNOWN.get(next);
  if (!change) {
    change = compareStorage(old.function, next.function);
    KNOWN.set(next, change);
  }
  return change;
}

function compareStorage(before: WeightFunction, after: WeightFunction): StorageChange {
  const differs = (measure: string): boolean => !sameLinear(before.cost[measure] ?? ZERO, after.cost[measure] ?? ZERO);
  const accessesDiffer = differs("reads") || differs("writes");
  const canDiffer = before.storage !== after.storage && listsItsStorage(before) && listsItsStorage(after);
  const items = canDiffer ? changedItems(before.storage, after.storage) : [];
  // A comment's counts are those at the top of the ranges, so they move with a range.
  return { items, accessesDiffer, isUnchanged: !accessesDiffer && items.every((item) => item.old && item.new) };
}

function listsItsStorage({ storage, cost }: WeightFunction): boolean {
  return storage.length > 0 || (isZero(cost.reads ?? ZERO) && isZero(cost.writes ?? ZERO));
}

/** An item that is listed twice is summed. */
export function itemsByName(items: readonly StorageItem[]): Map<string, StorageItem> {
  const byName = new Map<string, StorageItem>();
  for (const item of items) {
    const { name, reads, writes } = item;
    const earlier = byName.get(name);
    byName.set(name, earlier ? { name, reads: earlier.reads + reads, writes: earlier.writes + writes } : item);
  }
  return byName;
}

function changedItems(before: readonly StorageItem[], after: readonly StorageItem[]): ItemChange[] {
  const [old, next] = [itemsByName(before), itemsByName(after)];
  return [...new Set([...next.keys(), ...old.keys()])]
    .map((name) => ({ name, old: old.get(name), new: next.get(name) }))
    .filter((item) => item.old?.reads !== item.new?.reads || item.old?.writes !== item.new?.writes);
}
