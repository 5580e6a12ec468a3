import { expect, test } from "vitest";
import { generated, path } from "../../testing/generated.ts";
import { flatPallet } from "../../testing/rust.ts";
import { compare, flat, view } from "../../testing/weights.ts";
import { describeFinding, describeSeen, describeShortly } from "./finding.ts";

function formsOf(before, after) {
  const comparison = compare(before, after);
  const [finding] = flat(view(comparison).review.findings);
  return [describeShortly, describeSeen, describeFinding].map((describe) => describe(finding, comparison));
}

test("the short form counts the other members, and only the long form has the advice", () => {
  const side = (f) => ({ [path("alpha", "x")]: flatPallet({ f }), [path("beta", "x")]: flatPallet({ f }) });
  const seen = "`pallet_x::f` in alpha was 5 µs, and is now zero";
  expect(formsOf(side(5e6), side(0))).toEqual([
    `${seen} (+1 runtime)`,
    `${seen}; likewise in beta`,
    expect.stringContaining(`${seen}; likewise in beta. Work that is free`),
  ]);
});

test.each([
  [1.9e12, "needs up to 1.9 s, more than the 1.5 s that a normal extrinsic may use"],
  [3e12, "needs up to 3 s, 150% of a block's 2 s; was 5 µs"],
])("at %i ps, the short form has the later clauses only for an error", (time, text) => {
  const side = (f) => ({ [path("alpha", "x")]: flatPallet({ f }) });
  const [short, seen] = formsOf(side(5e6), side(time));
  expect([short, seen]).toEqual([`\`pallet_x::f\` in alpha ${text}`, expect.stringMatching(/; was 5 µs$/)]);
});

test("a kind's own short form replaces a first clause that is too long", () => {
  const side = (cpu) => ({ [path("alpha", "x")]: generated({ cpu }) });
  expect(formsOf(side("Pear"), side("Quince"))[0]).toBe(
    "alpha was measured on another CPU: `Pear` → `Quince` (1 file)",
  );
  expect(formsOf(side("Pear"), side("Quince ".repeat(20)))[0]).toBe("alpha was measured on another CPU");
});
