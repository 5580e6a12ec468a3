// What is a warning and what is only a note, for the rules that several kinds share.

import { describe, expect, test } from "vitest";
import { toJson } from "../report/formats/json.ts";
import { toSummary } from "../report/formats/summary/summary.ts";
import { describeFinding } from "../report/words/finding.ts";
import { describeVerdict } from "../report/words/verdict.ts";
import { config, manifest, own, runtime, weights } from "../testing/chain.ts";
import { generated, measured, path, saidOf } from "../testing/generated.ts";
import { flatPallet, fn, header, lockfile, pallet, parts, reads, slope } from "../testing/rust.ts";
import { system } from "../testing/shelf.ts";
import { compare, flat, review, view } from "../testing/weights.ts";

const X = path("alpha", "x");
const kinds = (result) => flat(result.review.findings).map(({ severity, kind }) => `${severity} ${kind}`);
const between = (before, after) => view(compare({ [X]: before }, { [X]: after }));
const chain = (code = "", dependencies = {}) =>
  runtime("r", system() + config("pallet_x", own("pallet_x")) + code, { pallet_x: weights() }, dependencies);
const accept = (entry) => ({ "weightdiff.toml": `[[accept]]\n${entry}\nreason = "Meant."\n` });

describe("one fault is one warning", () => {
  test("calls that become zero are one, and what follows from that is a note", () => {
    const side = (...bodies) => header() + pallet(...bodies.map((body, i) => fn(`f${i}`, body, { n: [0, 9] })));
    const costly = parts(1e8) + slope("n", 1e8);
    const result = between(side(costly, costly, costly), side(parts(0), parts(0), parts(0)));
    expect(kinds(result).filter((each) => !each.startsWith("note"))).toEqual(["warning zero"]);
    expect(kinds(result)).toEqual(expect.arrayContaining(["note component-lost"]));
    expect(describeVerdict(result)).toBe("Needs a look: 3 calls of `pallet_x` are now free.");
  });

  test("a template that changes one import in every file is one", () => {
    const side = (use) =>
      Object.fromEntries(
        [X, path("beta", "x"), path("alpha", "y")].map((each) => [each, `use ${use};\n${flatPallet({ f: 1 })}`]),
      );
    const result = view(compare(side("own::RocksDbWeight"), side("frame_support::weights::constants::RocksDbWeight")));
    expect(flat(result.review.findings).map((each) => describeFinding(each, result.comparison))).toEqual([
      expect.stringMatching(/^`pallet_x` in alpha and beta removes an import .*; likewise `pallet_y` in alpha\./),
    ]);
  });

  test("a file that is regenerated while its pallet falls back to `()` is one", async () => {
    const fallen = runtime("r", system() + config("pallet_x", "()"), { pallet_x: weights({ f: 9 }, "2026-02-02") });
    expect(kinds(await review(chain(), fallen))).toEqual(["warning stock-weights", "note unused-weights"]);
  });

  test("a trial run that loses every slope is one", () => {
    const before = generated({}, fn("f", parts(1e8) + slope("n", 1e8), { n: [0, 9] }));
    const result = between(before, generated({ steps: 2, repeat: 1 }, fn("f", parts(1e8), { n: [0, 9] })));
    expect(kinds(result)).toEqual(["warning few-samples", "note component-lost"]);
    expect(describeVerdict(result)).toMatch(/^Needs a look: `pallet_x` was benchmarked with too few samples; `f` down/);
  });

  test("a function keeps its gravest overrun, and gets the other back once that is accepted", async () => {
    const after = { [X]: pallet(fn("f", parts(1.8e12, 2e7))) };
    const before = { [X]: flatPallet({ f: 1e9 }) };
    expect(kinds(await review(before, after))).toEqual(["error over-block-limit", "note over-extrinsic-limit"]);
    const accepted = await review(before, { ...after, ...accept('kind = "over-block-limit"\nextrinsic = "f"') });
    expect(kinds(accepted)).toEqual(["warning over-extrinsic-limit"]);
  });

  test("a pallet's overruns are one finding, whose members keep their figures", () => {
    const result = between(flatPallet({ f: 1e9, g: 1e9 }), flatPallet({ f: 4e12, g: 3e12 }));
    const [finding, other] = JSON.parse(toJson(result)).findings;
    expect(other).toBeUndefined();
    expect(finding.members.map(({ extrinsic, message }) => [extrinsic, /up to (\d s)/.exec(message)[1]])).toEqual([
      ["f", "4 s"],
      ["g", "3 s"],
    ]);
    expect(toSummary(result)).toContain("`pallet_x::g` in alpha needs up to 3 s");
  });

  test("a filter leaves a pallet's finding only the functions that it names", () => {
    const both = compare({ [X]: flatPallet({ f: 1e9, g: 1e9 }) }, { [X]: flatPallet({ f: 4e12, g: 3e12 }) });
    expect(describeVerdict(view(both, { extrinsic: "g" }))).toBe("Blocked: `g` is over the block limit.");
  });

  test("a function that overruns in both measures is told in both", () => {
    const result = between(flatPallet({ f: 1e9 }), pallet(fn("f", parts(3e12, 9e7))));
    const messages = flat(result.review.findings).map((each) => describeFinding(each, result.comparison));
    expect(messages).toEqual([expect.stringMatching(/MiB of proof.*; it also needs up to 3 s/)]);
  });

  test.each([
    [
      "with stock weights",
      "pallet_y::weights::SubstrateWeight<Runtime>",
      ["warning stock-weights", "note fees-changed"],
    ],
    ["without", own("pallet_x"), ["warning fees-changed"]],
  ])("an upgrade %s", async (_, wiring, wanted) => {
    const code = config("pallet_y", wiring) + config("pallet_transaction_payment", "outside::Fee", "WeightToFee");
    const locked = (version) => ({
      "Cargo.lock": lockfile([
        ["pallet-y", version],
        ["outside", version],
      ]),
    });
    const result = await review(
      { ...chain(code, { "pallet-y": "", outside: "" }), ...locked("1.0.0") },
      locked("2.0.0"),
    );
    expect(kinds(result).filter((each) => !each.endsWith("stale"))).toEqual(wanted);
  });
});

