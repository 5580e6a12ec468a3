import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { toSummary } from "../report/formats/summary/summary.ts";
import { createBlobSplitter } from "../sources/blob-stream.ts";
import { flatPallet, fn, fuelCosts, light, moveSchedule, pallet, parts, slope } from "../testing/rust.ts";
import { compare, encode, load, parse, view } from "../testing/weights.ts";

test("10 MB a file", () => {
  const padded = (size) => parse(`//${" ".repeat(size - 3 - flatPallet({ a: 1 }).length)}\n${flatPallet({ a: 1 })}`);
  expect(padded(10_000_000).functions).toHaveLength(1);
  expect(padded(10_000_001).faults[0].message).toBe("the file is larger than the limit of 10 MB");
});

test("a larger blob is not held in memory, and the next one is read", () => {
  const sizes = [];
  const split = createBlobSplitter((_, bytes) => sizes.push(bytes.length));
  split(encode("a blob 50000000\n"));
  for (let chunk = 0; chunk < 50; chunk++) split(new Uint8Array(1e6));
  split(encode("\nb blob 1\nx\n"));
  expect(sizes).toEqual([10_000_001, 1]);
});

test("50,000 files, refused before any is read", async () => {
  const source = { listFiles: async () => Array.from({ length: 50_001 }, (_, i) => ({ path: `${i}.rs`, id: "a" })) };
  await expect(load(source)).rejects.toThrow("One side has 50,001 files, and at most 50,000 are read");
});

test.each([
  ["parentheses", (depth) => `${"(".repeat(depth - 1)}1${")".repeat(depth - 1)}`],
  ["blocks", (depth) => `${"{".repeat(depth - 1)}1${"}".repeat(depth - 1)}`],
  ["a sum", (depth) => Array(depth).fill(1).join(" + ")],
  ["a chain", (depth) => `Weight::zero()${"\n.saturating_add(1)".repeat(depth - 1)}`],
])("%s 1,000 deep", (_, nest) => {
  const read = (depth) => parse(pallet(fn("deep", nest(depth)), fn("other", parts(1))));
  expect(read(1000).broken).toEqual([]);
  for (const depth of [1001, 50_000]) {
    expect(read(depth)).toMatchObject({
      functions: [{ name: "other" }],
      broken: [{ message: expect.stringContaining("1,000 levels") }],
    });
  }
});

test("16 components for the worst-case methods", () => {
  const between = (count, method) => {
    const names = [..."abcdefghijklmnopq"].slice(0, count);
    const ranges = Object.fromEntries(names.map((name) => [name, [0, 9]]));
    const side = (factor) => ({
      "x.rs": pallet(fn("f", parts(9) + names.map((name) => slope(name, factor)).join(""), ranges)),
    });
    return compare(side(1), side(2), { method });
  };
  expect([between(16, "guess-worst").rows.length, between(17, "asymptotic").rows.length]).toEqual([1, 1]);
  expect(between(17, "guess-worst").problems[0].message).toContain("at most 16 components, and this function has 17");
});

test("mutated files never crash the parser, the comparison or the summary", () => {
  const samples = ["constants", "generated-2021", "generated-2025"].map((name) =>
    readFileSync(new URL(`samples/${name}.rs`, import.meta.url), "utf8"),
  );
  const original = fc.constantFrom(
    ...samples,
    fuelCosts({ a: 1, b: light(2, 3) }),
    moveSchedule({ a: { Pop: "1, 2" }, b: { "Add(0)": "3, 4" } }),
  );
  const inserted = fc.oneof(
    fc.constantFrom(..."{}()[]<>,;:.\"'/*#!\n_09", "", "fn ", "Self::", "9".repeat(30), "/*", 'r#"'),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), inserted), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(original, edits, (text, changes) => {
      const mutated = changes.reduce(
        (each, [at, cut, put]) => each.slice(0, at % each.length) + put + each.slice((at % each.length) + cut),
        text,
      );
      expect(toSummary(view(compare({ "x.rs": text }, { "x.rs": mutated }, { method: "guess-worst" })))).toMatch(
        /^<!-- weightdiff/,
      );
    }),
    { numRuns: 1000 },
  );
});

test("a file that stalls the grammar is given up, and the next is read", () => {
  expect(parse("/* ".repeat(300_000)).faults[0].message).toContain("takes too long to parse");
  expect(parse(`/* plain */ ${flatPallet({ a: 1 })}`).functions).toHaveLength(1);
});

// Any of these would take minutes if some step were quadratic, and so hit the test's time-out.
test.each([
  ["blank lines", "\n"],
  ["spaces", " "],
  ["digits in a comment", "1", "// "],
  ["range comments", "/// The range of component `n` is `[0, 1]`.\n"],
  ["storage comments", "// Storage: "],
  ["brackets in a comment", "//] "],
])("a megabyte of %s is read", (_, piece, opening = "") => {
  const filler = `${opening}${piece.repeat(1e6 / piece.length)}\n`;
  // The first takes the short cut, and the second the plain parse.
  for (const text of [filler + flatPallet({ a: 7 }), pallet(filler, fn("a", "7 + 0 * n as Weight", { n: null }))]) {
    const result = view(compare({ "x.rs": flatPallet({ a: 2 }) }, { "x.rs": text }));
    expect([result.comparison.problems, result.rows[0].row.measures.time.new]).toEqual([[], 7n]);
    expect(toSummary(result)).toContain("2 ps → 7 ps");
  }
});
