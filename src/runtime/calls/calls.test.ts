import { describe, expect, test } from "vitest";
import { manifest, own } from "../../testing/chain.ts";
import { call, calls, callsIn, FUNCTIONS, shelf, weightFile } from "../../testing/pallets.ts";
import { fn, header, parts } from "../../testing/rust.ts";
import { audit } from "../../testing/weights.ts";

const W = "T::WeightInfo";
const MICROSECOND = 1_000_000;
const timeOf = ({ row, reason }) => (row ? Number(row.measures.time.new) / MICROSECOND : reason);
const only = async (weight, parameters, options) => (await callsIn(shelf(call("go", weight, parameters), options)))[0];
const timesIn = async (files) => (await callsIn(files)).map((each) => [each.extrinsic, timeOf(each)]);

describe("an annotation", () => {
  test.each([
    [`${W}::put()`, "", 35],
    [`<T as Config>::WeightInfo::put() + <T as crate::pallet::Config>::WeightInfo::take()`, "", 55],
    [`${W}::put().max(${W}::take()).saturating_add(T::DbWeight::get().writes(2))`, "", 235],
    ["3_000_000", "", 3],
    [`${W}::stack(T::Most::get())`, "", 110],
    [`${W}::stack(T::Most::get().div_ceil(3))`, "", 44],
    [`${W}::stack(items.len() as u32)`, "items: BoundedVec<u8, T::Most>", 110],
    [`${W}::stack(items.len() as u32)`, "items: BoundedVec<u8, ConstU32<{ 2 * 400 }>>", 810],
    [`${W}::stack(items.len() as u32)`, "items: Vec<u8>", 510],
    [`${W}::stack(items.len() as u32)`, "items: [u8; 7]", 17],
    [`${W}::stack(*count)`, "#[pallet::compact] count: u32", 510],
    [`${W}::stack((*count).min(T::Most::get()))`, "count: u32", 110],
    [`${W}::stack(code.len() as u32 / 1024)`, "code: Vec<u8>", 510],
    [`${W}::stack(a.len() as u32 + b.len() as u32)`, "a: Vec<u8>, b: Vec<u8>", 510],
    [`${W}::stack(count.unwrap_or(3))`, "count: Option<u32>", 510],
    [`${W}::stack(witness.count.try_into().expect("fits"))`, "witness: Witness", 510],
    [`${W}::take().saturating_mul(items.len() as u64)`, "items: BoundedVec<u8, T::Most>", 2000],
    [`if *quick { ${W}::take() } else { ${W}::put() }`, "quick: bool", 35],
    [`match (a, b) { (Kind::A, Some(_)) => ${W}::take(), _ => ${W}::put() }`, "a: Kind, b: Option<u8>", 35],
    [
      `{ let mut w = ${W}::put(); for _ in items.iter() { w.saturating_accrue(${W}::take()); } w }`,
      "items: [u8; 2]",
      75,
    ],
    [
      `if items.len() <= 2 { ${W}::stack(items.len() as u32) * 100 } else { ${W}::put() }`,
      "items: BoundedVec<u8, T::Most>",
      1200,
    ],
    [`if 200 < items.len() { ${W}::put() } else { ${W}::take() }`, "items: BoundedVec<u8, T::Most>", 20],
    [
      `match items.len() as u32 { n @ 0..=30 => ${W}::stack(n), _ => ${W}::take() }`,
      "items: BoundedVec<u8, T::Most>",
      40,
    ],
    ["T::BlockWeights::get().max_block", "", 2_000_000],
  ])("%s with (%s) is charged %d µs", async (weight, parameters, time) => {
    expect(timeOf(await only(weight, parameters))).toBe(time);
  });

  test.each([
    [`${W}::put()`, "normal", true],
    [`(${W}::put(), DispatchClass::Operational)`, "operational", true],
    [`(${W}::put(), Pays::No)`, "normal", false],
    [`(${W}::put(), DispatchClass::Mandatory, Pays::No,)`, "mandatory", false],
    [`if *quick { (${W}::put(), Pays::No) } else { (${W}::take(), Pays::Yes) }`, "normal", "varies"],
    ["(Stored::<T>::get(), DispatchClass::Operational)", "operational", true],
  ])("%s is %s, and pays: %s", async (weight, name, pays) => {
    expect((await only(weight, "quick: bool")).new).toMatchObject({ class: name, pays });
  });

  test.each([
    `{ let info = calls[0].get_dispatch_info(); ${W}::take() }`,
    `${W}::stack(Stored::<T>::count())`,
    `${W}::missing()`,
    `${W}::stack(T::Unset::get())`,
    "forever::<T>()",
    `${W}::put() +`,
  ])("%s keeps a reason and has no number", async (weight) => {
    const outer = "fn forever<T: Config>() -> Weight { forever::<T>() }";
    expect(await only(weight, "calls: Vec<u8>", { outer })).toMatchObject({ reason: expect.any(String) });
  });

  test("counts a wrapped call as nothing, and says so", async () => {
    const fold = `calls.iter().map(|call| call.get_dispatch_info()).fold((Weight::zero(), DispatchClass::Operational),
      |(total, class): (Weight, DispatchClass), info| (total.saturating_add(info.call_weight), if info.class == DispatchClass::Normal { info.class } else { class }))`;
    const functions = [
      call(
        "one",
        `{ let info = call.get_dispatch_info(); (${W}::take() + info.call_weight, info.class) }`,
        "call: Box<T::Call>",
      ),
      call(
        "many",
        `{ let (inner, class) = ${fold}; (inner + ${W}::stack(calls.len() as u32), class) }`,
        "calls: Vec<T::Call>",
      ),
      call("given", `${W}::take().saturating_add(*weight)`, "weight: Weight"),
    ];
    const all = await callsIn(shelf(functions.join("")));
    expect(all.map((each) => [timeOf(each), each.new.charge.plus.what, each.new.class])).toEqual([
      [20, "inner-call", "varies"],
      [510, "inner-call", "varies"],
      [20, "given-weight", "normal"],
    ]);
  });

  test("finds a bound behind an alias, a field and a variant", async () => {
    const outer = `pub type Items<T> = BoundedVec<u8, <T as Config>::Most>;
      pub struct Payload<Max> { pub id: u8, #[codec(skip)] pub items: BoundedVec<u8, Max> }
      pub enum Action { Clear, Add { data: BoundedVec<u8, ConstU32<9>> } }`;
    const functions = [
      call("alias", `${W}::stack(items.len() as u32)`, "items: Items<T>"),
      call("field", `${W}::stack(payload.items.len() as u32)`, "payload: Box<Payload<ConstU32<7>>>"),
      call(
        "variant",
        `match action { Action::Add { data } => ${W}::stack(data.len() as u32), _ => Weight::zero() }`,
        "action: Action",
      ),
    ];
    expect(await timesIn(shelf(functions.join(""), { outer }))).toEqual([
      ["alias", 110],
      ["field", 17],
      ["variant", 19],
    ]);
  });
});

