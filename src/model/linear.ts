export const U64_MAX: bigint = 2n ** 64n - 1n;

/** A value for each component of a formula. */
export type Point = ReadonlyMap<string, bigint>;

/** `sub` stops at zero, and `div` rounds down. `pick` gives its third operand if the first is at least the second. */
export type Operator = "min" | "max" | "sub" | "mul" | "div" | "rem" | "pick";

/** A summand that is no straight line. `curves.ts` builds them. */
export interface Curve {
  readonly operator: Operator;
  readonly operands: readonly Linear[];
  readonly factor: bigint;
}

/**
 * A constant, plus a slope per component, plus any curves. No summand is negative, so saturating once, in `valueAt`,
 * gives what Rust gets by saturating at every step. Zero slopes are left out, and a generated formula has no curves.
 */
export interface Linear {
  readonly constant: bigint;
  readonly slopes: ReadonlyMap<string, bigint>;
  readonly curves?: readonly Curve[];
}

const NO_SLOPES: ReadonlyMap<string, bigint> = new Map();

export const ZERO: Linear = constant(0n);

export function constant(value: bigint): Linear {
  return { constant: value, slopes: NO_SLOPES };
}

export function component(name: string): Linear {
  return { constant: 0n, slopes: new Map([[name, 1n]]) };
}

export function isConstant(formula: Linear): boolean {
  return formula.slopes.size === 0 && !formula.curves;
}

export function isZero(formula: Linear): boolean {
  return formula.constant === 0n && isConstant(formula);
}

export function componentsOf({ slopes, curves }: Linear): string[] {
  const own = [...slopes.keys()];
  return curves ? [...new Set([...own, ...curves.flatMap(componentsOfCurve)])] : own;
}

function componentsOfCurve({ operands }: Curve): string[] {
  return operands.flatMap(componentsOf);
}

export function hasComponent({ slopes, curves }: Linear, name: string): boolean {
  return slopes.has(name) || curves?.some(({ operands }) => operands.some((each) => hasComponent(each, name))) === true;
}

export function add(a: Linear, b: Linear): Linear {
  if (isZero(b)) return a;
  if (isZero(a)) return b;
  const sum = a.constant + b.constant;
  if (isConstant(b)) return { ...a, constant: sum };
  if (isConstant(a)) return { ...b, constant: sum };
  const slopes = new Map(a.slopes);
  for (const [name, slope] of b.slopes) slopes.set(name, (slopes.get(name) ?? 0n) + slope);
  if (!a.curves && !b.curves) return { constant: sum, slopes };
  return { constant: sum, slopes, curves: [...(a.curves ?? []), ...(b.curves ?? [])] };
}

export function scale(formula: Linear, factor: bigint): Linear {
  if (factor === 0n || isZero(formula)) return ZERO;
  if (isConstant(formula)) return constant(formula.constant * factor);
  const slopes = new Map<string, bigint>();
  for (const [name, slope] of formula.slopes) slopes.set(name, slope * factor);
  const scaled = { constant: formula.constant * factor, slopes };
  if (!formula.curves) return scaled;
  return { ...scaled, curves: formula.curves.map((curve) => ({ ...curve, factor: curve.factor * factor })) };
}

/** Rust panics on a division by zero, which the evaluator rules out by a limit. */
export function operate(operator: Operator, [a = 0n, b = 0n, c = 0n, d = 0n]: readonly bigint[]): bigint {
  switch (operator) {
    case "min":
      return a < b ? a : b;
    case "max":
      return a > b ? a : b;
    case "sub":
      return a > b ? a - b : 0n;
    case "mul":
      return a * b;
    case "div":
      return b === 0n ? 0n : a / b;
    case "rem":
      return b === 0n ? 0n : a % b;
    case "pick":
      return a >= b ? c : d;
  }
}

function curveAt({ operator, operands, factor }: Curve, point: Point): bigint {
  return (
    factor *
    operate(
      operator,
      operands.map((operand) => unsaturatedAt(operand, point)),
    )
  );
}

function coordinate(name: string, point: Point): bigint {
  const value = point.get(name);
  if (value === undefined) throw new Error(`No value for component ${name}`);
  return value;
}

export function unsaturatedAt(formula: Linear, point: Point): bigint {
  let total = formula.constant;
  if (isConstant(formula)) return total;
  for (const [name, slope] of formula.slopes) total += slope * coordinate(name, point);
  for (const curve of formula.curves ?? []) total += curveAt(curve, point);
  return total;
}

/** What one component adds by itself: its slope, and the curves in which no other has a part. */
export function termAt({ slopes, curves = [] }: Linear, name: string, point: Point): bigint {
  const own = curves.filter((curve) => componentsOfCurve(curve).every((each) => each === name));
  return own.reduce((sum, curve) => sum + curveAt(curve, point), (slopes.get(name) ?? 0n) * coordinate(name, point));
}

export function saturate(value: bigint): bigint {
  return value > U64_MAX ? U64_MAX : value;
}

export function valueAt(formula: Linear, point: Point): bigint {
  return saturate(unsaturatedAt(formula, point));
}

export function sameLinear(a: Linear, b: Linear): boolean {
  if (a.constant !== b.constant || a.slopes.size !== b.slopes.size || a.curves?.length !== b.curves?.length)
    return false;
  if (isConstant(a)) return true;
  for (const [name, slope] of a.slopes) if (b.slopes.get(name) !== slope) return false;
  return a.curves?.every((curve, index) => sameCurve(curve, b.curves?.[index])) ?? true;
}

export function sameCurve(a: Curve, b: Curve | undefined): boolean {
  if (a.operator !== b?.operator || a.factor !== b.factor) return false;
  return a.operands.every((operand, index) => sameLinear(operand, b.operands[index] ?? ZERO));
}
