export const U64_MAX: bigint = 2n ** 64n - 1n;

/** A value for each component of a formula. */
export type Point = ReadonlyMap<string, bigint>;

/**
 * A constant plus a slope per component. No coefficient is negative, so saturating once, in
 * `valueAt`, gives what Rust gets by saturating at every step. Zero slopes are left out.
 */
export interface Linear {
  readonly constant: bigint;
  readonly slopes: ReadonlyMap<string, bigint>;
  /** A component's term is divided by this and rounded down. Such a formula cannot be added or scaled. */
  readonly divisors?: ReadonlyMap<string, bigint>;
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
  return formula.slopes.size === 0;
}

export function isZero(formula: Linear): boolean {
  return formula.constant === 0n && isConstant(formula);
}

export function add(a: Linear, b: Linear): Linear {
  if (isZero(b)) return a;
  if (isZero(a)) return b;
  const sum = a.constant + b.constant;
  if (isConstant(b)) return { constant: sum, slopes: a.slopes };
  if (isConstant(a)) return { constant: sum, slopes: b.slopes };
  const slopes = new Map(a.slopes);
  for (const [name, slope] of b.slopes) slopes.set(name, (slopes.get(name) ?? 0n) + slope);
  return { constant: sum, slopes };
}

export function scale(formula: Linear, factor: bigint): Linear {
  if (factor === 0n || isZero(formula)) return ZERO;
  if (isConstant(formula)) return constant(formula.constant * factor);
  const slopes = new Map<string, bigint>();
  for (const [name, slope] of formula.slopes) slopes.set(name, slope * factor);
  return { constant: formula.constant * factor, slopes };
}

export function unsaturatedAt(formula: Linear, point: Point): bigint {
  if (formula.slopes.size === 0) return formula.constant;
  let total = formula.constant;
  for (const name of formula.slopes.keys()) total += termAt(formula, name, point);
  return total;
}

/** What one component adds to the formula. */
export function termAt({ slopes, divisors }: Linear, name: string, point: Point): bigint {
  const value = point.get(name);
  if (value === undefined) throw new Error(`No value for component ${name}`);
  const product = (slopes.get(name) ?? 0n) * value;
  return divisors ? product / (divisors.get(name) ?? 1n) : product;
}

export function saturate(value: bigint): bigint {
  return value > U64_MAX ? U64_MAX : value;
}

export function valueAt(formula: Linear, point: Point): bigint {
  return saturate(unsaturatedAt(formula, point));
}

export function sameLinear(a: Linear, b: Linear): boolean {
  if (a.constant !== b.constant || a.slopes.size !== b.slopes.size) return false;
  if (a.slopes.size === 0) return true;
  for (const [name, slope] of a.slopes) {
    if (b.slopes.get(name) !== slope || a.divisors?.get(name) !== b.divisors?.get(name)) return false;
  }
  return true;
}
