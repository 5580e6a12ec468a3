// Runtimes that share their source through symbolic links.

import { expect, test } from "vitest";
import { MAX_LINKS } from "../../model/limits.ts";
import { config, manifest, weights } from "../../testing/chain.ts";
import { newsOf } from "../../testing/news.ts";
import { dbWeights, fn, pallet, parts, reads } from "../../testing/rust.ts";
import { audit, flat, linkTo, review } from "../../testing/weights.ts";

const SHARED = "common/weights/pallet_x.rs";
const formula = (body) => `pub struct WeightInfo<T>(T);\n${pallet(fn("f", body))}`;
const linking = (name, code = "") => ({
  [`${name}/Cargo.toml`]: manifest(`${name}-runtime`),
  [`${name}/src/lib.rs`]: `mod shared;\nconstruct_runtime!();\n${code}`,
  [`${name}/src/shared`]: linkTo("../../common/"),
});
const CHAIN = {
  "Cargo.toml": "[workspace]\n",
  ...linking("alpha"),
  ...linking("beta"),
  "gamma/Cargo.toml": manifest("gamma-runtime"),
  "gamma/src/lib.rs": "construct_runtime!();",
  "common/mod.rs": `mod prices;\nmod weights;\n${config("frame_system", "prices::Db", "DbWeight")}${config("pallet_x", "weights::pallet_x::WeightInfo<Runtime>")}`,
  "common/prices.rs": dbWeights("Db", 1, 1),
  "common/weights/mod.rs": "pub mod pallet_x;",
  [SHARED]: formula(parts(0) + reads(1)),
};
const timesOf = ({ rows }) => rows.map(({ row }) => [row.file, row.measures.time.old, row.measures.time.new]);

/** Also checks that reading only what is affected gives the same. */
async function reviewed(before, changes) {
  const part = await review(before, changes, { scope: "affected", db: "runtime" });
  expect(newsOf(part)).toEqual(newsOf(await review(before, changes, { db: "runtime" })));
  return part;
}

test("a weight file behind two links has one row, and is used", async () => {
  const result = await reviewed(CHAIN, { [SHARED]: formula(parts(9_000) + reads(1)) });
  expect(timesOf(result)).toEqual([[SHARED, 1000n, 10_000n]]);
  expect(result.comparison.files.find(({ file }) => file === SHARED).usage.use).toBe("used");
});

test("an edit behind a link is a change of each runtime that sees it, and of no other", async () => {
  const result = await reviewed(CHAIN, { "common/prices.rs": dbWeights("Db", 5, 1) });
  expect(timesOf(result)).toEqual([[SHARED, 1000n, 5000n]]);
  const prices = result.comparison.runtimePairs.map((pair) => [pair.old.db.read, pair.new.db.read]);
  expect(prices).toEqual(Array(2).fill([1000n, 5000n]));
});

test("a link that is turned to another file changes what is charged", async () => {
  const before = {
    ...CHAIN,
    "common/prices.rs": linkTo("../prices/cheap.rs"),
    "prices/cheap.rs": dbWeights("Db", 1, 1),
    "prices/dear.rs": dbWeights("Db", 7, 1),
  };
  const turned = await reviewed(before, { "common/prices.rs": linkTo("../prices/dear.rs") });
  expect(timesOf(turned)).toEqual([[SHARED, 1000n, 7000n]]);
  const edited = await reviewed(before, { "prices/cheap.rs": dbWeights("Db", 3, 1) });
  expect(timesOf(edited)).toEqual([[SHARED, 1000n, 3000n]]);
});

test("a file is a weight file if the path through a link says so", async () => {
  const { [SHARED]: text, "common/weights/mod.rs": modules, ...rest } = CHAIN;
  const before = {
    ...rest,
    "common/weights": linkTo("../numbers"),
    "numbers/mod.rs": modules,
    "numbers/pallet_x.rs": text,
  };
  const result = await reviewed(before, { "numbers/pallet_x.rs": formula(parts(0) + reads(2)) });
  expect(timesOf(result)).toEqual([["numbers/pallet_x.rs", 1000n, 2000n]]);
});

