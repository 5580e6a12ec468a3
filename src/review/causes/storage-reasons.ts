// The reasons within a change of storage: each item that was gained or lost, and the other reads and writes.

import type { Row } from "../../compare/types.ts";
import { ZERO } from "../../model/linear.ts";
import { type ItemChange, isKept, type StorageChange } from "../rows/storage.ts";
import { worstCase } from "../rows/worst-case.ts";
import type { AccessChange, Reason } from "./types.ts";

const ACCESSES = ["reads", "writes"] as const;

type Access = (typeof ACCESSES)[number];
/** By how many the reads and the writes changed. */
type Deltas = Readonly<Record<Access, number>>;
/** What the whole change of storage did to the row. */
type Effect = Pick<Reason, "stake" | "measures">;

/** The stake of `effect` is shared out among the reasons, by the number of accesses that each stands for. */
export function storageReasons(row: Row, storage: StorageChange, effect: Effect): Reason[] {
  const side = storage.unrecorded;
  if (side) return [{ id: `unrecorded:${side}`, why: { kind: "unrecorded", side }, ...effect }];
  const gainedOrLost = storage.items.filter((item) => !isKept(item));
  if (gainedOrLost.length === 0) return accessReasons(formulaChanges(row), effect);

  const others = otherAccesses(row, storage);
  const sizeOfItem = (item: ItemChange): number => Math.max(1, sizeOf(deltasOf([item])));
  const total = gainedOrLost.reduce((sum, item) => sum + sizeOfItem(item), sizeOf(others));
  // Stakes add up as the root of their squares, so the shares add up to the whole.
  const shareFor = (size: number): Effect => ({ ...effect, stake: effect.stake * Math.sqrt(size / total) });
  const otherChanges = ACCESSES.map((access) => ({ access, delta: BigInt(others[access]) }));
  return [
    ...gainedOrLost.map((item) => itemReason(item, shareFor(sizeOfItem(item)))),
    ...accessReasons(otherChanges, shareFor(sizeOf(others))),
  ];
}

/** Such as `accesses:reads=2,writes/n=-1`. */
export function accessesId(changes: readonly AccessChange[]): string {
  return `accesses:${changes.map(({ access, delta, per }) => `${access}${per ? `/${per}` : ""}=${delta}`)}`;
}

function itemReason({ name, old }: ItemChange, effect: Effect): Reason {
  if (old) return { id: `lost:${name}`, why: { kind: "storage", gained: [], lost: [name] }, ...effect };
  return { id: `gained:${name}`, why: { kind: "storage", gained: [name], lost: [] }, ...effect };
}

/** One reason, or none if no count changed. */
function accessReasons(all: readonly AccessChange[], effect: Effect): Reason[] {
  const changes = all.filter(({ delta }) => delta !== 0n);
  return changes.length > 0 ? [{ id: accessesId(changes), why: { kind: "accesses", changes }, ...effect }] : [];
}

function deltasBy(deltaOf: (access: Access) => number): Deltas {
  return { reads: deltaOf("reads"), writes: deltaOf("writes") };
}

function deltasOf(items: readonly ItemChange[]): Deltas {
  return deltasBy((access) =>
    items.reduce((sum, item) => sum + (item.new?.[access] ?? 0) - (item.old?.[access] ?? 0), 0),
  );
}

function sizeOf({ reads, writes }: Deltas): number {
  return Math.abs(reads) + Math.abs(writes);
}

/** The change of reads and writes that the items gained and lost do not account for. */
function otherAccesses(row: Row, { items, accessesDiffer }: StorageChange): Deltas {
  const ofGainedOrLost = deltasOf(items.filter((item) => !isKept(item)));
  // If the formulas are equal, the counts of the kept items matter only where they offset the items gained and lost.
  const ofKept = deltasOf(accessesDiffer || sizeOf(ofGainedOrLost) > 0 ? items.filter(isKept) : []);
  if (!accessesDiffer || sizeOf(ofKept) > 0) return ofKept;
  // A formula that was written by hand need not agree with its comments.
  const before = worstCase(row, "old")?.values;
  const after = worstCase(row, "new")?.values;
  const ofFormula = deltasBy(
    (access) => Number((after?.[access] ?? 0n) - (before?.[access] ?? 0n)) - ofGainedOrLost[access],
  );
  return sizeOf(ofFormula) > sizeOf(ofGainedOrLost) ? ofFormula : ofKept;
}

/** The change of the base and of each slope, in the formulas for reads and writes. */
function formulaChanges(row: Row): AccessChange[] {
  return ACCESSES.flatMap((access) => {
    const before = row.old?.function.cost[access] ?? ZERO;
    const after = row.new?.function.cost[access] ?? ZERO;
    const slopeChange = (per: string): bigint => (after.slopes.get(per) ?? 0n) - (before.slopes.get(per) ?? 0n);
    return [
      { access, delta: after.constant - before.constant },
      ...[...row.spans.keys()].map((per) => ({ access, delta: slopeChange(per), per })),
    ];
  });
}
