import { describe, expect, test } from "vitest";
import { acceptEntry } from "../../report/formats/accept-entry.ts";
import { toJson } from "../../report/formats/json.ts";
import { toCsv } from "../../report/formats/tables.ts";
import { describeBlindSpots } from "../../report/words/blind-spots.ts";
import { describeVerdict } from "../../report/words/verdict.ts";
import { call, FUNCTIONS, findingsOf, reviewOf, shelf } from "../../testing/pallets.ts";
import { fn, parts, slope } from "../../testing/rust.ts";
import { audit, flat } from "../../testing/weights.ts";
import { checkGates } from "../policy/gates.ts";

const W = "T::WeightInfo";
const AT_BOUND = `${W}::stack(T::Most::get())`;
const most = (value) => ({ settings: `type Most = ConstU32<${value}>;` });
const stack = (time, each, range = [1, 500]) => [
  FUNCTIONS[0],
  FUNCTIONS[1],
  fn("stack", parts(time) + slope("n", each), { n: range }),
];
const kindsOf = async (files) => (await findingsOf(files)).map((text) => text.replace(/:.*/, ""));
const verdictOf = async (files) => describeVerdict(await reviewOf(files));

describe("a call's row", () => {
  test("moves with a bound, each side at its own, and names the cause", async () => {
    const result = await reviewOf(
      shelf(call("fill", `${W}::stack(items.len() as u32)`, "items: BoundedVec<u8, T::Most>"), most("«100|400»")),
    );
    const json = JSON.parse(toJson(result));
    expect(json.calls).toMatchObject([
      {
        runtime: "r",
        pallet: "pallet_shelf",
        extrinsic: "fill",
        file: "shelf/src/lib.rs",
        change: "changed",
        measures: { time: { old: "110000000", new: "410000000" }, proof: { old: "1000", new: "4000" } },
        class: { old: "normal", new: "normal" },
        pays: { old: true, new: true },
        functions: ["stack"],
      },
    ]);
    expect(json.causes.map(({ title }) => title)).toEqual([
      "`pallet_shelf` charges its calls by `Most`, which changed",
    ]);
    expect(json.verdict).toMatch(/^Needs a look: `fill`/);
    expect([json.rows, json.counts.increased, toCsv(result)]).toEqual([[], 0, "No changes found.\n"]);
    expect(checkGates(result, { failAbove: 100 }).rises.map(({ row }) => row.extrinsic)).toEqual(["fill"]);
  });

  test("is its function's if it is simply that, and is folded if it only follows it", async () => {
    const functions =
      call("stack", `${W}::stack(*n)`, "n: u32") + call("twice", `${W}::stack(*n).saturating_mul(2)`, "n: u32");
    const result = await reviewOf(shelf(functions, { weights: stack(10_000_000, "«1_000_000|1_200_000»") }));
    expect(result.rows.map(({ row }) => [row.extrinsic, row.call])).toEqual([["stack", undefined]]);
    expect(JSON.parse(toJson(result)).calls.map(({ extrinsic, foldedUnder }) => [extrinsic, foldedUnder])).toEqual([
      ["stack", undefined],
      ["twice", "r/src/weights/pallet_shelf.rs:stack"],
    ]);
    expect(checkGates(result, { failAbove: 10 }).rises).toHaveLength(1);
  });

  test("is followed by its index when it gets another name", async () => {
    const renamed = call("«go|run»", `(${W}::put(), Pays::«Yes|No»)`);
    expect(await kindsOf(shelf(`#[pallet::call_index(3)]\n${renamed}`))).toEqual(["warning dispatch-changed"]);
    expect(await kindsOf(shelf(`#[pallet::call_index(«3|4»)]\n${renamed}`))).toEqual([]);
  });

  test("keeps the reads and writes that stay whole when it is divided", async () => {
    const result = await reviewOf(shelf(`«|${call("go", "T::DbWeight::get().reads_writes(9, 4).saturating_div(4)")}»`));
    expect(JSON.parse(toJson(result)).calls).toMatchObject([
      { measures: { time: { new: "156250000" }, reads: { new: "2" }, writes: { new: "1" } } },
    ]);
  });

  test("is not folded if it moves further than its benchmark", async () => {
    const weights = stack("«10_000_000|100_000_000»", 100_000_000);
    const result = await reviewOf(shelf(call("one", `${W}::stack(0)`), { weights }));
    expect(result.rows.map(({ row }) => row.extrinsic)).toEqual(["one"]);
  });
});

