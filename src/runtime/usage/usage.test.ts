import { describe, expect, test } from "vitest";
import { MAX_FILE_BYTES } from "../../model/limits.ts";
import { config, manifest, own, runtime, weights } from "../../testing/chain.ts";
import { fn, parts } from "../../testing/rust.ts";
import { audit } from "../../testing/weights.ts";

const FILE = "r/src/weights/pallet_x.rs";
const usageOf = async (files, path) => (await audit(files)).comparison.files.find(({ file }) => file === path).usage;
const usage = (code, more = {}) => usageOf({ ...runtime("r", code, { pallet_x: weights() }), ...more }, FILE);
const wired = (type) => config("pallet_x", type);

test.each([
  ["a path", wired(own("pallet_x"))],
  ["a path from the crate", wired(`crate::${own("pallet_x")}`)],
  ["an import with an alias", `use weights::pallet_x::{WeightInfo as W};\n${wired("W<Runtime>")}`],
  ["a glob", `use crate::weights::*;\n${wired("pallet_x::WeightInfo<Runtime>")}`],
  ["a type alias", `type W = ${own("pallet_x")};\n${wired("W")}`],
  ["a wrapper", wired(`Bounds<${own("pallet_x")}, RuntimeCall>`)],
  ["`cfg_if!`", `cfg_if::cfg_if! { if #[cfg(feature = "a")] { type A = (); } else { ${wired(own("pallet_x"))} } }`],
  ["an inner module", `mod inner { use super::*; ${wired(own("pallet_x"))} }`],
  [
    "a macro of its own",
    `macro_rules! wire { ($p:ident) => { ${config("$p", "weights::$p::WeightInfo<Runtime>")} }; }\nwire!(pallet_x);`,
  ],
  ["a constant alone", `parameter_types! { pub Fee: Weight = weights::pallet_x::WeightInfo::<Runtime>::f(); }`],
])("a file is used through %s", async (_, code) => {
  expect((await usage(code)).use).toBe("used");
});

test("a used file knows the line that uses it", async () => {
  const found = await usage("mod configs;", { "r/src/configs.rs": `use crate::*;\n${wired(own("pallet_x"))}` });
  expect(found).toMatchObject({ use: "used", at: { file: "r/src/configs.rs", line: 3 } });
});

test.each([
  ["nothing", ""],
  ["a comment", `// ${own("pallet_x")}\n${wired("()")}`],
  ["an import that nothing uses", `use weights::pallet_x::WeightInfo;\n${wired("()")}`],
  ["a test", `#[cfg(test)]\nmod tests { use super::*; ${wired(own("pallet_x"))} }`],
  ["a macro's call that the chain's build lacks", `#[cfg(feature = "std")]\noutside::wire!(weights);\n${wired("()")}`],
  ["another crate's type of that name", wired("pallet_x::weights::WeightInfo<Runtime>")],
])("a file that is named by %s is unused", async (_, code) => {
  expect((await usage(code)).use).toBe("unused");
});

test.each([
  ["a module is missing", "mod configs;", {}, /could not be read/],
  [
    "a module is too large",
    "mod configs;",
    { "r/src/configs.rs": " ".repeat(MAX_FILE_BYTES + 1) },
    /could not be read/,
  ],
  ["a macro gives the type", wired("choose!(pallet_x)"), {}, /not a plain type/],
  ["an outside macro gets the module", "outside::wire!(weights);", {}, /may name it/],
  ["it is included", 'fn f() { include!("weights/pallet_x.rs"); }', {}, /include!/],
])("if %s, the use is unknown", async (_, code, more, reason) => {
  expect(await usage(code, more)).toMatchObject({ use: "unknown", reason: expect.stringMatching(reason) });
});

test.each([
  ["imports", "mod a { pub use super::b::W; } mod b { pub use super::a::W; }", "a::W"],
  ["aliases", "type A = B; type B = A;", "A"],
])("a cycle of %s ends in unknown", async (_, code, type) => {
  const { comparison } = await audit(runtime("r", code + wired(type), { pallet_x: weights() }));
  expect(comparison.runtimePairs[0].new.wirings).toMatchObject([{ source: "unknown" }]);
});

