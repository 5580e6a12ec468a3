import { describe, expect, test } from "vitest";
import { fullText, path, said, saidOf } from "../../testing/generated.ts";
import { DISABLED, dbWeights, fn, pallet, parts, reads, slope, storage } from "../../testing/rust.ts";
import { compare, flat, view } from "../../testing/weights.ts";
import { fingerprintOf } from "../finding.ts";

const X = path("alpha", "x");
const side = (...functions) => ({ [X]: pallet(fn("other", parts(1)), ...functions) });
const between = (kind, before, after) => saidOf(kind, side(before), side(after));
const of = (severity, text) => [`${severity}: \`pallet_x::f\` in alpha ${text}`];

describe("disabled", () => {
  const off = pallet(fn("f", DISABLED), fn("g", DISABLED));

  test("is one note for a whole new runtime, but a warning in a new file of an old one", () => {
    expect(saidOf("disabled", side(), { [path("beta", "x")]: off, [path("beta", "y")]: off })).toEqual([
      "note: beta is new, and has 4 functions marked as unsupported",
    ]);
    expect(saidOf("disabled", side(), { [path("alpha", "y")]: pallet(fn("f", DISABLED)) })).toEqual([
      "warning: `pallet_y::f` in alpha is added marked as unsupported, so it cannot be called",
    ]);
  });

  test("is one finding for a pallet in several runtimes, with a fingerprint of its own", () => {
    const inBoth = (text) => ({ [X]: text, [path("beta", "x")]: text });
    const result = compare(inBoth(pallet(fn("f", parts(5e6)), fn("g", parts(1)))), inBoth(off));
    expect(said(result, "disabled")[0]).toMatch(
      /^warning: `pallet_x::f` in alpha was 5 µs.*; likewise `pallet_x::g` in alpha and beta$/,
    );
    expect(flat(view(result).review.findings).map((each) => [fingerprintOf(each), each.places.length])).toEqual([
      ["disabled:x:warning", 4],
    ]);
  });
});

test("a merged finding is filtered and focused by its functions, not by their files", () => {
  const inBoth = (weight) => ({ ...side(fn("f", weight)), [path("beta", "x")]: pallet(fn("f", weight)) });
  const result = compare(inBoth(parts(5)), inBoth(DISABLED));
  const count = (filters) => view(result, filters).review.findings.length;
  expect([count({ runtime: "beta" }), count({ extrinsic: "other" })]).toEqual([1, 0]);
  expect(view(result, { focus: "finding:disabled" }).rows.map(({ row }) => row.extrinsic)).toEqual(["f", "f"]);
});

describe("base-cost-changed", () => {
  const constant = (name, time) => ({ [X]: `parameter_types! {\n\tpub const ${name}: Weight = ${parts(time)};\n}\n` });
  const moved = (name, time) => saidOf("base-cost-changed", constant(name, 6e9), constant(name, time));

  test("is a constant that doubled or halved", () => {
    expect([...moved("BlockExecutionWeight", 3e9), ...moved("ExtrinsicBaseWeight", 12e9)]).toEqual([
      "warning: `pallet_x::BlockExecutionWeight` in alpha has at least halved: 6 ms → 3 ms",
      "warning: `pallet_x::ExtrinsicBaseWeight` in alpha has at least doubled: 6 ms → 12 ms",
    ]);
    expect(saidOf("base-cost-changed", { [X]: dbWeights("Db", 40, 80) }, { [X]: dbWeights("Db", 560, 90) })).toEqual([
      "warning: `pallet_x::Db.read` in alpha has at least doubled: 40 ns → 560 ns",
    ]);
  });

  test("is no smaller move, and no other constant", () => {
    expect(
      [moved("BlockExecutionWeight", 11e9), moved("BlockExecutionWeight", 3.1e9), moved("Limit", 1)].flat(),
    ).toEqual([]);
  });
});

