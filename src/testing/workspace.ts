// A made-up workspace of three runtimes, for property tests. A plan picks one option for each choice that it has.
//
// Alpha and beta share a library with constants and weights, and two pallets with calls. `pallet_user` is charged through
// a hook what `pallet_own` measures, without depending on it. Gamma stands alone.

import fc from "fast-check";
import { config, manifest, own, runtime } from "./chain.ts";
import { call, calls } from "./pallets.ts";
import { dbWeights, fn, header, lockfile, pallet, parts, reads } from "./rust.ts";

const RUNTIMES = ["alpha", "beta", "gamma"];
const PALLETS = ["pallet_a", "pallet_b", "pallet_c"];
const SECOND = 10 ** 12;

const times = [1000, 1100, 9000, 0.6 * SECOND];
const runs = [
  { date: "2026-01-01", chain: "own" },
  { date: "2026-06-01", chain: "own" },
  { date: "2026-06-01", chain: "dev" },
  { date: "2026-06-01", chain: "beta-dev", cpu: "Pear 2" },
];

const CHOICES = {
  libraryConstant: [5, 7, SECOND],
  libraryPrice: [3, 4000],
  sharedTime: times,
  fallbackTime: times,
  palletLogic: [1, 2],
  annotation: ["Weight::zero()", "T::Hook::hook_weight()", "T::Hook::hook_weight().saturating_mul(T::Most::get())"],
  lockedVersion: ["1.0.0", "2.0.0"],
  budgetedFunction: ["kept", "renamed"],
};
for (const name of RUNTIMES) {
  const isSharing = name !== "gamma";
  Object.assign(CHOICES, {
    [`${name} run`]: runs,
    [`${name} constant`]: [2, 3, SECOND],
    [`${name} block`]: [2 * SECOND, SECOND / 2],
    [`${name} price`]: ["()", "frame_support::weights::constants::RocksDbWeight", ...(isSharing ? ["common::Db"] : [])],
    [`${name} comment`]: ["one", "two"],
    [`${name} wiring`]: [
      own("pallet_a"),
      "()",
      own("pallet_b"),
      ...(isSharing ? ["common::weights::pallet_s::WeightInfo<Runtime>"] : []),
    ],
    ...(isSharing && {
      [`${name} bound`]: ["ConstU64<2>", "ConstU64<LOCAL>", "ConstU64<{ common::SHARED }>"],
      [`${name} hook`]: ["pallet_own::Pallet<Runtime>", "Hook"],
    }),
    ...(isSharing && { [`${name} fallback`]: ["()", "pallet_own::weights::WeightInfo<Runtime>", own("pallet_c")] }),
  });
  for (const file of PALLETS)
    Object.assign(CHOICES, { [`${name} ${file}`]: times, [`${name} ${file} run`]: ["its runtime's", ...runs] });
}

const anyPlan = fc.record(
  Object.fromEntries(Object.entries(CHOICES).map(([name, options]) => [name, fc.constantFrom(...options)])),
);
const anyEdit = fc
  .constantFrom(...Object.keys(CHOICES))
  .chain((name) => fc.constantFrom(...CHOICES[name]).map((option) => [name, option]));

/** The files of a workspace, and of the same one after a few edits. */
export const anyChange = fc.tuple(anyPlan, fc.array(anyEdit, { minLength: 1, maxLength: 3 })).map(([plan, edits]) => ({
  edits,
  before: filesOf(plan),
  after: filesOf({ ...plan, ...Object.fromEntries(edits) }),
}));

function generated({ date, cpu, chain }, ...functions) {
  const command = `// Executed Command:\n// ./target/production/node\n// --chain=${chain}\n\n`;
  return `${header({ date, cpu })}${command}pub struct WeightInfo<T>(PhantomData<T>);\n${pallet(...functions)}`;
}

function runtimeFiles(name, plan) {
  const choice = (what) => plan[`${name} ${what}`];
  const isSharing = name !== "gamma";
  const weightsOf = (file) => {
    const run = choice(`${file} run`) === "its runtime's" ? choice("run") : choice(`${file} run`);
    const chain = run.chain === "own" ? `${name}-dev` : run.chain;
    const extra = name === "alpha" && file === "pallet_b" ? fn(plan.budgetedFunction, parts(50)) : "";
    return generated({ ...run, chain }, fn(`call_${file.at(-1)}`, parts(choice(file)) + reads(1)), extra);
  };
  const code = `// ${choice("comment")}
pub const LOCAL: u64 = ${choice("constant")};
parameter_types! { pub Block: BlockWeights = BlockWeights::simple_max(${parts(choice("block"), 1000)}); }
impl frame_system::Config for Runtime { type DbWeight = ${choice("price")}; type BlockWeights = Block; }
${config("pallet_a", choice("wiring"))}${config("pallet_b", own("pallet_b"))}${config("pallet_c", own("pallet_c"))}
${config("pallet_k", own("pallet_k"))}${isSharing ? config("pallet_own", choice("fallback")) + userOf(choice) : ""}`;
  const files = {
    ...Object.fromEntries(PALLETS.map((file) => [file, weightsOf(file)])),
    pallet_k: `pub struct WeightInfo<T>(T);\n${pallet(fn("local", parts("crate::LOCAL")))}`,
  };
  const shared = { common: "../common", "pallet-own": "../pallets/own", "pallet-user": "../pallets/user" };
  return runtime(name, code, files, isSharing ? shared : {});
}

function userOf(choice) {
  return `pub struct Hook;
impl Weighs for Hook { fn hook_weight() -> Weight { <${own("pallet_b")}>::call_b() } }
impl pallet_user::Config for Runtime { type Most = ${choice("bound")}; type Hook = ${choice("hook")}; }`;
}

function filesOf(plan) {
  const fallback = fn("call_own", parts(plan.fallbackTime) + reads(1));
  return {
    ...Object.assign({}, ...RUNTIMES.map((name) => runtimeFiles(name, plan))),
    "Cargo.lock": lockfile([["pallet-c", plan.lockedVersion]]),
    "weightdiff.toml": '[[budget]]\nextrinsic = "kept"\ntime = "1 ms"\n',
    "common/Cargo.toml": manifest("common"),
    "common/src/lib.rs": `pub mod weights;\npub const SHARED: u64 = ${plan.libraryConstant};\n${dbWeights("Db", plan.libraryPrice, 9)}`,
    "common/src/weights/mod.rs": "pub mod pallet_s;\n",
    "common/src/weights/pallet_s.rs": `pub struct WeightInfo<T>(T);\n${pallet(
      fn("shared", parts(plan.sharedTime) + reads(1)),
      fn("by_constant", parts("crate::SHARED")),
    )}`,
    "pallets/own/Cargo.toml": manifest("pallet-own"),
    "pallets/own/src/lib.rs": `pub mod weights;
pub trait Config { type WeightInfo: weights::WeightInfo; }
pub struct Pallet<T>(T);
fn logic() -> u64 { ${plan.palletLogic} }
impl<T: Config> Weighs for Pallet<T> { fn hook_weight() -> Weight { T::WeightInfo::call_own().saturating_mul(logic()) } }
${calls(call("call_own", "T::WeightInfo::call_own()"))}`,
    "pallets/user/Cargo.toml": manifest("pallet-user"),
    "pallets/user/src/lib.rs": calls(call("use_it", plan.annotation)),
    "pallets/own/src/weights.rs": `${generated(runs[0], fallback)}impl WeightInfo for () {\n${fallback}}\n`,
  };
}