test("the children of a linked file lie beside the link", async () => {
  const { comparison } = await audit({
    "r/Cargo.toml": linkTo("../templates/runtime.toml"),
    "templates/runtime.toml": manifest("r-runtime"),
    "r/src/lib.rs": linkTo("../../templates/root.rs"),
    "templates/root.rs": `mod weights;\nconstruct_runtime!();\n${config("pallet_x", "weights::WeightInfo<Runtime>")}`,
    "r/src/weights.rs": weights(),
  });
  expect(comparison.runtimePairs[0].new.wirings).toMatchObject([{ file: "r/src/weights.rs" }]);
});

test("a shared formula takes a constant from the shared folder, and never from one of the crates", async () => {
  const before = {
    ...CHAIN,
    ...linking("alpha", "pub const K: u64 = 1;"),
    ...linking("beta", "pub const K: u64 = 2;"),
  };
  const withConstant = (value) => ({ "common/weights/mod.rs": `pub mod pallet_x;\npub const K: u64 = ${value};` });
  const shared = { ...before, ...withConstant(10), [SHARED]: formula(parts("super::K")) };
  expect(timesOf(await reviewed(shared, withConstant(20)))).toEqual([[SHARED, 10n, 20n]]);
  const { comparison } = await reviewed(before, { [SHARED]: formula(parts("crate::K")) });
  expect(comparison.problems).toMatchObject([{ message: expect.stringContaining("several crates link to") }]);
});

test.each([
  ["leaves the repository", { "common/prices.rs": linkTo("../../prices.rs") }],
  ["leaves the repository", { "common/prices.rs": linkTo("/srv/prices.rs") }],
  ["leads to nothing", { "common/prices.rs": linkTo("gone.rs") }],
  ["leads in a circle", { "common/prices.rs": linkTo("again.rs"), "common/again.rs": linkTo("prices.rs") }],
  ["leads in a circle", { "common/prices.rs": null, "common/prices": linkTo("..") }],
  [
    `is one of more than ${MAX_LINKS}`,
    {
      ...Object.fromEntries(Array.from({ length: MAX_LINKS }, (_, index) => [`many/${index}`, linkTo("../common")])),
      "alpha/src/lib.rs": `mod shared;\n${config("frame_system", "shared::prices::Db", "DbWeight")}`,
    },
  ],
])("a link that %s is named as the reason", async (problem, changes) => {
  const { comparison } = await review(CHAIN, changes);
  expect(comparison.runtimePairs[0].new.db.unresolved).toContain(`is a symbolic link that ${problem}`);
});

test("a weight file that becomes a link to nowhere is no plain removal", async () => {
  const result = await reviewed(CHAIN, { [SHARED]: linkTo("gone.rs") });
  expect(result.comparison.skipped).toContainEqual({
    file: SHARED,
    reason: "a symbolic link that leads to nothing on the new side",
  });
  expect(flat(result.review.findings).map(({ severity }) => severity)).toContain("error");
});

test("links that lead into each other's folders end", async () => {
  const circle = { "common/there": linkTo("../other"), "other/back": linkTo("../common"), "other/mod.rs": "" };
  const result = await reviewed({ ...CHAIN, ...circle }, { [SHARED]: formula(parts(0) + reads(2)) });
  expect(timesOf(result)).toEqual([[SHARED, 1000n, 2000n]]);
});

test("a policy behind a link is in force", async () => {
  const before = { ...CHAIN, "weightdiff.toml": linkTo("ci/policy.txt"), "ci/policy.txt": "not toml" };
  await expect(review(before, {})).rejects.toThrow(/weightdiff\.toml.*line 1/);
  await expect(review(CHAIN, { "weightdiff.toml": linkTo("../policy") })).rejects.toThrow(/leaves the repository/);
});
