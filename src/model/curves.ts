// Builds the formulas that are no straight line, and keeps a formula straight wherever it can.

import {
  add,
  constant,
  isConstant,
  isZero,
  type Linear,
  type Operator,
  operate,
  sameCurve,
  sameLinear,
  scale,
  ZERO,
} from "./linear.ts";
import { type Range, spanning } from "./ranges.ts";

/** `operator` applied to formulas. */
export function curved(operator: Operator, ...operands: Linear[]): Linear {
  if (operands.every(isConstant))
    return constant(
      operate(
        operator,
        operands.map((each) => each.constant),
      ),
    );
  const [a = ZERO, b = ZERO, c = ZERO, d = ZERO] = operands;
  const curve = (...own: Linear[]): Linear => ({ ...ZERO, curves: [{ operator, operands: own, factor: 1n }] });
  if (operator === "mul")
    return isConstant(b) ? scale(a, b.constant) : isConstant(a) ? scale(b, a.constant) : curve(a, b);
  const [shared, left, right] = apart(a, b);
  const isOrdered = isZero(left) || isZero(right);
  switch (operator) {
    case "min":
      return add(shared, isOrdered ? ZERO : curve(left, right));
    case "max":
      return add(shared, isOrdered ? add(left, right) : curve(left, right));
    case "sub":
      return isOrdered ? left : curve(left, right);
    case "div":
      return isConstant(b) && b.constant === 1n ? a : curve(a, b);
    case "rem":
      return curve(a, b);
    case "pick": {
      if (isZero(right) || sameLinear(c, d)) return c;
      if (isZero(left) && right.constant > 0n) return d;
      const [both, first, second] = apart(c, d);
      return add(both, curve(left, right, first, second));
    }
  }
}

/** What two formulas share, and what is left of each. */
function apart(a: Linear, b: Linear): [Linear, Linear, Linear] {
  const least = (x = 0n, y = 0n): bigint => (x < y ? x : y);
  const rest = (own: Linear, other: Linear): Linear => {
    const rivals = [...(other.curves ?? [])];
    const curves = own.curves?.filter((curve) => {
      const twin = rivals.findIndex((rival) => sameCurve(curve, rival));
      return twin < 0 || !rivals.splice(twin, 1);
    });
    const slopes = [...own.slopes].map(
      ([name, slope]) => [name, slope - least(slope, other.slopes.get(name))] as const,
    );
    return {
      constant: own.constant - least(own.constant, other.constant),
      slopes: new Map(slopes.filter(([, slope]) => slope > 0n)),
      ...(curves?.length ? { curves } : {}),
    };
  };
  const left = rest(a, b);
  return [rest(a, left), left, rest(b, a)];
}

/** Puts a formula in the place of each component. */
export function substitute(formula: Linear, formulaFor: (name: string) => Linear): Linear {
  if (isConstant(formula)) return formula;
  let sum = constant(formula.constant);
  for (const [name, slope] of formula.slopes) sum = add(sum, scale(formulaFor(name), slope));
  for (const { operator, operands, factor } of formula.curves ?? []) {
    sum = add(sum, scale(curved(operator, ...operands.map((operand) => substitute(operand, formulaFor))), factor));
  }
  return sum;
}

/** No value of the formula lies outside this, if its components keep to their ranges. */
export function boundsOf(formula: Linear, rangeOf: (name: string) => Range): Range {
  if (isConstant(formula)) return { min: formula.constant, max: formula.constant };
  let [min, max] = [formula.constant, formula.constant];
  const include = (range: Range, factor: bigint): void => {
    min += range.min * factor;
    max += range.max * factor;
  };
  for (const [name, slope] of formula.slopes) include(rangeOf(name), slope);
  for (const { operator, operands, factor } of formula.curves ?? []) {
    include(
      curveBounds(
        operator,
        operands.map((operand) => boundsOf(operand, rangeOf)),
      ),
      factor,
    );
  }
  return { min, max };
}

function curveBounds(operator: Operator, [a, b, c, d]: readonly Range[]): Range {
  if (c && d) return spanning(c, d);
  if (!a || !b || operator === "rem") return { min: 0n, max: operate("min", [a?.max ?? 0n, b?.max ?? 0n]) };
  const falls = operator === "sub" || operator === "div";
  const least = operator === "div" && b.min === 0n ? 1n : b.min;
  return {
    min: operate(operator, [a.min, falls ? b.max : least]),
    max: operate(operator, [a.max, falls ? least : b.max]),
  };
}

/** Whether it is a straight line but for rounding down, so that its extremes lie in corners. */
export function isStraight({ curves = [] }: Linear): boolean {
  return curves.every(
    ({ operator, operands: [a = ZERO, b = ZERO] }) => operator === "div" && isConstant(b) && isStraight(a),
  );
}

/** Whether it never falls as a component grows. */
export function isRising({ curves = [] }: Linear): boolean {
  return curves.every(({ operator, operands }) => {
    const needsConstant = operator === "sub" || operator === "div";
    if (operator === "rem" || operator === "pick") return false;
    return operands.every(isRising) && (!needsConstant || isConstant(operands[1] ?? ZERO));
  });
}

/** The number of its nodes. Calls can multiply a formula at every level. */
export function sizeOf({ curves = [] }: Linear): number {
  return curves.reduce((sum, { operands }) => sum + operands.reduce((inner, each) => inner + sizeOf(each), 1), 1);
}