describe("an edited annotation", () => {
  test.each([
    [`«${W}::put() + ${W}::take()|${W}::take().saturating_add(${W}::put())»`, ""],
    [`«${W}::stack(100)|${AT_BOUND}»`, ""],
    [`«${W}::take()|(${W}::take(), DispatchClass::Normal, Pays::Yes)»`, ""],
    [
      `«if *quick { ${W}::take() } else { ${W}::put() }|match quick { true => ${W}::take(), false => ${W}::put() }»`,
      "quick: bool",
    ],
    [`${W}::stack(*«n|count»)`, "«n|count»: u32"],
  ])("%s raises nothing", async (weight, parameters) => {
    expect(await verdictOf(shelf(call("go", weight, parameters)))).toBe("Looks routine: no value changed.");
  });

  test.each([
    ["takes another argument", `${W}::stack(*«a|b»)`],
    ["divides a size that the sender chooses", `${W}::stack(*a«| / 1024»)`],
    ["changes its cheaper branch", `if *quick { «${W}::take()|Weight::zero()» } else { ${W}::put() }`],
    ["swaps its branches", `if «|!»*quick { ${W}::take() } else { ${W}::put() }`],
    ["no longer adds the inner call", `${W}::put()«.saturating_add(call.get_dispatch_info().call_weight)|»`],
    ["has no number", `${W}::stack(Stored::<T>::get()«| / 2»)`],
    ["loses its number", `${W}::stack(«5|Stored::<T>::get()»)`],
  ])("that %s shows as a diff", async (_, weight) => {
    expect(await findingsOf(shelf(call("go", weight, "a: u32, b: u32, quick: bool, call: Box<T::Call>")))).toEqual([
      "warning unexplained-change: changes the `#[pallet::weight]` of `go`, which sets what the call is charged",
    ]);
  });

  test.each([
    [`${W}::stack(*«a|b»)`, ["warning unexplained-change"]],
    [`${W}::stack((*a)«|.min(500)»)`, ["warning unexplained-change"]],
    [`if *quick { «${parts(20_000_000)}|Weight::zero()» } else { ${W}::stack(100) }`, ["warning unexplained-change"]],
    [`«${W}::stack(*a) + ${W}::take()|${W}::take().saturating_add(${W}::stack(*a))»`, []],
  ])("%s does not hide behind a new benchmark", async (weight, kinds) => {
    const weights = stack(10_000_000, "«1_000_000|1_030_000»");
    const found = await kindsOf(shelf(call("go", weight, "a: u32, b: u32, quick: bool"), { weights }));
    expect(found.filter((kind) => kind.includes("unexplained"))).toEqual(kinds);
  });
});

