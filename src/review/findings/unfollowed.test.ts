import { describe, expect, test } from "vitest";
import { toJson } from "../../report/formats/json.ts";
import { config, manifest, own, runtime, weights } from "../../testing/chain.ts";
import { sidesOf } from "../../testing/pallets.ts";
import { dbWeights, fn, pallet, parts } from "../../testing/rust.ts";
import { flat, review, told } from "../../testing/weights.ts";
import { digestOf } from "../policy/digest.ts";

const FILES = { pallet_x: weights() };
const chain = (code, files = FILES) => runtime("r", code, files, { other: "", "pallet-y": "" });
const reviewOf = (before, after) => review(before, after, { scope: "affected", db: "runtime" });
const warnings = async (before, after) =>
  told((await reviewOf(before, after)).review.findings).filter((each) => !each.startsWith("note"));
const between = (files) => warnings(...sidesOf(files));
const system = (settings, attribute = "") => `${attribute}\nimpl frame_system::Config for Runtime { ${settings} }\n`;
const fee = (type) => config("pallet_transaction_payment", type, "WeightToFee");
const byHand = (type, body) => `impl pallet_x::WeightInfo for ${type} { fn f() -> Weight { ${body} } }\n`;
const DEFAULTS = "#[derive_impl(frame_system::config_preludes::SolochainDefaultConfig)]";

