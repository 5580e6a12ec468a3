import { expect, test } from "vitest";
import { U64_MAX } from "./linear.ts";
import { formatFactor, formatMove, formatPercent, formatValue } from "./number-text.ts";

test.each([
  [670_000n, "picoseconds", "670 ns"],
  [254_880_000n, "picoseconds", "255 µs"],
  [51_800_000n, "picoseconds", "51.8 µs"],
  [1_006_000n, "picoseconds", "1.01 µs"],
  [999_700n, "picoseconds", "1 µs"],
  [1_234_000_000_000_000n, "picoseconds", "1,230 s"],
  [0n, "picoseconds", "0 ps"],
  [U64_MAX, "picoseconds", "MAX"],
  [18_446_744_073_709_551_000n, "picoseconds", "≈MAX"],
  [1023n, "bytes", "1,023 B"],
  [5793n, "bytes", "5.66 KiB"],
  [5003n, "count", "5,003"],
])("formats %s %s", (value, quantity, text) => {
  expect(formatValue(value, quantity)).toBe(text);
});

test("a move has the units of a value, and the digits that tell its ends apart", () => {
  expect(formatMove([5793n, 7247n], "bytes")).toBe("5.66 KiB → 7.08 KiB");
  expect(formatMove([254_880_000n, 254_910_000n], "picoseconds")).toBe("254.88 µs → 254.91 µs");
  expect(formatMove([10n ** 9n, 10n ** 9n + 1n], "picoseconds")).toBe("1,000,000,000 ps → 1,000,000,001 ps");
});

test.each([
  [5029, "+5,030%"],
  [38.24, "+38.2%"],
  [-4.256, "-4.26%"],
  [0.123, "+0.12%"],
  [12.25, "+12.3%"],
  [0, "0%"],
  [-100, "-100%"],
  [Infinity, "from 0"],
  // Rounding hides neither a change nor what is left after a fall.
  [0.0003, "+<0.01%"],
  [-99.9999, "-99.9%"],
  [2.5e9, ">+9,999,999%"],
])("a move of %s percent reads %s, as a percentage and as a factor", (percent, text) => {
  expect([formatPercent(percent), formatFactor(1 + percent / 100)]).toEqual([text, text]);
});
