// Joins narrow reasons that a reader takes for one. "38 more reads" in one runtime and "40 more reads" in another become
// "38 to 40 more reads", and the pallets of a runtime that got slower or faster become one cause for that runtime.

import { groupBy } from "../../model/group-by.ts";
import { plainPalletName } from "../../model/location.ts";
import { hasDoubled } from "../rows/large-moves.ts";
import type { Rename } from "../rows/renames.ts";
import type { AccessChange, Explanation, Reason } from "./types.ts";

type Explanations = readonly Explanation[];
type BroadReason = Pick<Reason, "id" | "why" | "alias">;

const RENAMED: BroadReason = { id: "renamed", why: { kind: "renamed" } };

export function broaden(explanations: Explanations, renames: readonly Rename[]): Explanations {
  const narrowGroups = groupBy(explanations, ({ reason }) => reason.id);
  const ofAccesses = joinAccesses([...narrowGroups.values()]);
  const ofPallets = joinPallets(explanations);
  const renamed = new Set(renames.flatMap((rename) => [rename.old, rename.new]));
  const broadReasonOf = (each: Explanation): BroadReason | undefined =>
    ofAccesses.get(each.reason.id) ?? ofPallets.get(each.reason.id) ?? joinTiming(each);
  const broadReasons = new Map(
    explanations.map((each) => [each, renamed.has(each.item.row) ? RENAMED : broadReasonOf(each)]),
  );
  const broadGroups = groupBy(explanations, (each) => broadReasons.get(each)?.id ?? each.reason.id);
  return [...broadGroups].flatMap(([broadId, group]) => {
    const narrow = narrowGroups.get(group[0]?.reason.id ?? "") ?? [];
    // If the broad reason has just the rows of one narrow reason, the narrow one is kept, because it says more.
    const hasSameRows =
      broadId !== RENAMED.id && narrow.length === group.length && narrow.every((each, index) => each === group[index]);
    return group.map((each) => {
      const broad = broadReasons.get(each);
      if (!broad) return each;
      return { ...each, reason: { ...each.reason, ...(hasSameRows ? { alias: broadId } : broad) } };
    });
  });
}

/** A pallet has several names: its folder's, its file's in a runtime, and its crate's. Gives the broad reason by narrow id. */
function joinPallets(explanations: Explanations): Map<string, BroadReason> {
  const oneSided = explanations.filter(({ reason: { why } }) => "whole" in why && why.whole !== "place");
  const byPallet = groupBy(
    oneSided,
    ({ item, reason }) => `${reason.why.kind}:pallet:${plainPalletName(item.row.pallet)}`,
  );
  const broadReasons = new Map<string, BroadReason>();
  for (const [id, group] of byPallet) {
    const reasons = group.map(({ reason }) => reason);
    // Calls come and go one by one, even if their whole pallet does. So only its weight files can tell.
    const ofFiles = group.filter(({ item }) => !item.row.call).map(({ reason }) => reason);
    const [lead] = ofFiles.length > 0 ? ofFiles : reasons;
    const isMixed = new Set(ofFiles.map(({ why }) => "whole" in why && why.whole)).size > 1;
    if (lead && !isMixed) for (const reason of reasons) broadReasons.set(reason.id, { id, why: lead.why });
  }
  return broadReasons;
}

function joinTiming({ item: { row }, reason: { id, why } }: Explanation): BroadReason | undefined {
  if (why.kind !== "timing") return undefined;
  // An edit by hand, another range and another fit are not changes of speed, so they stay causes of their own.
  if (why.against === "benchmark" || why.against === "range" || why.against === "fit") return undefined;
  if (hasDoubled(row)) return { id: `${id}:doubled`, why };
  return { id: `timing:${row.runtime}`, why: { kind: "timing", isRise: why.isRise, against: "runtime" } };
}

/** A narrow reason about reads and writes, with the calls that have it. */
interface AccessReason {
  readonly id: string;
  readonly changes: readonly AccessChange[];
  readonly calls: ReadonlySet<string>;
}

/** Gives the broad reason for each narrow reason's id. */
function joinAccesses(groups: readonly Explanations[]): Map<string, BroadReason> {
  const reasons = groups.flatMap((group): AccessReason[] => {
    const reason = group[0]?.reason;
    if (reason?.why.kind !== "accesses") return [];
    const calls = new Set(group.map(({ item: { row } }) => `${row.pallet}::${row.extrinsic}`));
    return [{ id: reason.id, changes: reason.why.changes, calls }];
  });
  // A reason is compared only with the first of each family. Otherwise small steps could join 1 more read to 100 more.
  const familiesByFirst = new Map<AccessReason, AccessReason[]>();
  for (const reason of reasons.sort((a, b) => b.calls.size - a.calls.size)) {
    const first = [...familiesByFirst.keys()].find((other) => canJoin(other, reason)) ?? reason;
    familiesByFirst.set(first, [...(familiesByFirst.get(first) ?? []), reason]);
  }
  const broadReasons = new Map<string, BroadReason>();
  for (const [first, family] of familiesByFirst) {
    const changes = first.changes.map((change, index) => spanOf(change, family, index));
    for (const { id } of family) {
      broadReasons.set(id, { id: `like:${first.id}`, alias: `like:${id}`, why: { kind: "accesses", changes } });
    }
  }
  return broadReasons;
}

/** Both must go the same way. They must also have the very same calls, or share a call and be within a factor of two. */
function canJoin(first: AccessReason, other: AccessReason): boolean {
  if (directionsOf(first) !== directionsOf(other)) return false;
  const sharedCalls = [...other.calls].filter((call) => first.calls.has(call)).length;
  const isWithinDouble = first.changes.every(
    ({ delta }, index) => Math.abs(Math.log2(Number(delta) / Number(other.changes[index]?.delta))) <= 1,
  );
  return sharedCalls === first.calls.size || (sharedCalls > 0 && isWithinDouble);
}

function directionsOf({ changes }: AccessReason): string {
  return changes.map(({ access, per, delta }) => `${access} ${per} ${delta > 0n}`).join();
}

/** From the smallest to the greatest size that the family's change at `index` has. */
function spanOf(change: AccessChange, family: readonly AccessReason[], index: number): AccessChange {
  const deltas = family.flatMap(({ changes }) => changes[index]?.delta ?? []);
  const bySize = deltas.sort((a, b) => Math.abs(Number(a)) - Math.abs(Number(b)));
  return { ...change, delta: bySize[0] ?? change.delta, upTo: bySize.at(-1) };
}
