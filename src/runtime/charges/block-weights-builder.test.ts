import { expect, test } from "vitest";
import { config, runtime, weights } from "../../testing/chain.ts";
import { audit } from "../../testing/weights.ts";

const total = (classes, time) =>
  `.for_class(${classes}, |weights| { weights.max_total = Some(Weight::from_parts(${time}, 0)); })`;
const START = `BlockWeights::builder()${total("DispatchClass::non_mandatory()", 1000)}`;
const built = (steps) => `${START}${steps}.build_or_panic()`;
const operational = (body) => built(`.for_class(DispatchClass::Operational, |weights| { ${body} })`);

/** The time of a block, or why it is not known. */
async function blockOf(value) {
  const code = `use frame_system::limits::BlockWeights;
    fn widen(weights: &mut WeightsPerClass) { weights.max_total = Some(Weight::from_parts(9000, 0)); }
    struct OwnBlockWeights;
    impl OwnBlockWeights { fn simple_max(most: Weight) -> BlockWeights { BlockWeights::simple_max(most * 3) } }
    parameter_types! { pub Limits: BlockWeights = ${value}; }
    ${config("frame_system", "Limits", "BlockWeights")}`;
  const { comparison } = await audit(runtime("r", code, { pallet_x: weights() }));
  const { limits } = comparison.runtimePairs[0].new;
  return limits.unresolved ?? limits.block.time;
}

test.each([
  [built(""), 1000n],
  [built(total("DispatchClass::all()", 2000)), 2000n],
  [built(".for_class(DispatchClass::Mandatory, |weights| { weights.max_total = None; })"), 1000n],
  [operational('#[cfg(feature = "std")] { weights.max_total = Some(Weight::MAX); }'), 1000n],
  [operational("if cfg!(not(test)) { weights.max_total = Some(Weight::from_parts(4000, 0)); }"), 4000n],
  ["OwnBlockWeights::simple_max(Weight::from_parts(1000, 0))", 3000n],
])("%s has its limit", async (value, time) => {
  expect(await blockOf(value)).toBe(time);
});

test.each([
  [built(total("other::classes()", 2000)), /which dispatch classes `other::classes`/],
  [built(total("other::all()", 2000)), /which dispatch classes/],
  [built(total("DispatchClass::Mandatory", 2000)), /the mandatory class has a limit of its own/],
  [operational("widen(weights);"), /what becomes of `weights`/],
  [operational("let same = weights; same.max_total = Some(Weight::MAX);"), /what becomes of `weights`/],
  [`{ let mut all = ${built("")}; all.max_block = Weight::MAX; all }`, /an assignment to `all.max_block`/],
])("%s is not guessed", async (value, reason) => {
  expect(await blockOf(value)).toMatch(reason);
});
