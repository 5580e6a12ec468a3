import { expect, test } from "vitest";
import { manifest, own, runtime } from "../../testing/chain.ts";
import { call, calls, sidesOf, system, weightFile } from "../../testing/pallets.ts";
import { fn, parts } from "../../testing/rust.ts";
import { load, sourceOf } from "../../testing/weights.ts";

const NAMES = ["a", "b", "c"];

/** `b` is handed `a`, and `c` stands alone. */
function chain({ time = 1, most = 1, version = 1, body = "", db } = {}) {
  const code = `${system(db)}pub const VERSION: u32 = ${version};
parameter_types! { pub const Most: u32 = LIMIT; }
const LIMIT: u32 = ${most};
impl pallet_a::Config for Runtime { type WeightInfo = ${own("pallet_a")}; }
impl pallet_b::Config for Runtime { type Hook = pallet_a::Pallet<Runtime>; }
impl pallet_c::Config for Runtime { type Most = Most; }`;
  const dependencies = Object.fromEntries(NAMES.map((name) => [`pallet-${name}`, `../${name}`]));
  const pallets = NAMES.flatMap((name) => [
    [`${name}/Cargo.toml`, manifest(`pallet-${name}`)],
    [`${name}/src/lib.rs`, calls(call("go", parts(5_000_000), "", name === "b" ? body : ""))],
  ]);
  return {
    ...runtime("r", code, { pallet_a: weightFile([fn("f", parts(time))]) }, dependencies),
    ...Object.fromEntries(pallets),
  };
}

test.each([
  ["a version", { version: "«1|2»" }, []],
  ["a constant behind a setting", { most: "«1|2»" }, ["c"]],
  ["a pallet's code", { body: "«|work()»" }, ["b"]],
  ["the weights of a pallet that another is handed", { time: "«1|2»" }, ["a", "b"]],
  ["the price of storage", { db: "«()|RocksDbWeight»" }, NAMES],
])("a change of %s reads only the pallets that it can affect", async (_, edit, wanted) => {
  const source = sourceOf(...sidesOf(chain(edit)));
  const comparison = await load(source, { scope: "affected" });
  expect(comparison.pallets.map(({ pallet }) => pallet.at(-1))).toEqual(wanted);
  const texts = source.read.filter((path) => /^.\/src\/lib/.test(path) && !path.startsWith("r/"));
  expect(texts.every((path) => wanted.includes(path[0]))).toBe(true);
  expect(Boolean(comparison.isNarrowed)).toBe(wanted.length < NAMES.length);
});
