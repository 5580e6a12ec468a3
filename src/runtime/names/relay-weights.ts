// Every relay chain calls `impl_runtime_weights!` of polkadot-sdk, which is seldom in its repository. This stands in for
// it, with what that macro has set since 2022: the database and base weights of the crate that it is given, blocks of
// 2 s without a proof limit, 75% for normal extrinsics, and 1% for initialization.

import { type MacroDefinition, macrosIn } from "../../parse/rust/macros.ts";

const CODE = `macro_rules! relay { ($own:ident) => { ${[
  "pub use $own::weights::RocksDbWeight;",
  "pub use $own::weights::ParityDbWeight;",
  "const RELAY_BLOCK: Weight = Weight::from_parts(2_000_000_000_000, u64::MAX);",
  "parameter_types! { pub BlockWeights: BlockWeights =",
  "BlockWeights::with_sensible_defaults(RELAY_BLOCK, Perbill::from_percent(75))",
  ".avg_block_initialization(Perbill::from_percent(1))",
  ".base_block($own::weights::BlockExecutionWeight::get())",
  ".for_class(Normal, |class| { class.base_extrinsic = $own::weights::ExtrinsicBaseWeight::get(); }); }",
].join(" ")} } }`;

export const RELAY_WEIGHTS: MacroDefinition = macrosIn(CODE).get("relay") as MacroDefinition;
