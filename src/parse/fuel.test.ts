import { expect, test } from "vitest";
import { parseRanges } from "../model/ranges.ts";
import { toJson } from "../report/formats/json.ts";
import { toSummary } from "../report/formats/summary/summary.ts";
import { toExactCsv, toTerminal } from "../report/formats/tables.ts";
import { flatPallet, fuelCosts, light } from "../testing/rust.ts";
import { compare, parse, view } from "../testing/weights.ts";

const PATH = "vm/src/default_gas_costs.rs";
const between = (before, after, options) =>
  compare({ [PATH]: fuelCosts(before) }, { [PATH]: fuelCosts(after, "GasCostsValuesV12") }, options);
const old = (base, divisor) => `DependentCost { base: ${base}, dep_per_unit: ${divisor} }`;
const heavy = (base, rate) => `DependentCost::HeavyOperation { gas_per_unit: ${rate}, base: ${base} }`;

test.each([
  ["1_703", 1703n, 1703n],
  ["2 * (0x10 + 1u64)", 34n, 34n],
  [old(11, 214), 11n + 4672n, 11n + 19n],
  [old(11, 0), 11n, 11n],
  [light(2, 3), 2n + 333_333n, 2n + 1365n],
  [light(2, "u64::MAX"), 2n, 2n],
  [heavy(5, 7), 7_000_005n, 5n + 7n * 4096n],
  [heavy(5, "u64::MAX"), 2n ** 64n - 1n, 2n ** 64n - 1n],
])("%s", (cost, assumed, chosen) => {
  const gas = (options) => between({ op: 1 }, { op: cost }, options).rows[0].measures.gas.new;
  expect([gas(), gas({ ranges: parseRanges("units=0..4096") })]).toEqual([assumed, chosen]);
});

test("respelling is no change", () => {
  const { rows } = between(
    { a: old(1, 9), b: old(1, 0), c: old(1, 1) },
    { a: light(1, 9), b: heavy(1, 0), c: heavy(1, 1) },
    { method: "guess-worst" },
  );
  expect(rows.map(({ change, notes }) => [change, notes.filter((note) => note.kind !== "assumed-range")])).toEqual(
    Array(3).fill(["unchanged", []]),
  );
});

test("a larger divisor is cheaper, and the range is said to be assumed", () => {
  const result = view(between({ hash: light(10, 100) }, { hash: light(10, 200) }));
  expect(result.rows).toMatchObject([
    { kind: "decreased", row: { notes: [{ kind: "assumed-range", range: { min: 0n, max: 1_000_000n } }] } },
  ]);
  expect(toTerminal(result)).toMatch(/hash +10010 +5010 +-49\.95 +10 \+ ⌊units \/ 100⌋ → 10 \+ ⌊units \/ 200⌋/);
});

test("a base that doubles is named, though the units swamp it", () => {
  expect(toSummary(view(between({ a: light(100, 5) }, { a: light(5000, 5) })), { isFull: true })).toMatch(
    /base cost at least doubled.*100 \+ ⌊units \/ 5⌋ → 5,000 \+/s,
  );
});

test("the exact methods need a range, which the user can give", () => {
  const sides = [{ a: light(1, 2) }, { a: light(1, 4) }];
  expect(between(...sides, { method: "exact-worst" }).problems).toHaveLength(1);
  expect(
    between(...sides, { method: "exact-worst", ranges: parseRanges("units=8..16") }).rows[0].measures.gas,
  ).toMatchObject({ old: 5n, new: 3n });
});

test.each([
  [light(1, 0), /`units_per_gas` is 0/],
  ["DependentCost::Cubic { base: 1 }", /`Cubic` is not a known form/],
  ["DependentCost { base: 1, units_per_gas: 2 }", /expected `DependentCost \{ base: …, dep_per_unit/],
  ["DependentCost::free()", /whole number is expected/],
  ["ELSEWHERE", /not defined in this file/],
  ["LOOP", /depends on itself/],
  ["18446744073709551616", /does not fit u64/],
])("%s is a problem that costs no other row", (cost, message) => {
  const file = parse(`const LOOP: u64 = LOOP + 1; const TEN: u64 = 10;\n${fuelCosts({ a: "TEN", bad: cost })}`, PATH);
  expect(file.functions).toMatchObject([{ name: "a", cost: { gas: { constant: 10n } } }]);
  expect(file.broken).toMatchObject([{ name: "bad", line: 5, message: expect.stringMatching(message) }]);
});

test("a damaged file gives no wrong or removed row", () => {
  const text = fuelCosts({ a: 100, b: light(22, 33), c: 400 });
  const cuts = [...text].map((_, at) => text.slice(0, at));
  const others = [
    text.replace("400", "4 00"),
    text.replace("c: 400,", "..other()"),
    text.replace("        c:", "<<<<<<< ours\nc: 1,\n=======\n>>>>>>> theirs\nc:"),
  ];
  for (const damaged of [...cuts.slice(0, -1), ...others]) {
    const { rows, problems } = compare({ [PATH]: text }, { [PATH]: damaged });
    expect([rows.filter(({ change }) => change !== "unchanged"), problems.length > 0], damaged).toEqual([[], true]);
  }
});

test("it is recognised by content, and no export speaks of Substrate", () => {
  const result = view(
    compare({ "any.rs": fuelCosts({ a: 1, b: light(1, 2), c: 5 }) }, { "any.rs": fuelCosts({ a: 3, b: 1, d: 0 }) }),
  );
  expect(result.review.findings.map(({ kind }) => kind)).toEqual(["zero", "component-lost"]);
  for (const write of [toSummary, toTerminal, toExactCsv]) {
    expect(write(result).replace("weightdiff", "")).not.toMatch(/extrinsic|pallet|runtime|weight|proof|block|\bread/i);
  }
  expect(Object.keys(JSON.parse(toJson(result)).rows[0].measures)).toEqual(["gas"]);
});

test("it can stand beside Substrate weights", () => {
  const side = (value) => ({ [PATH]: fuelCosts({ a: value }), "weights.rs": flatPallet({ f: value }) });
  const result = view(compare(side(1), side(2)));
  expect([result.measures, result.rows.length]).toEqual([["time", "proof", "reads", "writes", "gas"], 2]);
  expect(view(result.comparison, { unit: "time" }).counts).toMatchObject({ increased: 1, unchanged: 0 });
  expect(compare({ "x.rs": fuelCosts({ f: 1 }) }, { "x.rs": flatPallet({ f: 1 }) }).problems[0].message).toContain(
    "another format",
  );
});
