import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { UserError } from "../model/errors.ts";
import { layered } from "../model/settings.ts";
import { loadParser } from "../parse/index.ts";
import { Loader } from "../pipeline/loader.ts";
import { HISTORY_WRITERS } from "../report/formats/history.ts";
import { describeGaps, describePrices, describeStep } from "../report/words/history.ts";
import { blobId } from "../sources/blob-id.ts";
import { selectFiles } from "../sources/path-pattern.ts";
import { config, own, runtime, weights } from "../testing/chain.ts";
import { DISABLED, flatPallet, fn, header, pallet, parts, reads, slope, storage } from "../testing/rust.ts";
import { compare, encode, GRAMMAR, parse } from "../testing/weights.ts";
import { acrossRuntimes } from "./across.ts";
import { withKnownCauses } from "./known-causes.ts";
import { cpuChanges } from "./runtime-lines.ts";
import { historyOf } from "./series.ts";
import { levelsByRevision } from "./types.ts";
import { chosenCall, historyView } from "./view.ts";
import { withoutSourceText } from "./without-source-text.ts";

const parser = loadParser(GRAMMAR);
const X = "a/src/weights/pallet_x.rs";
const Y = "a/src/weights/pallet_y.rs";

/** Each tree maps paths to texts; null is a revision that cannot be listed. */
async function follow(trees, options = {}) {
  const settings = layered(options);
  const read = [];
  const source = {
    async listFiles({ commit }, pattern) {
      if (!trees[commit]) throw new UserError("It is lost.");
      const entries = Object.entries(trees[commit]).map(([path, text]) => ({ path, id: blobId(encode(text)) }));
      return selectFiles(entries, pattern);
    },
    async readBlobs(requests, onBlob) {
      for (const { id, path, commit } of requests) read.push(path) && onBlob(id, encode(trees[commit][path]));
    },
  };
  const revisions = trees.map((_, index) => ({
    ref: `v${index}`,
    commit: String(index),
    date: options.dates?.[index] ?? "2026-01-01",
  }));
  const request = { isWanted: () => true, runtimesOf: "none", ...settings, source, revisions };
  const frames = await new Loader(() => parser).loadHistory(request);
  return { ...historyOf(frames, settings), frames, read };
}

const viewOf = (history, filters) =>
  historyView(history, {
    text: "",
    pallet: "",
    extrinsic: "",
    runtime: "",
    unit: "all",
    threshold: 0,
    sort: "creep",
    ...filters,
  });
const timesOf = (history, series = history.series[0]) =>
  levelsByRevision(series, history.revisions).map((level) => (level?.values ? Number(level.values.time) : null));
const flat = (...times) => times.map((f) => ({ [X]: flatPallet({ f }) }));

test("neighbouring values equal a comparison of those revisions at the same point", async () => {
  const cost = fc.record({
    base: fc.nat(9_000),
    per: fc.nat(50),
    count: fc.nat(3),
    most: fc.integer({ min: 1, max: 300 }),
  });
  const tree = fc.record({
    path: fc.constantFrom(X, "a/src/weights/pallet_x_renamed.rs"),
    name: fc.constantFrom("n", "m"),
    f: cost,
    g: cost,
    h: fc.option(cost),
  });
  const filesOf = ({ path, name, ...costs }) => ({
    [path]: pallet(
      ...Object.entries(costs).flatMap(([id, c]) =>
        c ? fn(id, parts(c.base, c.per) + slope(name, c.per, c.count) + reads(c.count), { [name]: [0, c.most] }) : [],
      ),
    ),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(tree, { minLength: 2, maxLength: 6 }), async (specs) => {
      const trees = specs.map(filesOf);
      const history = await follow(trees);
      expect(history.series.length).toBe(specs.some(({ h }) => h) ? 3 : 2);
      for (const series of history.series) {
        const levels = levelsByRevision(series, history.revisions);
        expect(series.at.size).toBe(1);
        const [value] = series.at.values();
        const ranges = new Map(["n", "m"].map((name) => [name, { min: value, max: value }]));
        for (let index = 1; index < trees.length; index++) {
          const row = compare(trees[index - 1], trees[index], { ranges }).rows.find(
            ({ extrinsic }) => extrinsic === series.extrinsic,
          );
          for (const id of ["time", "proof", "reads", "writes"])
            expect([index - 1, index].map((each) => levels[each]?.values?.[id] ?? null)).toEqual([
              row?.measures[id].old ?? null,
              row?.measures[id].new ?? null,
            ]);
        }
      }
    }),
    { numRuns: 60 },
  );
});

