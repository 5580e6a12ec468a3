import { describe, expect, test } from "vitest";
import { describeVerdict } from "../../report/words/verdict.ts";
import { config, own, runtime, weights } from "../../testing/chain.ts";
import { dbWeights, fn, header, pallet, parts, reads, slope } from "../../testing/rust.ts";
import { audit, flat, review, told } from "../../testing/weights.ts";

const SECOND = 10 ** 12;
const FILES = { pallet_x: weights(), pallet_x_native: weights({ f: 2000 }, "2025-05-01") };
const taking = (type, files = FILES, more = "") => runtime("r", config("pallet_x", type) + more, files);
const between = async (before, after) => told((await review(before, after)).review.findings);
const generated = (...functions) => `${header()}pub struct WeightInfo<T>(T);\n${pallet(...functions)}`;

describe("a regenerated file that no runtime uses", () => {
  const before = taking(own("pallet_x_native"));
  const changes = { "r/src/weights/pallet_x.rs": weights({ f: 5 * SECOND }, "2026-02-01") };

  test("is one warning that names the used file, and raises no error", async () => {
    expect(await between(before, changes)).toEqual([
      "warning unused-weights: was written, but no runtime uses it: what is charged is in `pallet_x_native.rs` of 2025-05-01",
    ]);
  });

  test("ranks last, and is no cause", async () => {
    const result = await review(
      before,
      { ...changes, "r/src/weights/pallet_x_native.rs": weights({ f: 2500 }, "2026-02-01") },
      { db: "runtime" },
    );
    expect(result.review.causes.flatMap(({ rows }) => rows.map(({ row }) => row.pallet))).not.toContain("pallet_x");
    expect(result.rows.map(({ row }) => row.pallet)).toEqual(["pallet_x_native", "pallet_x"]);
  });

  test("is fine for the baseline of the benchmarks", async () => {
    const files = { pallet_x: weights(), frame_benchmarking_baseline: weights() };
    const rewritten = { "r/src/weights/frame_benchmarking_baseline.rs": weights({ f: 1010 }, "2026-01-02") };
    expect(await between(taking(own("pallet_x"), files), rewritten)).toEqual([]);
  });
});

test.each(["()", "TestWeightInfo", "pallet_x::weights::SubstrateWeight<Runtime>"])(
  "falling to %s is a warning",
  async (type) => {
    expect(await between(taking(own("pallet_x")), taking(type))).toEqual([
      expect.stringMatching(/^warning stock-weights: falls from `pallet_x.rs` to /),
    ]);
  },
);

test("a pallet that is added on stock weights is a note", async () => {
  const after = taking(own("pallet_x"), FILES, config("pallet_y", "()"));
  expect(await between(taking(own("pallet_x")), after)).toEqual([
    "note stock-weights: adds `pallet_y` on weights that were not measured for it",
  ]);
});

test("a pallet that moves to another file is compared across the two", async () => {
  const result = await review(taking(own("pallet_x_native")), taking(own("pallet_x")));
  expect(told(result.review.findings)).toEqual([
    expect.stringMatching(/^note weights-rewired: .*its rows compare the two/),
  ]);
  expect(result.rows.map(({ row }) => row.measures.time)).toMatchObject([{ old: 2000n, new: 1000n }]);
});

test("old values that lie outside the repository are said to", async () => {
  expect(await between(taking("()"), taking(own("pallet_x")))).toEqual([
    expect.stringMatching(/^warning weights-rewired: .*old values lie outside the repository/),
  ]);
});

test("the same rewiring in two runtimes is one finding", async () => {
  const both = (type) => ({ ...taking(type), ...runtime("s", config("pallet_x", type), FILES) });
  expect(await between(both("()"), both(own("pallet_x")))).toEqual([
    expect.stringMatching(/`pallet_x` in r now takes .*; likewise in s$/),
  ]);
});

test("a new price of storage says how many calls move, though no weight file changed", async () => {
  const files = {
    pallet_x: generated(fn("f", parts(0) + reads(1)), fn("g", parts(100_000) + reads(1)), fn("h", parts(1))),
  };
  const at = (read) =>
    taking(own("pallet_x"), files, dbWeights("Db", read, 4) + config("frame_system", "Db", "DbWeight"));
  for (const scope of ["everything", "affected"])
    expect(told((await review(at(100), at(50), { scope })).review.findings)).toEqual([
      "warning db-weights-changed: changes what storage costs: a read 100 ns → 50 ns; that alone moves 2 calls by -50% to -25%",
    ]);
});

