import { expect, test } from "vitest";
import { flatPallet } from "../testing/rust.ts";
import { compare, view } from "../testing/weights.ts";
import { groupAlike, ledByLargest } from "./alike.ts";
import { rankerOf, rankLines } from "./ranking.ts";

/** From `{ "runtime/pallet": { function: time } }`. */
const side = (files) =>
  Object.fromEntries(
    Object.entries(files).map(([name, times]) => [`${name.replace("/", "/src/weights/")}.rs`, flatPallet(times)]),
  );
const between = (before, after) => view(compare(side(before), side(after)));
const listed = (lines, key) => lines.map(({ item, alike }) => [item, ...alike].map(({ row }) => row[key]).join(""));

test("a line stands for the runtimes that moved alike, and can lead with the largest move", () => {
  const times = (a, b, c) => ({ "a/x": { f: a }, "b/x": { f: b }, "c/x": { f: c } });
  const { named } = between(times(100, 100, 100), times(500, 600, 110));
  expect(listed(groupAlike(named), "runtime")).toEqual(["ab", "c"]);
  expect(listed(groupAlike(named).map(ledByLargest), "runtime")).toEqual(["ba", "c"]);
});

test("instances of a pallet are alike, and another pallet's function of the same name is not", () => {
  const times = (f) => ({ "a/x": { f, g: 1 }, "a/y": { f, g: 1 }, "a/z": { f, h: 1 } });
  expect(listed(groupAlike(between(times(100), times(500)).rows), "pallet")).toEqual(["xy", "z"]);
});

test("added functions are alike only if they cost about the same", () => {
  const { rows } = between({}, { "a/x": { f: 100 }, "b/x": { f: 120 }, "c/x": { f: 90_000 } });
  expect(listed(groupAlike(rows), "runtime")).toEqual(["ab", "c"]);
});

test("a line counts for all its rows, and a move that a block would notice leads a larger ratio", () => {
  const times = (shared, single, heavy, tiny) => ({
    "a/x": { shared, single, heavy, tiny },
    "b/x": { shared },
    "c/x": { shared },
  });
  const { rows, comparison } = between(times(1e9, 1e9, 25e10, 1e3), times(2e9, 2.2e9, 5e11, 1e4));
  const lines = rankLines(groupAlike(rows), rankerOf(comparison, "all"));
  expect(lines.map(({ item }) => item.row.extrinsic)).toEqual(["heavy", "shared", "single", "tiny"]);
});
