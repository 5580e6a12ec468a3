import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isOverThreshold } from "../../compare/verdict.ts";
import { causeTitle } from "../../report/words/cause-titles.ts";
import { describeExamples } from "../../report/words/causes.ts";
import { DISABLED, flatPallet, fn, header, pallet, parts, reads, storage, writes } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";

const path = (runtime, name) => `${runtime}/src/weights/pallet_${name}.rs`;
const names = ({ rows }) => rows.map(({ row }) => row.extrinsic);
const titleOf = (cause) => causeTitle(cause, { runtimes: new Map() });
const told = ({ causes }) => causes.map((cause) => `${titleOf(cause)}: ${names(cause)}`);
const between = (before, after) =>
  view(compare({ [path("a", "x")]: pallet(before) }, { [path("a", "x")]: pallet(after) })).review;

/** `count` functions of about 1 µs, each slowed by its own factor. */
const calls = (count, factorOf) =>
  flatPallet(Object.fromEntries(Array.from({ length: count }, (_, i) => [`f${i}`, Math.round(1e6 * factorOf(i))])));

test("an item that several runtimes gain is one cause, and filters the table", () => {
  const file = (items, count) =>
    pallet(storage(items) + fn("f", parts(1e6) + reads(count)), fn("g", parts(1e6 * count)));
  const [before, after] = [file({ "A::Old": [1] }, 1), file({ "A::Old": [1], "B::New": [1] }, 2)].map((text) => ({
    [path("a", "x")]: text,
    [path("b", "y")]: text,
  }));
  const result = compare(before, after);
  const cause = view(result).review.causes.find(({ why }) => why.kind === "storage");
  expect([titleOf(cause), names(cause)]).toEqual(["Now reads `B::New`", ["f", "f"]]);
  expect(names(view(result, { focus: cause.id }))).toEqual(["f", "f"]);
  expect(names(view(result, { focus: cause.id, runtime: "b" }))).toEqual(["f"]);
});

test.each([
  [
    storage({ "A::B": [1] }) + fn("f", parts(1e6) + reads(1)),
    storage({ "C::D": [1, 1], "E::F": [1] }) + fn("f", parts(1e6) + reads(2) + writes(1)),
    ["Now uses `C::D` and `E::F`; no longer reads `A::B`: f"],
  ],
  [
    storage({ "A::B": [1] }) + fn("f", parts(1e6) + reads(1)),
    storage({ "A::B": [3] }) + fn("f", parts(1e6) + reads(3)),
    ["2 more reads, of `A::B`: f"],
  ],
  [
    fn("f", parts(1e6) + writes("n as u64"), { n: [0, 9] }),
    fn("f", parts(1e6), { n: [0, 9] }),
    ["1 fewer write per `n`: f"],
  ],
  [
    storage({ "A::B": [1] }) + fn("f", parts(1e6) + reads(1)),
    storage({ "A::B": [79], "C::D": [1] }) + fn("f", parts(1e6) + reads(80)),
    ["78 more reads, of `A::B`: f", "Now reads `C::D`: f"],
  ],
  [
    fn("f", parts(1e9, 100) + reads(2)),
    fn("f", parts(1e9, 900) + reads(1)),
    ["`pallet_x` has larger proofs for the same storage items: f", "1 fewer read: f"],
  ],
  [
    storage({ "A::B": [79] }) + fn("f", parts(1e6) + reads(1)),
    storage({ "A::B": [79], "C::D": [1] }) + fn("f", parts(1e6) + reads(80)),
    ["78 more reads: f", "Now reads `C::D`: f"],
  ],
  [
    storage({ "A::B": [2] }) + fn("f", parts(1e6, 200) + reads(2)),
    storage({ "A::B": [1], "C::D": [1] }) + fn("f", parts(1e6, 100) + reads(2)),
    ["Now reads `C::D`: f", "1 fewer read, of `A::B`: f"],
  ],
  // The old comments say nothing, so no item is known to be new.
  [fn("f", parts(1e6) + reads(1)), storage({ "A::B": [2] }) + fn("f", parts(1e6) + reads(2)), ["1 more read: f"]],
  [fn("f", parts(1e6, 100)), fn("f", parts(1e6, 200)), ["`pallet_x` has larger proofs for the same storage items: f"]],
  [fn("f", parts(1e6)), fn("f", parts(8e5)), ["`pallet_x` is faster: f"]],
  [fn("f", parts(1e6)), fn("f", DISABLED), ["Now marked as unsupported: f"]],
  [fn("f", parts(1e6)), fn("g", parts(1e6)), ["Renamed, at the same cost: g,f"]],
  [fn("f", parts(1e6)), fn("g", parts(2e6)), ["`pallet_x` gains extrinsics: g", "`pallet_x` loses extrinsics: f"]],
  // The read is 25 µs of a rise of 9 ms.
  [fn("f", parts(1e9) + reads(1)), fn("f", parts(1e10) + reads(2)), ["`pallet_x` is slower: f", "1 more read: f"]],
])("case %#", (before, after, causes) => {
  expect(told(between(before, after))).toEqual(causes);
});

