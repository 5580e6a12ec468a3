// Groups rows by their reasons. A row with several reasons is in several causes.

import type { Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { factorOf, isNotable } from "../rows/factors.ts";
import type { Rename } from "../rows/renames.ts";
import { combinedStake, discountedStakeOf, stakeOf } from "../rows/stake.ts";
import type { StorageOf } from "../rows/storage.ts";
import { broaden } from "./broad-reasons.ts";
import type { Cause, Explanation } from "./types.ts";

const SHOWN_CAUSES = 15;

type Explanations = readonly Explanation[];
/** Which rows are `mixed` is only known once every cause is. */
type DraftCause = Omit<Cause, "mixed">;

export function causesOf(
  explanations: Explanations,
  storageOf: StorageOf,
  renames: readonly Rename[],
): Record<"causes" | "narrowCauses", Cause[]> {
  const narrow = poolLoneRows(explanations);
  return { causes: toCauses(broaden(narrow, renames), storageOf), narrowCauses: toCauses(narrow, storageOf) };
}

/** Parts the causes that a list shows from those that it only counts. */
export function poolCauses(causes: readonly Cause[]): Record<"shown" | "pooled", readonly Cause[]> {
  return { shown: causes.slice(0, SHOWN_CAUSES), pooled: causes.slice(SHOWN_CAUSES) };
}

function byReason(explanations: Explanations): Explanations[] {
  return [...groupBy(explanations, ({ reason }) => reason.id).values()];
}

/** One odd row says little about its pallet. If several pallets have just one, those rows take their `ifAlone` reason. */
function poolLoneRows(explanations: Explanations): Explanations {
  const lone = byReason(explanations).flatMap((group) => (group.length === 1 && group[0]?.reason.ifAlone ? group : []));
  const pools = groupBy(lone, ({ reason }) => reason.ifAlone?.id);
  const pooled = new Set([...pools.values()].filter((pool) => pool.length > 1).flat());
  return explanations.map((each) =>
    pooled.has(each) ? { item: each.item, reason: { ...each.reason, ...each.reason.ifAlone } } : each,
  );
}

function toCauses(explanations: Explanations, storageOf: StorageOf): Cause[] {
  // Storage items that come and go in the very same rows are one change to the code. Any other group is its own key.
  const merged = groupBy(byReason(explanations), (group) =>
    group[0]?.reason.why.kind === "storage" ? group.map(({ item }) => item.row.key).join("\0") : group,
  );
  const drafts = [...merged.values()].flatMap((groups) => draftCause(groups, storageOf) ?? []);
  const storageCausesByRow = groupBy(drafts.flatMap(rowsWithStorageChange), (row) => row);
  const isInSeveral = (row: Row): boolean => (storageCausesByRow.get(row)?.length ?? 0) > 1;
  return drafts
    .sort((a, b) => b.rank - a.rank)
    .map((draft) => ({ ...draft, mixed: new Set(rowsWithStorageChange(draft).filter(isInSeveral)) }));
}

/** The rows that moved a long way count for their sum. The others count for less, or any crowd would come first. */
function rankOfCause(explanations: Explanations): number {
  const far: number[] = [];
  const near: number[] = [];
  for (const [row, ofRow] of groupBy(explanations, ({ item }) => item.row)) {
    const measures = ofRow[0]?.reason.measures ?? [];
    const discount = discountedStakeOf(row, measures) / stakeOf(row, measures) || 0;
    const hasMovedFar = measures.some((measure) => isNotable(factorOf(row.measures[measure])));
    (hasMovedFar ? far : near).push(discount * combinedStake(ofRow.map(({ reason }) => reason.stake)));
  }
  return far.reduce((sum, stake) => sum + stake, combinedStake(near));
}

function rowsWithStorageChange({ why, rows }: DraftCause): Row[] {
  return why.kind === "storage" || why.kind === "accesses" ? rows.map(({ row }) => row) : [];
}

/** `groups` has the explanations of each reason that the cause merges. They all cover the same rows. */
function draftCause(groups: readonly Explanations[], storageOf: StorageOf): DraftCause | undefined {
  const [firstGroup = []] = groups;
  const reasons = groups.flatMap(([first]) => first?.reason ?? []);
  const [firstReason] = reasons;
  if (!firstReason) return undefined;
  const rows = firstGroup.toSorted((a, b) => b.reason.stake - a.reason.stake).map(({ item }) => item);
  const ofItems = reasons.flatMap(({ why }) => (why.kind === "storage" ? why : []));
  const gained = ofItems.flatMap((why) => why.gained);
  const lost = ofItems.flatMap((why) => why.lost);
  return {
    id: firstReason.id,
    ids: [...new Set(groups.flat().flatMap(({ reason }) => [reason.id, reason.alias ?? reason.id]))],
    why: ofItems.length > 0 ? { kind: "storage", gained, lost } : firstReason.why,
    storage: rows.map(({ row }) => storageOf(row)),
    rows,
    measures: new Map(firstGroup.map(({ item, reason }) => [item.row, reason.measures])),
    stake: combinedStake(groups.flat().map(({ reason }) => reason.stake)),
    rank: rankOfCause(groups.flat()),
  };
}
