import { U64_MAX } from "./linear.ts";
import type { Quantity } from "./measures.ts";
import { rolledOver, SCALES, unitOf } from "./quantities.ts";

export function groupDigits(value: bigint | number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Two decimals, or none when the value is a whole number of its unit. */
export function formatValue(exact: bigint, quantity: Quantity): string {
  const value = rolledOver(exact, quantity);
  if (value === U64_MAX) return "MAX";
  // The benchmark CLI marks a call as unusable with MAX rounded down to nanoseconds.
  if (value > U64_MAX - U64_MAX / 1000n) return "≈MAX";
  const [unit, size] = unitOf(value, quantity);
  const hundredths = (value * 100n + size / 2n) / size;
  const decimals = value % size === 0n ? "" : `.${String(hundredths % 100n).padStart(2, "0")}`;
  return `${groupDigits(hundredths / 100n)}${decimals} ${unit}`.trimEnd();
}

export function formatExact(value: bigint, quantity: Quantity): string {
  return `${groupDigits(value)} ${SCALES[quantity][0]?.[0]}`.trimEnd();
}

/** For prose, where a small size reads best to the byte: `5,793 → 7,247 bytes`. */
export function formatMove(values: readonly bigint[], quantity: Quantity): string {
  if (quantity === "bytes" && values.every((value) => value < 100_000n))
    return `${values.map(groupDigits).join(" → ")} bytes`;
  return values.map((value) => formatValue(value, quantity)).join(" → ");
}

/** Every digit, in the largest unit that fits: `13.701 µs`. */
export function formatSetting(value: bigint, quantity: Quantity): string {
  const [unit, size] = unitOf(value, quantity);
  if ((value * 10n ** 12n) % size !== 0n) return formatExact(value, quantity);
  const decimals = String(((value % size) * 10n ** 12n) / size).padStart(12, "0");
  return `${groupDigits(value / size)}${`.${decimals}`.replace(/\.?0+$/, "")} ${unit}`;
}

/** `share` is 1 for the whole. */
export function formatShare(share: number): string {
  if (share >= 10) return share >= 1e4 ? ">9,999×" : `${groupDigits(Math.round(share))}×`;
  if (share > 0 && share < 1e-4) return "<0.01%";
  return `${(share * 100).toFixed(share === 0 || share >= 1 ? 0 : share >= 0.1 ? 1 : 2)}%`;
}

export function formatDelta(delta: bigint, quantity: Quantity): string {
  if (delta === 0n) return "0";
  return delta > 0n ? `+${formatValue(delta, quantity)}` : `-${formatValue(-delta, quantity)}`;
}

/** Without the percent sign. Rounding never makes a change look like none, or a fall look like one to zero. */
function formatPercentNumber(percent: number): string {
  if (percent === Number.POSITIVE_INFINITY) return "from 0";
  if (percent === 0) return "0";
  const size = Math.abs(percent);
  const sign = percent > 0 ? "+" : "-";
  if (size < 0.005) return `${sign}<0.01`;
  if (size >= 1e7) return ">+9,999,999";
  return percent > -100 && percent < -99.99 ? "-99.99" : sign + size.toFixed(2);
}

export function formatPercent(percent: number): string {
  return formatPercentNumber(percent) + (Number.isFinite(percent) ? "%" : "");
}

/** For a figure that sums up many rows, where decimals would claim too much. */
export function formatRoughPercent(percent: number): string {
  if (!Number.isFinite(percent) || percent >= 1e7) return formatPercent(percent);
  // Only a fall to zero may read as 100%.
  if (percent <= -99.5 && percent > -100) return `${Math.max(percent, -99.9).toFixed(1)}%`;
  const size = Math.abs(percent).toFixed(Math.abs(percent) < 9.95 ? 1 : 0);
  return Number(size) === 0 ? "0%" : `${percent > 0 ? "+" : "-"}${size}%`;
}

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `a, b and c`, or `a, b and 5 more`. A `noun` says what those are, as in `a, b and 5 more runtimes`. */
export function listOf(items: readonly string[], most: number = items.length, noun?: string): string {
  const rest = `${items.length - most} more${noun ? ` ${noun}s` : ""}`;
  const all = items.length > most + 1 ? [...items.slice(0, most), rest] : items;
  return all.length < 2 ? all.join("") : `${all.slice(0, -1).join(", ")} and ${all.at(-1)}`;
}

/** The same, with each in a `code` span. */
export function namesOf(names: readonly string[], most?: number, noun?: string): string {
  return listOf(
    names.map((name) => `\`${name}\``),
    most,
    noun,
  );
}

export function plural(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? "" : "s"}`;
}