test("an example says when its figures are not the cause's alone", () => {
  const { causes } = between(
    storage({ "A::B": [5] }) + fn("f", parts(1e6) + reads(5)),
    storage({ "A::B": [1], "C::D": [9] }) + fn("f", parts(1e6) + reads(10)),
  );
  expect(causes.map((cause) => `${titleOf(cause)}: ${describeExamples(cause, 1)}`)).toContain(
    "4 fewer reads, of `A::B`: `pallet_x::f` 126 µs → 251 µs (+99.2%) with other causes",
  );
});

test.each([
  [50, 50, "`pallet_x` was edited without a new benchmark: f"],
  [50, 499, "`pallet_x` is slower: f"],
])("under one header, minimum times of %i and %i tell an edit from a new run", (before, after, cause) => {
  const side = (minimum, time) => ({
    [path("a", "x")]: header() + pallet(fn("f", `// Minimum execution time: ${minimum} nanoseconds.\n${parts(time)}`)),
  });
  expect(told(view(compare(side(before, 5e4), side(after, 5e5))).review)).toEqual([cause]);
});

test("a pallet that makes up the whole trend is not held against its runtime", () => {
  const side = (factorOf) => ({ [path("a", "x")]: calls(30, factorOf) });
  const { review } = view(
    compare(
      side(() => 1),
      side((i) => (i < 2 ? 1.9 : 1.2)),
    ),
  );
  expect(told(review)).toEqual(["Part of `pallet_x` is slower than the rest: f0,f1"]);
});

test("a cause is still found when another threshold merges it with a second", () => {
  const side = (f, g) => ({
    [path("a", "x")]: pallet(
      ...Object.entries({ f, g }).map(
        ([name, items]) => storage(items) + fn(name, parts(1e8) + reads(Object.keys(items).length)),
      ),
    ),
  });
  const result = compare(
    side({ "A::A": [1] }, { "A::A": [1] }),
    side({ "A::A": [1], "B::B": [1], "C::C": [1] }, { "A::A": [1], "C::C": [1] }),
  );
  expect([5, 150].map((threshold) => names(view(result, { threshold, focus: "gained:C::C" })))).toEqual([
    ["f", "g"],
    ["f"],
  ]);
});

test("a pallet, or a whole runtime, that comes or goes is one cause", () => {
  const before = { [path("a", "x")]: flatPallet({ f: 1 }), [path("a", "y")]: flatPallet({ g: 1, h: 1 }) };
  const after = {
    [path("a", "x")]: flatPallet({ f: 1 }),
    [path("b", "p")]: flatPallet({ i: 1 }),
    [path("b", "q")]: flatPallet({ j: 1 }),
  };
  expect(told(view(compare(before, after)).review).sort()).toEqual([
    "The pallet `pallet_y` was removed: g,h",
    "The runtime `b` was added: i,j",
  ]);
});

