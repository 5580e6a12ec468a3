import { expect, test } from "vitest";
import { describeFinding } from "../report/finding-text.ts";
import { acceptEntry } from "../report/policy-text.ts";
import { toSummary } from "../report/summary.ts";
import { flatPallet, fn, pallet, parts } from "../testing/rust.ts";
import { flat, review } from "../testing/weights.ts";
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
  const entries = found.map(acceptEntry).join("\n").replaceAll('reason = ""', 'reason = "Meant."');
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
