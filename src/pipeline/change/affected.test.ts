// Reading only what a change can affect must give the review that reading everything gives.

import fc from "fast-check";
import { expect, test } from "vitest";
import { keyOf } from "../../model/key.ts";
import { sameSources } from "../../model/source-item.ts";
import { definitionsOf } from "../../model/weight-file.ts";
import { splitProblems } from "../../review/problems.ts";
import { config, manifest, own, runtime, weights } from "../../testing/chain.ts";
import { newsOf } from "../../testing/news.ts";
import { dbWeights, fn, lockfile, pallet, parts, reads } from "../../testing/rust.ts";
import { analyse, flat, review, sourceOf, told } from "../../testing/weights.ts";
import { anyChange } from "../../testing/workspace.ts";

const AFFECTED = { scope: "affected", db: "runtime" };

test("the affected part of a workspace has the same rows, findings and summary as the whole", async () => {
  const seen = { narrowed: 0, kinds: new Set() };
  const property = fc.asyncProperty(anyChange, async ({ before, after }) => {
    const [part, whole] = [await review(before, after, AFFECTED), await review(before, after, { db: "runtime" })];
    expect(newsOf(part)).toEqual(newsOf(whole));
    seen.narrowed += Number(part.comparison.unreadFiles > 0);
    for (const { kind } of flat(part.review.findings)) seen.kinds.add(kind);
  });
  await fc.assert(property, { numRuns: Number(process.env.RUNS ?? 150) });
  // Otherwise the two could agree for want of anything to disagree on.
  expect(seen.narrowed).toBeGreaterThan(75);
  expect(seen.kinds.size).toBeGreaterThan(8);
});

test("an old side that shares the new side's inspection is what it is when read alone", async () => {
  const essenceOf = ({ runtimes, files }) => keyOf([runtimes, files]);
  const property = fc.asyncProperty(anyChange, async ({ before, after }) => {
    const together = await analyse(sourceOf(before, after));
    const alone = await analyse(sourceOf({}, before), {}, [null, { ref: "v2", commit: "c".repeat(40) }]);
    expect(essenceOf(together.input.old)).toBe(essenceOf(alone.input.new));
  });
  await fc.assert(property, { numRuns: 60 });
});

test("a formula of another file's constants moves only if its sources do", async () => {
  const formulasOf = ({ files }) =>
    files.filter(({ path }) => path.endsWith("_k.rs")).flatMap(({ content }) => definitionsOf(content));
  let moved = 0;
  const property = fc.asyncProperty(anyChange, async ({ before, after }) => {
    const { input } = await analyse(sourceOf(before, after));
    const earlier = formulasOf(input.old);
    for (const [index, { cost, sources }] of formulasOf(input.new).entries()) {
      const isSame = keyOf(cost) === keyOf(earlier[index].cost);
      expect(sameSources(sources, earlier[index].sources)).toBe(isSame);
      moved += Number(!isSame);
    }
  });
  await fc.assert(property, { numRuns: 60 });
  expect(moved).toBeGreaterThan(1);
});

const wired = (...names) => names.map((name) => config(name, own(name))).join("");
const TWO_RUNTIMES = {
  ...runtime("alpha", wired("pallet_a", "pallet_b", "pallet_c"), {
    pallet_a: weights(),
    pallet_b: weights(),
    pallet_c: weights(),
  }),
  ...runtime("beta", wired("pallet_z"), { pallet_z: weights() }),
};
const RERUN = weights({ f: 1100 }, "2026-06-01");

async function filesRead(before, changes) {
  const source = sourceOf(before, { ...before, ...changes });
  const { input } = await analyse(source, AFFECTED);
  return { input, weightFiles: [...new Set(source.read)].filter((path) => path.includes("/pallet_")).sort() };
}

test("a change reads its own runtime in full, once for both sides, and no other", async () => {
  const distinct = {
    ...TWO_RUNTIMES,
    "alpha/src/weights/pallet_b.rs": weights({ f: 2 }),
    "alpha/src/weights/pallet_c.rs": weights({ f: 3 }),
    "beta/src/weights/pallet_z.rs": weights({ f: 4 }),
  };
  const { input, weightFiles } = await filesRead(distinct, { "alpha/src/weights/pallet_a.rs": RERUN });
  expect(weightFiles).toEqual(["a", "b", "c"].map((name) => `alpha/src/weights/pallet_${name}.rs`));
  expect([...input.new.runtimes.keys()]).toEqual(["alpha"]);
  expect(input.old.runtimes.get("alpha")).toBe(input.new.runtimes.get("alpha"));
});