describe("a series", () => {
  test("reads each blob once, and has a value for every revision", async () => {
    const history = await follow(flat(5, 5, 7, 5));
    expect(timesOf(history)).toEqual([5, 5, 7, 5]);
    expect(history.read).toHaveLength(2);
  });

  test("has gaps, with reasons, where a revision or its file cannot be read", async () => {
    const history = await follow([
      ...flat(5),
      null,
      { [X]: "impl WeightInfo for W { fn f( -> " },
      { [X]: pallet(fn("f", "T::Fee::get()")) },
      ...flat(9),
    ]);
    expect(timesOf(history)).toEqual([5, null, null, null, 9]);
    expect(describeGaps(viewOf(history)).join("\n")).toMatch(/Gap at `v1`: It is lost\.\n.*pallet_x.rs.* at `v2`/);
    await expect(follow([null, null])).rejects.toThrow("It is lost.");
  });

  test("goes on when its file comes back", async () => {
    const history = await follow([...flat(5), { [Y]: flatPallet({ g: 1 }) }, ...flat(6)]);
    expect(timesOf(history)).toEqual([5, null, 6]);
    expect(history.series[0].levels.map(({ causes }) => causes[0]?.kind)).toEqual([undefined, "removed", "added"]);
  });

  test.each(["x", "x_one", "x_one_two"])("follows renames both ways from the wanted file %s", async (wanted) => {
    const at = (name) => `a/src/weights/${name}.rs`;
    const trees = ["x", "x_one", "x_one_two", "x_one_two"].map((name, index) => ({
      [at(name)]: flatPallet({ f: index + 1, g: 1 }),
      [Y]: flatPallet({ other: index }),
    }));
    const history = await follow(trees, { isWanted: ({ file }) => file === at(wanted) });
    expect(timesOf(history)).toEqual([1, 2, 3, 4]);
    expect(history.series[0].file).toBe(at("x_one_two"));
    expect(history.read).not.toContain(Y);
  });

  test("names storage, a moved range and another CPU", async () => {
    const file = (cpu, items, most) => ({
      [X]:
        header({ cpu }) +
        pallet(
          storage(items) + fn("f", parts(1_000) + slope("n", 1) + reads(Object.keys(items).length), { n: [0, most] }),
        ),
    });
    const [series] = (await follow([file("Pear", { "A::B": [1] }, 10), file("Plum", { "A::B": [1], "A::C": [1] }, 5)]))
      .series;
    expect(series.at).toEqual(new Map([["n", 10n]]));
    expect(describeStep(series.levels[1])).toBe(
      "storage: gained `A::C`; the range of `n` moved from [0, 10] to [0, 5]; another CPU: Plum",
    );
  });

  test("marks where its file was not in use", async () => {
    const trees = [own("pallet_x"), "()", own("pallet_x")].map((type) =>
      runtime("a", config("pallet_x", type), { pallet_x: weights() }),
    );
    const [series] = (await follow(trees, { runtimesOf: "all" })).series;
    expect(series.levels.map(({ isUnused }) => isUnused)).toEqual([false, true, false]);
  });

  test("measures no change against the marker of an unsupported call", async () => {
    const history = await follow([...flat(100), { [X]: pallet(fn("f", DISABLED)) }, ...flat(150)]);
    expect(viewOf(history).rows[0]).toMatchObject({ total: 50, step: { percent: 50 } });
  });
});

test("creep comes first once the drift is taken out, and the runtime's line marks the CPU", async () => {
  const trees = [1, 2, 4].map((pace, index) => {
    const steady = Array.from({ length: 30 }, (_, each) => [`f${each}`, 1_000 * pace]);
    const text = flatPallet({
      ...Object.fromEntries(steady),
      creep: 100 * pace * [100, 110, 121][index],
      jump: 100 * pace * [100, 900, 945][index],
    });
    return { [X]: header({ date: `2026-0${index + 1}-01`, cpu: index < 2 ? "Pear" : "Plum" }) + text };
  });
  const view = viewOf(await follow(trees));
  expect(view.rows.slice(0, 3)).toMatchObject([
    { series: { extrinsic: "creep" }, total: 384, net: 21, creep: 21 },
    { series: { extrinsic: "jump" }, net: 845, creep: 5 },
    { total: 300, net: 0, creep: 0 },
  ]);
  expect(viewOf(view.history, { sort: "net" }).rows[0].series.extrinsic).toBe("jump");
  expect(view.runtimes[0].medians).toEqual([1_000, 2_000, 4_000]);
  expect(cpuChanges(view.runtimes[0])).toEqual([{ index: 2, cpu: "Plum" }]);
  expect(viewOf(view.history, { sort: "extrinsic", isReversed: true }).rows[0].series.extrinsic).toBe("jump");
});