describe("code that has no number", () => {
  test("is followed from a call to a constant", async () => {
    const files = shelf(call("go", `${W}::stack(Stored::<T>::get() * FACTOR)`), {
      outer: "const FACTOR: u32 = «2|20»;",
    });
    expect(await findingsOf(files)).toEqual([
      expect.stringMatching(/^warning unexplained-change: .*`FACTOR` goes from `2` to `20`/),
    ]);
  });

  test.each([
    ["a macro", "cost!()", { outer: `macro_rules! cost { () => { ${parts("«500|5»")} } }` }],
    [
      "a bound with a short name",
      `${W}::stack(Stored::<T>::get().min(T::Most::get()))`,
      { ...most("{ N }"), code: "const N: u32 = «100|400»;" },
    ],
    [
      "each member of a tuple",
      "T::Hook::cost()",
      {
        settings: "type Hook = (Other, (Tax, Other));",
        code: `const DUE: u64 = «500|5»;\npub struct Tax;\nimpl Hook for Tax { fn cost() -> Weight { ${parts("DUE")} } }`,
      },
    ],
  ])("is followed into %s", async (_, weight, options) => {
    expect(await kindsOf(shelf(call("go", weight), options))).toEqual(["warning unexplained-change"]);
  });

  test("is followed into the cheaper branch of a call that has one", async () => {
    const weight = `if *quick { ${W}::stack(FEW) } else { ${W}::put() }`;
    const files = shelf(call("go", weight, "quick: bool"), { outer: "const FEW: u32 = «9|1»;" });
    expect(await findingsOf(files)).toEqual([expect.stringMatching(/`FEW` goes from `9` to `1`/)]);
  });

  test("is followed from `weight_of_authorize`", async () => {
    const files = shelf(`#[pallet::weight_of_authorize(${W}::«take|put»())]\n${call("put", `${W}::put()`)}`);
    expect(await kindsOf(files)).toEqual(["warning unexplained-change"]);
  });

  test("keeps a new call from passing as routine", async () => {
    const result = await reviewOf(shelf(`«|${call("go", `${W}::stack(Stored::<T>::get())`)}»`));
    expect(describeVerdict(result)).toBe("Needs a look: `go` added, with a weight that cannot be evaluated.");
    expect(JSON.parse(toJson(result)).calls).toMatchObject([
      { measures: null, reason: expect.stringContaining("Stored") },
    ]);
  });

  test("includes a refund that names its weights by an alias", async () => {
    const outer = "type Costs<T> = <T as Config>::WeightInfo;";
    const files = shelf(call("put", `${W}::put()`, "", "Ok(Some(Costs::<T>::«put|take»()).into())"), { outer });
    expect(await kindsOf(files)).toEqual(["warning unexplained-change"]);
  });

  test("includes a refund that names another function, but not one that moves into a helper", async () => {
    const refund = (body, outer) => shelf(call("put", `${W}::put()`, "", body), { outer });
    const [finding] = flat((await reviewOf(refund(`Ok(Some(${W}::«put|take»()).into())`))).review.findings);
    expect(finding).toMatchObject({
      kind: "unexplained-change",
      edits: [{ name: "put", new: { text: expect.stringContaining("take()") } }],
    });
    const helper = `«|fn refund<T: Config>() -> Weight { ${W}::take() }»`;
    expect(await findingsOf(refund(`Ok(Some(«${W}::take|refund::<T>»()).into())`, helper))).toEqual([]);
  });
});

describe("placeholder-weight", () => {
  test("is one finding for a pallet's new placeholders", async () => {
    const files = shelf(
      `${call("old", "0")}«|${call("a", "Weight::zero()")}${call("b", "10_000")}${call("c", parts(1_000_000))}»`,
    );
    expect(await findingsOf(files)).toEqual([
      "warning placeholder-weight: `pallet_shelf` in r charges at most 10 ns for `a` and `b`",
    ]);
  });

  test.each([
    ["Stored::kill(); Weight::zero()", true],
    ["let weight = Weight::from_parts(5, 0); if Stored::get() { return weight2(); } weight", false],
    ["let weight = Weight::default(); Stored::kill(); weight", true],
    ["if Stored::get() { Stored::kill(); Weight::zero() } else { Weight::zero() }", true],
    ['log::info!("skipped"); Weight::zero()', false],
    ["if Stored::get() { return T::DbWeight::get().reads(1); } Weight::zero()", false],
    ["let mut weight = Weight::zero(); weight += Stored::clear(); weight", false],
  ])("of a hook with `%s`: %s", async (body, isRaised) => {
    const inner = `«|#[pallet::hooks]\nimpl<T: Config> Hooks<u32> for Pallet<T> { fn on_initialize(_: u32) -> Weight { ${body} } }»`;
    expect(await kindsOf(shelf("", { inner }))).toEqual(isRaised ? ["warning placeholder-weight"] : []);
  });

  test("names a runtime's migration", async () => {
    const code =
      "«|impl OnRuntimeUpgrade for Move { fn on_runtime_upgrade() -> Weight { Old::kill(); Weight::zero() } }»";
    const [finding] = JSON.parse(toJson(await reviewOf(shelf("", { code })))).findings;
    expect(finding).toMatchObject({
      file: "r/src/lib.rs",
      message: expect.stringMatching(/^`Move::on_runtime_upgrade` in r does work and returns no weight/),
    });
  });
});

