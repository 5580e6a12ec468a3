// Words for a function's worst case, and for what it was before the change.

import { isNewlyCharged } from "../../../../compare/pricing.ts";
import { measureOf } from "../../../../model/formats.ts";
import { baseName } from "../../../../model/location.ts";
import type { MeasureId } from "../../../../model/measures.ts";
import { formatMove, formatValue, listOf } from "../../../../model/number-text.ts";
import type { Whereabouts } from "../../../../review/findings/support/whereabouts.ts";
import type { WorstCase, WorstCasePair } from "../../../../review/rows/worst-case.ts";

const NAMED_RUNTIMES = 3;

/** Such as `4 s` or `1,200 writes`. */
export function worstValue(worst: WorstCase | undefined, measure: MeasureId): string {
  const { quantity } = measureOf(measure);
  return formatValue(worst?.values[measure] ?? 0n, quantity) + (quantity === "count" ? ` ${measure}` : "");
}

/** Such as `needs up to 6 MiB of proof`. */
export function describeNeed({ new: worst, measure }: WorstCasePair & { readonly measure: MeasureId }): string {
  return `needs up to ${worstValue(worst, measure)}${measure === "proof" ? " of proof" : ""}`;
}

/** Such as `1 ms → 2 ms`, or `5 gas` for one value or two equal ones. */
export function describeAmounts(values: readonly bigint[], measure: MeasureId): string {
  const { quantity } = measureOf(measure);
  return formatMove([...new Set(values)], quantity) + (quantity === "amount" ? ` ${measure}` : "");
}

/** Such as `1 ms → 2 ms and 3.51 KiB → 6.05 KiB`: the main measure, and each other cost that is not zero. */
export function describeWorst(...sides: readonly (WorstCase | undefined)[]): string {
  const valuesOf = (id: MeasureId): bigint[] => sides.map((side) => side?.values[id] ?? 0n);
  const shown = Object.keys(sides[0]?.values ?? {}).filter(
    (id, index) => index === 0 || (measureOf(id).quantity !== "count" && valuesOf(id).some(Boolean)),
  );
  return listOf(shown.map((id) => describeAmounts(valuesOf(id), id)));
}

/** The verb before a function's new state: `was 5 µs, and is now`, or `ifAdded`, or plain `is`. */
export function becomes({ old, isAdded }: WorstCasePair, ifAdded: string): string {
  if (old) return `was ${describeWorst(old)}, and is now`;
  return isAdded ? ifAdded : "is";
}

/** Clauses that put a worst case in context: what it was before, and whether it rests on a range that no file gives. */
export function contextClauses(finding: WorstCasePair & Whereabouts, ...measures: MeasureId[]): string[] {
  const origin = finding.new?.origin;
  return [describeUsers(finding), describeBefore(finding, measures), origin ? `a range is ${origin}` : ""].filter(
    Boolean,
  );
}

/** For a file that is no runtime's own, whose prices and limits these are. */
function describeUsers({ row }: Whereabouts): string {
  const users = row?.pricing.runtimes.filter((runtime) => runtime !== row.runtime) ?? [];
  return users.length > 0 && row?.pricing.own.new
    ? `as charged in ${listOf(users.map(baseName), NAMED_RUNTIMES, "runtime")}`
    : "";
}

function describeBefore({ row, old, new: next, isAdded }: WorstCasePair & Whereabouts, measures: MeasureId[]): string {
  if (row && isNewlyCharged(row)) return "was not charged before";
  if (old) {
    const isSame = measures.every((measure) => old.values[measure] === next?.values[measure]);
    return isSame ? "" : `was ${listOf(measures.map((measure) => worstValue(old, measure)))}`;
  }
  if (row?.old) return "was disabled";
  return isAdded ? "newly added" : "";
}
