// Groups rows by their reasons. A row with several reasons is in several causes.

import type { Row } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import { groupBy } from "../model/group-by.ts";
import { listOf } from "../model/number-text.ts";
import { combinedStake } from "./stake.ts";
import { isKept, storageChange } from "./storage.ts";
import type { Cause, Reason } from "./types.ts";

export interface Explanation {
  readonly item: JudgedRow;
  readonly reason: Reason;
}

type Group = readonly Explanation[];
type Draft = Omit<Cause, "mixed">;

/** A title names this many storage items that were gained, and as many that were lost. */
const NAMED_ITEMS = 3;

export function causesOf(explanations: Group): Cause[] {
  const groups = [...groupBy(poolLoners(explanations), ({ reason }) => reason.id).values()];
  // Storage items that come and go in the very same rows are one change to the code.
  const merged = groupBy(groups, (group) =>
    group[0]?.reason.kind === "storage" ? group.map(({ item }) => item.row.key).join("\0") : group,
  );
  const causes = [...merged.values()].flatMap(causeOf).sort((a, b) => b.stake - a.stake);
  const storageRows = ({ kind, rows }: Draft): Row[] =>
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

function causeOf(groups: readonly Group[]): Draft[] {
  const reasons = groups.flatMap(([first]) => first?.reason ?? []);
  const [reason] = reasons;
  if (!reason) return [];
  const rows = (groups[0] ?? []).toSorted((a, b) => b.reason.stake - a.reason.stake).map(({ item }) => item);
  return [
    {
      id: reason.id,
      ids: reasons.map(({ id }) => id),
      kind: reason.kind,
      title:
        reason.kind === "storage"
          ? storageTitle(reasons, rows)
          : reason.title + (reason.kind === "accesses" ? sharedItems(rows) : ""),
      rows,
      measures: new Map(groups[0]?.map((each) => [each.item.row, each.reason.measures])),
      stake: combinedStake(groups.flat().map((each) => each.reason.stake)),
    },
  ];
}

/** The items whose counts changed in every one of the rows. */
function sharedItems(rows: readonly JudgedRow[]): string {
  const [first = [], ...others] = rows.map(({ row }) =>
    storageChange(row)
      .items.filter(isKept)
      .map(({ name }) => name),
  );
  const shared = first.filter((name) => others.every((names) => names.includes(name)));
  return shared.length > 0
    ? `, of ${listOf(
        shared.map((name) => `\`${name}\``),
        NAMED_ITEMS - 1,
      )}`
    : "";
}

function storageTitle(reasons: readonly Reason[], rows: readonly JudgedRow[]): string {
  const clause = (change: string, side: "old" | "new", opening: string): string[] => {
    const names = reasons.filter(({ id }) => id.startsWith(change)).map(({ title }) => title);
    if (names.length === 0) return [];
    const items = rows.flatMap(({ row }) =>
      storageChange(row).items.flatMap((item) => (names.includes(item.name) && item[side]) || []),
    );
    const verb = items.every(({ writes }) => writes === 0)
      ? "reads"
      : items.every(({ reads }) => reads === 0)
        ? "writes"
        : "uses";
    return [
      `${opening} ${verb} ${listOf(
        names.map((name) => `\`${name}\``),
        NAMED_ITEMS,
      )}`,
    ];
  };
  const title = [...clause("gained", "new", "now"), ...clause("lost", "old", "no longer")].join("; ");
  return `N${title.slice(1)}`;
}