describe("a pallet that no runtime has", () => {
  const lone = {
    "lone/Cargo.toml": manifest("pallet-lone"),
    "lone/src/lib.rs": "pub mod weights;",
    "lone/src/weights.rs": flatPallet({ huge: 9e12, large: 3e12, free: 0 }),
  };

  test.each(["everything", "affected"])("gets one warning and no error, reading %s", async (scope) => {
    const result = await review(chain(), lone, { scope });
    expect(kinds(result)).toEqual(["warning over-block-limit", "note zero"]);
    expect(describeVerdict(result)).toMatch(/^Needs a look: .* over the block limit, though in no runtime/);
  });

  test("keeps its errors in a repository without runtimes", async () => {
    expect(kinds(await review({ [X]: weights() }, lone))).toEqual(["error over-block-limit", "warning zero"]);
  });

  test("keeps them if a crate depends on it that a macro may make a runtime", async () => {
    const hidden = {
      "s/Cargo.toml": manifest("s-runtime", { "pallet-lone": "../lone" }),
      "s/src/lib.rs": "outside::build!();",
    };
    expect(kinds(await review({ ...chain(), ...hidden }, lone))).toContain("error over-block-limit");
  });

  test("keeps them if a runtime depends on its crate, however it is configured", async () => {
    expect(kinds(await review(chain("", { "pallet-lone": "../lone" }), lone))).toContain("error over-block-limit");
  });
});