describe("drift", () => {
  const slowed = (count, factorOf, odd = 1.2) =>
    compare(
      { [path("a", "x")]: calls(count, () => 1), [path("a", "y")]: flatPallet({ odd: 1e6 }) },
      { [path("a", "x")]: calls(count, factorOf), [path("a", "y")]: flatPallet({ odd: 1e6 * odd }) },
    );
  const around = (median) => (i) => median + ((i % 5) - 2) / 100;

  test("is the median change, and folds the rows inside its spread", () => {
    const result = slowed(30, around(1.2), 1.7);
    const { drift, causes } = view(result).review;
    expect(drift).toMatchObject([{ runtime: "a", functions: 31, median: 20, spread: [18, 22], isSteady: false }]);
    expect(told({ causes })).toEqual(["`pallet_y` is slower than its runtime's trend: odd"]);
    expect(view(result, { focus: "drift:a" }).rows).toHaveLength(30);
    expect(view(result, { extrinsic: "^f0$" }).review.drift).toMatchObject([{ median: 20, rows: [{}] }]);
  });

  test.each([
    ["a large minority", (i) => (i < 9 ? 1.5 : 1.001), 9],
    ["two camps", (i) => (i % 2 ? 0.5 : 1.9), 30],
  ])("does not swallow %s", (_, factorOf, moved) => {
    const { drift, causes } = view(slowed(30, factorOf, 1)).review;
    expect([drift[0].rows.length, causes.flatMap(names).length, drift[0].pallets]).toEqual([0, moved, ["pallet_x"]]);
  });

  test("needs 20 re-measured functions", () => {
    expect([18, 19].map((count) => view(slowed(count, around(1.2))).review.drift.length)).toEqual([0, 1]);
    expect(view(slowed(30, () => 1)).review.drift).toEqual([]);
  });

  test("leaves out storage, changed storage and disabled calls", () => {
    const side = (time, count, last) => ({
      [path("a", "x")]: pallet(
        ...Array.from({ length: 20 }, (_, i) => fn(`f${i}`, parts(time) + writes(9))),
        fn("reader", parts(time * 3) + reads(count)),
        fn("off", last),
      ),
    });
    const { drift } = view(compare(side(1e6, 1, parts(1)), side(15e5, 2, DISABLED))).review;
    expect(drift).toMatchObject([{ functions: 20, median: 50, rows: [] }]);
  });

  test("never hides a row whose time doubles, nor does the threshold", () => {
    const { drift, spotlights, causes } = view(slowed(30, around(2), 2)).review;
    expect([drift[0].rows.length, spotlights[0].rows.length, causes.flatMap(names).length]).toEqual([12, 19, 19]);
    expect(view(slowed(30, around(2), 2), { threshold: 500 }).review.spotlights[0].rows).toHaveLength(19);
  });
});

test("every row over the threshold is in a cause or in drift, and not in both", () => {
  const weight = fc.record({
    time: fc.oneof(fc.integer({ min: 9e5, max: 12e5 }), fc.constantFrom(0, 3e6)),
    proof: fc.constantFrom(0, 100, 100, 100, 104),
    items: fc.oneof({ arbitrary: fc.constant(["A::A"]), weight: 12 }, fc.subarray(["A::A", "B::B", "C::C"])),
  });
  const side = fc.array(fc.option(weight, { freq: 20 }), { minLength: 60, maxLength: 60 }).map((weights) => ({
    [path("a", "x")]: pallet(
      ...weights.map((each, i) =>
        each
          ? storage(Object.fromEntries(each.items.map((name) => [name, [1]]))) +
            fn(`f${i}`, parts(each.time, each.proof) + reads(each.items.length))
          : "",
      ),
    ),
  }));
  let folded = 0;
  fc.assert(
    fc.property(
      side,
      side,
      fc.constantFrom(0, 0.5, 5),
      fc.constantFrom("all", "time", "proof"),
      (before, after, threshold, unit) => {
        const { review, named } = view(compare(before, after), { threshold, unit });
        const drifted = review.drift.flatMap(names);
        folded += drifted.length;
        expect([...new Set(review.causes.flatMap(names)), ...drifted].sort()).toEqual(
          names({ rows: named.filter(isOverThreshold) }).sort(),
        );
      },
    ),
    { numRuns: 150 },
  );
  expect(folded).toBeGreaterThan(50);
});
