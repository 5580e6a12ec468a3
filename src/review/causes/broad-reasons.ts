// Joins reasons that a reader takes for one: much the same storage accesses of one call, and a runtime's timing.

import { groupBy } from "../../model/group-by.ts";
import { hasDoubled } from "../rows/spotlights.ts";
import type { AccessChange, Explanation, Reason } from "../types.ts";

type Group = readonly Explanation[];
type Broad = Pick<Reason, "id" | "why" | "alias">;

export function broaden(explanations: Group): Group {
  const narrow = groupBy(explanations, ({ reason }) => reason.id);
  const ofAccesses = joinAccesses([...narrow.values()]);
  const broad = new Map(explanations.map((each) => [each, ofAccesses.get(each.reason.id) ?? joinTiming(each)]));
  const groups = groupBy(explanations, (each) => broad.get(each)?.id ?? each.reason.id);
  return [...groups].flatMap(([id, group]) => {
    const own = narrow.get(group[0]?.reason.id ?? "") ?? [];
    // Where nothing was joined or parted, the narrow reason says more.
    const isSame = own.length === group.length && own.every((each, index) => each === group[index]);
    return group.map((each) => {
      const instead = broad.get(each);
      return instead ? { ...each, reason: { ...each.reason, ...(isSame ? { alias: id } : instead) } } : each;
    });
  });
}

/** An edit by hand, another range and another fit are no matter of timing, and stay apart. */
function joinTiming({ item: { row }, reason: { id, why } }: Explanation): Broad | undefined {
  if (why.kind !== "timing" || why.against === "benchmark" || why.against === "range" || why.against === "fit")
    return undefined;
  if (hasDoubled(row)) return { id: `${id}:doubled`, why };
  return { id: `timing:${row.runtime}`, why: { kind: "timing", isRise: why.isRise, against: "runtime" } };
}

interface Accesses {
  readonly id: string;
  readonly changes: readonly AccessChange[];
  readonly calls: ReadonlySet<string>;
}

/** By the id of the narrow reason. */
function joinAccesses(groups: readonly Group[]): Map<string, Broad> {
  const all = groups.flatMap((group): Accesses[] => {
    const reason = group[0]?.reason;
    if (reason?.why.kind !== "accesses") return [];
    const calls = new Set(group.map(({ item: { row } }) => `${row.pallet}::${row.extrinsic}`));
    return [{ id: reason.id, changes: reason.why.changes, calls }];
  });
  // Each is held against a family's first alone, lest small steps chain 1 more read to 100 more.
  const families = new Map<Accesses, Accesses[]>();
  for (const each of all.sort((a, b) => b.calls.size - a.calls.size)) {
    const head = [...families.keys()].find((other) => isAlike(other, each)) ?? each;
    families.set(head, [...(families.get(head) ?? []), each]);
  }
  return new Map(
    [...families].flatMap(([head, members]) => {
      const changes = head.changes.map((change, index) => spanning(change, members, index));
      const why = { kind: "accesses", changes } as const;
      return members.map(({ id }) => [id, { id: `like:${head.id}`, alias: `like:${id}`, why }] as const);
    }),
  );
}

/** They go the same way, and are of the very same calls, or share a call and are within a factor of two. */
function isAlike(head: Accesses, other: Accesses): boolean {
  const shape = ({ changes }: Accesses): string => String(changes.map((it) => [it.access, it.per, it.delta > 0n]));
  if (shape(head) !== shape(other)) return false;
  const shared = [...other.calls].filter((call) => head.calls.has(call)).length;
  const isNear = head.changes.every(
    ({ delta }, index) => Math.abs(Math.log2(Number(delta) / Number(other.changes[index]?.delta))) <= 1,
  );
  return shared === head.calls.size || (shared > 0 && isNear);
}

function spanning(change: AccessChange, members: readonly Accesses[], index: number): AccessChange {
  const deltas = members.flatMap(({ changes }) => changes[index]?.delta ?? []).sort((a, b) => Number(a * a - b * b));
  return { ...change, delta: deltas[0] ?? change.delta, upTo: deltas.at(-1) };
}