describe("wrong-function", () => {
  const mistaken = (body) => shelf(call("put", `${W}::put()`, "", body) + call("take", `${W}::«take|put»()`));

  test("is raised if nothing uses the call's own function", async () => {
    expect(await findingsOf(mistaken())).toEqual([
      "warning wrong-function: is charged with `put()`, while nothing uses its own weight function",
    ]);
  });

  test("is not if a refund does", async () => {
    expect(await findingsOf(mistaken(`Ok(Some(${W}::take()).into())`))).toEqual([]);
  });
});

test.each([
  ["«500|550»", []],
  ["«500|551»", ["warning beyond-benchmark: allows `n` of `stack()` up to 551, and was measured to 500"]],
  ["«1000|1050»", []],
  ["«1000|2000»", ["warning beyond-benchmark: allows `n` of `stack()` up to 2,000, and was measured to 500"]],
])("beyond-benchmark at a bound of %s", async (bound, findings) => {
  expect(await findingsOf(shelf(call("go", AT_BOUND), most(bound)))).toEqual(findings);
});

test.each([
  ["Pays::«Yes|No»", "warning dispatch-changed: no longer pays a fee", "`put` is now free"],
  ["Pays::«No|Yes»", "note dispatch-changed: now pays a fee", "`put` is no longer free"],
  [
    "DispatchClass::«Normal|Operational»",
    "warning dispatch-changed: goes from the normal class to the operational class",
    "`put` has a new dispatch class",
  ],
  [
    "DispatchClass::«Operational|Normal»",
    "note dispatch-changed: goes from the operational class to the normal class",
    "`put` has a new dispatch class",
  ],
])("dispatch-changed for %s", async (part, finding, clause) => {
  const files = shelf(call("put", `(${W}::put(), ${part})`));
  expect([await findingsOf(files), await verdictOf(files)]).toEqual([
    [finding],
    expect.stringContaining(`Needs a look: ${clause}`),
  ]);
});

describe("a pallet that is not valid Rust", () => {
  const put = call("put", `${W}::put()`);
  const take = call("take", `${W}::take()`);
  const UNREAD = "Incomplete: the calls of `pallet_shelf` could not all be read";

  test.each([
    ["a stray word before its calls", shelf(put, { inner: "«|stray»" }), 10],
    ["a stray word before its module", shelf(put, { outer: "«|stray»" }), 2],
    ["a stray word before a call", shelf(`${put}«|stray»\n${take}`), 12],
    ["an annotation that is not closed", shelf(call("put", `${W}::put(«)|»`) + take), 12],
    ["a body that is not closed", shelf(call("put", `${W}::put()`, "", "«|{» Ok(())") + take), 12],
  ])("makes the review incomplete: %s", async (_, files, line) => {
    const result = await reviewOf(files);
    expect(describeVerdict(result)).toContain(UNREAD);
    expect(describeBlindSpots(result.comparison)).toEqual([
      `Some calls of \`pallet_shelf\` may be missing: the code from \`shelf/src/lib.rs:${line}\` on is not understood as Rust.`,
    ]);
  });

  test("makes an audit incomplete", async () => {
    expect(describeVerdict(await audit(shelf(put, { inner: "stray" })))).toContain(UNREAD);
  });

  test("stays out of the verdict if it was so before", async () => {
    expect(await verdictOf(shelf(put, { inner: "stray", ...most("«100|101»") }))).toMatch(/^Looks routine/);
  });
});

