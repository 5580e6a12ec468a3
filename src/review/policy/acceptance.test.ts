import { expect, test } from "vitest";
import { acceptEntry } from "../../report/formats/accept-entry.ts";
import { toSummary } from "../../report/formats/summary/summary.ts";
import { describeFinding } from "../../report/words/finding.ts";
import { config, own, runtime, weights } from "../../testing/chain.ts";
import { dbWeights, flatPallet, fn, pallet, parts } from "../../testing/rust.ts";
import { flat, review, told } from "../../testing/weights.ts";
import { checkGates } from "./gates.ts";

const [A, B] = ["apple", "quince"].map((name) => `runtime/${name}/src/weights/pallet_market.rs`);
const FILE = "weightdiff.toml";
const US = 1_000_000;
const SECOND = 1_000_000 * US;
const buy = (time) => flatPallet({ buy: time });
const kinds = ({ review: { findings } }) =>
  flat(findings)
    .map(({ kind }) => kind)
    .filter((kind) => kind !== "not-benchmarked");
const accept = (more = "") => `[[accept]]\nkind = "over-block-limit"\nreason = "Root only."\n${more}`;
const offered = (findings) => findings.map(acceptEntry).join("\n").replaceAll('reason = ""', 'reason = "Meant."');
const BUDGET = '[[budget]]\npallet = "pallet_m*"\nextrinsic = "b*"\ntime = "400us"\n';

test.each([
  [300, 400, []],
  [300, 401, ["over-budget"]],
  [500, 501, ["over-budget"]],
  [500, 450, []],
])("a budget of 400 µs, from %i to %i", async (old, next, expected) => {
  expect(kinds(await review({ [A]: buy(old * US), [FILE]: BUDGET }, { [A]: buy(next * US) }))).toEqual(expected);
});

test("a change cannot loosen its own budget, and the attempt is shown", async () => {
  const loosened = `threshold = 50\n${BUDGET.replace("400", "900")}`;
  const view = await review({ [A]: buy(US), [FILE]: BUDGET }, { [A]: buy(500 * US), [FILE]: loosened });
  expect(kinds(view)).toEqual(["over-budget", "policy-changed"]);
  expect(describeFinding(flat(view.review.findings).at(-1), view.comparison)).toMatch(
    /once merged: sets `threshold = 50`; drops .*400.*900/,
  );
});

test("an entry that matches nothing is a note", async () => {
  const view = await review({ [A]: buy(US), [FILE]: BUDGET.replace("b*", "typo") + accept() }, {});
  expect(flat(view.review.findings).map(({ severity, table }) => [severity, table])).toEqual([
    ["note", "budget"],
    ["note", "accept"],
  ]);
});

test("the entry that a finding offers accepts it", async () => {
  const before = { [A]: buy(US), [B]: buy(US) };
  const changes = {
    [A]: buy(1.712345 * SECOND),
    [B]: buy(1.8 * SECOND),
    "runtime/apple/src/weights/pallet_b.rs": "<<<<<<< HEAD\n=======\n>>>>>>> b\n",
  };
  const found = flat((await review(before, changes)).review.findings);
  expect(found.map(({ kind }) => kind)).toEqual(expect.arrayContaining(["over-extrinsic-limit", "unreadable"]));
  const entries = offered(found);
  expect(entries).toContain('time = "1.72s"');
  expect((await review(before, { ...changes, [FILE]: entries })).review.findings).toEqual([]);
});

test("accepting one runtime's finding leaves the same in another", async () => {
  const entry = accept('runtime = "apple"').replace("block", "extrinsic");
  const { review: result } = await review(
    { [A]: buy(US), [B]: buy(US) },
    { [A]: buy(1.8 * SECOND), [B]: buy(1.8 * SECOND), [FILE]: entry },
  );
  expect(result.accepted.map(({ finding }) => finding.runtime)).toEqual(["runtime/apple"]);
  expect(flat(result.findings)[0]).toMatchObject({ kind: "over-extrinsic-limit", runtime: "runtime/quince" });
});

test.each([
  [3.29, []],
  [3.3, ["over-block-limit"]],
])("accepted at 3 s, a step from 3.2 s to %f s", async (seconds, expected) => {
  const before = { [A]: buy(3.2 * SECOND), [FILE]: accept('time = "3s"') };
  expect(kinds(await review(before, { [A]: buy(Math.round(seconds * SECOND)) }))).toEqual(expected);
});

test("an accepted time is no accepted proof", async () => {
  const heavy = pallet(fn("buy", parts(3 * SECOND, 20_000_000)));
  const view = await review({ [A]: buy(US) }, { [A]: heavy, [FILE]: accept('time = "3s"') });
  expect(checkGates(view, { failOn: "error" }).findings.map(({ measure }) => measure)).toEqual(["proof"]);
});

test("fail-below fails on a greater fall, and on no rise", async () => {
  const view = await review(
    { [A]: flatPallet({ a: 100, b: 100, c: 100 }) },
    { [A]: flatPallet({ a: 80, b: 79, c: 900 }) },
  );
  expect(checkGates(view, { failBelow: 20 }).falls.map(({ row }) => row.extrinsic)).toEqual(["b"]);
});

