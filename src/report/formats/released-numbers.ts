// The digits of the formats that scripts read: formulas in tables, and a history's tables and JSON. They never change.

import type { Quantity } from "../../model/measures.ts";
import { formatPercent, groupDigits, markerText } from "../../model/number-text.ts";
import { unitOf } from "../../model/quantities.ts";

/** The next unit, for a value that two decimals would round up to it. */
export function rolledOver(value: bigint, quantity: Quantity): bigint {
  const size = unitOf(value, quantity)[1];
  const next = unitOf(value + size / 200n, quantity)[1];
  return next > size ? next + 1n : value;
}

/** Two decimals, or none when the value is a whole number of its unit. */
export function releasedValue(exact: bigint, quantity: Quantity): string {
  const value = rolledOver(exact, quantity);
  const [unit, size] = unitOf(value, quantity);
  const hundredths = (value * 100n + size / 2n) / size;
  const decimals = value % size === 0n ? "" : `.${String(hundredths % 100n).padStart(2, "0")}`;
  return markerText(value) ?? `${groupDigits(hundredths / 100n)}${decimals} ${unit}`.trimEnd();
}

/** One decimal below 10%, and none above. */
export function releasedPercent(percent: number): string {
  if (!Number.isFinite(percent) || percent >= 1e7) return formatPercent(percent);
  // Only a fall to zero may read as 100%.
  if (percent <= -99.5 && percent > -100) return `${Math.max(percent, -99.9).toFixed(1)}%`;
  const size = Math.abs(percent).toFixed(Math.abs(percent) < 9.95 ? 1 : 0);
  return Number(size) === 0 ? "0%" : `${percent > 0 ? "+" : "-"}${size}%`;
}
