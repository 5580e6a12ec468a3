// The titles of causes and spotlights.

import type { Comparison } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { capitalised, groupDigits, listOf, namesOf } from "../../model/number-text.ts";
import type { Side } from "../../model/revision.ts";
import { computeChange } from "../../review/causes/trends.ts";
import type { AccessChange, Cause } from "../../review/causes/types.ts";
import { isKept, type StorageChange } from "../../review/rows/storage.ts";
import type { Spotlight } from "../../review/spotlights.ts";
import { palletName, runtimeName } from "./names.ts";

/** A title names this many storage items that were gained, and as many that were lost. */
const NAMED_ITEMS = 3;

export function causeTitle(cause: Cause, comparison: Comparison): string {
  const { why, storage } = cause;
  const row = cause.rows[0]?.row;
  const pallet = `\`${row && palletName(row)}\``;
  switch (why.kind) {
    case "storage": {
      const gained = itemClauses("now", why.gained, "new", storage);
      const lost = itemClauses("no longer", why.lost, "old", storage);
      return capitalised([...gained, ...lost].join("; "));
    }
    case "accesses":
      return describeAllAccesses(why.changes) + describeSharedItems(storage);
    case "proof":
      return `${pallet} has ${why.isRise ? "larger" : "smaller"} proofs for the same storage items`;
    case "timing": {
      if (why.against === "runtime") return describeRuntimeTiming(cause, comparison);
      const pace = why.isRise ? "slower" : "faster";
      return {
        benchmark: `${pallet} was edited without a new benchmark`,
        itself: `${pallet} is ${pace}`,
        rest: `Part of ${pallet} is ${pace} than the rest`,
        trend: `${pallet} is ${pace} than its runtime's trend`,
        lone: `Single extrinsics are ${pace} than their runtime's trend`,
        range: `${pallet} was measured over other ranges`,
        fit: "Base and slope traded places in the fit, and the worst case held",
      }[why.against];
    }
    case "price":
      if (why.measure === "time") return "The database weights changed";
      return `${pallet} charges ${why.isRise ? "more" : "less"} ${why.measure}`;
    case "instruction":
      return `The XCM instruction \`${row?.extrinsic}\` is charged differently`;
    case "call":
      if (why.hasNewAnnotation) return `${pallet} has other \`#[pallet::weight]\` annotations`;
      if (why.edited.length > 0)
        return `${pallet} charges its calls by ${namesOf(why.edited, NAMED_ITEMS, "item")}, which changed`;
      return `${pallet} has calls that moved further than their benchmarks`;
    case "unrecorded":
      return describeUnrecorded(why.side);
    case "renamed":
      return "Renamed, at the same cost";
    case "rewired":
      return `\`${row?.source.switchingPallet}\` switched to other weights`;
    case "switched":
      return `${row?.switched === "disabled" ? "Now" : "No longer"} marked as unsupported`;
    case "added":
    case "removed": {
      const noun = (row?.format ?? comparison).words[why.whole];
      if (why.whole === "row") return `${pallet} ${why.kind === "added" ? "gains" : "loses"} ${noun}s`;
      const name = why.whole === "file" ? pallet : `\`${runtimeName(row?.runtime ?? "", comparison)}\``;
      return `The ${noun} ${name} was ${why.kind}`;
    }
  }
}

/** What `causeTitle` names of the cause's first row, so that the words after the title need not repeat it. */
export function namedInTitle({ why }: Cause): "pallet" | "function" | undefined {
  switch (why.kind) {
    case "instruction":
      return "function";
    case "call":
    case "proof":
      return "pallet";
    case "timing":
      return why.against === "runtime" || why.against === "lone" || why.against === "fit" ? undefined : "pallet";
    case "price":
      return why.measure === "time" ? undefined : "pallet";
    case "added":
    case "removed":
      return why.whole === "place" ? undefined : "pallet";
    case "storage":
    case "accesses":
    case "unrecorded":
    case "renamed":
    case "rewired":
    case "switched":
      return undefined;
  }
}

function describeUnrecorded(side: Side): string {
  return `The ${side} run recorded no storage (\`--no-storage-info\`), and ${side === "old" ? "charged" : "charges"} for none`;
}

export function spotlightTitle({ kind, measure }: Spotlight): string {
  if (kind === "proof-only") return "Proof grew while time did not";
  return `${kind === "doubled" ? measureOf(measure).label : "The base cost"} at least doubled`;
}

function describeRuntimeTiming({ rows }: Cause, comparison: Comparison): string {
  const runtime = runtimeName(rows[0]?.row.runtime ?? "", comparison);
  const slower = rows.filter(({ row }) => (computeChange(row) ?? 0) > 0).length;
  const pace = slower === 0 ? "Faster" : slower === rows.length ? "Slower" : "Slower and faster";
  return `${pace} timing${runtime && ` in ${runtime}`}`;
}

function describeAllAccesses(changes: readonly AccessChange[]): string {
  const [reads, writes] = changes;
  if (changes.length === 2 && reads && writes && isSameSpan(reads, writes))
    return `${describeAccesses(reads)} and writes`;
  return listOf(changes.map(describeAccesses));
}

/** Whether reads and writes changed by one span of counts, such as 38 to 40, which is too long to say twice. */
function isSameSpan(reads: AccessChange, writes: AccessChange): boolean {
  const isSpan = reads.upTo !== undefined && reads.upTo !== reads.delta;
  const arePlain = reads.access === "reads" && writes.access === "writes" && !reads.per && !writes.per;
  return isSpan && arePlain && reads.delta === writes.delta && reads.upTo === writes.upTo;
}

/** Such as `2 more reads`, `38 to 40 more writes` or `1 fewer read per n`. */
export function describeAccesses({ access, delta, upTo = delta, per }: AccessChange): string {
  const counts = [...new Set([delta, upTo])].map((count) => (count < 0n ? -count : count));
  const isOne = counts.every((count) => count === 1n);
  const noun = isOne ? { reads: "read", writes: "write" }[access] : access;
  return `${counts.map(groupDigits).join(" to ")} ${delta > 0n ? "more" : "fewer"} ${noun}${per ? ` per \`${per}\`` : ""}`;
}

/** Names the storage items whose counts changed in every one of the rows. */
function describeSharedItems(storage: readonly StorageChange[]): string {
  const [first = [], ...others] = storage.map(({ items }) => items.filter(isKept).map(({ name }) => name));
  const shared = first.filter((name) => others.every((names) => names.includes(name)));
  return shared.length > 0 ? `, of ${namesOf(shared, NAMED_ITEMS - 1, "item")}` : "";
}

/** Such as "now reads `Shelf::Items`". The verb says what the rows do with the items on `side`. */
function itemClauses(
  adverb: string,
  names: readonly string[],
  side: Side,
  storage: readonly StorageChange[],
): string[] {
  if (names.length === 0) return [];
  const items = storage.flatMap((change) => change.items).filter(({ name }) => names.includes(name));
  const isRead = items.some((item) => item[side]?.reads);
  const isWritten = items.some((item) => item[side]?.writes);
  const verb = !isWritten ? "reads" : isRead ? "uses" : "writes";
  return [`${adverb} ${verb} ${namesOf(names, NAMED_ITEMS, "item")}`];
}
