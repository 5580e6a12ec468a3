// Words for the parts of a comparison, shared by the page and the reports.

import { BANDS } from "../compare/bands.ts";
import { type BlockShare, blockShare } from "../compare/pricing.ts";
import { type Comparison, hasWeights, isOneSided, type Problem, type Row } from "../compare/types.ts";
import { KINDS } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import { isZero, type Linear, type Point, saturate, U64_MAX, ZERO } from "../model/linear.ts";
import type { Cost, MeasureId } from "../model/measures.ts";
import { formatValue, groupDigits, plural } from "../model/number-text.ts";
import { type CrateChange, SIDES, type Side } from "../model/revision.ts";
import { isDisabled } from "../model/weight-file.ts";
import { measureOf } from "../parse/formats.ts";
import type { ReviewedView } from "../review/types.ts";
import { countBlindSpots } from "./blind-spots.ts";

function describeLinear(formula: Linear, format: (value: bigint) => string): string {
  const terms = [...formula.slopes].map(([name, slope]) => {
    const factor = format(saturate(slope));
    const product = factor === "1" ? name : `${factor} × ${name}`;
    const divisor = formula.divisors?.get(name);
    return divisor ? `⌊${product} / ${groupDigits(divisor)}⌋` : product;
  });
  if (formula.constant > 0n || terms.length === 0) terms.unshift(format(saturate(formula.constant)));
  return terms.join(" + ");
}

/** Such as `12 µs + 40 ns × n + READ × (1 + n) + WRITE × 2`. */
export function describeFormula(cost: Cost, measure: MeasureId): string {
  const own = describeLinear(cost[measure] ?? ZERO, (value) => formatValue(value, measureOf(measure).quantity));
  if (measure !== "time") return own;
  const storage = (name: string, count: Linear = ZERO): string[] => {
    const text = describeLinear(count, groupDigits);
    return isZero(count) ? [] : [`${name} × ${text.includes("+") ? `(${text})` : text}`];
  };
  return [own, ...storage("READ", cost.reads), ...storage("WRITE", cost.writes)].join(" + ");
}

/** A divisor is easily misread, and the tables of formats that have one have room for the formulas. */
export function showsFormulas(comparison: Comparison): boolean {
  return !hasWeights(comparison) && comparison.rows.some(({ spans }) => spans.size > 0);
}

/** Both sides' formulas in the main measure, if they are more than its values. */
export function describeFormulas(row: Row): string {
  if (row.spans.size === 0) return "";
  const measure = row.format.measures[0].id;
  const texts = SIDES.flatMap((side) => (row[side] ? [describeFormula(row[side].function.cost, measure)] : []));
  return [...new Set(texts)].join(" → ");
}

/** Whether this value is the marker of an unsupported call, and no cost. */
export function disabledSide(row: Row, side: Side, measure: MeasureId): boolean {
  const own = row[side]?.function;
  return own !== undefined && isDisabled(own) && (measure === "time" || row.measures[measure]?.[side] === U64_MAX);
}

/** Nothing for a side that lacks the row or the measure. */
export function describeValue(row: Row, side: Side, measure: MeasureId): string | undefined {
  const value = row.measures[measure]?.[side] ?? null;
  if (value === null) return undefined;
  return disabledSide(row, side, measure) ? "disabled" : formatValue(value, measureOf(measure).quantity);
}

/** The marker of an unsupported call takes no share of a block. */
export function shownShare(row: Row): BlockShare | undefined {
  return disabledSide(row, row.new ? "new" : "old", "time") ? undefined : blockShare(row);
}

export function describeCrate({ name, old, new: next }: CrateChange): string {
  return `${name} ${old} → ${next}`;
}

export function describePoint(point: Point): string {
  return [...point].map(([name, value]) => `${name} = ${value}`).join(", ");
}

export function describeSide(side: Problem["side"]): string {
  return side === "both" ? "both sides" : `${side} side`;
}

export function describeFault({ file, line, extrinsic, message }: Problem): string {
  return `${file}:${line}: ${extrinsic ? `${extrinsic}: ` : ""}${message}`;
}

export function describeProblem(problem: Problem): string {
  return `${describeFault(problem)} (${describeSide(problem.side)})`;
}

/** Accounts for every function and file, listed or not. */
export function describeCounts({ comparison, counts, named }: View): string {
  const kinds = isOneSided(comparison)
    ? [plural(named.length, "row")]
    : KINDS.map((kind) => `${groupDigits(counts[kind])} ${kind === "hidden" ? "hidden below the threshold" : kind}`);
  const filteredOut = comparison.rows.length - named.length;
  return [
    ...kinds,
    ...(filteredOut > 0 ? [`${groupDigits(filteredOut)} filtered out`] : []),
    ...(comparison.unreadFiles > 0 ? [`${plural(comparison.unreadFiles, "identical file")} not read`] : []),
    `${plural(comparison.skipped.length, "file")} skipped`,
    plural(comparison.problems.length, "problem"),
  ].join(", ");
}

/** The filters that are set, as label and value. */
export function activeFilters({ filters, focusLabel = "", comparison: { words } }: ReviewedView): [string, string][] {
  const all: [string, string][] = [
    ["text", filters.text],
    [words.place, filters.runtime],
    [words.file, filters.pallet],
    [words.row, filters.extrinsic],
    ["focus", focusLabel],
    ["kind", filters.kinds.join(", ")],
    ["change", BANDS.find(({ id }) => id === filters.band)?.label ?? ""],
    ["row", filters.only],
  ];
  return all.filter(([, value]) => value !== "");
}

/** Why no row is listed. */
export function describeEmpty({ comparison, filters, counts, named }: View): string {
  const { cost } = comparison.words;
  if (comparison.rows.length === 0 && comparison.unreadFiles === 0) {
    return comparison.problems.length > 0
      ? "Nothing could be compared; the problems say why."
      : "None of the files holds a weight formula. Check the path pattern against the skipped files.";
  }
  if (named.length === 0 && comparison.rows.length > 0) return "No row matches the filters. Loosen or clear them.";
  if (filters.kinds.length > 0 || filters.band || filters.only || filters.focus)
    return "No row of that kind is left. Loosen or clear the filters.";
  if (counts.hidden > 0) {
    return `No change reaches ${filters.threshold}%. Lower the threshold to see the ${plural(counts.hidden, "smaller change")}.`;
  }
  const elsewhere = named.filter(({ row }) => row.change === "changed").length;
  if (elsewhere > 0)
    return `No ${cost} changed in ${filters.unit}, but ${plural(elsewhere, "row")} did in another measure. Show all measures (--unit all).`;
  const scope = named.length < comparison.rows.length ? " among the rows that the filters leave" : "";
  const measure = filters.unit === "all" ? "" : ` in ${filters.unit}`;
  const rest =
    comparison.problems.length + countBlindSpots(comparison).length > 0 ? ", but some could not be compared" : "";
  return `No ${cost} changed${measure}${scope}${rest}. Check both sides and the path pattern, or set the threshold to 0 to list every value.`;
}
