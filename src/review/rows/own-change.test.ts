import { expect, test } from "vitest";
import { causeTitle } from "../../report/words/cause-titles.ts";
import { describeExamples } from "../../report/words/causes.ts";
import { path } from "../../testing/generated.ts";
import { fn, pallet, parts, slope } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";

const line = (base, perItem, max) => ({
  [path("alpha", "x")]: pallet(fn("f", parts(base * 1e6) + slope("n", perItem * 1e6), { n: [0, max] })),
});

function told(before, after, options) {
  const comparison = compare(before, after, options);
  const { causes, spotlights } = view(comparison).review;
  const title = causeTitle(causes[0], comparison);
  return { title, example: describeExamples(causes[0], 1), isDoubled: spotlights.length > 0 };
}

test("a range that shrank leads with the fall of the worst case, and the row keeps its values", () => {
  const [before, after] = [line(10, 1, 100), line(1, 3, 5)];
  expect(told(before, after)).toEqual({
    title: "`pallet_x` was measured over other ranges",
    example: "`f` worst case 110 µs → 16 µs (-85.5%) on each side's own range (+174% at the point compared)",
    isDoubled: false,
  });
  const { rows } = view(compare(before, after), { focus: "slower:pallet_x" });
  expect(rows.map(({ row }) => row.measures.time.new)).toEqual([301_000_000n]);
});

test("a range that grew leads with the rise of the worst case", () => {
  expect(told(line(0, 10, 10), line(0, 9, 50))).toEqual({
    title: "`pallet_x` was measured over other ranges",
    example: "`f` worst case 100 µs → 450 µs (+350%) on each side's own range (-10% at the point compared)",
    isDoubled: true,
  });
});

test("a range does not excuse a call that is slower where both sides measured it", () => {
  expect(told(line(0, 10, 10), line(0, 15, 50)).title).toBe("`pallet_x` is slower");
  expect(told(line(0, 1, 100), line(0, 2, 10)).isDoubled).toBe(true);
});

test("base and slope that traded places are said to, if the worst case held", () => {
  const options = { method: "guess-worst" };
  expect(told(line(100, 9, 100), line(190, 8, 100), options)).toMatchObject({
    title: "Base and slope traded places in the fit, and the worst case held",
    example:
      "`pallet_x::f` worst case 1 ms → 990 µs (-1%) as base and slope traded places (+90% at the point compared)",
  });
  for (const after of [line(190, 9, 100), line(190, 2, 100)])
    expect(told(line(100, 9, 100), after, options).title).toBe("`pallet_x` is slower");
});
