// XCM instructions, and formulas that name other files and crates.

import { expect, test } from "vitest";
import { WRITERS } from "../../pipeline/outputs.ts";
import { config, manifest, own, runtime, weights } from "../../testing/chain.ts";
import { fn, header, pallet, parts } from "../../testing/rust.ts";
import { audit, costAt, flat, review } from "../../testing/weights.ts";

const benchmarks = (time, date) =>
  `${header({ date })}pub struct WeightInfo<T>(T);\nimpl<T> WeightInfo<T> {\n${fn("claim_asset", parts(time, 10))}}\n`;
const weigher = (parameter, body) => `mod generic;
use generic::WeightInfo as Generic;
use xcm::latest::Weight as XcmWeight;
const MOST: u64 = 100;
trait Weigh { fn weigh(&self, each: Weight) -> Weight; }
impl Weigh for Assets { fn weigh(&self, each: Weight) -> Weight { each.saturating_mul(self.inner().iter().count() as u64) } }
impl Weigh for AssetFilter {
  fn weigh(&self, each: Weight) -> Weight {
    match self { Self::Definite(_) => each, Self::Wild(_) => each.saturating_mul(MOST) }
  }
}
pub struct Own<Call>(Call);
impl<Call> XcmWeightInfo<Call> for Own<Call> {
  fn claim_asset(assets: &${parameter}) -> Weight { ${body} }
}`;
const ONCE = "Generic::<Runtime>::claim_asset()";
const chain = (body, parameter = "Assets") =>
  runtime("r", config("xcm_executor", "WeightInfoBounds<weights::xcm::Own<RuntimeCall>, RuntimeCall>", "Weigher"), {
    "xcm/mod": weigher(parameter, body),
    "xcm/generic": benchmarks(1000),
  });
const instruction = ({ comparison }) => comparison.rows.find(({ file }) => file.endsWith("xcm/mod.rs"));

test.each([
  [ONCE, "Assets", [1000n, 10n]],
  [`assets.weigh(${ONCE})`, "Assets", [20_000n, 200n]],
  [`assets.weigh(${ONCE})`, "AssetFilter", [100_000n, 1000n]],
  [`assets.weigh(${ONCE}).min(Weight::from_parts(5_000, 0))`, "AssetFilter", [5000n, 0n]],
  [`match assets { Wild(AllCounted(n)) => ${ONCE} * min(MOST, *n) as u64 }`, "AssetFilter", [100_000n, 1000n]],
  ["XcmWeight::from_parts(7, 8).min(XcmWeight::MAX)", "Assets", [7n, 8n]],
])("%s over %s has its worst case", async (body, parameter, expected) => {
  const { measures } = instruction(await audit(chain(body, parameter)));
  expect([measures.time.new, measures.proof.new]).toEqual(expected);
});

const EACH_ITEM = `let mut total = Weight::zero(); for _ in assets { total += ${ONCE}; } total`;
const timesOnce = (count) => `${ONCE}.saturating_mul(${count} as u64)`;

test.each([
  ["BoundedVec<AssetTransferFilter, MaxAssetTransferFilters>", EACH_ITEM, [0n, 6n]],
  ["BoundedVec<AssetTransferFilter, xcm::v5::MaxAssetTransferFilters>", timesOnce("assets.len()"), [0n, 6n]],
  ["BoundedVec<Hint, HintNumVariants>", EACH_ITEM, [0n, 1n]],
  ["BoundedVec<u8, ConstU32<1_000>>", EACH_ITEM, [0n, 1000n]],
  ["MultiAssets", timesOnce("assets.len()"), [1n, 20n]],
  ["Location", timesOnce("assets.len()"), [0n, 8n]],
  ["Xcm<()>", timesOnce("assets.0.len()"), [0n, 100n]],
  ["Option<Location>", timesOnce("assets.iter().count()"), [0n, 1n]],
  ["[u8; 32]", timesOnce("assets.len()"), [32n, 32n]],
])("a %s has the range of its type", async (parameter, body, [min, max]) => {
  const { spans, measures } = instruction(await audit(chain(body, parameter)));
  expect(spans.get("assets")).toEqual({ min, max, origin: "files" });
  expect(measures.time.new).toBe(max * 1000n);
});

test.each([
  ["Vec<AssetTransferFilter>", EACH_ITEM],
  ["Xcm<()>", timesOnce("assets.encode().len()")],
])("the size of a %s has no bound, so its range is assumed", async (parameter, body) => {
  expect(instruction(await audit(chain(body, parameter))).spans.get("assets").origin).toBe("assumed");
});

test("each of six transfer filters may name all assets", async () => {
  const body = `assets.iter().map(|filter| filter.inner().weigh(${ONCE})).sum()`;
  const row = instruction(await audit(chain(body, "BoundedVec<AssetTransferFilter, MaxAssetTransferFilters>")));
  expect(row.measures.time.new).toBe(6n * 100n * 1000n);
});

test.each(["From::from", "<Kind as From<&Asset>>::from", "|asset| <Kind as From<&Asset>>::from(asset)"])(
  "assets that are sorted into kinds by %s are each charged the dearest that is not refused",
  async (sorter) => {
    const body = `assets.inner().iter().map(${sorter})
      .map(|kind| match kind { Kind::Own => ${ONCE}, Kind::Other => Weight::MAX })
      .fold(Weight::zero(), |sum, each| sum.saturating_add(each))`;
    const files = chain(body);
    files["r/src/weights/xcm/mod.rs"] += "\nimpl From<&Asset> for Kind { fn from(_: &Asset) -> Self { Kind::Own } }";
    expect(instruction(await audit(files)).measures.time.new).toBe(20_000n);
  },
);

