// The example, with some made-up source for one of its runtimes. Reading it runs most of the code that a real change
// does, which gets that code compiled ahead: by the page's worker while the user types, and for the command by the build.

import type { Side } from "../model/revision.ts";
import { exampleSides } from "./example.ts";
import type { LooseFile, LooseSide } from "./loose-files.ts";

const INSTRUCTIONS = 30;

const MANIFEST = `[package]
name = "apple-runtime"

[dependencies]
frame-support = { version = "1", default-features = false }
frame-system = { workspace = true }
shelf = { workspace = true }
stall = { path = "../../stall" }
`;

const WORKSPACE = `[workspace] # A comment.
members = ["runtime/apple", "shelf", "stall"]
resolver = 2

[workspace.dependencies]
shelf = { path = "shelf" }
`;

/** Its call leads through a setting into the other pallet. */
const STALL = `/* A block comment. */
#[macro_export]
macro_rules! most { ($name:ident) => { pub const $name: u32 = 8; }; }
#[pallet::call]
impl<T: Config> Pallet<T> {
  #[pallet::weight(T::Hook::hook_weight().max(Weight::from_parts(*count as u64, 0)))]
  pub fn open(origin: OriginFor<T>, count: u32) -> DispatchResult { Ok(()) }
}
`;

const SYSTEM = `use frame_support::{parameter_types, weights::{constants::RocksDbWeight, Weight}};
const RATIO: Perbill = Perbill::from_percent(75);
pub const BLOCK: Weight = Weight::from_parts(2 * 1_000_000_000_000, 5 * 1024 * 1024);
parameter_types! {
  pub const MaxAssets: u32 = 64;
  pub Limits: BlockWeights = BlockWeights::builder()
    .for_class(DispatchClass::all(), |class| { class.max_total = Some(RATIO * BLOCK); })
    .avg_block_initialization(Perbill::from_percent(5))
    .build_or_panic();
}
#[derive_impl(frame_system::config_preludes::ParaChainDefaultConfig)]
impl frame_system::Config for Runtime { type DbWeight = RocksDbWeight; type BlockWeights = Limits; }
impl xcm_executor::Config for Xcm { type Weigher = WeightInfoBounds<weights::xcm::Weigher, RuntimeCall>; }
#[cfg(not(any(feature = "std", test)))]
pub mod fee {
  use super::*;
  macro_rules! cents { ($name:ident) => { pub const $name: u128 = 10_000 / 100; }; }
  cents!(CENTS);
  pub struct Fee;
  impl WeightToFeePolynomial for Fee {
    fn polynomial() -> Coefficients { let q = Balance::from(BLOCK.ref_time()); smallvec![(CENTS / q)] }
  }
}
impl payment::Config for Runtime { type WeightToFee = crate::fee::Fee; type WeightInfo = (); }
impl shelf::Config for Runtime { type Most = MaxAssets; type WeightInfo = weights::pallet_guild::WeightInfo<Runtime>; }
impl stall::Config for Runtime { type Hook = Shelf; }
stall::most!(MOST);
construct_runtime!(pub enum Runtime { System: frame_system, Shelf: shelf::{Pallet, Call} = 1 });
`;

/** `name` differs between the sides. */
const palletWith = (name: string): string => `pub use pallet::*;
#[frame_support::pallet]
pub mod pallet {
  #[pallet::config]
  pub trait Config: frame_system::Config { type Most: Get<u32>; type WeightInfo: WeightInfo; }
  #[pallet::hooks]
  impl<T: Config> Hooks<u32> for Pallet<T> { fn on_initialize(_: u32) -> Weight { Self::${name}(); Weight::zero() } }
  #[pallet::call]
  impl<T: Config> Pallet<T> {
    #[pallet::weight(T::WeightInfo::vote())]
    pub fn vote(origin: OriginFor<T>) -> DispatchResult { Self::${name}() }
    #[pallet::weight((Pallet::<T>::${name}().saturating_mul(items.len() as u64), DispatchClass::Operational))]
    pub fn many(origin: OriginFor<T>, items: BoundedVec<u8, T::Most>) -> DispatchResult { Ok(()) }
    #[pallet::weight(T::WeightInfo::vote().saturating_mul(Stored::<T>::get().size()))]
    pub fn stored(origin: OriginFor<T>) -> DispatchResult { Ok(()) }
  }
  pub struct Pallet<T>(_);
  impl<T: Config> Pallet<T> { fn ${name}() -> Weight { <T as Config>::WeightInfo::propose(1, T::Most::get()) } }
}
impl<T: Config> Hook for Pallet<T> { fn hook_weight() -> Weight { T::WeightInfo::vote() } }
`;

const INSTRUCTION_BODIES = ["assets.weigh(Guild::<Runtime>::vote())", "Guild::<Runtime>::vote()", "Weight::MAX"];

const WEIGHER = `use crate::{weights::pallet_guild::WeightInfo as Guild, MaxAssets};
impl Weigh for AssetFilter {
  fn weigh(&self, each: Weight) -> Weight {
    match self {
      Self::Definite(assets) => each.saturating_mul(assets.inner().iter().count() as u64),
      Self::Wild(count) => each.saturating_mul((MaxAssets::get() as u64).min(*count as u64)),
    }
  }
}
pub struct Weigher;
impl<Call> XcmWeightInfo<Call> for Weigher {
${Array.from({ length: INSTRUCTIONS }, (_, index) => `fn i${index}(assets: &AssetFilter) -> Weight { ${INSTRUCTION_BODIES[index % 3]} }`).join("\n")}
}
`;

export function rehearsalSides(): Record<Side, LooseSide> {
  const { old, new: next } = exampleSides();
  return { old: withSource(old, "each"), new: withSource(next, "one") };
}

function withSource({ label, files }: LooseSide, helper: string): LooseSide {
  const pallets = [...new Set(files.flatMap(({ path }) => /pallet_\w+/.exec(path) ?? []))];
  const wirings = pallets.map(
    (name) => `impl ${name}::Config for Runtime { type WeightInfo = weights::${name}::WeightInfo<Runtime>; }\n`,
  );
  const texts = {
    "Cargo.toml": WORKSPACE,
    "stall/src/lib.rs": STALL,
    "shelf/src/lib.rs": palletWith(helper),
    "runtime/apple/Cargo.toml": MANIFEST,
    "runtime/apple/src/lib.rs": `// ${label}\nmod weights;\n${SYSTEM}${wirings.slice(1).join("")}`,
    "runtime/apple/src/weights/mod.rs": [...pallets, "xcm"].map((name) => `pub mod ${name};\n`).join(""),
    "runtime/apple/src/weights/xcm/mod.rs": WEIGHER,
  };
  const source = Object.entries(texts).map(
    ([path, text]): LooseFile => ({
      root: label,
      path: `${label}/${path}`,
      bytes: new TextEncoder().encode(text),
    }),
  );
  return { label, files: [...files, ...source] };
}
