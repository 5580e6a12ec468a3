// What the wordings of findings share.

import type { Comparison } from "../../../../compare/types.ts";
import { measureOf } from "../../../../model/formats.ts";
import { PALLETS_OWN } from "../../../../model/location.ts";
import type { MeasureId } from "../../../../model/measures.ts";
import { formatMove, formatValue, listOf } from "../../../../model/number-text.ts";
import type { Finding, FindingKind, Whereabouts } from "../../../../review/finding.ts";
import { membersOf } from "../../../../review/merge-findings.ts";
import type { Past, Worst } from "../../../../review/rows/worst-case.ts";
import { placeOf, rowName } from "../../causes.ts";

const NAMED_RUNTIMES = 3;
const NAMED_OTHERS = 3;

interface Wording<K extends FindingKind> {
  readonly title: string;
  /** Goes on from the name of the function, the file or the runtime. One about the whole change stands alone. */
  readonly say: (finding: Finding<K>, comparison: Comparison) => string;
}

export type Wordings<Kinds extends FindingKind> = { readonly [K in Kinds]: Wording<K> };

/** A wording in parts, which serves a finding whether or not it stands for several. */
interface Parts<K extends FindingKind> {
  /** What was seen. Goes on from the name of the function, the file or the runtime. */
  readonly seen: Wording<K>["say"];
  /** The same as a whole sentence about several findings, where the first and a list of the others will not do. */
  readonly seenTogether?: (members: readonly Finding<K>[], comparison: Comparison) => string;
  /** Why it matters, and what to do. */
  readonly advice?: string | ((finding: Finding<K>) => string);
}

export function worded<K extends FindingKind>(title: string, { seen, seenTogether, advice }: Parts<K>): Wording<K> {
  const observed: Wording<K>["say"] = (finding, comparison) => {
    const members = membersOf(finding);
    const [first = finding, ...others] = members;
    if (others.length === 0) return seen(finding, comparison);
    if (seenTogether) return seenTogether(members, comparison);
    const example = `${subjectOf(first, comparison)} ${seen(first, comparison)}`;
    return `${example}; likewise ${describeOthers(first, others, comparison)}`;
  };
  return {
    title,
    say: (it, comparison) =>
      [observed(it, comparison), typeof advice === "function" ? advice(it) : advice].filter(Boolean).join(". "),
  };
}

export function subjectOf(about: Whereabouts, comparison: Comparison): string {
  const place = placeOf(about.runtime, comparison);
  if (about.runtime === PALLETS_OWN && about.scope !== "runtime") return `${nameOf(about)} (the pallet's own weights)`;
  return about.scope === "runtime" ? place || "The runtime" : nameOf(about) + (place && ` in ${place}`);
}

function nameOf({ row, places }: Whereabouts): string {
  return row ? rowName(row) : `\`${places[0]?.pallet}\``;
}

/** Such as ` in alpha, beta and 3 more`. Files at the top of the tree have no runtime to name. */
export function inRuntimes(findings: readonly Whereabouts[], comparison: Comparison): string {
  const nameOf = ({ runtime }: Whereabouts): string =>
    runtime === PALLETS_OWN ? "pallets' own weights" : placeOf(runtime, comparison);
  const names = new Set(findings.map(nameOf).filter(Boolean));
  return names.size > 0 ? ` in ${listOf([...names], NAMED_RUNTIMES)}` : "";
}

function describeOthers(first: Whereabouts, others: readonly Whereabouts[], comparison: Comparison): string {
  const where = inRuntimes(others, comparison);
  if (where && (first.scope === "runtime" || others.every((other) => nameOf(other) === nameOf(first))))
    return where.trim();
  return listOf([...new Set(others.map(nameOf))], NAMED_OTHERS) + where;
}

export function worstValue(worst: Worst | undefined, measure: MeasureId): string {
  const { quantity } = measureOf(measure);
  return formatValue(worst?.values[measure] ?? 0n, quantity) + (quantity === "count" ? ` ${measure}` : "");
}

export function amounts(values: readonly bigint[], measure: MeasureId): string {
  const { quantity } = measureOf(measure);
  return formatMove([...new Set(values)], quantity) + (quantity === "amount" ? ` ${measure}` : "");
}

/** Such as `1 ms → 2 ms and 3,593 → 6,196 bytes`. */
export function describeWorst(...sides: readonly (Worst | undefined)[]): string {
  const valuesOf = (id: MeasureId): bigint[] => sides.map((side) => side?.values[id] ?? 0n);
  const shown = Object.keys(sides[0]?.values ?? {}).filter(
    (id, index) => index === 0 || (measureOf(id).quantity !== "count" && valuesOf(id).some(Boolean)),
  );
  return listOf(shown.map((id) => amounts(valuesOf(id), id)));
}

export function become({ old, isAdded }: Past, ifAdded: string): string {
  return old ? `was ${describeWorst(old)}, and is now` : isAdded ? ifAdded : "is";
}

export function describePast({ row, old, new: next, isAdded }: Past & Whereabouts, ...measures: MeasureId[]): string {
  const isSame = measures.every((measure) => old?.values[measure] === next?.values[measure]);
  const was = `was ${listOf(measures.map((measure) => worstValue(old, measure)))}`;
  const past = old ? !isSame && was : row?.old ? "was disabled" : isAdded && "newly added";
  return [past, next?.origin && `a range is ${next.origin}`].map((part) => (part ? `; ${part}` : "")).join("");
}