test("a charge for only the first asset falls to that of one", async () => {
  const counted = (items) => chain(timesOnce(`assets.inner().iter()${items}.count()`));
  const { measures } = instruction(await review(counted(""), counted(".take(1)")));
  expect(measures.time).toMatchObject({ old: 20_000n, new: 1000n });
});

test.each([
  [timesOnce("assets.inner().iter().step_by(2).count()"), "Assets", /cannot evaluate `\.step_by/],
  [timesOnce("assets.encode().len()"), "Assets", /encoded size/],
  [timesOnce("assets.count()"), "AssetFilter", /depends on `assets`/],
  [`assets.inner().weigh(${ONCE})`, "Assets", /cannot evaluate `\.weigh/],
])("%s over %s is a problem", async (body, parameter, reason) => {
  const { comparison } = await audit(chain(body, parameter));
  expect(comparison.problems).toMatchObject([{ extrinsic: "claim_asset", message: expect.stringMatching(reason) }]);
});

test.each([
  ["pub const WEIGHT_PER_NANOS: u64 = 7;", "use crate::WEIGHT_PER_NANOS;", "WEIGHT_PER_NANOS", 7n],
  ["pub use frame_support::weights::constants::WEIGHT_PER_NANOS;", "use crate::*;", "WEIGHT_PER_NANOS", 1000n],
  ["pub fn min(a: u64, b: u64) -> u64 { a + b }", "use crate::min;", "min(1, 2)", 3n],
  ["pub const A: u64 = 1; pub mod b { pub const A: u64 = 2; }", "use crate::A;", "{ use crate::b::A; A }", 2n],
])("after `%s`, a name means what Rust takes it to", async (code, imports, expression, time) => {
  const files = { pallet_x: `${imports}\npub struct WeightInfo<T>(T);\n${pallet(fn("g", parts(expression)))}` };
  const { comparison } = await audit(runtime("r", code + config("pallet_x", own("pallet_x")), files));
  expect(comparison.rows.map(({ measures }) => measures.time.new)).toEqual([time]);
});

test("a charge that becomes one per asset is a row, but not in subweight's tables", async () => {
  const result = await review(chain(ONCE), chain(`assets.weigh(${ONCE})`));
  expect(instruction(result)).toMatchObject({
    extrinsic: "claim_asset",
    measures: { time: { old: 1000n, new: 20_000n } },
  });
  expect(flat(result.review.findings).map(({ kind }) => kind)).not.toContain("unexplained-change");
  expect(WRITERS["exact-csv"](result, {})).toContain("xcm/mod.rs");
  expect(WRITERS.csv(result, { stripPath: (path) => path })).not.toContain("xcm/mod.rs");
});

test("an instruction that moved only with its benchmark is folded under it", async () => {
  const result = await review(chain(ONCE), { "r/src/weights/xcm/generic.rs": benchmarks(3000, "2026-02-01") });
  expect(instruction(result).foldedUnder).toBeDefined();
  expect(result.rows.map(({ row }) => row.pallet)).toEqual(["xcm/generic"]);
});

test("an instruction that switches to a benchmark of the same name in another file is not folded", async () => {
  const before = { ...chain(ONCE), "r/src/weights/xcm/cheap.rs": benchmarks(1) };
  const path = "r/src/weights/xcm/mod.rs";
  const result = await review(before, { [path]: before[path].replace("use generic::", "mod cheap;\nuse cheap::") });
  expect(instruction(result)).toMatchObject({ foldedUnder: undefined, measures: { time: { old: 1000n, new: 1n } } });
});

test.each([
  ["crate::BASE", 3n],
  ["crate::Most::get() as u64", 4n],
  ["common::SHARED * 2", 10n],
  ["T::MaxItems::get() as u64", 6n],
  ["super::pallet_y::WeightInfo::<T>::f().ref_time()", 1000n],
])("a formula names %s", async (expression, time) => {
  const code = `pub const BASE: u64 = 3; parameter_types! { pub const Most: u32 = 4; }
    ${config("pallet_x", own("pallet_x"))}${config("pallet_y", "ConstU32<6>", "MaxItems")}`;
  const files = {
    pallet_x: `pub struct WeightInfo<T>(T);\n${pallet(fn("g", parts(expression)))}`,
    pallet_y: weights(),
  };
  const { comparison } = await audit({
    ...runtime("r", code, files, { common: "../common" }),
    "common/Cargo.toml": manifest("common"),
    "common/src/lib.rs": "pub const SHARED: u64 = 5;",
  });
  expect(comparison.problems).toEqual([]);
  expect(costAt(comparison.rows.find(({ extrinsic }) => extrinsic === "g").new.function)[0]).toBe(time);
});

test("what depends on stored data stays a problem, with its reason", async () => {
  const files = { pallet_x: pallet(fn("f", parts(1)), fn("g", parts("pallet_x::Count::<T>::get()"))) };
  const { comparison } = await audit(runtime("r", "", files));
  expect(comparison.problems).toMatchObject([
    { extrinsic: "g", message: expect.stringMatching(/not defined in this repository/) },
  ]);
});

test("an instruction that charges an unsupported benchmark for each asset is disabled, and over no limit", async () => {
  const before = chain(`assets.weigh(${ONCE})`);
  const result = await review(before, {
    "r/src/weights/xcm/generic.rs": benchmarks(18_446_744_073_709_551_000n, "2026-02-01"),
  });
  expect(instruction(result).switched).toBe("disabled");
  expect(flat(result.review.findings).map(({ kind }) => kind)).toEqual(["disabled"]);
});
