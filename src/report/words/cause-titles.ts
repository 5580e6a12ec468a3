// The titles of causes and spotlights, with `code` spans.

import type { Comparison } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { capitalised, groupDigits, listOf, namesOf, plural } from "../../model/number-text.ts";
import type { Side } from "../../model/revision.ts";
import { computeChange } from "../../review/causes/trends.ts";
import { isKept, type StorageChange } from "../../review/rows/storage.ts";
import type { AccessChange, Cause, Spotlight } from "../../review/types.ts";
import { placeOf } from "./causes.ts";

/** A title names this many storage items that were gained, and as many that were lost. */
const NAMED_ITEMS = 3;

export function causeTitle(cause: Cause, comparison: Comparison): string {
  const { why, storage } = cause;
  const row = cause.rows[0]?.row;
  const pallet = `\`${row?.pallet}\``;
  switch (why.kind) {
    case "storage": {
      const clauses = [...uses("now", why.gained, "new", storage), ...uses("no longer", why.lost, "old", storage)];
      return capitalised(clauses.join("; "));
    }
    case "accesses":
      return describeAllAccesses(why.changes) + sharedItems(storage);
    case "proof":
      return `${pallet} has ${why.isRise ? "larger" : "smaller"} proofs for the same storage items`;
    case "timing": {
      if (why.against === "runtime") return describeTiming(cause, comparison);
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
    case "switched":
      return `${row?.switched === "disabled" ? "Now" : "No longer"} marked as unsupported`;
    default: {
      const word = (row?.format ?? comparison).words[why.whole];
      if (why.whole === "row") return `${pallet} ${why.kind === "added" ? "gains" : "loses"} ${word}s`;
      return `The ${word} ${why.whole === "file" ? pallet : `\`${placeOf(row?.runtime ?? "", comparison)}\``} was ${why.kind}`;
    }
  }
}

export function spotlightTitle({ kind, measure }: Spotlight): string {
  if (kind === "proof-only") return "Proof grew while time did not";
  return `${kind === "doubled" ? measureOf(measure).label : "The base cost"} at least doubled`;
}

/** Such as `21 smaller causes, with 64 rows`. */
export function describePooled(pooled: readonly Cause[]): string {
  const rows = new Set(pooled.flatMap((cause) => cause.rows.map(({ row }) => row)));
  return `${plural(pooled.length, "smaller cause")}, with ${plural(rows.size, "row")}`;
}

function describeTiming({ rows }: Cause, comparison: Comparison): string {
  const place = placeOf(rows[0]?.row.runtime ?? "", comparison);
  const [isRise, other] = new Set(rows.map(({ row }) => (computeChange(row) ?? 0) > 0));
  const pace = other !== undefined ? "Slower and faster" : isRise ? "Slower" : "Faster";
  return `${pace} timing${place && ` in ${place}`}`;
}

function describeAllAccesses(changes: readonly AccessChange[]): string {
  const [reads, writes, other] = changes.map(describeAccesses);
  // A span of counts is too long to say twice.
  const isRepeated = !other && reads?.includes(" to ") && reads.replace(/reads$/, "writes") === writes;
  return isRepeated ? `${reads} and writes` : listOf(changes.map(describeAccesses));
}

/** Such as `2 more reads`, `38 to 40 more writes` or `1 fewer read per n`. */
export function describeAccesses({ access, delta, upTo = delta, per }: AccessChange): string {
  const counts = [...new Set([delta, upTo])].map((count) => groupDigits(count < 0n ? -count : count)).join(" to ");
  const noun = counts === "1" ? access.slice(0, -1) : access;
  return `${counts} ${delta > 0n ? "more" : "fewer"} ${noun}${per ? ` per \`${per}\`` : ""}`;
}

/** The items whose counts changed in every one of the rows. */
function sharedItems(storage: readonly StorageChange[]): string {
  const [first = [], ...others] = storage.map(({ items }) => items.filter(isKept).map(({ name }) => name));
  const shared = first.filter((name) => others.every((names) => names.includes(name)));
  return shared.length > 0 ? `, of ${namesOf(shared, NAMED_ITEMS - 1)}` : "";
}

function uses(opening: string, names: readonly string[], side: Side, storage: readonly StorageChange[]): string[] {
  const used = storage.flatMap(({ items }) => items.flatMap((item) => (names.includes(item.name) && item[side]) || []));
  const verb = used.every(({ writes }) => !writes) ? "reads" : used.every(({ reads }) => !reads) ? "writes" : "uses";
  return names.length > 0 ? [`${opening} ${verb} ${namesOf(names, NAMED_ITEMS)}`] : [];
}
