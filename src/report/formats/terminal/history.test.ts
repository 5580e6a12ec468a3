import { expect, test } from "vitest";
import { historyOf } from "../../../history/series.ts";
import { historyView } from "../../../history/view.ts";
import { layered } from "../../../model/settings.ts";
import { snapshotOf } from "../../../runtime/snapshot.ts";
import { DISABLED, flatPallet, fn, pallet, parts, reads, storage } from "../../../testing/rust.ts";
import { parse } from "../../../testing/weights.ts";
import { toHistoryAnswer } from "./history.ts";
import { widthOf } from "./width.ts";

const path = (runtime) => `chains/${runtime}/src/weights/pallet_x.rs`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each tree maps paths to texts; null is a revision that cannot be read. */
function answer(trees, { width = 80, ...chosen } = {}) {
  const settings = layered({ threshold: 0 }, chosen);
  const frames = trees.map((tree, index) => {
    const revision = { ref: `v${index}`, commit: String(index), date: "2026-01-01" };
    if (!tree) return { revision: { ...revision, gap: "It is lost." } };
    const files = Object.entries(tree).map(([each, text]) => ({ path: each, id: text, content: parse(text, each) }));
    return { revision, snapshot: snapshotOf(revision, files, []) };
  });
  const view = historyView(historyOf(frames, settings), { ...settings, text: "", sort: "moved" });
  return toHistoryAnswer(view, { width, lines: 70, color: false }, { db: settings.db, remarks: [] });
}

const inK = (...calls) => calls.map((each) => each && { [path("k")]: flatPallet(each) });

test("one function is told step by step", () => {
  const put = (time, items) => ({
    [path("k")]: pallet(storage(items) + fn("put", parts(time) + reads(Object.keys(items).length))),
  });
  const trees = [put(1e7, { "X::A": [1] }), put(1.2e7, { "X::A": [1] }), put(5e7, { "X::A": [1], "X::B": [1] })];
  expect(answer(trees)).toMatchInlineSnapshot(`
    "\`put\` in k rose: 35 µs → 100 µs (+186%).
    3 revisions, \`v0\` to \`v2\`, at 25 µs per read, 100 µs per write.

    Extrinsic  Pallet    Runtime  History            Time  Change  Beyond drift
    put        pallet_x  k        ▁▁█      35 µs → 100 µs   +186%         +186%

    2 steps of pallet_x in k
      v1   37 µs  +5.71%  measured slower
      v2  100 µs   +170%  storage: gained \`X::B\`"
  `);
});

test("the answer names what moved most, and a small rise stays nearly flat", () => {
  const text = answer(inK({ a: 1e8, b: 1e8, c: 1e8 }, { a: 1.08e8, b: 3e8, c: 1e8 }), { width: 120 });
  expect(text).toMatch(/^`b` in k moved most: 100 µs → 300 µs \(\+200%\)\. 2 of 3 functions moved by 5% or more/);
  expect(text).toMatch(/^b .* ▁█ .*^a .* ▁▁ /ms);
});

test("a gap, a single revision and a disabled call are no all-clear", () => {
  const steady = { a: 1e8, b: 1e8, c: 1e8 };
  const opening = (trees) => answer(trees, { width: 120 }).replaceAll("\n", " ");
  expect(opening(inK(steady, null, steady))).toMatch(/^None of 3 .* 1 gap may hide more\..*Gap at `v1`: It is lost/);
  expect(opening(inK(null, steady))).toMatch(/^Incomplete: only one revision was read/);
  const disabled = { [path("k")]: pallet(fn("a", DISABLED), fn("b", parts(1e8)), fn("c", parts(1e8))) };
  expect(opening([...inK(steady), disabled])).toMatch(/1 was disabled or enabled\..*`a` in k was disabled at v1/);
});

test.each([40, 80, 200])("a long history fits %i columns, and counts what it leaves out", (width) => {
  const calls = (step) => Object.fromEntries(times(15, (i) => [`call_${"x".repeat(4 * i)}`, 1e8 + step * i * i * 1e6]));
  const trees = times(90, (step) => ({ [path("k")]: flatPallet(calls(step)), [path("p")]: flatPallet(calls(step)) }));
  const [all, one] = [answer(trees, { width }), answer(trees, { width, runtime: "k", extrinsic: "x{56}" })];
  for (const lines of [all, one].map((text) => text.split("\n"))) {
    expect(lines.length).toBeLessThanOrEqual(70);
    expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
  }
  const shown = all.match(/^call_/gm).length;
  expect(all).toContain(`Not shown: ${30 - 2 * shown} more functions.`);
  expect(one).toMatch(/^89 steps of .*and \d+ more$/ms);
});
