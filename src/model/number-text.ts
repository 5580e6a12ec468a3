// How the page, the summaries and the terminal write a figure: three significant digits, in the largest unit that it
// reaches. Formats that scripts read keep their own digits, in `report/formats/released-numbers.ts`.

import { U64_MAX } from "./linear.ts";
import type { Quantity } from "./measures.ts";
import { SCALES, unitOf } from "./quantities.ts";

const DIGITS = 3;
const EXACT_DIGITS = 7;
const SMALLEST_PERCENT = 0.005;
const LARGEST_PERCENT = 1e7;

export function groupDigits(value: bigint | number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Such as `5.03`, `38` or `5,030`. */
function significant(size: number, digits = DIGITS): string {
  // A percentage that was worked out from a factor is off in its last bits, and must still round the same way.
  const rounded = Number(Number(size.toPrecision(13)).toPrecision(digits));
  const [whole = "", decimals] = String(rounded).split(".");
  return groupDigits(BigInt(whole)) + (decimals ? `.${decimals}` : "");
}

/** Below a hundredth of a percent, digits are noise. */
function percentDigits(size: number): string {
  return significant(size < 1 ? Number(size.toFixed(2)) : size);
}

/** `MAX` or `≈MAX` for the weight that marks a call as unusable. */
export function markerText(value: bigint): string | undefined {
  if (value === U64_MAX) return "MAX";
  // The benchmark CLI marks a call as unusable with MAX rounded down to nanoseconds.
  return value > U64_MAX - U64_MAX / 1000n ? "≈MAX" : undefined;
}

function inUnit(value: bigint, quantity: Quantity, digits: number): string {
  const marker = markerText(value);
  if (marker) return marker;
  const [unit, size] = unitOf(value, quantity);
  if (size === 1n) return formatExact(value, quantity);
  const amount = Number(value) / Number(size);
  // 999.7 ns rounds up to the next unit.
  const [nextUnit, nextSize] = unitOf(BigInt(Math.floor(Number(amount.toPrecision(digits)))) * size, quantity);
  return nextSize > size ? `1 ${nextUnit}` : `${significant(amount, digits)} ${unit}`;
}

/** Such as `255 µs` or `5.66 KiB`. A count has no unit to scale by, so it keeps every digit. */
export function formatValue(value: bigint, quantity: Quantity): string {
  return inUnit(value, quantity, DIGITS);
}

export function formatExact(value: bigint, quantity: Quantity): string {
  return `${groupDigits(value)} ${SCALES[quantity][0]?.[0]}`.trimEnd();
}

/** Such as `5.66 KiB → 7.08 KiB`. Values that three digits cannot tell apart get as many as that takes. */
export function formatMove(values: readonly bigint[], quantity: Quantity): string {
  for (const digits of [DIGITS, DIGITS + 1, DIGITS + 2, DIGITS + 3]) {
    const texts = values.map((value) => inUnit(value, quantity, digits));
    if (new Set(texts).size === new Set(values).size) return texts.join(" → ");
  }
  return values.map((value) => formatExact(value, quantity)).join(" → ");
}

/** A setting is written as it would be typed, with every digit: `13.701 µs`. */
export function formatSetting(value: bigint, quantity: Quantity): string {
  const [unit, size] = unitOf(value, quantity);
  if ((value * 10n ** 12n) % size !== 0n) return formatExact(value, quantity);
  const decimals = String(((value % size) * 10n ** 12n) / size).padStart(12, "0");
  return `${groupDigits(value / size)}${`.${decimals}`.replace(/\.?0+$/, "")} ${unit}`;
}

/** `share` is 1 for the whole. From ten wholes on, it is a multiple. */
export function formatShare(share: number): string {
  if (share >= 10) return share >= 1e4 ? ">9,999×" : `${significant(share)}×`;
  if (share > 0 && share < 1e-4) return "<0.01%";
  return `${percentDigits(share * 100)}%`;
}

export function formatDelta(delta: bigint, quantity: Quantity): string {
  if (delta === 0n) return "0";
  return delta > 0n ? `+${formatValue(delta, quantity)}` : `-${formatValue(-delta, quantity)}`;
}

/** Such as `+5,030%` or `-4.25%`. Rounding never makes a change look like none, or a fall look like one to zero. */
export function formatPercent(percent: number): string {
  if (percent === Number.POSITIVE_INFINITY) return "from 0";
  if (percent === 0) return "0%";
  if (percent >= LARGEST_PERCENT) return ">+9,999,999%";
  if (percent > -100 && percent < -99.9) return "-99.9%";
  const size = Math.abs(percent);
  return `${percent > 0 ? "+" : "-"}${size < SMALLEST_PERCENT ? "<0.01" : percentDigits(size)}%`;
}

/** For a tooltip: `+5,028.998%`. */
export function formatExactPercent(percent: number): string {
  const size = Math.abs(percent);
  if (size < SMALLEST_PERCENT || size >= LARGEST_PERCENT) return formatPercent(percent);
  return `${percent > 0 ? "+" : "-"}${significant(size, EXACT_DIGITS)}%`;
}

/** A move that is known as new divided by old. It reads as its percentage does. */
export function formatFactor(factor: number): string {
  return formatPercent((factor - 1) * 100);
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
