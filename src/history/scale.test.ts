import { expect, test } from "vitest";
import { sparklineHeights } from "./scale.ts";

test("a rise of 8% stays nearly flat, and one of 200% fills the height", () => {
  expect(sparklineHeights([100, 108])[1]).toBeLessThan(0.1);
  expect(sparklineHeights([100, 300])).toEqual([0, 1]);
});

test("equal ratios are equal steps", () => {
  expect(sparklineHeights([1, 10, 100])).toEqual([0, 0.5, 1]);
});

test("a gap stays a gap, and zero lies at the bottom", () => {
  expect(sparklineHeights([0, null, 6])).toEqual([0, null, 1]);
  expect(sparklineHeights([0, null, 0])).toEqual([0, null, 0]);
});