describe("what was there before", () => {
  const odd = (time, body = "odd()") => pallet(fn("f", parts(time)), fn("g", body));

  test("a function without a number is in the footer, unless its own code changes", () => {
    const beside = between(odd(1000), `// One more line.\n${odd(1010)}`);
    expect(describeVerdict(beside)).toBe("Looks routine: no row moved by 5% or more.");
    expect(toSummary(beside)).toMatch(/<sub>As before this change, 1 file could not be read in full\. See .*\n$/);
    expect(describeVerdict(between(odd(1000), odd(1000, "odder()")))).toMatch(/^Incomplete: `g` could not be read/);
  });

  test("deleting such a function, its file or its runtime raises nothing", async () => {
    expect(describeVerdict(between(odd(1000), flatPallet({ f: 1000 })))).toMatch(/^Looks routine/);
    const gone = runtime("old", system() + config("pallet_x", own("pallet_x")), { pallet_x: odd(1000) });
    const result = await review(
      { ...chain(), ...gone },
      Object.fromEntries(Object.keys(gone).map((each) => [each, null])),
    );
    expect(kinds(result)).toEqual([]);
    expect(describeVerdict(result)).toBe(
      "Looks routine: no existing value changed; 1 row removed, with the runtime `old`.",
    );
  });

  test("one that is replaced by another may have been renamed", () => {
    expect(describeVerdict(between(odd(1000), flatPallet({ f: 1000, h: 1 })))).toMatch(/^Incomplete: `g`/);
  });

  test("a chain's usual number of samples is no news, but a trial run always is", () => {
    const rerun = (facts) =>
      saidOf("few-samples", { [X]: generated(facts) }, { [X]: generated({ ...facts, date: "2026-02-02" }) });
    expect(rerun({ steps: 100, repeat: 5 })).toEqual([]);
    expect(rerun({ steps: 2, repeat: 1 })).toHaveLength(1);
  });
});

describe("code that bears on no charge is a note", () => {
  const edit = async (file, before, after) => {
    const result = await review({ [X]: weights(), ...(before && { [file]: before }) }, { [file]: after });
    return [...kinds(result), describeVerdict(result).split(":")[0]];
  };
  const QUIET = ["note unexplained-change", "Looks routine"];
  const LOUD = ["warning unexplained-change", "Needs a look"];
  const VOTES = "votes/src/weights.rs";
  const tally = (factor) => `fn tally(votes: &[u16]) -> u16 { votes[0] * ${factor} }\n`;
  const charge = (helper) => `fn charge(votes: &[u16]) -> Weight { odd(${helper}(votes)) }\n`;

  test("a `weights.rs` without a `Weight`", async () => {
    expect(await edit(VOTES, tally(1), tally(2))).toEqual(QUIET);
  });

  test("but not a helper of a function that gives one", async () => {
    const [kind] = await edit(VOTES, tally(1) + charge("tally"), tally(2) + charge("tally"));
    expect(kind).toBe(LOUD[0]);
  });

  test("nor a plain `u64`, which another file may charge", async () => {
    expect(await edit(VOTES, "pub const GAS: u64 = 21_000;", "pub const GAS: u64 = 1;")).toEqual(LOUD);
    expect(await edit(VOTES, "pub fn cost(n: u32) -> u64 { odd(n) }", "pub fn cost(n: u32) -> u64 { 9 }")).toEqual(
      LOUD,
    );
  });

  test("a module that is declared in a `cfg_if!`, unless it gets another path", async () => {
    const list = (more) => `cfg_if::cfg_if! { if #[cfg(feature = "para")] { pub mod pallet_x; ${more} } }`;
    const MOD = "alpha/src/weights/mod.rs";
    expect(await edit(MOD, list(""), list("pub mod pallet_y;"))).toEqual(QUIET);
    expect(await edit(MOD, list(""), list('#[path = "cheap.rs"] pub mod pallet_y;'))).toEqual(LOUD);
  });

  test("a test", async () => {
    expect(await edit("votes/src/tests/vote_weight.rs", "m!(1);", "m!(2);")).toEqual(QUIET);
    expect(await edit(VOTES, "m!(1);", "m!(2);")).toEqual(LOUD);
  });

  test("the same database weights under another name, but no others", async () => {
    const file = (use) => `use ${use};\n${flatPallet({ f: 1000 })}`;
    const Y = path("alpha", "y");
    expect(await edit(Y, file("common::RocksDbWeight as Db"), file("common::RocksDbWeight"))).toEqual(QUIET);
    expect(await edit(Y, file("common::RocksDbWeight as Db"), file("cheap::RocksDbWeight"))).toEqual(LOUD);
  });
});

