// Changes to a workspace's structure: crates, runtimes and files that come, go or move. In each, the affected part must
// give the review of the whole, and the old side must be what it is when read alone.

import { expect, test } from "vitest";
import { keyOf } from "../../model/key.ts";
import { config, manifest, own, runtime, weights } from "../../testing/chain.ts";
import { newsOf } from "../../testing/news.ts";
import { dbWeights, fn, fuelCosts, header, pallet, parts, reads } from "../../testing/rust.ts";
import { analyse, review, sourceOf } from "../../testing/weights.ts";

const formula = (body) => `pub struct WeightInfo<T>(T);\n${pallet(fn("f", body))}`;
const generated = (body) => header() + formula(body);
const priced = (type) => config("frame_system", type, "DbWeight");
const SHARED = "common::weights::pallet_s::WeightInfo<Runtime>";
const LIBRARIES = { common: "../common", "pallet-own": "../pallets/own" };
const GAS = "vm/src/default_gas_costs.rs";

const ownRuntime = (name, price, code = "", dependencies = LIBRARIES) =>
  runtime(
    name,
    `${dbWeights("Db", price, 1)}${priced("Db")}${config("pallet_a", own("pallet_a"))}${code}`,
    { pallet_a: generated(parts(1000 + name.length) + reads(1)) },
    dependencies,
  );
const usesOwnPallet = (max) =>
  `impl pallet_own::Config for Runtime { type WeightInfo = pallet_own::weights::WeightInfo<Runtime>; type Max = ConstU32<${max}>; }\n`;
const macro = (type) => `#[macro_export]\nmacro_rules! wire { () => { ${config("pallet_m", type)} } }\n`;

const BASE = {
  ...ownRuntime("alpha", 2, `${config("pallet_s", SHARED)}${usesOwnPallet(5)}common::wire!();\n`),
  ...ownRuntime("beta", 2, config("pallet_s", SHARED)),
  ...ownRuntime("gamma", 3, "", {}),
  "Cargo.toml": "[workspace]\n",
  "common/Cargo.toml": manifest("common"),
  "common/src/lib.rs": `pub mod weights;\npub const K: u64 = 7;\n${macro("$crate::weights::pallet_s::WeightInfo<Runtime>")}`,
  "common/src/weights/mod.rs": "pub mod pallet_s;\n",
  "common/src/weights/pallet_s.rs": formula(parts("crate::K") + reads(1)),
  "pallets/own/Cargo.toml": manifest("pallet-own"),
  "pallets/own/src/lib.rs": "pub mod weights;\npub trait Config {}\n",
  "pallets/own/src/weights.rs": formula(`${parts(10)}.saturating_mul(T::Max::get().into())`),
  "vm/Cargo.toml": manifest("vm"),
  [GAS]: fuelCosts({ add: 1, sub: 2 }),
};

const within = (folder) => Object.entries(BASE).filter(([path]) => path.startsWith(`${folder}/`));
const removed = (folder) => Object.fromEntries(within(folder).map(([path]) => [path, null]));
const copied = (from, to) => Object.fromEntries(within(from).map(([path, text]) => [path.replace(from, to), text]));
const edited = (path, from, to) => ({ [path]: BASE[path].replace(from, to) });

const MOVED_AND_REPRICED = {
  ...removed("gamma"),
  ...copied("gamma", "delta"),
  "delta/src/lib.rs": BASE["gamma/src/lib.rs"].replace("read: 3", "read: 900"),
};

/** A runtime whose `Cargo.toml` points at gamma's code. */
const BORROWER = { "delta/Cargo.toml": `${manifest("delta-runtime")}\n[lib]\npath = "../gamma/src/lib.rs"\n` };