describe("no-proof-charged", () => {
  const BOUND = "\t/// Proof: `A::B` (`max_values`: None, `max_size`: Some(100), added: 2575, mode: `MaxEncodedLen`)\n";
  const reading = (proof, bound = BOUND, count = 1) =>
    storage({ "A::B": [count, 1] }) + bound + fn("f", parts(5, proof) + reads(count));
  const finding = of("warning", "charges no proof, though its comments say that reading `A::B` adds up to 2.51 KiB");

  test("is new where the function is, or where it charged one", () => {
    expect(between("no-proof-charged", "", reading(0))).toEqual(finding);
    expect(between("no-proof-charged", reading(3565), reading(0))).toEqual(finding);
    expect(said(compare(side(reading(0)), side(reading(0))), "no-proof-charged", "existing")).toEqual(finding);
  });

  test("is one finding for a pallet's own file and a runtime's", () => {
    const added = { ...side(reading(0)), "pallets/x/src/weights.rs": pallet(reading(0)) };
    expect(saidOf("no-proof-charged", {}, added)).toEqual([expect.stringContaining("; likewise `x::f`")]);
  });

  test("needs a bound on an item that is read, and a chain whose proofs count", () => {
    for (const text of [reading(3565), reading(0, ""), reading(0, BOUND, 0)])
      expect(between("no-proof-charged", "", text)).toEqual([]);
    const unread = ["alpha/src/weights/runtime_parachains_hrmp.rs"];
    expect(said(compare(side(), side(reading(0)), {}, { unread }), "no-proof-charged")).toEqual([]);
  });
});

describe("parameters-reordered", () => {
  const pair = (ranges, v = 2, t = 50) => fn("f", parts(9) + slope("v", v) + slope("t", t), ranges);
  const [WIDE, NARROW] = [
    [1, 1000],
    [1, 10],
  ];
  const before = pair({ v: WIDE, t: NARROW });

  test("is parameters that changed places", () => {
    expect(between("parameters-reordered", before, pair({ t: NARROW, v: WIDE }))).toEqual(
      of("warning", "took `(v, t)` and now takes `(t, v)`"),
    );
  });

  test.each([
    ["names that changed places over their ranges", before, pair({ t: WIDE, v: NARROW }, 51, 3)],
    ["another number of parameters", before, pair({ n: WIDE, t: NARROW, v: WIDE })],
    ["equal slopes", pair({ v: WIDE, t: WIDE }, 2, 2), pair({ t: WIDE, v: WIDE }, 2, 2)],
    ["parameters that cost nothing", pair({ v: WIDE, t: WIDE }), fn("f", parts(9), { t: WIDE, v: WIDE })],
  ])("is not %s", (_, old, next) => {
    expect(between("parameters-reordered", old, next)).toEqual([]);
  });
});

test("component-unused is for an added function that was measured over a range", () => {
  const constant = (range) => fn("f", parts(5), { n: range });
  expect(between("component-unused", "", constant([0, 1000]))).toEqual(
    of("note", "was benchmarked over `n` in [0, 1000], and costs the same throughout"),
  );
  for (const text of [constant([1, 1]), constant(null), fn("f", parts(5) + slope("n", 1), { n: [0, 9] })])
    expect(between("component-unused", "", text)).toEqual([]);
  expect(between("component-unused", constant([0, 9]), constant([0, 9]))).toEqual([]);
});

describe("component-lost", () => {
  const sloped = (base, perItem) => fn("f", parts(base) + slope("n", perItem), { n: [0, 100] });
  const level = (base) => fn("f", parts(base), { n: [0, 100] });

  test("under 1% of the worst case is noise", () => {
    expect(between("component-lost", sloped(99_100, 9), level(99_100))).toEqual([]);
    expect(between("component-lost", sloped(99_000, 10), level(99_000))).toEqual(
      of("note", "no longer depends on `n`, which added up to 1 ns, 1% of its worst case"),
    );
  });

  test("is only a note if the base took the slope's part", () => {
    const result = compare(side(sloped(1000, 10)), side(level(1950)));
    expect(said(result, "component-lost")[0]).toMatch(/^note/);
    expect(fullText(result, "component-lost")).toContain("traded places in the fit and the worst case held");
    expect(between("component-lost", sloped(1000, 10), level(1600))[0]).toMatch(/^warning/);
  });

  test("is only a note if the parameter went too, but not if it was renamed", () => {
    const removed = compare(side(sloped(1000, 10)), side(fn("f", parts(1000))));
    expect(said(removed, "component-lost")[0]).toMatch(/^note/);
    expect(fullText(removed, "component-lost")).toContain("no longer takes that parameter");
    expect(between("component-lost", sloped(1000, 10), fn("f", parts(1000), { _m: null }))[0]).toMatch(/^warning/);
  });
});
