// Words for the parts of a comparison, shared by the page and the reports.

import type { CrateChange } from "../../compare/crates.ts";
import { type BlockShare, blockShare } from "../../compare/pricing.ts";
import { type Comparison, hasWeights, isOneSided, type Note, type Problem, type Row } from "../../compare/types.ts";
import { isOverThreshold } from "../../compare/verdict.ts";
import type { View } from "../../compare/view.ts";
import { measureOf } from "../../model/formats.ts";
import { type Curve, isZero, type Linear, type Point, saturate, U64_MAX, ZERO } from "../../model/linear.ts";
import type { Cost, MeasureId } from "../../model/measures.ts";
import { formatValue, groupDigits, plural } from "../../model/number-text.ts";
import { formatRange } from "../../model/ranges.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { KINDS } from "../../model/settings.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { changeFindings } from "../../review/findings/change-findings.ts";
import { countBlindSpots } from "./blind-spots.ts";

type Write = (value: bigint) => string;

function describeLinear({ constant, slopes, curves = [] }: Linear, write: Write): string {
  const times = (factor: bigint, text: string): string =>
    write(factor) === "1" ? text : `${write(saturate(factor))} × ${text}`;
  const terms = [
    ...[...slopes].map(([name, slope]) => times(slope, name)),
    // A curve that is multiplied is a count, and its factor has the unit.
    ...curves.map((curve) =>
      curve.factor === 1n ? describeCurve(curve, write) : times(curve.factor, describeCurve(curve, groupDigits)),
    ),
  ];
  if (constant > 0n || terms.length === 0) terms.unshift(write(saturate(constant)));
  return terms.join(" + ");
}

function describeCurve({ operator, operands }: Curve, write: Write): string {
  const [a, b, c, d] = operands.map((operand) => describeLinear(operand, write));
  const [dividend, count] = operands.map((operand, index) => {
    const text = describeLinear(operand, index === 0 ? write : groupDigits);
    return text.includes(" + ") || (index > 0 && operator !== "mul" && text.includes(" × ")) ? `(${text})` : text;
  });
  if (operator === "pick") {
    const [left, right] = operands.map((operand) =>
      describeLinear(operand, (value) => formatValue(value, "picoseconds")),
    );
    return `(${c} if ${left} ≥ ${right}, else ${d})`;
  }
  return {
    min: `min(${a}, ${b})`,
    max: `max(${a}, ${b})`,
    sub: `max(0, ${a} − ${b?.includes(" + ") ? `(${b})` : b})`,
    mul: `${dividend} × ${count}`,
    div: `⌊${dividend} / ${count}⌋`,
    rem: `(${dividend} mod ${count})`,
  }[operator];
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

export function describeNote(note: Note): string {
  switch (note.kind) {
    case "assumed-range":
      return `No range is given for \`${note.name}\`; ${formatRange(note.range)} is assumed.`;
    case "merged-range":
      return `Several ranges are given for \`${note.name}\`; ${formatRange(note.range)} spans them all.`;
    case "moved-range":
      return `The range of \`${note.name}\` went from ${note.ranges.map(formatRange).join(" to ")}.`;
    case "independent":
      return `\`${note.names[0]}\` is only on the old side and \`${note.names[1]}\` only on the new; they vary independently.`;
    case "renamed":
      return `The component \`${note.names[0]}\` is now called \`${note.names[1]}\`.`;
    case "dearest":
      return "Its cost depends on its arguments, and the dearest case is shown.";
    case "searched":
      return "The formula is no straight line. This is the worst point that a search found, and another may be worse.";
    case "same-value":
      return "The formula changed, but not its value at this point.";
    case "unnamed-cost":
      return `The ${note.side} file may price it without a name, on line ${note.line}.`;
    case "may-have-moved":
      return `This file may have moved: \`${note.twin}\` could not be read to tell.`;
  }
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
  const folded = named.filter((item) => item.row.foldedUnder && isOverThreshold(item)).length;
  const filteredOut = comparison.rows.length - named.length;
  return [
    ...kinds,
    ...(folded > 0 ? [`${plural(folded, "XCM instruction")} among them following a benchmark`] : []),
    ...(filteredOut > 0 ? [`${groupDigits(filteredOut)} filtered out`] : []),
    ...(comparison.unreadFiles > 0 ? [`${plural(comparison.unreadFiles, "identical file")} not read`] : []),
    `${plural(comparison.skipped.length, "file")} skipped`,
    ...(comparison.problems.length > 0 ? [plural(comparison.problems.length, "problem")] : []),
  ].join(", ");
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
    comparison.problems.length +
      countBlindSpots(comparison).length +
      changeFindings(comparison).filter(({ severity }) => severity !== "note").length >
    0
      ? ", but some could not be compared"
      : "";
  return `No ${cost} changed${measure}${scope}${rest}. If you expected a change, check both sides and the path pattern. A threshold of 0 lists every value.`;
}