describe("a runtime's own limits", () => {
  const limits = (milliseconds) =>
    `parameter_types! { pub Limits: BlockWeights = BlockWeights::with_sensible_defaults(Weight::from_parts(${milliseconds} * WEIGHT_REF_TIME_PER_MILLIS, 5_242_880), Perbill::from_percent(60)); }\n${config("frame_system", "Limits", "BlockWeights")}`;
  const chain = (milliseconds, ...functions) =>
    taking(own("pallet_x"), { pallet_x: generated(fn("f", parts(1)), ...functions) }, limits(milliseconds));
  const kinds = async (before, after) =>
    flat((await review(before, after)).review.findings).map(({ severity, kind }) => `${severity} ${kind}`);

  test("warn when lowered, and are a note when raised", async () => {
    expect(await kinds(chain(2000), chain(500))).toEqual(["warning limits-changed"]);
    expect(await kinds(chain(500), chain(2000))).toEqual(["note limits-changed"]);
  });

  test("make an error of a call that would fit a usual block", async () => {
    expect(await kinds(chain(500), chain(500, fn("g", parts(SECOND))))).toContain("error over-block-limit");
  });

  test("make an error of an untouched call that no longer fits", async () => {
    const call = fn("g", parts(0.6 * SECOND));
    expect(await kinds(chain(2000, call), chain(500, call))).toContain("error over-block-limit");
  });

  test("say where a call stops fitting an extrinsic", async () => {
    const call = fn("g", parts(0) + slope("n", SECOND / 1000), { n: [0, 400] });
    expect(await between(chain(500), chain(500, call))).toContainEqual(
      expect.stringMatching(
        /^warning over-extrinsic-limit: needs up to 400 ms, more than the 250 ms .* above `n` = 250;/,
      ),
    );
  });
});

test("an audit lists what stands: unused files, stock weights, unlisted pallets and the heaviest calls", async () => {
  const files = { ...FILES, pallet_z: weights({ heavy: SECOND }) };
  const code = `${config("pallet_y", "()")}${config("pallet_z", own("pallet_z"))}define_benchmarks!([pallet_x, X]);`;
  const { review: found } = await audit(taking(own("pallet_x"), files, code));
  const named = flat(found.findings).map(({ kind, places }) => `${kind} ${places[0].pallet}`);
  expect(named).toEqual(
    expect.arrayContaining([
      "unused-weights pallet_x_native",
      "stock-weights pallet_y",
      "not-in-benchmarks pallet_z",
      "near-limit pallet_z",
    ]),
  );
  expect(named).not.toContain("not-in-benchmarks pallet_x");
  expect(found.existing).toEqual([]);
});

test("weights that cannot be held against the old ones are not routine", async () => {
  const result = await review(taking("()"), taking(own("pallet_x")));
  expect(describeVerdict(result)).toBe("Needs a look: `pallet_x` is now priced by different code.");
});

describe("a flat rate", () => {
  const chain = (weight, weigher = "FixedWeightBounds<Unit, RuntimeCall, Most>") =>
    runtime(
      "r",
      `use xcm_executor::Config;\nparameter_types! { pub Unit: Weight = ${weight}; }\ntype Fixed = FixedWeightBounds<Unit, RuntimeCall, Most>;\nimpl Config for XcmConfig { type Weigher = ${weigher}; }\n${config("pallet_xcm", weigher, "Weigher")}`,
      FILES,
    );

  test("that changes is one warning, since no row or gate would see it", async () => {
    expect(await between(chain(parts(1e6)), chain(parts(0), "Fixed"))).toEqual([
      expect.stringMatching(
        /^warning weights-rewired: .* now charges every XCM instruction 0 ps, in place of 1 µs; likewise/,
      ),
    ]);
    expect(describeVerdict(await review(chain(parts(1e6)), chain(parts(1e6, 64))))).toBe(
      "Needs a look: `xcm_executor` and 1 more pallet are now priced by different code.",
    );
  });

  test("that is only spelled anew is none", async () => {
    expect(await between(chain(parts(1e6)), chain("Weight::from_parts(1_000 * 1_000, 0)", "Fixed"))).toEqual([]);
  });

  test("that has no value here goes by its code", async () => {
    const evm = (code) =>
      runtime(
        "r",
        `parameter_types! { pub Gas: Weight = ${code}; }\n${config("pallet_evm", "Gas", "WeightPerGas")}`,
        FILES,
      );
    expect(await between(evm("per_gas(500)"), evm("per_gas(2000)"))).toEqual([
      "warning weights-rewired: now charges each unit of gas `per_gas(2000)`, in place of `per_gas(500)`",
    ]);
  });
});

test("a relay chain's stray file frees no parachain of its proof limit", async () => {
  const chain = (proof) =>
    taking(
      own("pallet_x"),
      { pallet_x: generated(fn("f", parts(1, proof))), runtime_parachains_paras: weights() },
      "impl cumulus_pallet_parachain_system::Config for Runtime {}",
    );
  expect((await between(chain(100), chain(50e6)))[0]).toMatch(/^error over-block-limit/);
});
