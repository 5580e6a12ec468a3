// A made-up chain with one pallet that has calls, for tests. It loads nothing of the product, so Playwright can use it too.

import { manifest, own, runtime } from "./chain.ts";
import { fn, header, pallet, parts, reads, slope } from "./rust.ts";

export const call = (name, weight, parameters = "", body = "Ok(())") =>
  `${weight ? `#[pallet::weight(${weight})]\n` : ""}pub fn ${name}(origin: OriginFor<T>, ${parameters}) -> DispatchResult { ${body} }\n`;

export const calls = (functions, attribute = "#[pallet::call]") =>
  `${attribute}\nimpl<T: Config> Pallet<T> {\n${functions}}\n`;

/** `put` costs 35 µs with its read, `take` 20 µs, and `stack` 10 µs and 1 µs for each of 1 to 500. */
export const FUNCTIONS = [
  fn("put", parts(10_000_000, 1000) + reads(1)),
  fn("take", parts(20_000_000, 500)),
  fn("stack", parts(10_000_000) + slope("n", 1_000_000, 10), { n: [1, 500] }),
];

export const weightFile = (functions = FUNCTIONS) =>
  `${header()}pub struct WeightInfo<T>(PhantomData<T>);\n${pallet(...functions)}`;

/** A block has 2 s, and a normal extrinsic 1.3 s. */
export const system = (db = "frame_support::weights::constants::RocksDbWeight") => `parameter_types! {
  pub Limits: BlockWeights = BlockWeights::with_sensible_defaults(${parts(2 * 10 ** 12, 5_000_000)}, Perbill::from_percent(75));
}
impl frame_system::Config for Runtime { type DbWeight = ${db}; type BlockWeights = Limits; }
`;

/** The runtime `r`, with the crate `shelf` as its pallet. `inner` goes into the pallet's module, and `outer` above it. */
export function shelf(functions, options = {}) {
  const { settings = "type Most = ConstU32<100>;", inner = "", outer = "", code = "", weights, db } = options;
  const { attribute, pallet = "#[frame_support::pallet]", wiring = own("pallet_shelf") } = options;
  const configuration = `impl pallet_shelf::Config for Runtime { ${settings} type WeightInfo = ${wiring}; }\n`;
  return {
    ...runtime(
      "r",
      system(db) + configuration + code,
      { pallet_shelf: weightFile(weights) },
      { "pallet-shelf": "../shelf" },
    ),
    "shelf/Cargo.toml": manifest("pallet-shelf"),
    "shelf/src/lib.rs": `pub use pallet::*;\n${outer}\n${pallet}\npub mod pallet {
use super::*;
#[pallet::pallet]
pub struct Pallet<T>(_);
#[pallet::config]
pub trait Config: frame_system::Config { type Most: Get<u32>; type Hook: Hook; type WeightInfo: WeightInfo; }
${inner}
${calls(functions, attribute)}}\n`,
  };
}

/** `«old|new»` marks what differs between the sides. */
export const sidesOf = (files) =>
  ["$1", "$2"].map((side) =>
    Object.fromEntries(Object.entries(files).map(([path, text]) => [path, text.replace(/«(.*?)\|(.*?)»/gs, side)])),
  );
