import { expect, test } from "vitest";
import { causeTitle } from "../../report/words/cause-titles.ts";
import { describePooled } from "../../report/words/causes.ts";
import { flatPallet, fn, pallet, parts, reads, writes } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";
import { poolCauses } from "./causes.ts";

const path = (runtime, name = "x") => `${runtime}/src/weights/pallet_${name}.rs`;
const names = ({ rows }) => rows.map(({ row }) => `${row.runtime}.${row.extrinsic}`).sort();
const told = (result) => view(result).review.causes.map((cause) => `${causeTitle(cause, result)}: ${names(cause)}`);

/** By runtime and call, the reads and writes that each gains. */
function gaining(gains) {
  const body = (count) => parts(1e6) + reads(count) + writes(count);
  const side = (share) =>
    Object.fromEntries(
      Object.entries(gains).map(([runtime, calls]) => [
        path(runtime),
        pallet(...Object.entries(calls).map(([name, gain]) => fn(name, body(5 + share * gain)))),
      ]),
    );
  return compare(side(0), side(1));
}

test.each([
  [{ a: { f: 40 }, b: { f: 38 } }, ["38 to 40 more reads and writes: a.f,b.f"]],
  [{ a: { f: 40 }, b: { f: 2 } }, ["2 to 40 more reads and writes: a.f,b.f"]],
  [{ a: { f: 40, g: 40 }, b: { f: 38 } }, ["38 to 40 more reads and writes: a.f,a.g,b.f"]],
  [{ a: { f: 40 }, b: { g: 38 } }, ["40 more reads and 40 more writes: a.f", "38 more reads and 38 more writes: b.g"]],
  [{ a: { f: 40 }, b: { f: -2 } }, ["40 more reads and 40 more writes: a.f", "2 fewer reads and 2 fewer writes: b.f"]],
  [
    { a: { f: 1, g: 1 }, b: { f: 40 } },
    ["40 more reads and 40 more writes: b.f", "1 more read and 1 more write: a.f,a.g"],
  ],
])("like accesses of one call are one cause: %j", (gains, causes) => {
  expect(told(gaining(gains))).toEqual(causes);
});

const timed = (f, g, h) => ({
  [path("a", "x")]: flatPallet({ f, h }),
  [path("a", "y")]: flatPallet({ g }),
  [path("b", "x")]: flatPallet({ f }),
});
const TIMING = compare(timed(100, 100, 100), timed(130, 80, 300));

test("timing that did not double is one cause a runtime", () => {
  expect(told(TIMING)).toEqual([
    "`pallet_x` is slower: a.h",
    "Slower and faster timing in a: a.f,a.g",
    "Slower timing in b: b.f",
  ]);
});

test.each([
  [gaining({ a: { f: 40 }, b: { f: 38 } }), "accesses:reads=38,writes=38", ["b.f"]],
  [gaining({ a: { f: 40 }, b: { f: 38 } }), "accesses:reads=40,writes=40", ["a.f"]],
  [TIMING, "slower:pallet_x", ["a.f", "a.h", "b.f"]],
  [TIMING, "faster:pallet_y", ["a.g"]],
])("a released id opens the rows that it did: %#", (result, focus, rows) => {
  expect(names(view(result, { focus }))).toEqual(rows);
});

test("a joined cause's id opens its own rows, also where a threshold leaves nothing to join", () => {
  for (const result of [TIMING, gaining({ a: { f: 40 }, b: { f: 38 } })]) {
    for (const cause of view(result).review.causes)
      expect(names(view(result, { focus: cause.id }))).toEqual(names(cause));
  }
  const result = compare(timed(100, 100, 100), timed(110, 60, 100));
  expect(names(view(result, { focus: "timing:a", threshold: 20 }))).toEqual(["a.g"]);
});

test.each([15, 16, 40])("of %i causes, 15 show and the rest are counted", (count) => {
  const side = (time) =>
    Object.fromEntries(Array.from({ length: count }, (_, i) => [path("a", `p${i}`), flatPallet({ f: time })]));
  const { shown, pooled } = poolCauses(view(compare(side(1), side(9))).review.causes);
  expect([shown.length, pooled.length]).toEqual([15, count - 15]);
  expect(describePooled(pooled)).toMatch(new RegExp(`^${count - 15} smaller causes?, with ${count - 15} rows?$`));
});