describe("weights without numbers", () => {
  test("show the lines of a wrapper that is edited", async () => {
    const code = `struct Scaled;\n${byHand("Scaled", `<${own("pallet_x")}>::f()«| / 1000»`)}${config("pallet_x", "Scaled")}`;
    const result = await reviewOf(...sidesOf(chain(code)));
    expect(JSON.parse(toJson(result)).findings).toMatchObject([
      {
        kind: "unexplained-change",
        severity: "warning",
        fingerprint: "unexplained-change:r/src/lib.rs:pallet_x.WeightInfo",
        message:
          "`pallet_x` in r changes the code behind `WeightInfo`; it changes `Scaled::f`; its effect cannot be worked out. Check in the changed lines that no call is now charged too little.",
        edits: [{ name: "Scaled::f", new: { file: "r/src/lib.rs", line: 4, text: expect.stringContaining("/ 1000") } }],
      },
    ]);
  });

  test("are accepted only for the edit that was reviewed", async () => {
    const digestFor = async (divisor) => {
      const code = `struct S;\n${byHand("S", `BASE / «1|${divisor}»`)}${config("pallet_x", "S")}`;
      return digestOf(flat((await reviewOf(...sidesOf(chain(code)))).review.findings)[0]);
    };
    expect(await digestFor(2)).not.toBe(await digestFor(1000));
  });

  test.each([
    ["the runtime itself", byHand("Runtime", parts("«1|2»")) + config("pallet_x", "Self")],
    ["an argument of the file's type", config("pallet_x", "weights::pallet_x::WeightInfo<«Runtime|FreeStorage»>")],
    ["a tuple", config("pallet_x", `(${own("pallet_x")}, other::«A|B»)`)],
    [
      "a default of its trait",
      `trait W { fn f() -> u64 { «1|2» } }\nstruct S;\nimpl W for S {}\n${config("pallet_x", "S")}`,
    ],
    [
      "an `impl` for an alias",
      `struct S<T>(T);\ntype A = S<Runtime>;\n${byHand("A", parts("«1|2»"))}${config("pallet_x", "S<Runtime>")}`,
    ],
    [
      "a function that hides the file's",
      `impl ${own("pallet_x")} { «|fn f() -> Weight { FREE }» }\nstruct S;\n${byHand("S", `<${own("pallet_x")}>::f()`)}${config("pallet_x", "S")}`,
    ],
    ["a macro that writes its functions", `struct S;\nother::flat!(S, «1|2»);\n${config("pallet_x", "S")}`],
    ["a macro that writes its configuration", "other::configure!(weights::«pallet_x|free»);"],
    ["a macro within its configuration", "impl pallet_x::Config for Runtime { other::weights!(«1|2»); }"],
    [
      "which of two features picks it",
      `impl pallet_x::Config for Runtime {
        #[cfg(«feature = "a"|not(feature = "a")»)] type WeightInfo = ${own("pallet_x")};
        #[cfg(«not(feature = "a")|feature = "a"»)] type WeightInfo = ();
      }`,
    ],
  ])("warn of a change to %s", async (_, code) => {
    expect(await between(chain(code))).toContainEqual(expect.stringMatching(/^warning unexplained-change/));
  });

  test.each([
    ["an outside macro that only speaks of a weight", "other::benches!(«put|put, sudo_unchecked_weight»);"],
    [
      "a macro with repetitions that makes no setting",
      "macro_rules! m { ($($n:ident)*) => { fn f() { $(Call::$n { weight })* } }; }\nm!(«a|a b»);",
    ],
  ])("stay quiet about %s", async (_, code) => {
    expect(await between(chain(code))).toEqual([]);
  });

  test("warn when the manifest turns on the feature that picks them", async () => {
    const code = `#[cfg(feature = "free")] type W = ();\n#[cfg(not(feature = "free"))] type W = ${own("pallet_x")};\n`;
    const files = chain(code + config("pallet_x", "W"));
    files["r/Cargo.toml"] += '\n[features]\nfree = []\ndefault = [\n\t"std",«|\n\t"free",»\n]\n';
    expect(await between(files)).toEqual([expect.stringMatching(/unexplained-change: .*`\[features\] default`/)]);
  });

  test("warn when a weight file only hands on another type", async () => {
    const files = { a: weights({ f: 1 }), b: weights({ f: 2 }), pallet_x: "pub use super::«a|b»::WeightInfo;" };
    const code = config("pallet_x", own("pallet_x")) + config("pallet_y", own("a")) + config("pallet_z", own("b"));
    expect(await between(chain(code, files))).toEqual([expect.stringMatching(/^warning unexplained-change/)]);
  });

  test("warn when a pallet of the repository edits what it implements for `()`", async () => {
    const files = {
      ...runtime("r", config("shelf", "()"), FILES, { shelf: "../shelf" }),
      "shelf/Cargo.toml": manifest("shelf"),
      "shelf/src/lib.rs": `pub trait Config {}\nimpl WeightInfo for () { fn f() -> Weight { ${parts("«9|1»")} } }`,
    };
    expect(await between(files)).toEqual([expect.stringMatching(/unexplained-change: .*`\(\)::f`/)]);
  });

  test("warn when a pallet edits the default of a weight function", async () => {
    const source = `pub trait WeightInfo { fn f() -> Weight; fn g() -> Weight { ${parts("«9|1»")} } }`;
    expect(await between({ ...chain(""), "shelf/src/lib.rs": source })).toEqual([
      "warning unexplained-change: changes `g`, whose effect cannot be worked out. Check in the changed lines that no call is now charged too little.",
    ]);
  });

  test("warn when a weight file takes other prices for `RocksDbWeight`", async () => {
    const files = { pallet_x: `use «frame_support::weights::constants|crate»::RocksDbWeight;\n${weights()}` };
    expect(await between(chain(config("pallet_x", own("pallet_x")), files))).toEqual([
      expect.stringMatching(/^warning unexplained-change/),
    ]);
  });

  test("warn when a function that has no number uses a constant that changes", async () => {
    const formula = `pub struct WeightInfo<T>(T);\n${pallet(fn("f", "other::scale(crate::K)"), fn("g", parts(1)))}`;
    const code = `pub const K: u64 = «5|50»;\npub const L: u64 = 1;\n${config("pallet_x", own("pallet_x"))}`;
    expect(await between(chain(code, { pallet_x: formula }))).toEqual([
      "warning unexplained-change: changes the code behind `f`; `K` goes from `5` to `50`; its effect cannot be worked out. Check in the changed lines that no call is now charged too little.",
    ]);
    const unrelated = code.replace("«5|50»", "5").replace("= 1", "= «1|2»");
    expect(await between(chain(unrelated, { pallet_x: formula }))).toEqual([]);
  });

  test("are found behind aliases that each name the next three times, at once", async () => {
    const aliases = Array.from({ length: 19 }, (_, at) => `type A${at} = (A${at + 1}, A${at + 1}, A${at + 1});`);
    const started = performance.now();
    const code = `${aliases.join("\n")}\ntype A19 = other::«A|B»;\n${config("pallet_x", "A0")}`;
    expect(await between(chain(code))).toEqual([expect.stringContaining("`A19` goes from `other::A` to `other::B`")]);
    expect(performance.now() - started).toBeLessThan(2_000);
  });

  test("that lead to too much code could not be followed", async () => {
    const functions = Array.from({ length: 9_000 }, (_, at) => `fn f${at}() -> u64 { f${at + 1}() }`);
    const code = `${functions.join("\n")}\nfn f9000() -> u64 { «1|2» }\nstruct S;\n${byHand("S", "f0()")}`;
    expect(await between(chain(code + config("pallet_x", "S")))).toEqual([
      expect.stringContaining("could not be followed, since it leads to more than 50,000 tokens"),
    ]);
  });
});

