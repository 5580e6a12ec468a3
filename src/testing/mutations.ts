// A made-up runtime that can be written in many ways, for property tests.
//
// A plan says three things: what the runtime charges, how each setting is spelt, and what else stands around it. So a
// test knows whether a change moves a charge without asking the code under test.

import fc from "fast-check";
import { manifest, runtime } from "./chain.ts";
import { dbWeights, fn, header, parts, reads } from "./rust.ts";

const typeWith = (name, time) =>
  `pub struct ${name}<T>(T);\nimpl<T: frame_system::Config> pallet_x::WeightInfo for ${name}<T> {\n${fn("put", parts(time) + reads(1))}}\n`;
const WEIGHT_FILES = {
  pallet_x: header() + typeWith("Fast", 20e6) + typeWith("Slow", 900e6),
  pallet_x_other: header() + typeWith("WeightInfo", 300e6),
};
const FAST = "crate::weights::pallet_x::Fast<Runtime>";

/** Ways to write the number `value` for the setting `id`. Each gives its items and an expression. */
const NUMBERS = {
  literal: (_id, value) => ["", `${value}`],
  constant: (id, value) => [`const ${id}_N : u64 = ${value} ;`, `${id}_N`],
  "constant of a module": (id, value) => [
    `mod ${id.toLowerCase()}_n { pub const N : u64 = ${value} ; } use ${id.toLowerCase()}_n::N as ${id}_M ;`,
    `${id}_M`,
  ],
  function: (id, value) => [
    `const fn ${id.toLowerCase()}_of ( ) -> u64 { let n = ${value} ; n }`,
    `${id.toLowerCase()}_of ( )`,
  ],
  parameter: (id, value) => [`parameter_types! { pub const ${id}Param : u64 = ${value} ; }`, `${id}Param::get ( )`],
  "associated constant": (id, value) => [
    `struct ${id}Holder ; impl ${id}Holder { const N : u64 = ${value} ; }`,
    `${id}Holder::N`,
  ],
  "trait of the runtime": (id, value) => [
    `trait ${id}Has { const ${id}_V : u64 ; } impl ${id}Has for Runtime { const ${id}_V : u64 = ${value} ; }`,
    `< Runtime as ${id}Has >::${id}_V`,
  ],
  "method of a trait": (id, value) => [
    `trait ${id}Ext { fn ${id.toLowerCase()}_times ( self ) -> u64 ; } impl ${id}Ext for u64 { fn ${id.toLowerCase()}_times ( self ) -> u64 { self * ${value} } }`,
    `1u64 . ${id.toLowerCase()}_times ( )`,
  ],
  "another pallet's setting": (id, value) => [
    `impl pallet_${id.toLowerCase()}::Config for Runtime { type ${id}Factor = ConstU64 < ${value} > ; }`,
    `< Runtime as pallet_${id.toLowerCase()}::Config >::${id}Factor::get ( )`,
  ],
  macro: (id, value) => [`macro_rules! ${id.toLowerCase()}_m { ( ) => { ${value} } ; }`, `${id.toLowerCase()}_m! ( )`],
  "constant of an outside macro": (id, value) => [`other::constants! { ${id}_K = ${value} }`, `${id}_K`],
  "behind an outside function": (_id, value) => ["", `other::scale ( ${value} )`],
};

const wrapperOf = (inner, divisor) =>
  `pub struct Scaled ; impl pallet_x::WeightInfo for Scaled { fn put ( ) -> Weight { < ${inner} as pallet_x::WeightInfo >::put ( ) / ${divisor} } }`;

/** For each setting, its values. No two of them charge alike. `number` writes a number and keeps the items it needs. */
const SETTINGS = {
  Weights: [
    () => ["", FAST],
    () => ["", "crate::weights::pallet_x::Slow<Runtime>"],
    () => ["", "crate::weights::pallet_x_other::WeightInfo<Runtime>"],
    () => ["", "()"],
    () => ["", "pallet_x::weights::SubstrateWeight<Runtime>"],
    ...[2, 1000].map((divisor) => (number) => [wrapperOf(FAST, number(divisor)), "Scaled"]),
    ...[3, 500].map((divisor) => (number) => ["", `other::Divided < ${FAST} , ConstU64 < { ${number(divisor)} } > >`]),
  ],
  Db: [
    () => ["", "()"],
    () => ["", "frame_support::weights::constants::RocksDbWeight"],
    () => ["", "frame_support::weights::constants::ParityDbWeight"],
    () => ["", "other::FastDb"],
    ...[7, 90_000].map((price) => (number) => [dbWeights("OwnDb", number(price), 1), "OwnDb"]),
  ],
  Block: [
    () => ["", "()"],
    () => ["", "other::BlockWeights"],
    ...[500, 2000].map((milliseconds) => (number) => [
      `parameter_types! { pub Limits : BlockWeights = BlockWeights::simple_max ( ${parts(`${number(milliseconds)} * 1_000_000_000`, 5e6)} ) ; }`,
      "Limits",
    ]),
  ],
  Fee: [
    () => ["", "frame_support::weights::IdentityFee<Balance>"],
    ...[5, 50].map((factor) => (number) => [
      "",
      `ConstantMultiplier < Balance , ConstU128 < { ${number(factor)} } > >`,
    ]),
    ...[7, 70].map((factor) => (number) => [
      `pub struct OwnFee ; impl WeightToFee for OwnFee { fn weight_to_fee ( weight : & Weight ) -> Balance { weight . ref_time ( ) * ${number(factor)} } }`,
      "OwnFee",
    ]),
  ],
};

