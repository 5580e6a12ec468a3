import { describe, expect, test } from "vitest";
import { acrossRuntimes } from "../../history/across.ts";
import { dispatchFacts } from "../../report/words/charges.ts";
import { config, own } from "../../testing/chain.ts";
import { call, FUNCTIONS, reviewOf, shelf, weightFile } from "../../testing/pallets.ts";
import { fn, parts, slope } from "../../testing/rust.ts";
import { compare } from "../../testing/weights.ts";
import { argumentPlots } from "../charts/argument-plots.ts";
import { marksOf } from "../charts/marks.ts";
import { partsOf } from "../charts/split-parts.ts";
import { annotationLines } from "./annotation-words.ts";
import { callsOfFunction } from "./function-calls.ts";
import { remarksOn } from "./function-remarks.ts";
import { ingredientsOf } from "./ingredients.ts";

const W = "T::WeightInfo";
const FILL = call("fill", `${W}::stack(items.len() as u32)`, "items: BoundedVec<u8, T::Most>");
const CLEAR = call("clear", `${W}::stack(T::Most::get())`);
const RAISED = { settings: "type Most = ConstU32<«100|800»>;" };
const withStack = (stack) => ({ ...RAISED, weights: [FUNCTIONS[0], stack] });

const comparisonOf = async (files, scope = "everything") => (await reviewOf(files, { scope })).comparison;
const callRow = ({ rows }, name) => rows.find((row) => row.call && row.extrinsic === name);
const functionRow = ({ rows }, name) => rows.find((row) => !row.call && row.extrinsic === name);
const remarks = (comparison, name) => remarksOn(callsOfFunction(functionRow(comparison, name), comparison), "new");

describe("a function's row", () => {
  test("has the calls that are charged with it, on each side", async () => {
    const functions = FILL + call("put", `${W}::«put()|stack(1)»`) + call("odd", `${W}::stack(unknown())`);
    const comparison = await comparisonOf(shelf(functions));
    const charged = (name) =>
      callsOfFunction(functionRow(comparison, name), comparison).calls.map(
        ({ call, sides }) => `${call.extrinsic} ${sides}`,
      );
    expect(charged("stack")).toEqual(["fill old,new", "put new", "odd old,new"]);
    expect(charged("put")).toEqual(["put old"]);
    expect(remarks(comparison, "stack")).toEqual([]);
    expect(remarks(comparison, "put")).toEqual([
      "No call here is charged with it, as far as the annotations could be evaluated.",
      "`odd` may lead to it unseen.",
    ]);
  });

  test("says what else names it", async () => {
    const comparison = await comparisonOf(shelf(call("put", `${W}::put()`, "", `Ok(Some(${W}::take()).into())`)));
    expect(remarks(comparison, "take")).toEqual([
      "No call here is charged with it.",
      "A call's body names it, as a refund does.",
    ]);
  });

  test("claims nothing of a pallet that is outside the repository, or was not read", async () => {
    const files = {
      ...shelf(call("put", `${W}::put()`), { code: config("pallet_far", own("pallet_far")) }),
      "r/src/weights/mod.rs": "pub mod pallet_far;\npub mod pallet_shelf;\n",
      "r/src/weights/pallet_far.rs": weightFile([fn("reach", parts("«1000|2000»"))]),
    };
    const comparison = await comparisonOf(files, "affected");
    expect(remarks(comparison, "reach")).toEqual([
      "The source of `pallet_far` is outside the repository, so its calls are not here.",
    ]);
    expect(remarks(comparison, "put")).toEqual([
      "The calls of `pallet_shelf` have not been read, since this change cannot affect them.",
    ]);
  });

  test("says nothing of calls among loose files", () => {
    const comparison = compare({ "a.rs": weightFile() }, { "a.rs": weightFile() });
    expect(callsOfFunction(functionRow(comparison, "put"), comparison)).toBeUndefined();
  });
});