/** Each has the changes, and any files that both sides have beyond `BASE`. */
const CASES = {
  "a runtime is added": [copied("gamma", "delta")],
  "a second runtime sets a pallet's constant": [copied("alpha", "delta")],
  "a runtime is removed": [removed("gamma")],
  "one of two users of shared weights is removed": [removed("beta")],
  "the runtime that sets a pallet's constant is removed": [removed("alpha")],
  "a runtime moves and is repriced": [MOVED_AND_REPRICED],
  "a runtime with shared weights moves": [{ ...removed("beta"), ...copied("beta", "delta") }],
  "a crate stops being a runtime": [{ "beta/src/lib.rs": "mod weights;\n" }],
  "a runtime loses its manifest": [{ "beta/Cargo.toml": null }],
  "a manifest is damaged": [{ "beta/Cargo.toml": "[[" }],
  "a library is removed": [removed("common")],
  "a library moves": [
    {
      ...removed("common"),
      ...copied("common", "shared"),
      ...edited("alpha/Cargo.toml", "../common", "../shared"),
      ...edited("beta/Cargo.toml", "../common", "../shared"),
      "shared/src/lib.rs": BASE["common/src/lib.rs"].replace("= 7", "= 7000"),
    },
  ],
  "a dependency points at another crate": [edited("beta/Cargo.toml", "../common", "../fork"), copied("common", "fork")],
  "a dependency leaves the repository": [edited("alpha/Cargo.toml", '{ path = "../common" }', '"1"')],
  "a library's macro is rewired": [edited("common/src/lib.rs", /\$crate.*>;/, "();")],
  "a library's constant is removed": [edited("common/src/lib.rs", /pub const K.*/, "")],
  "a runtime raises a pallet's constant": [edited("alpha/src/lib.rs", "ConstU32<5>", "ConstU32<500000000000>")],
  "another runtime takes up the pallet": [{ "beta/src/lib.rs": BASE["beta/src/lib.rs"] + usesOwnPallet(9) }],
  "one user of shared weights is repriced": [edited("beta/src/lib.rs", "read: 2", "read: 900")],
  "one user of shared weights drops them": [edited("beta/src/lib.rs", SHARED, "()")],
  "a weight file is removed": [{ "gamma/src/weights/pallet_a.rs": null }],
  "a weight file moves to another runtime": [
    { "gamma/src/weights/pallet_a.rs": null, "beta/src/weights/pallet_b.rs": BASE["gamma/src/weights/pallet_a.rs"] },
  ],
  "a weight file is hidden by a module of its name": [{ "gamma/src/weights/pallet_a/mod.rs": weights({ f: 1 }) }],
  "a weight file is no longer declared": [{ "gamma/src/weights/mod.rs": "" }],
  "numbers are copied from another runtime": [{ "gamma/src/weights/pallet_a.rs": generated(parts(1004) + reads(1)) }],
  "a gas schedule changes": [{ [GAS]: fuelCosts({ add: 100, sub: 2 }) }],
  "a budget is added": [{ "weightdiff.toml": '[[budget]]\nextrinsic = "f"\ntime = "1 ns"\n' }],
  "a runtime's root file lies in another crate": [edited("gamma/src/lib.rs", "read: 3", "read: 900"), BORROWER],
  "a `#[path]` leads into a nested crate": [
    { "gamma/prices/src/lib.rs": dbWeights("Db", 900, 1) },
    {
      "gamma/src/lib.rs": `#[path = "../prices/src/lib.rs"] mod prices;\nmod weights;\n${priced("prices::Db")}`,
      "gamma/prices/Cargo.toml": manifest("prices"),
      "gamma/prices/src/lib.rs": dbWeights("Db", 3, 1),
    },
  ],
};

const withChanges = (files, changes) =>
  Object.fromEntries(Object.entries({ ...files, ...changes }).filter(([, text]) => text !== null));

test.each(Object.entries(CASES))("%s, or the other way round", async (_, [changes, more]) => {
  const first = { ...BASE, ...more };
  const second = withChanges(first, changes);
  const undoing = Object.fromEntries(Object.keys(changes).map((path) => [path, first[path] ?? null]));
  for (const [before, edits] of [
    [first, changes],
    [second, undoing],
  ]) {
    const part = await review(before, edits, { scope: "affected", db: "runtime" });
    expect(newsOf(part)).toEqual(newsOf(await review(before, edits, { db: "runtime" })));

    const together = await analyse(sourceOf(before, withChanges(before, edits)));
    const alone = await analyse(sourceOf({}, before), {}, [null, { ref: "v2", commit: "c".repeat(40) }]);
    const essenceOf = ({ runtimes, files }) => JSON.parse(keyOf([runtimes, files]));
    expect(essenceOf(together.input.old)).toEqual(essenceOf(alone.input.new));
  }
});

test("a runtime that moves keeps its old prices on the old side", async () => {
  const { rows } = await review(BASE, MOVED_AND_REPRICED, { scope: "affected", db: "runtime" });
  expect(rows.map(({ row }) => [row.runtime, row.measures.time.old, row.measures.time.new])).toEqual([
    ["delta", 4005n, 901_005n],
  ]);
});
