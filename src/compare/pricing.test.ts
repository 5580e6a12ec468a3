import { expect, test } from "vitest";
import { config, manifest, own, runtime, weights } from "../testing/chain.ts";
import { flat, review } from "../testing/weights.ts";

const MILLISECOND = 10 ** 9;
const SHARED = "common/src/weights/pallet_x.rs";

function runtimeWithBlockOf(name, milliseconds) {
  const block = `Weight::from_parts(${milliseconds} * WEIGHT_REF_TIME_PER_MILLIS, 5_242_880)`;
  const code = [
    `parameter_types! { pub Limits: BlockWeights = BlockWeights::with_sensible_defaults(${block}, Perbill::from_percent(75)); }\n`,
    config("frame_system", "Limits", "BlockWeights"),
    config("pallet_x", `common::${own("pallet_x")}`),
  ];
  return runtime(name, code.join(""), {}, { common: "../common" });
}

test.each([
  [500, 2000],
  [2000, 500],
])("a file that runtimes with blocks of %i and %i ms share is held to the shorter block", async (first, second) => {
  const before = {
    "common/Cargo.toml": manifest("common"),
    "common/src/lib.rs": "pub mod weights;",
    "common/src/weights/mod.rs": "pub mod pallet_x;",
    [SHARED]: weights({ f: MILLISECOND }),
    ...runtimeWithBlockOf("a", first),
    ...runtimeWithBlockOf("b", second),
  };
  const view = await review(before, { [SHARED]: weights({ f: 600 * MILLISECOND }, "2026-02-01") });
  expect(view.rows.map(({ row }) => row.pricing.limits.time)).toEqual([BigInt(500 * MILLISECOND)]);
  expect(flat(view.review.findings).map(({ kind }) => kind)).toEqual(["over-block-limit"]);
});
