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
