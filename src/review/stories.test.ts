import { expect, test } from "vitest";
import { toSummary } from "../report/formats/summary/summary.ts";
import { causeTitle } from "../report/words/cause-titles.ts";
import { describeVerdict } from "../report/words/verdict.ts";
import { config, own, runtime, weights } from "../testing/chain.ts";
import { generated, path } from "../testing/generated.ts";
import { flatPallet, fn, pallet, parts, reads, slope, storage, writes } from "../testing/rust.ts";
import { call, FUNCTIONS, shelf, system } from "../testing/shelf.ts";
import { compare, review, view } from "../testing/weights.ts";

const X = path("alpha", "x");
const between = (before, after, filters) => view(compare(before, after), filters);
const titles = (result) => result.review.causes.map((cause) => causeTitle(cause, result.comparison));

/** Each call gains one write of `Map::Accounts`, which costs 100 µs. */
const withWrite = (times, isNew) =>
  pallet(
    ...Object.entries(times).map(([name, time]) =>
      isNew ? storage({ "Map::Accounts": [0, 1] }) + fn(name, parts(time) + writes(1)) : fn(name, parts(time)),
    ),
  );

test("a cause that moves many calls outranks one greater ratio, and is led by its commonest verb", () => {
  const transfers = Object.fromEntries(Array.from({ length: 12 }, (_, i) => [`transfer_${i}`, 5e7 + i * 1e6]));
  const side = (isNew) => ({
    [X]: withWrite({ burn: 2e7, ...transfers }, isNew).replace(parts(2e7), parts(isNew ? 9e7 : 2e7)),
    [path("beta", "y")]: flatPallet({ claim: isNew ? 2e9 : 1e8 }),
  });
  const result = between(side(false), side(true));
  expect(describeVerdict(result)).toBe(
    "Needs a look: `transfer_0` up 200% in alpha, with 12 more calls that now use `Map::Accounts`; `claim` up 1,900% in beta.",
  );
  expect(titles(result)[0]).toBe("Now writes `Map::Accounts`");
});

test("calls that rose by one amount are told by it, and a rise of microseconds is not told", () => {
  const side = (isNew) => ({
    [X]: withWrite({ report_a: 1.9e8, report_b: 2.5e8, query: 6e8 }, isNew),
    [path("alpha", "y")]: flatPallet({ expect: isNew ? 4e6 : 8e5 }),
  });
  const result = between(side(false), side(true));
  expect(describeVerdict(result)).toBe("Needs a look: `report_a` and 2 more calls cost about 100 µs more.");
  expect(result.review.spotlights[0].rows.map(({ row }) => row.extrinsic)).toEqual(["expect"]);
});

