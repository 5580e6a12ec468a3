import { expect, test } from "vitest";
import { flatPallet } from "../testing/rust.ts";
import { compare } from "../testing/weights.ts";

/** Every file gets the same functions with its own numbers. */
function files(paths, time) {
  return Object.fromEntries(
    paths.map((path, i) => [path.replace(":", "/src/weights/"), flatPallet({ a: time + i, b: 2 })]),
  );
}
const short = (path) => path.replace("/src/weights/", ":");

test.each([
  ["a move", ["runtime/k:x.rs"], ["relay/k:x.rs"], ["runtime/k:x.rs relay/k:x.rs"]],
  ["a rename", ["k:x.rs"], ["k:y.rs"], ["k:x.rs k:y.rs"]],
  [
    "two runtimes that move together",
    ["runtime/k:x.rs", "runtime/p:x.rs"],
    ["relay/p:x.rs", "relay/k:x.rs"],
    ["runtime/k:x.rs relay/k:x.rs", "runtime/p:x.rs relay/p:x.rs"],
  ],
  [
    "two instances that are renamed together",
    ["k:council.rs", "k:tech_lm.rs"],
    ["k:pallet_council.rs", "k:pallet_tech_mining.rs"],
    ["k:council.rs k:pallet_council.rs", "k:tech_lm.rs k:pallet_tech_mining.rs"],
  ],
  ["no split in two", ["k:x.rs"], ["k:x_a.rs", "k:x_b.rs"], []],
  [
    "no pallet that one runtime drops while new ones have it",
    ["r/k:x.rs", "r/k:s.rs"],
    ["r/a:x.rs", "deep/er/b:x.rs", "r/k:s.rs"],
    [],
  ],
  ["no merge of two", ["a:x.rs", "b:x.rs"], ["c:x.rs"], []],
  [
    "no pallet that one runtime drops and another gains",
    ["k:x.rs", "k:s.rs", "p:s.rs"],
    ["p:x.rs", "k:s.rs", "p:s.rs"],
    [],
  ],
])("follows %s", (_, before, after, expected) => {
  const { renames } = compare(files(before, 100), files(after, 200));
  expect(renames.map(({ oldFile, file }) => `${short(oldFile)} ${short(file)}`)).toEqual(expected);
});

test.each([
  // Names kept, lost and gained.
  ["x.rs", "y.rs", [30, 10, 1], true],
  ["x.rs", "y.rs", [3, 1, 1], true],
  ["x.rs", "y.rs", [2, 1, 1], false],
  ["x.rs", "pallet_x.rs", [2, 2, 2], true],
  ["x.rs", "pallet_x.rs", [2, 3, 2], false],
])("%s to %s with %j functions is followed: %s", (from, to, [kept, lost, gained], isFollowed) => {
  const functions = (prefix, count) => Object.fromEntries(Array.from({ length: count }, (_, i) => [prefix + i, 1]));
  const { renames } = compare(
    { [`k/src/weights/${from}`]: flatPallet({ ...functions("k", kept), ...functions("l", lost) }) },
    { [`k/src/weights/${to}`]: flatPallet({ ...functions("k", kept), ...functions("g", gained) }) },
  );
  expect(renames.length).toBe(Number(isFollowed));
});

test("files with other functions are not paired", () => {
  expect(compare({ "a/x.rs": flatPallet({ a: 1 }) }, { "b/x.rs": flatPallet({ z: 1 }) }).renames).toEqual([]);
});

test("a followed row has its old file; unfollowed, it is removed and added", () => {
  const sides = [{ "a/x.rs": flatPallet({ f: 1 }) }, { "b/x.rs": flatPallet({ f: 2 }) }];
  expect(compare(...sides).rows).toMatchObject([{ file: "b/x.rs", oldFile: "a/x.rs", change: "changed" }]);
  expect(compare(...sides, { followRenames: false }).rows.map(({ change }) => change)).toEqual(["removed", "added"]);
});