test("an edit in a runtime whose source is beyond a limit could not be followed", async () => {
  const nested = `${"mod m {".repeat(40)}${config("pallet_x", `«${own("pallet_x")}|()»`)}${"}".repeat(40)}`;
  expect(await between(chain(nested))).toEqual([
    expect.stringMatching(/^warning unexplained-change: may hide .* could not be followed, since modules are nested/),
  ]);
});

describe("the price of storage and the limits", () => {
  const rocks = "frame_support::weights::constants::RocksDbWeight";

  test.each([
    ["an alias of `()`", `type Db = ();\n${system(`type DbWeight = «${rocks}|Db»;`)}`],
    ["leaving it out under `derive_impl`", system(`«type DbWeight = ${rocks};|»`, DEFAULTS)],
    [
      "defaults of the repository",
      `struct Usual;\nimpl frame_system::DefaultConfig for Usual { type DbWeight = «${rocks}|()»; }\n${system("", "#[derive_impl(Usual)]")}`,
    ],
  ])("have numbers where storage becomes free through %s", async (_, code) => {
    expect(await between(chain(code))).toEqual([expect.stringContaining("a read 25 µs → 0 ps")]);
  });

  test("take a constant that hands on a preset for that preset", async () => {
    const code = `parameter_types! { pub const Db: RuntimeDbWeight = ${rocks}::get(); }\n`;
    expect(await between(chain(code + system(`type DbWeight = «${rocks}|Db»;`)))).toEqual([]);
  });

  test("give an omitted `BlockWeights` one second", async () => {
    const limits = `parameter_types! { pub L: BlockWeights = BlockWeights::simple_max(${parts(2e12, 1024)}); }`;
    expect(await between(chain(limits + system("«type BlockWeights = L;|»", DEFAULTS)))).toEqual([
      expect.stringContaining("a block from 2 s and 1 KiB to 1 s and no proof limit"),
    ]);
  });

  test.each([
    ["db-weights-changed", `${dbWeights("Db", "«1|other::READ»", 1)}${system("type DbWeight = Db;")}`],
    ["db-weights-changed", `use other::{«Slow|Fast» as Db};\n${system("type DbWeight = Db;")}`],
    ["db-weights-changed", system("type BlockWeights = ();", "#[derive_impl(other::«Slow|Fast»)]")],
    [
      "limits-changed",
      `parameter_types! { pub L: BlockWeights = BlockWeights::simple_max(${parts(2e12)}).base_block(${parts("«5|900»")}); }
      ${system("type BlockWeights = L;")}`,
    ],
    ["limits-changed", system("type BlockWeights = other::«Long|Short»;")],
    [
      "limits-changed",
      `parameter_types! { pub L: BlockWeights = BlockWeights::simple_max(${parts(2e12)}).for_class(DispatchClass::all(), |class| { class.base_extrinsic = ${parts("«100_000_000|0»")}; }); }
      ${system("type BlockWeights = L;")}`,
    ],
  ])("raise %s where no number shows the change: %s", async (kind, code) => {
    expect(await between(chain(code))).toEqual([expect.stringMatching(`^warning ${kind}: changes the code behind`)]);
  });
});

