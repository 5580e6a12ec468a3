import { expect, test } from "vitest";
import { manifest, own, runtime } from "../../testing/chain.ts";
import { call, calls, sidesOf, system, weightFile } from "../../testing/pallets.ts";
import { fn, parts } from "../../testing/rust.ts";
import { load, sourceOf } from "../../testing/weights.ts";

const NAMES = ["a", "b", "c"];

/** `b` is charged what `a` measures, through a hook. `c` stands alone. */
function chain({ time = 1, factor = 1, most = 1, other = 1, version = 1, logic = "", imports = "", db } = {}) {
  const code = `${system(db)}pub const VERSION: u32 = ${version};
mod small { pub const LIMIT: u64 = ${most}; }
mod large { pub const LIMIT: u64 = 9; }
mod limits { use super::${imports || "small"}::*; parameter_types! { pub const Most: u64 = LIMIT; } }
impl pallet_a::Config for Runtime { type WeightInfo = ${own("pallet_a")}; }
impl pallet_b::Config for Runtime { type Hook = pallet_a::Pallet<Runtime>; }
impl pallet_c::Config for Runtime { type Most = limits::Most; type Other = ConstU32<${other}>; }`;
  const sources = {
    a: `pub struct Pallet<T>(T);
pub type Count<T> = StorageValue<_, u32>;
fn factor() -> u64 { ${factor} }
fn count<T: Config>() -> u32 { ${logic} Count::<T>::get() }
fn work() -> DispatchResult { ${logic} Ok(()) }
impl<T: Config> Hook for Pallet<T> { fn hook_weight() -> Weight { T::WeightInfo::f().saturating_mul(factor()) } }
${calls(call("f", "T::WeightInfo::f()"))}`,
    b: calls(call("go", "T::Hook::hook_weight()")),
    c: calls(call("go", parts("T::Most::get()"))),
  };
  const dependencies = Object.fromEntries(NAMES.map((name) => [`pallet-${name}`, `../${name}`]));
  const pallets = NAMES.flatMap((name) => [
    [`${name}/Cargo.toml`, manifest(`pallet-${name}`)],
    [`${name}/src/lib.rs`, sources[name]],
  ]);
  const files = { pallet_a: weightFile([fn("f", parts(time))]) };
  return { ...runtime("r", code, files, dependencies), ...Object.fromEntries(pallets) };
}

test.each([
  ["a version", { version: "«1|2»" }, "", ""],
  ["a constant behind a setting", { most: "«1|2»" }, "c", "c"],
  ["a glob that brings that constant in", { imports: "«small|large»" }, "c", "c"],
  ["a setting that no call uses", { other: "«1|2»" }, "", "c"],
  ["a pallet's logic", { logic: "«|log();»" }, "a", "a"],
  ["a helper behind a hook", { factor: "«1|2»" }, "ab", "ab"],
  ["the weights behind a hook", { time: "«1|2»" }, "ab", "ab"],
  ["the price of storage", { db: "«()|RocksDbWeight»" }, "abc", "abc"],
])("a change of %s has only the pallets that it affects", async (_, edit, affected, downloaded) => {
  const source = sourceOf(...sidesOf(chain(edit)));
  const comparison = await load(source, { scope: "affected" });
  expect(comparison.pallets.map(({ pallet }) => pallet.at(-1)).join("")).toBe(affected);
  expect(NAMES.filter((name) => source.read.includes(`${name}/src/lib.rs`)).join("")).toBe(downloaded);
  expect(Boolean(comparison.isNarrowed)).toBe(affected !== "abc");
});
