import { expect, test } from "vitest";
import { flatPallet } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";
import { groupAlike, ledByLargest } from "./lines.ts";

test("a line stands for the runtimes that moved alike, and can lead with the largest move", () => {
  const side = (times) =>
    Object.fromEntries(
      Object.entries(times).map(([runtime, f]) => [`${runtime}/src/weights/pallet_x.rs`, flatPallet({ f })]),
    );
  const { named } = view(compare(side({ a: 100, b: 100, c: 100 }), side({ a: 500, b: 600, c: 110 })));
  const runtimes = (lines) => lines.map(({ item, alike }) => [item, ...alike].map(({ row }) => row.runtime).join(""));
  expect(runtimes(groupAlike(named))).toEqual(["ab", "c"]);
  expect(runtimes(groupAlike(named).map(ledByLargest))).toEqual(["ba", "c"]);
});
