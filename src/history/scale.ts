// The vertical scale of a sparkline, for the page and the terminal.

/** The full height stands for at least this factor, so a rise of 200% fills it and one of 8% stays nearly flat. */
const LEAST_SPAN = 3;

/**
 * Each value's height, from 0 for the lowest to at most 1; null stays null. The scale is logarithmic, so that equal
 * ratios are equal steps.
 */
export function sparklineHeights(values: readonly (number | null)[]): (number | null)[] {
  const positive = values.filter((value): value is number => value !== null && value > 0);
  if (positive.length === 0) return values.map((value) => (value === null ? null : 0));
  // Zero has no logarithm. It is drawn a whole span below the lowest other value.
  const low = Math.min(...positive) / (values.includes(0) ? LEAST_SPAN : 1);
  const span = Math.log(Math.max(Math.max(...positive) / low, LEAST_SPAN));
  return values.map((value) => (value === null ? null : Math.log(Math.max(value, low) / low) / span));
}