test("a macro is still expanded after two thousand other calls", async () => {
  const many = `macro_rules! m { () => {}; }\n${"m!();".repeat(2100)}`;
  const code = `mod many { ${many} }\nmod wiring { use crate::*; macro_rules! wire { () => { ${wired(own("pallet_x"))} }; } wire!(); }`;
  const { comparison } = await audit(runtime("r", code, { pallet_x: weights() }));
  expect(comparison.runtimePairs[0].new.wirings).toMatchObject([{ file: FILE }]);
});

test("a shared crate's file is used by the runtime that depends on it", async () => {
  const shared = {
    "common/Cargo.toml": manifest("common"),
    "common/src/lib.rs": "pub mod weights;",
    "common/src/weights/mod.rs": "pub mod pallet_x; pub mod pallet_y;",
    "common/src/weights/pallet_x.rs": weights(),
    "common/src/weights/pallet_y.rs": weights(),
  };
  const files = { ...shared, ...runtime("r", wired(`common::${own("pallet_x")}`), {}, { common: "../common" }) };
  expect((await usageOf(files, "common/src/weights/pallet_x.rs")).use).toBe("used");
  expect((await usageOf(files, "common/src/weights/pallet_y.rs")).use).toBe("unused");
  expect((await usageOf(shared, "common/src/weights/pallet_y.rs")).use).toBe("unknown");
});

describe("a pallet's own weights", () => {
  const OWN = "pallets/ops/src/weights.rs";
  const pallet = {
    "pallets/ops/Cargo.toml": manifest("pallet-ops"),
    "pallets/ops/src/lib.rs": "pub mod weights;\npub trait Config {}",
    [OWN]: `pub struct Own<T>(T);\nimpl<T> WeightInfo for Own<T> {\n${fn("f", parts(5))}}\nimpl WeightInfo for () {\n${fn("f", parts(5))}}`,
  };
  const withRuntime = (type) => ({
    ...pallet,
    ...runtime("r", config("pallet_ops", type), { pallet_ops: weights() }, { "pallet-ops": "../pallets/ops" }),
  });

  test.each([
    ["pallet_ops::weights::Own<Runtime>", "used"],
    ["()", "used"],
    [own("pallet_ops"), "unused"],
  ])("given %s are %s", async (type, use) => {
    expect((await usageOf(withRuntime(type), OWN)).use).toBe(use);
  });

  test("are used if another pallet charges them, or their own calls a helper there", async () => {
    const files = withRuntime(own("pallet_ops"));
    const other = {
      "pallets/other/Cargo.toml": manifest("pallet-other", { "pallet-ops": "../ops" }),
      "pallets/other/src/lib.rs":
        "impl<T> Pallet<T> { #[pallet::weight(<pallet_ops::weights::Own<T>>::f())] fn call() {} }",
      "r/Cargo.toml": manifest("r-runtime", { "pallet-ops": "../pallets/ops", "pallet-other": "../pallets/other" }),
    };
    const helper = {
      [OWN]: `${pallet[OWN]}\npub fn total() -> Weight { ${parts(1)} }`,
      "pallets/ops/src/lib.rs": "pub mod weights;\nuse weights::*;\npub trait Config {}\nfn run() { total(); }",
    };
    for (const more of [other, helper]) expect((await usageOf({ ...files, ...more }, OWN)).use).toBe("used");
  });

  test("that implement `()` alone are unused if the runtime has its own, and no code calls them", async () => {
    const bare = { [OWN]: `impl WeightInfo for () {\n${fn("f", parts(5))}}` };
    expect((await usageOf({ ...withRuntime(own("pallet_ops")), ...bare }, OWN)).use).toBe("unused");
    const calling = withRuntime(`${own("pallet_ops")}; fn f() { <() as pallet_ops::WeightInfo>::f() }`);
    expect((await usageOf({ ...calling, ...bare }, OWN)).use).toBe("unknown");
  });

  test("are unknown if no runtime has the pallet, and no runtime is named after their folder", async () => {
    const { comparison } = await audit({ ...pallet, ...runtime("r", "") });
    expect(comparison.files.find(({ file }) => file === OWN)).toMatchObject({
      runtime: "(pallets' own)",
      folder: "pallets",
      usage: { use: "unknown", reason: "no runtime here has its pallet" },
    });
  });
});