test("the comment shows added acceptances and changed settings in the open, within its bounds", async () => {
  const many = Array.from({ length: 300 }, (_, index) => accept(`extrinsic = "call_${index}"\n`)).join("");
  const summary = toSummary(
    await review({ [A]: buy(US) }, { [A]: buy(3 * SECOND), [FILE]: `threshold = 50\n${accept()}${many}` }),
  );
  const [open] = summary.split("<details>");
  expect(open).toMatch(/301 acceptances.*for everything: Root only.*more folded below.*sets `threshold = 50`/s);
  expect(open.match(/\w\S*/g).length).toBeLessThan(300);
  expect(summary.length).toBeLessThan(20_000);
});

const LIB = "pallets/market/src/lib.rs";
const calls = (first, second) =>
  `#[pallet::weight(${first})]\npub fn buy() {}\n#[pallet::weight(${second})]\npub fn sell() {}\n`;
const priced = (read) =>
  runtime(
    "r",
    `${config("frame_system", "Db", "DbWeight")}${config("pallet_x", own("pallet_x"))}${dbWeights("Db", read, 100)}`,
    {
      pallet_x: weights(),
    },
  );

test.each([
  ["unexplained-change", ...[calls(1, 1), calls(2, 1), calls(2, 0)].map((text) => ({ [A]: buy(US), [LIB]: text }))],
  ["db-weights-changed", priced(25), priced(24), priced(1)],
  [
    "unreadable",
    ...[
      [parts(1), parts(1)],
      [parts(1), "odd()"],
      ["odd()", "odd()"],
    ].map(([a, b]) => ({ [A]: pallet(fn("a", a), fn("b", b), fn("c", parts(1))) })),
  ],
])("the entry for an %s accepts that change, and no later one in its place", async (kind, first, second, third) => {
  const entry = offered(flat((await review(first, second)).review.findings));
  expect(kinds(await review(first, { ...second, [FILE]: entry }))).toEqual([]);
  expect(kinds(await review({ ...second, [FILE]: entry }, third))).toContain(kind);
});

test("a budget follows a file that moves, and one that is left behind is a warning", async () => {
  const before = { [A]: buy(390 * US), [FILE]: `${BUDGET}runtime = "apple"\n` };
  const { review: result } = await review(before, { [A]: null, [B]: buy(550 * US) });
  expect(flat(result.findings).map(({ severity, kind }) => `${severity} ${kind}`)).toEqual([
    "error over-budget",
    "warning unmatched-entry",
  ]);
});

test("a change of the settings fails no gate", async () => {
  const view = await review({ [A]: buy(US), [FILE]: "threshold = 5" }, { [FILE]: "threshold = 9" });
  expect([kinds(view), checkGates(view, { failOn: "note" }).findings]).toEqual([["policy-changed"], []]);
});

test.each([
  ['pallet = "*balances"', /line 2: .*not a valid regex/],
  ['runtime = "aple"', /line 2: There is no runtime `aple`/],
  ['path-pattern = "runtimes/**"', /line 2: No file matches/],
  ["fail-below = 130", /line 2: .*under 100/],
  ['repo = "x"', /line 2: .*Only a flag/],
])("the change that brings %s is refused", async (line, message) => {
  await expect(review({ [A]: buy(US) }, { [FILE]: `\n${line}` })).rejects.toThrow(message);
});

test("a broken file on the old side says how to review its repair", async () => {
  await expect(review({ [A]: buy(US), [FILE]: "treshold = 5" }, { [FILE]: "" })).rejects.toThrow(
    /old side's.*--config/,
  );
});

test("a file that moves out of the path pattern does not pass for removed", async () => {
  const before = { [A]: buy(US), [B]: buy(US), [FILE]: 'path-pattern = "runtime/*/src/weights/*.rs"' };
  const view = await review(before, { [A]: null, [A.replace("weights/", "weights/pallets/")]: buy(3 * SECOND) });
  expect(told(view.review.findings)).toEqual([
    expect.stringMatching(/^warning unexplained-change.*outside the path pattern/),
  ]);
});

test("a migration that is named like a removed weight file is no such move", async () => {
  const migration =
    "impl OnRuntimeUpgrade for Drop {\n\tfn on_runtime_upgrade() -> Weight { T::WeightInfo::kill() }\n}\n";
  const view = await review(
    { [A]: buy(US), [B]: buy(US) },
    { [A]: null, "runtime/apple/src/migrations/pallet_market.rs": migration },
  );
  expect(kinds(view)).toEqual([]);
});

test("a finding about several files is accepted only by an entry that covers them all", async () => {
  const tuned = (level) => Object.fromEntries([A, B].map((path) => [path, `${buy(US)}tune!(${level});\n`]));
  const kindsWith = async (glob) => {
    const entry = `[[accept]]\nkind = "unexplained-change"\nruntime = "${glob}"\nreason = "Meant."\n`;
    return kinds(await review(tuned(1), { ...tuned(2), [FILE]: entry }));
  };
  expect(await kindsWith("apple")).toEqual(["unexplained-change", "unmatched-entry"]);
  expect(await kindsWith("{apple,quince}")).toEqual([]);
});
