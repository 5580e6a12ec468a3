import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { DB_PRESETS } from "../model/database.ts";
import { describeNote } from "../report/words/rows.ts";
import { flatPallet, fn, pallet, parts, reads, slope } from "../testing/rust.ts";
import { compare } from "../testing/weights.ts";

const compareOne = (before, after, options) => compare({ "x.rs": before }, { "x.rs": after }, options);
const summary = ({ old, new: next, at }) => [old, next, Object.fromEntries(at)];
const changes = ({ rows }) => rows.map((row) => `${row.extrinsic} ${row.change}`);

describe("methods", () => {
  const before = pallet(fn("f", parts(100, 10) + slope("a", 10) + slope("b", 1, 1), { a: [1, 10], b: [0, 50] }));
  const after = pallet(fn("f", parts(100, 10) + slope("a", 5, 1) + slope("b", 3), { a: [2, 20], b: [0, 50] }));

  test.each([
    ["asymptotic", [350n, 350n, { a: 20n, b: 50n }], [60n, 30n, { a: 20n, b: 50n }]],
    ["base", [110n, 105n, { a: 1n, b: 0n }], [10n, 11n, { a: 1n, b: 0n }]],
    ["guess-worst", [160n, 255n, { a: 1n, b: 50n }], [10n, 30n, { a: 20n, b: 0n }]],
  ])("%s", (method, time, proof) => {
    const [{ measures, notes }] = compareOne(before, after, { method }).rows;
    expect([summary(measures.time), summary(measures.proof)]).toEqual([time, proof]);
    expect(notes.map(describeNote)).toEqual(["The range of `a` went from [1, 10] to [2, 20]."]);
  });

  describe.each(["exact-asymptotic", "exact-worst"])("%s", (method) => {
    const unranged = pallet(fn("f", parts(1) + slope("a", 1), { a: null }), fn("g", parts(1)));

    test("refuses ranges that differ", () => {
      const { rows, problems } = compareOne(before, after, { method });
      expect(rows).toEqual([]);
      expect(problems).toMatchObject([
        { extrinsic: "f", line: 4, message: expect.stringContaining("from [1, 10] to [2, 20]") },
      ]);
    });

    test("refuses a missing range, and keeps the other rows", () => {
      const result = compareOne(unranged, unranged, { method });
      expect(changes(result)).toEqual(["g unchanged"]);
      expect(result.problems[0].message).toContain("needs a range for `a`");
    });

    test("agrees with its lenient twin on equal ranges", () => {
      const dearer = before.replace("(10, 0)", "(12, 0)");
      const twin = method === "exact-worst" ? "guess-worst" : "asymptotic";
      expect(compareOne(before, dearer, { method }).rows).toEqual(compareOne(before, dearer, { method: twin }).rows);
    });
  });

  test("guess-worst is at least as bad as any point in the ranges", () => {
    const coefficients = fc.tuple(fc.nat(50), fc.nat(9), fc.nat(9));
    const write = ([base, a, b]) =>
      pallet(fn("f", parts(base) + slope("a", a) + slope("b", b), { a: [0, 7], b: [2, 5] }));
    fc.assert(
      fc.property(coefficients, coefficients, fc.nat(7), fc.integer({ min: 2, max: 5 }), (x, y, a, b) => {
        const [old, next] = [x, y].map((c) => c[0] + c[1] * a + c[2] * b);
        fc.pre(old > 0);
        const { percent } = compareOne(write(x), write(y), { method: "guess-worst" }).rows[0].measures.time;
        expect(percent).toBeGreaterThanOrEqual(100 * (next / old - 1) - 1e-9);
      }),
    );
  });

  test("an added function is at its maximum under guess-worst, and 0 to 100 is assumed", () => {
    const [row] = compare(
      {},
      { "x.rs": pallet(fn("f", parts(1) + slope("a", 2), { a: null })) },
      { method: "guess-worst" },
    ).rows;
    expect(summary(row.measures.time)).toEqual([null, 201n, { a: 100n }]);
    expect(row.notes.map(describeNote)[0]).toContain("[0, 100] is assumed");
  });
});

test("time includes storage, at the chosen price", () => {
  const text = pallet(fn("f", `${parts(1)}${reads(2)} + T::DbWeight::get().writes(1)`));
  expect(compareOne(text, text).rows[0].measures.time.new).toBe(150_000_001n);
  expect(compareOne(text, text, { db: DB_PRESETS.paritydb }).rows[0].measures.time.new).toBe(66_000_001n);
});

test("a formula that changed without changing its value says so", () => {
  const [row] = compareOne(
    pallet(fn("f", parts(100), { a: [0, 10] })),
    pallet(fn("f", parts(0) + slope("a", 10), { a: [0, 10] })),
  ).rows;
  expect([row.change, row.notes.map(describeNote)]).toEqual([
    "unchanged",
    ["The formula changed, but not its value at this point."],
  ]);
});

test("u32 arithmetic that overflows within the range is a problem", () => {
  const text = (max) => pallet(fn("f", parts("(a * 1_000_000) as u64"), { a: [0, max] }));
  expect(compareOne(text(4000), text(4000)).rows[0].measures.time.new).toBe(4_000_000_000n);
  expect(compareOne(text(4000), text(5000)).problems[0].message).toContain("does not fit u32");
});

describe("what cannot be read is never added, removed or zero", () => {
  const good = flatPallet({ a: 1, b: 2 });
  const bad = pallet(fn("a", parts(1)), fn("b", "unknown()"));

  test.each([
    [good, bad, "new"],
    [bad, good, "old"],
    [bad, bad, "both"],
  ])("a function", (before, after, side) => {
    const result = compareOne(before, after);
    expect(changes(result)).toEqual(["a unchanged"]);
    expect(result.problems).toMatchObject([{ file: "x.rs", extrinsic: "b", line: 6, side }]);
  });

  test("a file", () => {
    const result = compareOne(good, "\0");
    expect(result.rows).toEqual([]);
    expect(result.problems.map(({ extrinsic }) => extrinsic)).toEqual([null, "a", "b"]);
  });

  test("a function whose file is skipped on one side only", () => {
    const generated = { "mod.rs": `//! AUTO-GENERATED\n${good}` };
    const result = compare(generated, { "mod.rs": flatPallet({ a: 1 }) });
    expect(changes(result)).toEqual(["b removed"]);
    expect(result.problems).toMatchObject([
      { extrinsic: "a", message: expect.stringContaining("the new file is skipped") },
    ]);
  });

  test("a function that is defined twice", () => {
    const result = compareOne(
      good,
      `#[cfg(feature = "a")]\n${flatPallet({ a: 1, b: 2 })}#[cfg(not(feature = "a"))]\n${flatPallet({ b: 3 })}`,
    );
    expect(changes(result)).toEqual(["a unchanged"]);
    expect(result.problems[0].message).toContain("defined twice");
  });
});

test("two types with one function name are matched by type, in any order", () => {
  const [fast, slow] = [
    ["Fast", 1],
    ["Slow", 9],
  ].map(([type, time]) => `impl WeightInfo for ${type} {\n${fn("f", parts(time))}}\n`);
  expect(changes(compareOne(fast + slow, slow + fast))).toEqual(["Slow::f unchanged", "Fast::f unchanged"]);
});