describe("the order `moved`", () => {
  const MS = 1_000_000_000;
  /** Each function's time in each revision; null leaves it out. */
  async function orderOf(times, options) {
    const trees = Object.values(times)[0].map((_, index) => {
      const present = Object.entries(times).filter(([, own]) => own[index] !== null);
      const bodyOf = (time) => (typeof time === "string" ? time : parts(time));
      return { [X]: pallet(...present.map(([name, own]) => fn(name, bodyOf(own[index])))) };
    });
    return viewOf(await follow(trees, options), { sort: "moved" }).rows.map(({ series }) => series.extrinsic);
  }

  test("puts a large step, up or down, before creep and before a spike that was undone", async () => {
    const times = {
      creep: [MS, 1.2 * MS, 1.4 * MS],
      fall: [4 * MS, MS, MS],
      rise: [MS, MS, 3 * MS],
      spike: [MS, 90 * MS, MS],
    };
    expect(await orderOf(times)).toEqual(["fall", "rise", "creep", "spike"]);
  });

  test("discounts a ratio on a trivial cost, and one that rests on an assumed range", async () => {
    const [guessed, raised] = [1, 10].map((factor) => parts(0) + slope("n", factor * MS));
    const order = await orderOf({ a_guess: [guessed, raised], cheap: [1_000, 50_000], real: [MS, 2 * MS] });
    expect(order[0]).toBe("real");
  });

  test("puts a recent step before a larger one of years ago", async () => {
    const times = { early: [MS, 4 * MS, 4 * MS], late: [MS, MS, 2 * MS] };
    expect(await orderOf(times)).toEqual(["early", "late"]);
    expect(await orderOf(times, { dates: ["2023-01-01", "2024-01-01", "2026-01-01"] })).toEqual(["late", "early"]);
  });

  test("does not let a placeholder's ratio lead", async () => {
    expect(await orderOf({ placeholder: [1, MS], tenfold: [MS, 10 * MS] })).toEqual(["tenfold", "placeholder"]);
  });

  test("puts last what is charged no longer", async () => {
    const times = { disabled: [MS, 9 * MS, DISABLED], removed: [MS, 20 * MS, null], steady: [MS, MS, MS] };
    expect(await orderOf(times)).toEqual(["steady", "removed", "disabled"]);
  });
});

test("a file that was never in use does not fall out of use where the runtimes' prices are read", async () => {
  const tree = runtime("a", config("pallet_x", "()"), { pallet_x: weights() });
  const causesOf = ({ series }) => series[0].levels.flatMap(({ causes }) => causes.map(({ kind }) => kind));
  const priced = await follow([tree, tree], { db: "runtime", runtimesOf: "newest" });
  expect(causesOf(priced)).toEqual(["use"]);
  expect(causesOf(withKnownCauses(priced, priced.frames))).toEqual([]);

  const used = runtime("a", config("pallet_x", own("pallet_x")), { pallet_x: weights() });
  const inspected = await follow([used, tree], { runtimesOf: "all" });
  expect(causesOf(withKnownCauses(inspected, inspected.frames))).toEqual(["use"]);
});

test("one call is chosen when the filters leave only its series, even those under the threshold", async () => {
  const tree = (time) => ({ [X]: flatPallet({ f: 100, g: 1 }), "b/src/weights/pallet_x.rs": flatPallet({ f: time }) });
  const history = await follow([tree(100), tree(300)]);
  const runtimesOf = (filters) =>
    chosenCall(viewOf(history, { threshold: 5, ...filters }))?.map(({ series }) => series.runtime);
  expect(runtimesOf({ extrinsic: "^f$" })).toEqual(["b", "a"]);
  expect(runtimesOf({})).toBeUndefined();
  expect(runtimesOf({ extrinsic: "^f$", runtime: "b" })).toBeUndefined();
});