test("another CPU is a warning only if no weights were measured on it before", async () => {
  const moved = { [X]: generated({ cpu: "Pear 2", date: "2026-02-02" }) };
  const withOther = (cpu) => ({ [X]: generated(), [path("beta", "x")]: generated({ cpu }) });
  const severities = (cpu) => saidOf("machine-changed", withOther(cpu), moved).map((text) => text.split(":")[0]);
  expect([severities("Pear 2"), severities("Pear 3")]).toEqual([["note"], ["warning"]]);

  const named = (name, cpu) => runtime(name, config("pallet_x", own("pallet_x")), { pallet_x: generated({ cpu }) });
  const narrowed = await review({ ...named("alpha", "Pear 1"), ...named("beta", "Pear 2") }, moved, {
    scope: "affected",
  });
  expect(kinds(narrowed)).toContain("note machine-changed");
});

test.each([
  ["a solo chain", "", {}, "note"],
  ["a parachain that a macro configures", "", { "cumulus-pallet-parachain-system": "" }, "warning"],
  ["a parachain", "impl cumulus_pallet_parachain_system::Config for Runtime {}\n", {}, "warning"],
])("no proof is charged on %s", async (_, code, dependencies, severity) => {
  const comments = "/// Storage: `A::B` (r:1 w:0)\n/// Proof: `A::B` (added: 2575, mode: `MaxEncodedLen`)\n";
  const file = `${header({ date: "2026-02-02" })}pub struct WeightInfo<T>(PhantomData<T>);\n${pallet(comments + fn("f", parts(1000) + reads(1)))}`;
  expect(kinds(await review(chain(code, dependencies), { "r/src/weights/pallet_x.rs": file }))).toEqual([
    `${severity} no-proof-charged`,
  ]);
});

test("a range is a warning if it shrinks, and a note if it grows", () => {
  const side = (top) => pallet(fn("f", parts(1) + slope("n", 1000), { n: [0, top] }));
  expect([kinds(between(side(100), side(10))), kinds(between(side(10), side(100)))]).toEqual([
    ["warning range-changed"],
    ["note range-changed"],
  ]);
});

test("a contract's step that is repeated beyond a block is a note, unless one step is too much", () => {
  const added = (name, base, steps = 20) => {
    const others = Array.from({ length: steps }, (_, i) => fn(`instr_${i}`, parts(1)));
    return kinds(
      between(pallet(...others), pallet(...others, fn(name, parts(base) + slope("r", 1e10), { r: [0, 500] }))),
    );
  };
  expect(added("seal_put", 1)).toEqual(["note over-block-limit"]);
  for (const other of [added("seal_put", 3e12), added("put", 1), added("seal_deal", 1, 1)])
    expect(other).toEqual(["error over-block-limit"]);
});

test("a new licence on an unused file is no new benchmark", async () => {
  const unused = (licence) => ({ "r/src/weights/pallet_y.rs": `// ${licence}\n${weights()}` });
  expect(kinds(await review({ ...chain(), ...unused("2025") }, unused("2026")))).toEqual([]);
});

test("the fingerprint of a merged warning still accepts what has become a note, and a note's accepts no warning", async () => {
  const entry = (severity) => accept(`kind = "not-benchmarked"\nfingerprint = "not-benchmarked:pallet_x:${severity}"`);
  const open = async (severity, ...added) => {
    const after = { [X]: generated({}, measured("f", 1000), ...added), ...entry(severity) };
    return kinds(await review({ [X]: generated() }, after)).filter((each) => each.endsWith("not-benchmarked"));
  };
  expect(await open("warning", measured("g", 2), measured("h", 3))).toEqual([]);
  expect(await open("note", fn("g", parts(2)), fn("h", parts(3)))).toEqual(["warning not-benchmarked"]);
});