test("a file that a run left out is found, with its date", async () => {
  const changes = { "alpha/src/weights/pallet_a.rs": RERUN, "alpha/src/weights/pallet_b.rs": RERUN };
  expect(told((await review(TWO_RUNTIMES, changes, AFFECTED)).review.findings)).toEqual([
    expect.stringMatching(/^warning left-out: .*but not `pallet_c` \(2026-01-01\)/),
  ]);
});

test.each([
  ["its own crate", "crate::K", "alpha/src/lib.rs"],
  ["a crate that it depends on", "common::K", "common/src/lib.rs"],
])("a constant in %s reprices a weight file that did not change", async (_, name, holder) => {
  const formula = `pub struct WeightInfo<T>(T);\n${pallet(fn("f", parts(name)))}`;
  const before = {
    ...TWO_RUNTIMES,
    ...runtime(
      "alpha",
      `pub const K: u64 = 1000;\n${wired("pallet_a")}`,
      { pallet_a: formula },
      { common: "../common" },
    ),
    "common/Cargo.toml": manifest("common"),
    "common/src/lib.rs": "pub const K: u64 = 1000;\n",
  };
  for (const forReview of [true, false]) {
    const { rows, comparison } = await review(
      before,
      { [holder]: before[holder].replace("1000", "1") },
      { ...AFFECTED, forReview },
    );
    expect(rows.map(({ row }) => [row.key, row.measures.time.old, row.measures.time.new])).toEqual([
      ["alpha/src/weights/pallet_a.rs:f", 1000n, 1n],
    ]);
    expect(comparison.isNarrowed).toBe(true);
  }
});

test("a module that `#[path]` takes from another crate reprices the runtime that takes it", async () => {
  const code = `#[path = "../../alpha/src/prices.rs"] mod prices;\n${config("frame_system", "prices::Db", "DbWeight")}${wired("pallet_z")}`;
  const before = {
    ...TWO_RUNTIMES,
    ...runtime("beta", code, { pallet_z: `pub struct WeightInfo<T>(T);\n${pallet(fn("g", parts(0) + reads(1)))}` }),
    "alpha/src/prices.rs": dbWeights("Db", 1, 1),
  };
  const { rows } = await review(before, { "alpha/src/prices.rs": dbWeights("Db", 5, 1) }, AFFECTED);
  expect(rows.map(({ row }) => [row.runtime, row.measures.time.old, row.measures.time.new])).toEqual([
    ["beta", 1000n, 5000n],
  ]);
});

test("a lockfile affects every runtime if a version moves, and none if only a crate's list of dependencies does", async () => {
  const before = { ...TWO_RUNTIMES, "Cargo.lock": lockfile([["pallet-z", "1.0.0"]]) };
  const runtimesRead = async (text) => [...(await filesRead(before, { "Cargo.lock": text })).input.new.runtimes.keys()];
  expect(await runtimesRead(lockfile([["pallet-z", "2.0.0"]]))).toEqual(["alpha", "beta"]);
  expect(await runtimesRead(`${before["Cargo.lock"]}dependencies = ["log"]\n`)).toEqual([]);
});

test.each([
  ["cannot be evaluated", "pub const K: u64 = size!();"],
  ["is removed", ""],
])("a weight file that did not change loses its number when its constant %s", async (_, constant) => {
  const formula = `pub struct WeightInfo<T>(T);\n${pallet(fn("f", parts("crate::K")))}`;
  const alphaWith = (code) => runtime("alpha", `${code}\n${wired("pallet_a")}`, { pallet_a: formula });
  const sound = { ...TWO_RUNTIMES, ...alphaWith("pub const K: u64 = 1000;") };
  const lost = await review(sound, alphaWith(constant), AFFECTED);
  expect(flat(lost.review.findings).map(({ kind, severity }) => [kind, severity])).toContainEqual([
    "unreadable",
    "error",
  ]);
  expect(splitProblems(lost.comparison).inChange.map(({ extrinsic }) => extrinsic)).toEqual(["f"]);

  const later = await review({ ...sound, ...alphaWith(constant) }, alphaWith(`${constant}\n// A comment.`), AFFECTED);
  expect(flat(later.review.findings).map(({ kind }) => kind)).not.toContain("unreadable");
  expect(splitProblems(later.comparison).older.map(({ extrinsic }) => extrinsic)).toEqual(["f"]);
});