test("a cause in full names every storage item", async () => {
  const file = (names) => ({
    [X]: pallet(
      storage(Object.fromEntries(names.map((name) => [`A::${name}`, [1]]))) + fn("f", parts(1) + reads(names.length)),
    ),
  });
  const [, level] = (await follow([file(["B"]), file([..."BCDEFG"])])).series[0].levels;
  expect(describeStep(level)).toMatch(/`A::E` and 2 more$/);
  expect(describeStep(level, { isInFull: true })).toMatch(/`A::E`, `A::F` and `A::G`$/);
});

test("a price that stands in for a runtime's own is said to", async () => {
  const history = await follow(flat(1, 2), { db: "runtime", runtimesOf: "newest" });
  expect(describePrices(history)).toEqual([
    "25 µs per read, 100 µs per write for a. It stands in for a price that is not known: its source was not found.",
  ]);
});

test("small rises that a large fall took back are no creep", async () => {
  const creepOf = async (...times) => viewOf(await follow(flat(...times))).rows[0].creep;
  expect(await creepOf(100, 140, 196, 110)).toBe(10);
  expect(await creepOf(100, 140, 196, 50)).toBe(0);
});

test("every format shows a gap as no number", async () => {
  const view = viewOf(await follow([...flat(100), null, ...flat(200)]), { unit: "time" });
  expect(HISTORY_WRITERS.human(view)).toMatch(/f +▁·█ +100 ps +200 ps +\+100%/);
  expect(HISTORY_WRITERS.markdown(view)).toContain("Gap at `v1`: It is lost.");
  expect(HISTORY_WRITERS.csv(view)).toMatch(/,v0,v1,v2\n.*,100,,200\n$/);
  const values = JSON.parse(HISTORY_WRITERS.json(view)).series[0].values;
  expect(values).toEqual(
    [100, null, 200].map((time) => time && { time: String(time), proof: "0", reads: "0", writes: "0" }),
  );
});

test("a file without its source text keeps its storage lists and no code", () => {
  const { text } = withoutSourceText(parse(header() + pallet(storage({ "A::B": [1] }) + fn("f", parts(1) + reads(1)))));
  expect(text.trim()).toBe("/// Storage: `A::B` (r:1 w:0)");
});

test("across runtimes, all are at one point, with the items that only some touch", () => {
  const file = (items, most) => pallet(storage(items) + fn("f", parts(0) + slope("n", 2), { n: [0, most] }));
  const comparison = compare(null, {
    [X]: file({ "A::B": [1] }, 10),
    "b/src/weights/pallet_x.rs": file({ "A::B": [1], "A::C": [1] }, 99),
    [Y]: file({}, 1),
  });
  const { peers } = acrossRuntimes(comparison.rows[0], comparison);
  expect(peers.map(({ row, values, ownItems }) => [row.runtime, values.time, ownItems])).toEqual([
    ["a", 20n, []],
    ["b", 20n, ["A::C"]],
  ]);
});

test.each([
  ["odd()", /v1 +no number: `?odd/],
  [DISABLED, /v1 +disabled/],
])("no threshold hides a function that becomes %s", async (body, told) => {
  const history = await follow([parts(100), body].map((each) => ({ [X]: pallet(fn("f", each), fn("g", parts(1))) })));
  const view = viewOf(history, { threshold: 5 });
  expect(view.rows.map(({ series }) => series.extrinsic)).toEqual(["f"]);
  expect(HISTORY_WRITERS.human(view)).toMatch(told);
});

test("the released formats keep their digits in a cause", async () => {
  const side = (date, time) => ({
    [X]: header({ date }) + flatPallet(Object.fromEntries(Array.from({ length: 41 }, (_, at) => [`f${at}`, time]))),
  });
  const view = viewOf(await follow([side("2026-01-01", 1_000), side("2026-02-01", 1_234)]));
  expect(describeStep(view.rows[0].step.level)).toContain("compute time +23.4%");
  for (const format of ["human", "markdown", "json"]) expect(HISTORY_WRITERS[format](view)).toContain("time +23%");
});

test("a step against its runtime's drift is not put down to it", async () => {
  const side = (date, time) => ({
    [X]: header({ date }) + flatPallet(Object.fromEntries(Array.from({ length: 41 }, (_, at) => [`f${at}`, time(at)]))),
  });
  const { series } = await follow([side("2026-01-01", () => 1_000), side("2026-02-01", (at) => 685 + 10 * at)]);
  const causeOf = (name) => series.find(({ extrinsic }) => extrinsic === name).levels[1].causes[0];
  expect([causeOf("f20").kind, causeOf("f40")]).toMatchObject(["drift", { kind: "timing", isRise: true }]);
});
