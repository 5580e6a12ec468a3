// Groups rows by their reasons. A row with several reasons is in several causes.

import type { Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { combinedStake } from "../rows/stake.ts";
import type { StorageOf } from "../rows/storage.ts";
import type { Cause, Explanation, Review } from "../types.ts";
import { broaden } from "./broad-reasons.ts";

const SHOWN_CAUSES = 15;

type Group = readonly Explanation[];
type Draft = Omit<Cause, "mixed">;

export function causesOf(explanations: Group, storageChange: StorageOf): Pick<Review, "causes" | "narrowCauses"> {
  const narrow = poolLoners(explanations);
  return { causes: grouped(broaden(narrow), storageChange), narrowCauses: grouped(narrow, storageChange) };
}

/** The causes that a list shows, and those that it only counts. */
export function poolCauses(causes: readonly Cause[]): Record<"shown" | "pooled", readonly Cause[]> {
  return { shown: causes.slice(0, SHOWN_CAUSES), pooled: causes.slice(SHOWN_CAUSES) };
}

function grouped(explanations: Group, storageChange: StorageOf): Cause[] {
  const groups = [...groupBy(explanations, ({ reason }) => reason.id).values()];
  // Storage items that come and go in the very same rows are one change to the code.
  const merged = groupBy(groups, (group) =>
    group[0]?.reason.why.kind === "storage" ? group.map(({ item }) => item.row.key).join("\0") : group,
  );
  const causes = [...merged.values()].flatMap((own) => causeOf(own, storageChange)).sort((a, b) => b.stake - a.stake);
  const storageRows = ({ why: { kind }, rows }: Draft): Row[] =>
    kind === "storage" || kind === "accesses" ? rows.map(({ row }) => row) : [];
  const shares = groupBy(causes.flatMap(storageRows), (row) => row);
  return causes.map((cause) => ({
    ...cause,
    mixed: new Set(storageRows(cause).filter((row) => shares.get(row)?.[1])),
  }));
}

/** One odd row says little about its pallet, so such rows are pooled where there are several. */
function poolLoners(explanations: Group): Group {
  const loners = [...groupBy(explanations, ({ reason }) => reason.id).values()].flatMap((group) =>
    group.length === 1 && group[0]?.reason.ifAlone ? group : [],
  );
  const pools = groupBy(loners, ({ reason }) => reason.ifAlone?.id);
  const pooled = new Set([...pools.values()].filter((pool) => pool.length > 1).flat());
  return explanations.map((each) =>
    pooled.has(each) ? { item: each.item, reason: { ...each.reason, ...each.reason.ifAlone } } : each,
  );
}

function causeOf(groups: readonly Group[], storageChange: StorageOf): Draft[] {
  const reasons = groups.flatMap(([first]) => first?.reason ?? []);
  const [reason] = reasons;
  if (!reason) return [];
  const rows = (groups[0] ?? []).toSorted((a, b) => b.reason.stake - a.reason.stake).map(({ item }) => item);
  const items = reasons.flatMap(({ why }) => (why.kind === "storage" ? why : []));
  const [gained, lost] = [items.flatMap((each) => each.gained), items.flatMap((each) => each.lost)];
  return [
    {
      id: reason.id,
      ids: [...new Set(groups.flat().flatMap(({ reason: { id, alias = id } }) => [id, alias]))],
      why: items.length > 0 ? { kind: "storage", gained, lost } : reason.why,
      storage: rows.map(({ row }) => storageChange(row)),
      rows,
      measures: new Map(groups[0]?.map((each) => [each.item.row, each.reason.measures])),
      stake: combinedStake(groups.flat().map((each) => each.reason.stake)),
    },
  ];
}