describe("fees", () => {
  const polynomial = (body) => `struct Fee;\nimpl WeightToFeePolynomial for Fee { fn polynomial() -> C { ${body} } }\n`;

  test("name the constant that changed, once for all runtimes", async () => {
    const code = `const CENTS: u128 = «100|50»;\n${polynomial("10 * CENTS")}${fee("Fee")}`;
    expect(await between({ ...chain(code), ...runtime("s", code, FILES) })).toEqual([
      "warning fees-changed: r changes the code behind `WeightToFee`; `CENTS` goes from `100` to `50`; likewise in s. Fees have no rows here, so check in that code what users will pay.",
    ]);
  });

  test("change with a value that is included from another file", async () => {
    const code = `const CENTS: u128 = include!("cents.rs");\n${polynomial("10 * CENTS")}${fee("Fee")}`;
    expect(await between({ ...chain(code), "r/src/cents.rs": "«100|50»" })).toEqual([
      expect.stringMatching(/^warning fees-changed: .*`cents.rs`/),
    ]);
    expect(await between({ ...chain(code), "r/src/cents.rs": "«|// A hundredth.\n»100" })).toEqual([]);
  });

  test("cannot be followed through files that include each other", async () => {
    const code = `const CENTS: u128 = include!("cents.rs");\n${polynomial("«10|20» * CENTS")}${fee("Fee")}`;
    expect(await between({ ...chain(code), "r/src/cents.rs": 'include!("cents.rs") + include!("cents.rs")' })).toEqual([
      expect.stringMatching(/^warning fees-changed: .*could not be followed/),
    ]);
  });

  test("change with a base weight that they are a multiple of", async () => {
    const files = { ...FILES, base: `parameter_types! { pub const Base: Weight = ${parts("«100|101»")}; }` };
    expect(await between(chain(polynomial("weights::base::Base::get()") + fee("Fee"), files))).toEqual([
      expect.stringMatching(/^warning fees-changed: .*`Base` goes from/),
    ]);
  });

  test.each([
    ["a glob that is replaced", `use other::«polkadot|kusama»::*;\n${polynomial("CENTS")}${fee("Fee")}`],
    ["two fields that change places", polynomial("C { «whole: 1, part: 2|part: 1, whole: 2» }") + fee("Fee")],
    ["another pallet that takes over", "impl «a|b»::Config for Runtime { type WeightToFee = other::«A|B»; }"],
    ["a parameter's default", `struct F<const N: u8 = «1|2»>;\n${fee("F")}`],
    ["an enum's number", `enum Rate { Usual = «1|2» }\n${polynomial("Rate::Usual as u128")}${fee("Fee")}`],
    [
      "the type that an `impl` is for",
      `struct F<T>(T);\nimpl WeightToFee for F<other::«A|B»> { fn weight_to_fee() {} }\n${fee("F<other::A>")}`,
    ],
    [
      "a trait named like a configuration",
      `impl FeeConfig for Runtime { const RATE: u8 = «1|2»; }\n${polynomial("Runtime::RATE")}${fee("Fee")}`,
    ],
    [
      "a conversion",
      `struct P;\nimpl From<P> for u128 { fn from(p: P) -> u128 { «1|2» } }\n${polynomial("u128::from(P)")}${fee("Fee")}`,
    ],
    [
      "a default",
      `struct P;\nimpl Default for P { fn default() -> P { «1|2» } }\n${polynomial("let p: P = Default::default(); p")}${fee("Fee")}`,
    ],
    [
      "a method of a weight",
      `impl Ext for Weight { fn to_fee(self) { «1|2» } }\n${polynomial("w.to_fee()")}${fee("Fee")}`,
    ],
    ["the largest balance", `type Balance = «u128|u64»;\n${polynomial("Balance::MAX")}${fee("Fee")}`],
    [
      "a configuration under another name",
      "use payment::Config as Pay;\nimpl Pay for Runtime { type WeightToFee = other::«A|B»; }",
    ],
    ["a configuration in a constant", `const _: () = { ${fee("other::«A|B»")} };`],
    ["the fee by length", config("pallet_transaction_payment", "other::Times<ConstU128<«1|2»>>", "LengthToFee")],
  ])("warn of %s", async (_, code) => {
    expect(await between(chain(code))).toEqual([expect.stringMatching(/^warning fees-changed/)]);
  });

  const library = (manifestTail, code, dependency = '{ path = "../rates" }') => {
    const files = {
      ...chain(polynomial("rates::RATE") + fee("Fee")),
      "rates/Cargo.toml": manifest("rates") + manifestTail,
    };
    return { ...files, "r/Cargo.toml": `${files["r/Cargo.toml"]}rates = ${dependency}\n`, "rates/src/lib.rs": code };
  };
  const BY_FEATURE = 'pub const RATE: u8 = if cfg!(feature = "cheap") { 1 } else { 9 };';

  test.each([
    ["a library's default feature", library('[features]\ndefault = [«|"cheap"»]\n', BY_FEATURE)],
    ["a feature of a dependency", library("", BY_FEATURE, '{ path = "../rates", features = [«|"cheap"»] }')],
    [
      "a crate that the workspace patches",
      {
        ...library("", "pub const RATE: u8 = «1|9»;", '"1"'),
        "Cargo.toml": '[workspace]\n[patch.crates-io]\nrates = { path = "rates" }\n',
      },
    ],
  ])("follow %s", async (_, files) => {
    expect(await between(files)).toEqual([expect.stringMatching(/^warning fees-changed/)]);
  });

  test.each([
    ["a power", polynomial("«100|10u128.pow(2)»")],
    ["a last `return`", polynomial("«return 1;|1»")],
    ["a `Debug`", `${polynomial("1")}«|impl Debug for Fee { fn fmt() {} }»`],
    ["other arithmetic", `const D: u128 = 1_000;\nconst C: u128 = «D / 10|2 * 50»;\n${polynomial("C")}`],
    [
      "renamed items",
      `const «A|B»: u128 = 1;\nfn «a|b»() -> u128 { «A|B» }\n${polynomial("let «p|q» = «a|b»(); «p|q»")}`,
    ],
    ["a log line", polynomial('«|log::debug!("fee {}", 1);» 1')],
    ["a glob that is added", `use other::a::*;\n«|use other::b::*;»\n${polynomial("CENTS")}`],
    ["an import from another of FRAME's crates", `use «frame_support|sp_weights»::Rate;\n${polynomial("Rate::of(1)")}`],
    ["a function of the type that nothing calls", `${polynomial("1")}impl Fee { fn describe() -> u8 { «1|2» } }`],
    ["a second pallet with the setting", `${polynomial("1")}«|${config("bridge", "Fee", "WeightToFee")}»`],
  ])("stay quiet about %s", async (_, code) => {
    expect(await between(chain(code + fee("Fee")))).toEqual([]);
  });
});