describe("a call without an annotation", () => {
  test.each(["#[pallet::call(weight = T::WeightInfo)]", "#[pallet::call(weight(<T as Config>::WeightInfo))]"])(
    "takes its own function under %s",
    async (attribute) => {
      expect(await timesIn(shelf(call("put") + call("take", "5_000_000"), { attribute }))).toEqual([
        ["put", 35],
        ["take", 5],
      ]);
    },
  );

  test("is charged nothing in dev mode", async () => {
    const go = await only("", "", { pallet: "#[frame_support::pallet(dev_mode)]" });
    expect([timeOf(go), go.new.annotation.text]).toEqual([0, "#[frame_support::pallet(dev_mode)]"]);
  });
});

describe("a setting", () => {
  const TRAIT =
    "pub trait Hook { fn hook_weight() -> Weight { Weight::from_parts(1_000_000, 0) } }\nimpl Hook for () {}";
  const hooked = (type, code = "") =>
    only("T::Hook::hook_weight()", "", {
      outer: TRAIT,
      settings: `type Most = ConstU32<100>; type Hook = ${type};`,
      code,
    });

  test("leads to a trait's default, for `()` and for a type of the runtime", async () => {
    expect(timeOf(await hooked("()"))).toBe(1);
    expect(timeOf(await hooked("Own", "pub struct Own;\nimpl pallet_shelf::Hook for Own {}"))).toBe(1);
  });

  test("leads through a type's parameters, and back into a pallet's configuration", async () => {
    const code = `pub struct Times<R, Inner, N>(PhantomData<(R, Inner, N)>);
      impl<N: Get<u64>, Inner: pallet_shelf::Hook, R: pallet_shelf::Config> pallet_shelf::Hook for Times<R, Inner, N> {
        fn hook_weight() -> Weight { <R as pallet_shelf::Config>::WeightInfo::take().saturating_mul(N::get()) }
      }`;
    expect(timeOf(await hooked("Times<Runtime, (), ConstU64<3>>", code))).toBe(60);
  });

  test("leads to a pallet by the name that the runtime gives it", async () => {
    const files = shelf(call("go", "T::Hook::hook_weight()"), {
      outer: `${TRAIT}\nimpl<T: Config> Hook for Pallet<T> { fn hook_weight() -> Weight { T::WeightInfo::put() } }`,
      settings: "type Hook = Shelf;",
    });
    files["r/src/lib.rs"] = files["r/src/lib.rs"].replace("Runtime {}", "Runtime { Shelf: pallet_shelf = 1 }");
    expect(await timesIn(files)).toEqual([["go", 35]]);
  });

  test("of another pallet is not taken for the pallet's own", async () => {
    const go = await only(`${W}::stack(T::Most::get())`, "", {
      settings: "",
      code: "impl other::Config for Runtime { type Most = ConstU32<5>; }",
    });
    expect(go.reason).toMatch(/is set by no runtime's configuration/);
  });
});

describe("a pallet", () => {
  test("has its calls once for each instance, at that instance's bound", async () => {
    const code = `impl pallet_shelf::Config<pallet_shelf::Instance2> for Runtime { type Most = ConstU32<5>; type WeightInfo = ${own("pallet_shelf")}; }`;
    const all = await callsIn(shelf(call("go", `${W}::stack(T::Most::get())`), { code }));
    expect(all.map((each) => [each.pallet, timeOf(each)])).toEqual([
      ["pallet_shelf", 110],
      ["pallet_shelf<Instance2>", 15],
    ]);
  });

  test("has the calls of a section, which sees the pallet's names", async () => {
    const files = shelf("", {
      outer: "mod parts;\nconst FEW: u32 = 4;",
      pallet: "#[import_section(parts::dispatches)]\n#[frame_support::pallet]",
    });
    files["shelf/src/parts.rs"] = `#[pallet_section]\nmod dispatches {\n${calls(call("go", `${W}::stack(FEW)`))}}`;
    expect((await callsIn(files)).map((each) => [each.file, timeOf(each)])).toEqual([["shelf/src/parts.rs", 14]]);
  });

  test("says that a section is missing", async () => {
    const { comparison } = await audit(
      shelf("", { pallet: "#[import_section(parts::gone)]\n#[frame_support::pallet]" }),
    );
    expect(comparison.pallets[0].new.unread).toBe("its section `parts::gone` was not found");
  });

  test.each([
    ["Shelf: pallet_shelf::{Pallet, Call, Event<T>} = 1", 1],
    ["Shelf: pallet_shelf::{Pallet, Storage} = 1", 0],
    ["Shelf: pallet_shelf exclude_parts { Call }", 0],
  ])("that is listed as %s has %d calls", async (entry, count) => {
    const files = shelf(call("put", `${W}::put()`));
    files["r/src/lib.rs"] = files["r/src/lib.rs"].replace("Runtime {}", `Runtime { ${entry} }`);
    expect(await callsIn(files)).toHaveLength(count);
  });

  test("leaves out a call that the chain's build lacks", async () => {
    const functions = `#[cfg(feature = "runtime-benchmarks")]\n${call("take", "0")}${call("put", `${W}::put()`)}`;
    expect(await timesIn(shelf(functions))).toEqual([["put", 35]]);
  });

  test("that takes `()` has that type's ranges, and RocksDB's prices whatever the runtime's", async () => {
    const unit = FUNCTIONS.join("").replace("T::DbWeight", "RocksDbWeight");
    const files = shelf(call("a", `${W}::put()`) + call("b", `${W}::stack(*n)`, "n: u32"), {
      wiring: "()",
      db: "()",
      outer: "pub mod weights;\npub use weights::*;",
    });
    files["shelf/src/weights.rs"] = `${weightFile()}pub trait WeightInfo {}\nimpl WeightInfo for () {\n${unit}}\n`
      .replace("pub struct WeightInfo", "pub struct Own")
      .replace(/for WeightInfo<T>/, "for Own<T>");
    expect(await timesIn(files)).toEqual([
      ["a", 35],
      ["b", 510],
    ]);
  });

  test("from outside the repository has no calls", async () => {
    const files = {
      ...shelf(call("put", `${W}::put()`)),
      "r/Cargo.toml": manifest("r-runtime", { "pallet-shelf": "" }),
    };
    const { comparison } = await audit(files);
    expect([comparison.pallets, comparison.runtimePairs[0].calls.new.outside]).toEqual([
      [],
      ["frame_system", "pallet_shelf"],
    ]);
  });
});

test("a chain without any weight file is read by its annotations", async () => {
  const files = Object.entries(shelf(call("go", parts(7 * MICROSECOND)))).filter(
    ([path]) => !path.includes("/weights/"),
  );
  expect(await timesIn(Object.fromEntries(files))).toEqual([["go", 7]]);
  await expect(audit({ "src/lib.rs": header() + fn("f", "1") })).rejects.toThrow(/No file matches the path pattern/);
});