/** Ways to name the type `type` that weightdiff sees through. Each gives its items and the name. */
const CLEAR_FORMS = {
  direct: (_id, type) => ["", type],
  alias: (id, type) => [`type ${id}A = ${type} ;`, `${id}A`],
  "two aliases": (id, type) => [`type ${id}B = ${id}C ; pub type ${id}C = ${type} ;`, `${id}B`],
  import: (id, type) => [
    `mod ${id.toLowerCase()}_t { use super::* ; pub type Inner = ${type} ; } use ${id.toLowerCase()}_t::Inner as ${id}I ;`,
    `${id}I`,
  ],
  glob: (id, type) => [
    `mod ${id.toLowerCase()}_g { use super::* ; pub type ${id}G = ${type} ; } use ${id.toLowerCase()}_g::* ;`,
    `${id}G`,
  ],
  "cfg of the chain": (id, type) => [
    `#[cfg(feature = "std")] type ${id}S = other::Native ; #[cfg(not(feature = "std"))] type ${id}S = ${type} ;`,
    `${id}S`,
  ],
  macro: (id, type) => [
    `macro_rules! ${id.toLowerCase()}_d { ( $t:ty ) => { type ${id}D = $t ; } ; } ${id.toLowerCase()}_d! ( ${type} ) ;`,
    `${id}D`,
  ],
};
const FORMS = {
  ...CLEAR_FORMS,
  generic: (id, type) => [`type ${id}Id < T > = T ;`, `${id}Id < ${type} >`],
  "associated type": (id, type) => [
    `trait ${id}Pick { type ${id}X ; } impl ${id}Pick for Runtime { type ${id}X = ${type} ; }`,
    `< Runtime as ${id}Pick >::${id}X`,
  ],
  "unknown feature": (id, type) => [
    `#[cfg(feature = "live")] type ${id}F = ${type} ; #[cfg(not(feature = "live"))] type ${id}F = other::Spare ;`,
    `${id}F`,
  ],
  "macro with repetitions": (id, type) => [
    `macro_rules! ${id.toLowerCase()}_r { ( $( $n:ident => $t:ty );* ) => { $( type $n = $t ; )* } ; } ${id.toLowerCase()}_r! ( ${id}R => ${type} ) ;`,
    `${id}R`,
  ],
};

const UNRELATED = [
  "",
  "pub const VERSION : u32 = 2 ; fn helper ( ) -> u32 { VERSION }",
  "use other::prelude::* ; use other::Thing ;",
  "impl pallet_y::Config for Runtime { type Deposit = ConstU32 < 5 > ; }",
  "struct Bystander ; impl Bystander { fn put ( ) -> u32 { 1 } const N : u64 = 9 ; }",
  "#[cfg(test)] mod tests { const Weights_N : u64 = 1 ; impl frame_system::Config for Test { type DbWeight = ( ) ; } }",
  '#[cfg(feature = "runtime-benchmarks")] impl Scaled { fn put ( ) -> u32 { 0 } }',
];
/** Each stands between every two tokens. */
const LAYOUTS = [" ", "\n\t", " /* why */ ", " // why\n"];

const SETTING_NAMES = Object.keys(SETTINGS);
const perSetting = (arbitraryOf) =>
  fc.record(Object.fromEntries(SETTING_NAMES.map((name) => [name, arbitraryOf(name)])));
const spellingsAmong = (forms, numbers) =>
  perSetting(() => fc.record({ form: fc.constantFrom(...forms), number: fc.constantFrom(...numbers) }));

export const anyCharges = perSetting((name) => fc.nat(SETTINGS[name].length - 1));
export const anySpellings = spellingsAmong(Object.keys(FORMS), Object.keys(NUMBERS));
export const anyClearSpellings = spellingsAmong(Object.keys(CLEAR_FORMS), [
  "literal",
  "constant",
  "constant of a module",
  "parameter",
]);
export const anySurroundings = fc.record({
  unrelated: fc.subarray(UNRELATED),
  layout: fc.constantFrom(...LAYOUTS),
  isReversed: fc.boolean(),
  isInOwnFile: fc.boolean(),
});

/** The same charges, but for one setting. */
export const withOneMoved = (charges) =>
  fc.constantFrom(...SETTING_NAMES).chain((setting) =>
    fc.integer({ min: 1, max: SETTINGS[setting].length - 1 }).map((step) => ({
      setting,
      charges: { ...charges, [setting]: (charges[setting] + step) % SETTINGS[setting].length },
    })),
  );

export function runtimeOf(charges, spellings, { unrelated, layout, isReversed, isInOwnFile }) {
  const items = [...unrelated];
  const kept = ([code, name]) => items.push(code) && name;
  const typeOf = (id) => {
    const number = (value) => kept(NUMBERS[spellings[id].number](id, value));
    return kept(FORMS[spellings[id].form](id, kept(SETTINGS[id][charges[id]](number))));
  };
  const configurations = [
    `impl frame_system::Config for Runtime { type DbWeight = ${typeOf("Db")} ; type BlockWeights = ${typeOf("Block")} ; }`,
    `impl pallet_x::Config for Runtime { type WeightInfo = ${typeOf("Weights")} ; }`,
    `impl pallet_transaction_payment::Config for Runtime { type WeightToFee = ${typeOf("Fee")} ; }`,
  ];
  const all = ["use frame_support::weights::{ConstantMultiplier, WeightToFee} ;", ...items, ...configurations];
  const code = (isReversed ? all.toReversed() : all).join("\n").replaceAll(" ", layout);
  return {
    ...runtime("r", isInOwnFile ? "mod settings;\npub use settings::*;" : code, WEIGHT_FILES),
    ...(isInOwnFile && { "r/src/settings.rs": code }),
    "r/Cargo.toml": manifest("r-runtime", { "pallet-x": "", other: "" }),
  };
}