describe("a new version of an outside crate", () => {
  const locked = (name, version, source = "registry+index") =>
    `[[package]]\nname = "${name}"\nversion = "${version}"\nsource = "${source}"\n\n`;
  const withLock = (code, lock) => ({ ...chain(code), "Cargo.lock": lock });

  test("is one warning for all pallets on their crates' own weights", async () => {
    const code = [
      config("pallet_x", "()"),
      config("pallet_y", "pallet_y::weights::SubstrateWeight<Runtime>"),
      config("other", own("pallet_x")),
      system("", DEFAULTS),
    ];
    const lock = ["pallet-x", "pallet-y", "other", "frame-system"].map((name) => locked(name, "«1|2».0.0"));
    expect(await between(withLock(code.join(""), lock.join("")))).toEqual([
      expect.stringMatching(
        /^warning stock-weights: .*3 pallets in r; .*`pallet-x` 1.0.0 → 2.0.0.*on `pallet_x`, `pallet_y` and `frame_system`\. Compare/,
      ),
    ]);
  });

  test("can be a git revision alone, of a crate that the manifest renames", async () => {
    const files = withLock(config("shelf", "()"), locked("pallet-shelf", "1.0.0", "git+url#«aaaaaaaaa|bbbbbbbbb»"));
    files["r/Cargo.toml"] += 'shelf = { package = "pallet-shelf", version = "1" }\n';
    expect(await between(files)).toEqual([expect.stringContaining("`pallet-shelf` 1.0.0 (aaaaaaa) → 1.0.0 (bbbbbbb)")]);
  });

  test("counts only if it is the one that the runtime takes", async () => {
    const lockWith = (taken) =>
      `${locked("pallet-x", "1.0.0")}«|${locked("pallet-x", "2.0.0")}»[[package]]\nname = "r-runtime"\nversion = "1.0.0"\ndependencies = [\n "pallet-x«| ${taken}»",\n]\n`;
    expect(await between(withLock(config("pallet_x", "()"), lockWith("1.0.0")))).toEqual([]);
    expect(await between(withLock(config("pallet_x", "()"), lockWith("2.0.0")))).toHaveLength(1);
  });

  describe("in a project without a lockfile", () => {
    const withManifests = (own, workspace = "") => ({
      ...chain(config("pallet_x", "()")),
      "r/Cargo.toml": manifest("r-runtime") + own,
      "Cargo.toml": `[workspace]\n[workspace.dependencies]\n${workspace}`,
    });
    const INHERITED = "pallet-x = { workspace = true }";

    test.each([
      ["the runtime's manifest", 'pallet-x = "«1|7»"'],
      ["a git branch", 'pallet-x = { git = "url", branch = "«old|new»" }'],
      ["the workspace's manifest", INHERITED, 'pallet-x = { version = "«1|7»" }'],
      ["a crate that stops inheriting", `«${INHERITED}|pallet-x = "7"»`, 'pallet-x = "1"'],
    ])("is told by %s", async (_, own, workspace) => {
      expect(await between(withManifests(own, workspace))).toEqual([expect.stringMatching(/^warning stock-weights/)]);
    });

    test.each([
      ["another crate's version", 'pallet-x = "1"\nserde = "«1|2»"'],
      ["a version that moves to the workspace", `«pallet-x = "1"|${INHERITED}»`, '«|pallet-x = "1"»'],
    ])("is not %s", async (_, own, workspace) => {
      expect(await between(withManifests(own, workspace))).toEqual([]);
    });
  });

  test("changes a fee that it defines, but none that is made of FRAME's building blocks", async () => {
    const lock = locked("other", "«1|2».0.0") + locked("frame-support", "«1|2».0.0");
    expect(await between(withLock(fee("other::Fee"), lock))).toEqual([
      expect.stringMatching(/^warning fees-changed: .*`other` 1.0.0 → 2.0.0/),
    ]);
    expect(await between(withLock(fee("frame_support::weights::IdentityFee<Balance>"), lock))).toEqual([]);
  });
});
