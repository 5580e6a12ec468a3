import { type Comparison, hasWeights, type Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { type Curve, isZero, type Linear, type Point, saturate, ZERO } from "../../model/linear.ts";
import type { Cost, MeasureId } from "../../model/measures.ts";
import { formatValue, groupDigits } from "../../model/number-text.ts";
import { SIDES } from "../../model/revision.ts";

/** Writes a number in the unit of the formula that it is in. */
type Write = (value: bigint) => string;
/** Writes a number of any quantity. A condition within a formula compares times, whatever the formula is of. */
type Format = typeof formatValue;

function describeLinear({ constant, slopes, curves = [] }: Linear, write: Write, format: Format): string {
  const times = (factor: bigint, text: string): string =>
    write(factor) === "1" ? text : `${write(saturate(factor))} × ${text}`;
  const terms = [
    ...[...slopes].map(([name, slope]) => times(slope, name)),
    // If a curve has a factor, the factor carries the unit and the curve is a plain count.
    ...curves.map((curve) =>
      curve.factor === 1n
        ? describeCurve(curve, write, format)
        : times(curve.factor, describeCurve(curve, groupDigits, format)),
    ),
  ];
  if (constant > 0n || terms.length === 0) terms.unshift(write(saturate(constant)));
  return terms.join(" + ");
}

function describeCurve({ operator, operands }: Curve, write: Write, format: Format): string {
  const [a, b, c, d] = operands.map((operand) => describeLinear(operand, write, format));
  // For `mul`, `div` and `rem`, the first operand has the unit and the second is a plain count.
  const [amount, count] = operands.map((operand, index) => {
    const text = describeLinear(operand, index === 0 ? write : groupDigits, format);
    return text.includes(" + ") || (index > 0 && operator !== "mul" && text.includes(" × ")) ? `(${text})` : text;
  });
  if (operator === "pick") {
    const [left, right] = operands.map((operand) =>
      describeLinear(operand, (value) => format(value, "picoseconds"), format),
    );
    return `(${c} if ${left} ≥ ${right}, else ${d})`;
  }
  return {
    min: `min(${a}, ${b})`,
    max: `max(${a}, ${b})`,
    sub: `max(0, ${a} − ${b?.includes(" + ") ? `(${b})` : b})`,
    mul: `${amount} × ${count}`,
    div: `⌊${amount} / ${count}⌋`,
    rem: `(${amount} mod ${count})`,
  }[operator];
}

/** Such as `12 µs + 40 ns × n + READ × (1 + n) + WRITE × 2`. */
export function describeFormula(cost: Cost, measure: MeasureId, format = formatValue): string {
  const own = describeLinear(cost[measure] ?? ZERO, (value) => format(value, measureOf(measure).quantity), format);
  if (measure !== "time") return own;
  const storage = (name: string, count: Linear = ZERO): string[] => {
    const text = describeLinear(count, groupDigits, format);
    return isZero(count) ? [] : [`${name} × ${text.includes("+") ? `(${text})` : text}`];
  };
  return [own, ...storage("READ", cost.reads), ...storage("WRITE", cost.writes)].join(" + ");
}

/** Tables of gas show formulas beside the values: a divisor is easily misread, and these tables have room to spare. */
export function showsFormulas(comparison: Comparison): boolean {
  return !hasWeights(comparison) && comparison.rows.some(({ spans }) => spans.size > 0);
}

/** Both sides' formulas in the main measure. Empty for a row without components, whose values say it all. */
export function describeFormulas(row: Row): string {
  if (row.spans.size === 0) return "";
  const measure = row.format.measures[0].id;
  const texts = SIDES.flatMap((side) => (row[side] ? [describeFormula(row[side].function.cost, measure)] : []));
  return [...new Set(texts)].join(" → ");
}

/** Such as `n = 1,000`. A table that scripts read passes `String`. */
export function describePoint(point: Point, write: Write = groupDigits): string {
  return [...point].map(([name, value]) => `${name} = ${write(value)}`).join(", ");
}