describe("a call's row", () => {
  test("splits its change into the bound's part and the slope's, which add up", async () => {
    const stack = fn("stack", parts(10_000_000) + slope("n", "«1000000|2000000»"), { n: [1, 500] });
    const row = callRow(await comparisonOf(shelf(FILL, withStack(stack))), "fill");
    expect(row.measures.time).toMatchObject({ old: 110_000_000n, new: 1_610_000_000n });
    expect(partsOf(row, "time").filter(({ delta }) => delta !== 0n)).toEqual([
      { kind: "slope", component: "items", delta: 100_000_000n },
      { kind: "bound", component: "items", delta: 1_400_000_000n },
    ]);
  });

  test("gives a lowered bound the whole fall", async () => {
    const row = callRow(await comparisonOf(shelf(FILL, { settings: "type Most = ConstU32<«800|100»>;" })), "fill");
    expect(partsOf(row, "time").filter(({ delta }) => delta !== 0n)).toEqual([
      { kind: "bound", component: "items", delta: -700_000_000n },
    ]);
  });

  test("marks both bounds and the benchmarked range, also for a renamed parameter and for a constant", async () => {
    const comparison = await comparisonOf(shelf(FILL.replaceAll("items", "«boxes|items»") + CLEAR, RAISED));
    const marks = { benchmarked: { min: 1n, max: 500n }, bounds: { old: 100n, new: 800n } };
    expect(marksOf(callRow(comparison, "fill"), "items")).toMatchObject(marks);
    expect(argumentPlots(callRow(comparison, "clear"), comparison)).toMatchObject([
      { row: { extrinsic: "stack" }, parameter: "n", span: { min: 0n, max: 800n }, marks },
    ]);
  });

  test("charts a constant that a function without a range gets", async () => {
    const stack = fn("stack", parts(10_000_000) + slope("n", 1_000_000), { n: undefined });
    const comparison = await comparisonOf(shelf(CLEAR, withStack(stack)));
    expect(argumentPlots(callRow(comparison, "clear"), comparison).map(({ marks }) => marks)).toEqual([
      { benchmarked: undefined, bounds: { old: 100n, new: 800n } },
    ]);
  });

  test("links its names to their lines, but no parameter that is spelled alike", async () => {
    const weight = `${W}::stack(stack.min(T::Most::get())).max(${W}::stack(1))`;
    const comparison = await comparisonOf(shelf(call("mix", weight, "stack: u32"), RAISED));
    const row = callRow(comparison, "mix");
    const words = annotationLines(row.call.new).flatMap((line) => line.words);
    expect(words.map(({ text }) => text).join("")).toBe(`#[pallet::weight(${weight})]`);
    expect(words.flatMap(({ text, source }) => (source ? `${text} ${source.file}` : []))).toEqual([
      "WeightInfo r/src/lib.rs",
      "stack r/src/weights/pallet_shelf.rs",
      "Most r/src/lib.rs",
      "WeightInfo r/src/lib.rs",
      "stack r/src/weights/pallet_shelf.rs",
    ]);
    expect(ingredientsOf(row.call, comparison).map(({ name, row, isEdited }) => [name, row?.key, isEdited])).toEqual([
      ["stack", "r/src/weights/pallet_shelf.rs:stack", false],
      ["Most", undefined, true],
      ["WeightInfo", undefined, false],
    ]);
  });

  test("tells what comes on top, its class and whether it pays", async () => {
    const weight = `(${W}::put().saturating_add(call.get_dispatch_info().call_weight), «Pays::Yes|Pays::No»)`;
    const row = callRow(await comparisonOf(shelf(call("wrap", weight, "call: Box<T::RuntimeCall>"))), "wrap");
    expect(dispatchFacts(row.call)).toEqual([
      { text: "plus the inner call", hasChanged: false },
      { text: "normal class", hasChanged: false },
      { text: "pays a fee → pays no fee", hasChanged: true },
    ]);
  });

  test("is no peer of the function of its name", async () => {
    const comparison = await comparisonOf(shelf(FILL.replace("fill", "stack"), RAISED));
    for (const row of [callRow(comparison, "stack"), functionRow(comparison, "stack")])
      expect(acrossRuntimes(row, comparison).peers.map((peer) => peer.row.key)).toEqual([row.key]);
  });
});