test("a figure that rests on an assumed range is never given, and never leads", () => {
  const file = (each, other) => ({ [X]: pallet(fn("f", parts(1) + slope("n", each), { n: null }), ...other) });
  expect(describeVerdict(between(file(1e8, []), file(1e10, [])))).toBe(
    "Needs a look: `f` up (its range is not given).",
  );
  const beside = (time) => ({ [path("alpha", "y")]: flatPallet({ g: time }) });
  expect(describeVerdict(between({ ...file(1e8, []), ...beside(1e8) }, { ...file(1e10, []), ...beside(2e8) }))).toMatch(
    /^Needs a look: `g` up 100%; `f` up \(/,
  );
});

test("a slope that multiplies needs a look, however little it adds over the assumed range", () => {
  const file = (each) => ({ [X]: pallet(fn("f", parts(1) + slope("n", each), { n: null })) });
  expect(describeVerdict(between(file(1000), file(5000)))).toBe("Needs a look: `f` up (its range is not given).");
});

test("a base that moves is a large move, whatever range is assumed for a slope of no account", () => {
  const file = (base) => ({ [X]: pallet(fn("f", parts(base) + slope("n", 1000), { n: null })) });
  expect(describeVerdict(between(file(5e11), file(7.4e11)))).toBe("Needs a look: `f` up 48%.");
});

test("the same formula over a far wider range needs a look, under its old name or a new one", () => {
  const file = (name, top) => ({ [X]: pallet(fn(name, parts(1) + slope("n", 1e8), { n: [0, top] })) });
  expect(describeVerdict(between(file("f", 10), file("f", 10_000)))).toBe("Needs a look: `f` up 99,900%.");
  expect(describeVerdict(between(file("f", 10), file("g", 1000)))).toMatch(/^Needs a look: 1 removed extrinsic may/);
});

test("a new runtime is one story", async () => {
  const named = (name, times) =>
    runtime(name, system() + config("pallet_x", own("pallet_x")), { pallet_x: weights(times) });
  expect(describeVerdict(await review(named("r"), named("s", { f: 1e12, g: 1e6 })))).toBe(
    "Needs a look: a new runtime, `s`, with 2 calls.",
  );
});

test("a new call that takes the weight of an existing function brings no new load", async () => {
  const options = { weights: [...FUNCTIONS, fn("heavy", parts(5e11))] };
  const calls = call("heavy", "T::WeightInfo::heavy()");
  const withTwin = async (weight) =>
    describeVerdict(await review(shelf(calls, options), shelf(calls + call("twin", weight), options)));
  expect(await withTwin("T::WeightInfo::heavy()")).toMatch(/^Looks routine/);
  expect(await withTwin("T::WeightInfo::heavy().saturating_mul(2)")).toMatch(/^Needs a look: `twin` added at 50/);
});

test("a run that recorded no storage is the cause, and no item is called new", () => {
  const bare = generated({ command: "node benchmark --no-storage-info" }, fn("f", parts(1e7)));
  const full = generated({ date: "2026-02-02" }, storage({ "A::B": [1] }) + fn("f", parts(1e7) + reads(1)));
  expect(titles(between({ [X]: bare }, { [X]: full }))).toEqual([
    "The old run recorded no storage (`--no-storage-info`), and charged for none",
  ]);
  expect(titles(between({ [X]: full }, { [X]: bare }))[0]).toMatch(/^The new run recorded no storage/);
  expect(titles(between({ [X]: bare.replace("--no-storage-info", "") }, { [X]: full }))).toEqual(["Now reads `A::B`"]);
});

test("new pallets are no new runtime", () => {
  const added = Object.fromEntries(["a", "b"].map((name) => [`pallets/${name}/src/weights.rs`, flatPallet({ f: 5 })]));
  expect(titles(between({ [X]: weights() }, { [X]: weights(), ...added }))).toEqual([
    "The pallet `a` was added",
    "The pallet `b` was added",
  ]);
});

test("a link to the rows that a pallet gained still finds them when they are a rename", () => {
  const result = between({ [X]: flatPallet({ f: 5 }) }, { [X]: flatPallet({ g: 5 }) }, { focus: "added:pallet_x::" });
  expect(result.rows.map(({ row }) => row.extrinsic)).toEqual(["g"]);
});

test("the comment goes verdict, causes, table, runtimes, warnings, with a line for each kind", () => {
  const side = (isNew) => ({
    [X]: pallet(fn("up", parts(isNew ? 9e9 : 1e9, isNew ? 2 ** 21 : 2 ** 20)), fn("free", parts(isNew ? 0 : 1e8))),
    [path("beta", "y")]: flatPallet({ gratis: isNew ? 0 : 1e7 }).replace("pallet_x", "pallet_y"),
  });
  const [open] = toSummary(between(side(false), side(true))).split("<details>");
  expect(open).toMatch(/Needs a look[\s\S]*\*\*Causes\*\*[\s\S]*\| Extrinsic[\s\S]*\| Runtime \| Rose \| Fell \|/);
  expect(open).toContain(
    "| alpha | 1 | 1 |\n| beta | 0 | 1 |\n\n**2 warnings**\n\n- `pallet_x::free` in alpha was 100 µs, and is now zero (+1 call)\n\n",
  );
  expect(open).toMatch(/\| 1 ms → 9 ms \| \+800% \| \+100% <br><sub>20% of a block<\/sub> \|/);
});
