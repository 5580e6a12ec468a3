import { U64_MAX } from "../model/linear.ts";
import type { Quantity } from "../model/measures.ts";

const SCALES: Record<Quantity, readonly (readonly [string, bigint])[]> = {
  picoseconds: [
    ["ps", 1n],
    ["ns", 10n ** 3n],
    ["µs", 10n ** 6n],
    ["ms", 10n ** 9n],
    ["s", 10n ** 12n],
  ],
  bytes: [
    ["B", 1n],
    ["KiB", 2n ** 10n],
    ["MiB", 2n ** 20n],
    ["GiB", 2n ** 30n],
    ["TiB", 2n ** 40n],
  ],
  count: [["", 1n]],
};

export function groupDigits(value: bigint | number): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** Two decimals, or none when the value is a whole number of its unit. */
export function formatValue(value: bigint, quantity: Quantity): string {
  if (value === U64_MAX) return "MAX";
  // The benchmark CLI marks a call as unusable with MAX rounded down to nanoseconds.
  if (value > U64_MAX - U64_MAX / 1000n) return "≈MAX";
  const [unit, size] = SCALES[quantity].findLast(([, size]) => value >= size) ?? SCALES[quantity][0] ?? ["", 1n];
  const hundredths = (value * 100n + size / 2n) / size;
  const decimals = value % size === 0n ? "" : `.${String(hundredths % 100n).padStart(2, "0")}`;
  return `${groupDigits(hundredths / 100n)}${decimals} ${unit}`.trimEnd();
}

export function formatExact(value: bigint, quantity: Quantity): string {
  return `${groupDigits(value)} ${SCALES[quantity][0]?.[0]}`.trimEnd();
}

export function formatDelta(delta: bigint, quantity: Quantity): string {
  if (delta === 0n) return "0";
  return delta > 0n ? `+${formatValue(delta, quantity)}` : `-${formatValue(-delta, quantity)}`;
}

/** Without the percent sign. Rounding never makes a change look like none, or a fall look like one to zero. */
export function formatPercentNumber(percent: number): string {
  if (percent === Number.POSITIVE_INFINITY) return "from 0";
  if (percent === 0) return "0";
  const size = Math.abs(percent);
  const sign = percent > 0 ? "+" : "-";
  if (size < 0.005) return sign + size.toExponential(0);
  if (size >= 1e7) return sign + size.toExponential(2).replace("e+", "e");
  return percent > -100 && percent < -99.99 ? "-99.99" : sign + size.toFixed(2);
}

export function formatPercent(percent: number): string {
  return formatPercentNumber(percent) + (Number.isFinite(percent) ? "%" : "");
}

export function plural(count: number, noun: string): string {
  return `${groupDigits(count)} ${noun}${count === 1 ? "" : "s"}`;
}