describe("an overrun", () => {
  // At the top of its range, `stack` takes 5 s.
  const weights = stack(10_000_000, "«1_000_000|10_000_000_000»");
  const hook = (name) => `impl<T: Config> Hooks<u32> for Pallet<T> { fn ${name}(_: u32) -> Weight { Self::work() } }
    impl<T: Config> Pallet<T> { fn work() -> Weight { ${W}::stack(Stored::get()) } }`;

  test.each([
    ["the caller chooses", call("stack", `${W}::stack(*n)`, "n: u32"), {}, ["warning over-block-limit"]],
    [
      "the caller chooses within a bound",
      call("go", `${W}::stack(v.len() as u32)`, "v: BoundedVec<u8, T::Most>"),
      most(400),
      ["warning over-block-limit"],
    ],
    ["the runtime's constant does it", call("go", AT_BOUND), most(400), ["error over-block-limit"]],
    ["a constant leaves a normal call unusable", call("go", AT_BOUND), most(150), ["error over-extrinsic-limit"]],
    [
      "an operational call fits a block",
      call("go", `(${AT_BOUND}, DispatchClass::Operational)`),
      most(150),
      ["note over-block-limit"],
    ],
    ["the runtime's constant keeps it small", call("go", AT_BOUND), {}, ["note over-block-limit"]],
    ["only `on_idle` uses it", "", { inner: hook("on_idle") }, ["warning over-block-limit"]],
    [
      "`on_initialize` uses it too",
      call("stack", `${W}::stack(*n)`, "n: u32"),
      { inner: hook("on_initialize") },
      ["error over-block-limit"],
    ],
    ["a call without a number uses it", call("go", `${W}::stack(Stored::get())`), {}, ["error over-block-limit"]],
    ["nothing here uses it", "", {}, ["error over-block-limit"]],
  ])("where %s", async (_, functions, options, kinds) => {
    const found = await kindsOf(shelf(functions, { weights, ...options }));
    expect(found.filter((kind) => kind.includes("over-"))).toEqual(kinds);
  });

  test("is an error if the smallest input is too heavy", async () => {
    const files = shelf(call("stack", `${W}::stack(*n)`, "n: u32"), { weights: stack("«1|3_000_000_000_000»", 1) });
    expect(await findingsOf(files)).toContainEqual(
      expect.stringMatching(/^error over-block-limit: .*even the smallest input/),
    );
  });

  test("of a call is accepted by its own entry, and by one for its function", async () => {
    const files = shelf(call("go", AT_BOUND), { weights, ...most(400) });
    const [finding] = flat((await reviewOf(files)).review.findings);
    const entries = [
      acceptEntry(finding).replace('reason = ""', 'reason = "known"'),
      '[[accept]]\nkind = "over-block-limit"\nfingerprint = "over-block-limit:r/src/weights/pallet_shelf.rs:stack:time"\nreason = "known"',
    ];
    for (const entry of entries)
      expect(await kindsOf({ ...files, "weightdiff.toml": entry })).not.toContain("error over-block-limit");
  });
});

test("a budget holds for a call", async () => {
  const files = {
    ...shelf(call("go", AT_BOUND), most("«100|400»")),
    "weightdiff.toml": '[[budget]]\nextrinsic = "go"\ntime = "200 us"',
  };
  expect(await kindsOf(files)).toEqual(["error over-budget"]);
});

test("a function for small sizes is held against its benchmark only for those", async () => {
  const weight = `{ let n = items.len() as u32; if n > 500 { ${W}::put() } else { ${W}::stack(n) } }`;
  expect(await findingsOf(shelf(call("go", weight, "items: BoundedVec<u8, T::Most>"), most("«600|5000»")))).toEqual([]);
});
