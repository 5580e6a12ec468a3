import { describe, expect, test } from "vitest";
import { causeTitle } from "../report/words/cause-titles.ts";
import { checkGates } from "../review/policy/gates.ts";
import { config, manifest, own, runtime, weights } from "../testing/chain.ts";
import { dbWeights, fn, header, pallet, parts, reads } from "../testing/rust.ts";
import { review, told } from "../testing/weights.ts";

const SECOND = 10 ** 12;
const reviewOf = (before, after) => review(before, after, { scope: "affected", db: "runtime" });
const times = ({ rows }) => rows.map(({ row }) => [row.extrinsic, row.measures.time.old, row.measures.time.new]);
const falls = (result) => checkGates(result, { failBelow: 20 }).falls.map(({ row }) => row.extrinsic);
const errors = (result) => told(result.review.findings).filter((each) => each.startsWith("error"));
const typeWith = (name, time) =>
  `pub struct ${name};\nimpl pallet_x::WeightInfo for ${name} {\n${fn("f", parts(time))}}\n`;
const instance = (name, type) => `impl pallet_x::Config<${name}> for Runtime { type WeightInfo = ${type}; }\n`;

describe("a pallet that switches its weights", () => {
  const twoTypes = (type, slow = 2000) =>
    runtime("r", config("pallet_x", `weights::pallet_x::${type}`), {
      pallet_x: header() + typeWith("Fast", 45) + typeWith("Slow", slow),
    });

  test("between two types of one file gets rows that fail a gate", async () => {
    const result = await reviewOf(twoTypes("Slow"), twoTypes("Fast"));
    expect(times(result)).toEqual([["pallet_x::f", 2000n, 45n]]);
    expect(falls(result)).toEqual(["pallet_x::f"]);
    expect(told(result.review.findings)).toEqual([
      "note weights-rewired: now takes `Fast` in place of `Slow`; its rows compare the two",
    ]);
  });

  test("to a type that is over the limit gets one error", async () => {
    expect(errors(await reviewOf(twoTypes("Fast", 3 * SECOND), twoTypes("Slow", 3 * SECOND)))).toHaveLength(1);
  });

  test("to the file of another instance gets rows, also under a new name for the instance", async () => {
    const files = { a: weights({ f: 925 }), b: weights({ f: 45 }) };
    const before = runtime("r", instance("Instance1", own("a")) + instance("Instance2", own("b")), files);
    const code = `type First = pallet_x::Instance1;\n${instance("First", own("b"))}${instance("Instance2", own("b"))}`;
    const result = await reviewOf(before, runtime("r", code, files));
    expect(times(result)).toEqual([["pallet_x<First>::f", 925n, 45n]]);
    expect(falls(result)).toHaveLength(1);
    expect(result.review.causes.map(causeTitle)).toEqual(["`pallet_x<First>` switched to other weights"]);
  });

  test("under a setting of any name gets rows", async () => {
    const files = { a: weights({ f: 925 }), b: weights({ f: 45 }) };
    const taking = (name) => runtime("r", config("pallet_x", own(name), "Benchmarks"), files);
    expect(falls(await reviewOf(taking("a"), taking("b")))).toEqual(["f"]);
  });

  test("only in name gets no row and no finding", async () => {
    const named = (type) =>
      runtime("r", config("pallet_x", `weights::pallet_x::${type}`), { pallet_x: header() + typeWith(type, 45) });
    const result = await reviewOf(named("Old"), named("New"));
    expect(times(result)).toEqual([]);
    expect(told(result.review.findings).filter((each) => !each.includes("respelled"))).toEqual([]);
  });

  test("to `()` is compared with what its own crate implements for that", async () => {
    const taking = (type) => ({
      ...runtime("r", config("shelf", type), { shelf: weights({ f: 900 }) }, { shelf: "../shelf" }),
      "shelf/Cargo.toml": manifest("shelf"),
      "shelf/src/lib.rs": "pub mod weights;\npub trait Config {}\n",
      "shelf/src/weights.rs": `${header()}impl WeightInfo for () {\n${fn("f", parts(9))}}\n`,
    });
    expect(times(await reviewOf(taking(own("shelf")), taking("()")))).toEqual([["r::shelf::f", 900n, 9n]]);
    expect(times(await reviewOf(taking("()"), taking(own("shelf"))))).toEqual([["f", 9n, 900n]]);
  });
});

describe("a weight that starts being charged", () => {
  const taking = (type, time) => runtime("r", config("pallet_x", type), { pallet_x: weights({ f: time }) });

  test("is new to the limits", async () => {
    expect(errors(await reviewOf(taking("()", 3 * SECOND), taking(own("pallet_x"), 3 * SECOND)))).toEqual([
      "error over-block-limit: needs up to 3 s, 150% of a block's 2 s; was not charged before",
    ]);
  });

  test("is new to a budget", async () => {
    const before = { ...taking("()", 5000), "weightdiff.toml": '[[budget]]\nextrinsic = "f"\ntime = "1 ns"\n' };
    expect(errors(await reviewOf(before, taking(own("pallet_x"), 5000)))).toEqual([
      expect.stringMatching(/over-budget/),
    ]);
  });

  test("is old if it was charged already", async () => {
    const before = taking(own("pallet_x"), 3 * SECOND);
    const result = await reviewOf(before, { "r/src/lib.rs": `${before["r/src/lib.rs"]}// A comment.` });
    expect(errors(result)).toEqual([]);
    expect(told(result.review.existing)).toEqual([expect.stringMatching(/^error over-block-limit/)]);
  });
});

describe("a file that two runtimes share", () => {
  const SHARED = config("pallet_x", "common::weights::pallet_x::WeightInfo<Runtime>");
  const priced = (name, read, wiring = SHARED) =>
    runtime(
      name,
      dbWeights("Db", read, 1) + config("frame_system", "Db", "DbWeight") + wiring,
      {},
      { common: "../common" },
    );
  const workspace = (count, betaWiring = SHARED) => ({
    ...priced("alpha", 1),
    ...priced("beta", 5_000_000, betaWiring),
    "common/Cargo.toml": manifest("common"),
    "common/src/lib.rs": "pub mod weights;\n",
    "common/src/weights/mod.rs": "pub mod pallet_x;\n",
    "common/src/weights/pallet_x.rs": `pub struct WeightInfo<T>(T);\n${pallet(fn("f", parts(10 ** 9) + reads(count)))}`,
  });

  test("is judged at each one's prices, and has the row of the one in which it moves most", async () => {
    const result = await reviewOf(workspace(1), workspace(900));
    expect(errors(result)).toEqual([expect.stringMatching(/over-block-limit: needs up to 4.5 s.*as charged in beta/)]);
    expect(times(result)).toEqual([["f", 6_000_000_000n, 4_501_000_000_000n]]);
    expect(result.rows[0].row.notes).toEqual([{ kind: "shared", runtime: "beta" }]);
  });

  test("is new in the runtime that starts to charge it", async () => {
    expect(errors(await reviewOf(workspace(900, ""), workspace(900)))).toEqual([
      expect.stringMatching(/as charged in beta; was not charged before$/),
    ]);
  });

  test("is under the budgets of each", async () => {
    const budgetIn = (name) => ({
      ...workspace(1),
      "weightdiff.toml": `[[budget]]\nruntime = "${name}"\ntime = "7 ms"\n`,
    });
    expect(errors(await reviewOf(budgetIn("beta"), workspace(2)))).toEqual([expect.stringMatching(/over-budget/)]);
    expect(errors(await reviewOf(budgetIn("alpha"), workspace(2)))).toEqual([]);
  });
});
