import { expect, test } from "vitest";
import { WRITERS } from "../../pipeline/outputs.ts";
import { describeVerdict } from "../../report/words/verdict.ts";
import { path, saidOf } from "../../testing/generated.ts";
import { DISABLED, fn, pallet, parts, slope } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";
import { collapseOf } from "./collapse.ts";

const MIB = 2 ** 20;
const MILLISECOND = 10 ** 9;
const side = (body, range = [0, 4 * MIB]) => ({ [path("alpha", "x")]: pallet(fn("fetch", body, { s: range })) });
/** Its time grows with `s` on both sides, so only its proof can lose the component. */
const proof = (base, perByte, range) => side(parts(20_000, base) + slope("s", 1000, perByte), range);
const time = (base, perItem) => side(parts(base) + slope("s", perItem), [0, 100]);

test("a proof that no longer grows, and starts at its worst case, is a warning and a large move", () => {
  const [before, after] = [proof(4096, 1), proof(4 * MIB + 4000, 0)];
  expect(saidOf("component-lost", before, after)).toEqual([
    expect.stringMatching(/^warning: .*now costs 4 MiB of proof even at the smallest `s`, up from 4 KiB/),
  ]);
  const result = view(compare(before, after));
  expect(describeVerdict(result)).toMatch(/^Needs a look: `fetch` proof up 102,000% for small inputs/);
  expect(WRITERS.summary(result, {}).split("<details>")[0]).toContain("4 MiB of proof even at the smallest `s`");
});

test.each(["asymptotic", "base", "guess-worst"])(
  "it is found by the method %s, if the worst case is equal",
  (method) => {
    const { review } = view(compare(proof(4096, 1), proof(4 * MIB + 4096, 0), { method }));
    expect(review.largeMoves).toMatchObject([{ measure: "proof", factor: 1025 }]);
    expect(review.findings.map(({ kind }) => kind)).toContain("component-lost");
  },
);

test.each([
  ["time", time(MILLISECOND, MILLISECOND), time(101 * MILLISECOND, 0)],
  ["time that keeps a trace of its slope", time(MILLISECOND, MILLISECOND), time(100 * MILLISECOND, 1000)],
  ["time that started at zero", time(0, MILLISECOND), time(100 * MILLISECOND, 0)],
  ["time that rose by just 1% of a block", time(0, MILLISECOND / 5), time(20 * MILLISECOND, 0)],
  [
    "a function that lost its parameter",
    proof(4096, 1),
    { [path("alpha", "x")]: pallet(fn("fetch", parts(1, 4 * MIB))) },
  ],
])("%s collapses", (_, before, after) => {
  expect(saidOf("component-lost", before, after)).toEqual([expect.stringMatching(/^warning/)]);
  expect(collapseOf(compare(before, after).rows[0])).toMatchObject({ component: "s" });
});

test.each([
  ["a rise of less than tenfold", time(12 * MILLISECOND, MILLISECOND), time(112 * MILLISECOND, 0)],
  ["a rise by less than 1% of a block", time(0, MILLISECOND / 10), time(10 * MILLISECOND, 0)],
  ["a base that rose while the slope stayed", time(MILLISECOND, MILLISECOND), time(50 * MILLISECOND, MILLISECOND)],
  ["a base that rose far beyond the slope's part", time(MILLISECOND, 1000), time(100 * MILLISECOND, 0)],
  ["a range whose bottom rose", proof(4096, 1), proof(4096, 1, [2 * MIB, 4 * MIB])],
  ["a range that started near its top", proof(4096, 1, [MIB, 4 * MIB]), proof(4 * MIB, 0, [MIB, 4 * MIB])],
  ["a call that was disabled", proof(4096, 1), side(DISABLED)],
  ["a base that went into a slope", proof(4 * MIB, 0), proof(4096, 1)],
])("%s is no collapse", (_, before, after) => {
  expect(collapseOf(compare(before, after).rows[0])).toBeUndefined();
});
