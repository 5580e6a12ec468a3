// What is read beside the weight files: each runtime's database weights, and the crates' versions.

import { afterAll, describe, expect, test } from "vitest";
import { Repository } from "../cli/git/repository.ts";
import { compareRevisions } from "../compare/compare.ts";
import { DEFAULT_OPTIONS } from "../compare/types.ts";
import { describeCaveats } from "../report/settings-text.ts";
import { splitChange } from "../review/split.ts";
import { createRepository, removeScratchFolders } from "../testing/git.ts";
import { dbWeights, flatPallet, fn, lockfile, pallet, parts, reads, writes } from "../testing/rust.ts";
import { encode, parseBytes, view } from "../testing/weights.ts";
import { withOwnDb } from "./db-weights.ts";
import { loadRevisions } from "./load.ts";

afterAll(removeScratchFolders);

const config = (type, imports = "") =>
  `${imports}\nimpl frame_system::Config for Runtime {\n\ttype DbWeight = ${type};\n}\n`;

async function load(before, after, options) {
  const { folder, commit } = createRepository();
  const revisions = [before, after].map((files) => ({ ref: "", commit: commit(files) }));
  const all = {
    pathPattern: "**/weights/**/pallet_*.rs,**/runtime_*.rs,**/weights.rs",
    readIdentical: true,
    ...options,
  };
  return loadRevisions(await Repository.open(folder), revisions, async () => parseBytes, all);
}

describe("a runtime's own database weights", () => {
  const OWN = { "r/src/weights/rocksdb_weights.rs": dbWeights("RocksDbWeight", 3, 4) };
  const found = async (files) => {
    const tree = { paths: Object.keys(files), read: async (paths) => paths.map((path) => encode(files[path])) };
    const { ownDb } = await withOwnDb({ entries: [{ path: "r/src/weights/pallet_x.rs" }] }, tree, parseBytes);
    const own = ownDb.get("r");
    return own.unresolved ?? [own.read, own.write].map(Number);
  };

  test.each([
    [{ "r/src/lib.rs": config("RocksDbWeight", "use weights::{A, RocksDbWeight};") }, [3000, 4000]],
    [
      { "r/src/lib.rs": config("RocksDbWeight", "use frame_support::{a, weights::constants::{B, RocksDbWeight}};") },
      [25e6, 1e8],
    ],
    [{ "r/src/lib.rs": config("frame_support::weights::constants::ParityDbWeight") }, [8e6, 5e7]],
    [{ "r/src/lib.rs": config("Db", "use crate::weights::RocksDbWeight as Db;") }, [3000, 4000]],
    [{ "r/src/lib.rs": config("own::db::RocksDbWeight", "pub(crate) use weights as own;") }, [3000, 4000]],
    [{ "r/src/lib.rs": config("()") }, [0, 0]],
    [
      {
        "r/src/lib.rs": "// type DbWeight = ();",
        "r/src/system.rs": config("RocksDbWeight"),
        "r/src/tests/mock.rs": config("()"),
      },
      [3000, 4000],
    ],
    [{ "r/src/lib.rs": `${config("RocksDbWeight")} impl Config for Test { type DbWeight = (); }` }, [3000, 4000]],
    [{ "r/src/lib.rs": config("Fast"), "r/constants/src/weights/db.rs": dbWeights("Fast", 1, 2) }, [1000, 2000]],
    [{ "r/src/lib.rs": "" }, /no `type DbWeight` was found under `r\/src`/],
    [{ "r/src/lib.rs": config("RocksDbWeight", "use shared::RocksDbWeight;") }, /has no value that can be read/],
    [{ "r/src/lib.rs": config("RocksDbWeight") + config("()") }, /several different/],
    [{ "r/src/lib.rs": config("RocksDbWeight"), "r/src/db.rs": dbWeights("RocksDbWeight", 1, 2) }, /more than once/],
  ])("case %#", async (files, expected) => {
    expect(await found({ ...OWN, ...files })).toEqual(
      Array.isArray(expected) ? expected : expect.stringMatching(expected),
    );
  });

  test("price each side, and fall back on the default with a word", async () => {
    const weights = pallet(fn("f", parts(0) + reads(2) + writes(1)));
    const before = {
      ...OWN,
      "r/src/lib.rs": config("RocksDbWeight"),
      "r/src/weights/pallet_x.rs": weights,
      "s/src/weights/pallet_x.rs": weights,
    };
    const pair = await load(
      before,
      { "r/src/weights/rocksdb_weights.rs": dbWeights("RocksDbWeight", 5, 4) },
      { readOwnDb: true },
    );
    const comparison = compareRevisions(pair, { ...DEFAULT_OPTIONS, db: "runtime" });
    expect(comparison.rows.map(({ measures: { time } }) => [time.old, time.new])).toEqual([
      [10_000n, 14_000n],
      [150_000_000n, 150_000_000n],
    ]);
    expect(splitChange(comparison.rows[0], "time").at(-1)).toEqual({ kind: "price", delta: 4000n });
    expect(view(comparison).review.causes.map(({ title }) => title)).toEqual(["The database weights changed"]);
    expect(describeCaveats(comparison)).toEqual([
      expect.stringMatching(/weights of s are not known: .* The default is used/),
    ]);
  });
});

test("a file's crate is found by its name, in the nearest lockfile", async () => {
  const paths = [
    "r/src/weights/pallet_assets_foreign.rs",
    "r/src/weights/runtime_parachains_hrmp.rs",
    "pallets/ops/src/weights.rs",
  ];
  const others = [
    "r/src/weights/pallet_same.rs",
    "r/src/weights/pallet_twice.rs",
    "inner/src/weights/pallet_assets.rs",
  ];
  const versions = (version) => [
    ...["pallet-assets", "polkadot-runtime-parachains", "pallet-ops", "pallet-twice"].map((name) => [name, version]),
    ["pallet-same", "1.0.0"],
    ["pallet-twice", "0.1.0"],
  ];
  const files = Object.fromEntries([...paths, ...others].map((path) => [path, flatPallet({ f: 1 })]));
  const before = {
    ...files,
    "Cargo.lock": lockfile(versions("1.0.0")),
    "inner/Cargo.lock": lockfile(versions("1.0.0")),
  };
  const pair = await load(
    before,
    { "Cargo.lock": lockfile(versions("2.0.0")) },
    { readCrates: true, readIdentical: false },
  );
  expect([...pair.crateChanges.keys()].sort()).toEqual(paths.toSorted());
  expect(pair.crateChanges.get(paths[0])).toEqual({ name: "pallet-assets", old: "1.0.0", new: "2.0.0" });

  const damaged = await load(before, { "Cargo.lock": "\0" }, { readCrates: true });
  expect(damaged.caveats).toEqual(["`Cargo.lock` could not be read, so stale files were not looked for."]);
});

test("a relay chain is known even if the path pattern leaves out its mark", async () => {
  const files = {
    "r/src/weights/pallet_x.rs": flatPallet({ f: 1 }),
    "r/src/weights/runtime_parachains_hrmp.rs": flatPallet({ g: 1 }),
  };
  const { rows } = compareRevisions(await load(files, {}, { pathPattern: "**/pallet_x.rs" }), DEFAULT_OPTIONS);
  expect(rows).toMatchObject([{ extrinsic: "f", pricing: { limits: { proof: null } } }]);
});
