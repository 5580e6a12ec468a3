import { expect, test } from "vitest";
import { describeCaveats } from "../../report/words/settings.ts";
import { splitChange } from "../../review/rows/split.ts";
import { config, own, runtime, weights } from "../../testing/chain.ts";
import { dbWeights, fn, lockfile, pallet, parts, reads, writes } from "../../testing/rust.ts";
import { audit, review } from "../../testing/weights.ts";

const system = (type, slot = "DbWeight") => config("frame_system", type, slot);
const DATABASE = { rocksdb_weights: dbWeights("RocksDbWeight", 3, 4) };
const factsOf = async (code, more) =>
  (await audit({ ...runtime("r", code, { ...DATABASE, pallet_x: weights() }), ...more })).comparison.runtimePairs[0]
    .new;

test.each([
  [`use weights::rocksdb_weights::{RocksDbWeight};${system("RocksDbWeight")}`, [3000n, 4000n]],
  [`use crate::weights::rocksdb_weights::RocksDbWeight as Db;${system("Db")}`, [3000n, 4000n]],
  [
    `use frame_support::{a, weights::constants::{B, RocksDbWeight}};${system("RocksDbWeight")}`,
    [25_000_000n, 100_000_000n],
  ],
  [system("frame_support::weights::constants::ParityDbWeight"), [8_000_000n, 50_000_000n]],
  [system("()"), [0n, 0n]],
  [
    `${dbWeights("Fast", 1, 2)}${system("Fast")} impl frame_system::Config for Test { type DbWeight = (); }`,
    [1000n, 2000n],
  ],
  ["// type DbWeight = ();", /sets no `type DbWeight`/],
  [`use elsewhere::RocksDbWeight;${system("RocksDbWeight")}`, /not defined in this repository/],
  [system("Fast") + system("()"), /several different/],
])("the price of storage in %s", async (code, expected) => {
  const { db } = await factsOf(code);
  expect(db.unresolved ?? [db.read, db.write]).toEqual(
    Array.isArray(expected) ? expected : expect.stringMatching(expected),
  );
});

test("each side has its own price, and the default stands in with a word", async () => {
  const files = {
    ...DATABASE,
    pallet_x: `pub struct WeightInfo<T>(T);\n${pallet(fn("f", parts(0) + reads(2) + writes(1)))}`,
  };
  const wiring = config("pallet_x", own("pallet_x"));
  const before = {
    ...runtime("r", wiring + system("weights::rocksdb_weights::RocksDbWeight"), files),
    ...runtime("s", wiring, files),
  };
  const changes = { "r/src/weights/rocksdb_weights.rs": dbWeights("RocksDbWeight", 5, 4) };
  const { comparison } = await review(before, changes, { db: "runtime" });
  const calls = comparison.rows.filter(({ extrinsic }) => extrinsic === "f");
  expect(calls.map(({ measures: { time } }) => [time.old, time.new])).toEqual([
    [10_000n, 14_000n],
    [150_000_000n, 150_000_000n],
  ]);
  expect(splitChange(calls[0], "time").at(-1)).toEqual({ kind: "price", delta: 4000n });
  expect(describeCaveats(comparison)).toContainEqual(
    expect.stringMatching(/of s are not known, so the default stands in/),
  );
});

const SECOND = 10n ** 12n;
const MIB = 2n ** 20n;
const limited = (value) =>
  `const MAX: Weight = Weight::from_parts(WEIGHT_REF_TIME_PER_SECOND.saturating_div(2), primitives::MAX_POV_SIZE as u64);
  const NORMAL: Perbill = Perbill::from_percent(80);
  parameter_types! { pub Limits: BlockWeights = ${value}; }
  ${system("Limits", "BlockWeights")}`;
const BUILT = `BlockWeights::builder()
  .for_class(DispatchClass::all(), |weights| { weights.base_extrinsic = Weight::from_parts(1_000, 0); })
  .for_class(DispatchClass::Normal, |weights| { weights.max_total = Some(NORMAL * MAX); })
  .for_class(DispatchClass::Operational, |weights| { weights.max_total = Some(MAX); })
  .avg_block_initialization(Perbill::from_percent(5))
  .build_or_panic()`;

test("an extrinsic gets the normal class, less the block's start and its own base", async () => {
  const { limits } = await factsOf(limited(BUILT));
  expect(limits).toMatchObject({
    block: { time: SECOND / 2n, proof: 5n * MIB },
    extrinsic: { time: (SECOND * 3n) / 8n - 1000n, proof: (15n * MIB) / 4n },
    pov: "unknown",
  });
});

test("FRAME's sensible defaults keep a tenth for the block's start", async () => {
  const { limits } = await factsOf(limited("BlockWeights::with_sensible_defaults(MAX, NORMAL)"));
  expect(limits.extrinsic.time).toBe((SECOND * 35n) / 100n);
});

test.each([
  ["17.0.0", 5n],
  ["20.0.0", 10n],
])("with polkadot-primitives %s a proof is assumed to hold %d MiB", async (version, size) => {
  const { limits } = await factsOf(limited(BUILT), {
    "Cargo.lock": `${lockfile([["polkadot-primitives", version]]).trim()}\nsource = "registry+https://example.test"`,
  });
  expect(limits).toMatchObject({ block: { proof: size * MIB }, pov: "assumed" });
});

test("limits from another repository are not guessed", async () => {
  expect((await factsOf(system("common::BlockWeights", "BlockWeights"))).limits.unresolved).toMatch(/not defined/);
});

test("in a fragment without a manifest or `mod` lines, a database is found by its name", async () => {
  const { comparison } = await audit({
    "r/src/lib.rs": `use weights::RocksDbWeight;${system("RocksDbWeight")}`,
    "r/src/weights/rocksdb_weights.rs": DATABASE.rocksdb_weights,
  });
  expect(comparison.runtimePairs[0].new.db).toMatchObject({ read: 3000n, write: 4000n });
});
