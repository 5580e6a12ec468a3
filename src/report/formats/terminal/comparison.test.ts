import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { checkGates } from "../../../review/policy/gates.ts";
import { DISABLED, flatPallet, fn, header, pallet, parts, reads, storage } from "../../../testing/rust.ts";
import { compare, flat, view } from "../../../testing/weights.ts";
import { toAnswer } from "./comparison.ts";
import { toOutcome } from "./outcome.ts";
import { widthOf } from "./width.ts";

const PAGE = { width: 80, lines: 60, color: false };
const path = (runtime, name = "x") => `chains/${runtime}/src/weights/pallet_${name}.rs`;
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const answer = (reviewed, page = {}) => toAnswer(reviewed, { ...PAGE, ...page });
const reviewOf = (before, after, filters) => view(compare(before, after, { db: "runtime" }), filters);

function smallChange() {
  const files = (functions) => ({ [path("k")]: header() + functions, [path("p")]: header() + functions });
  const alias = storage({ "Xcm::Aliases": [1] }) + fn("alias", parts(26_800_000, 3000) + reads(1));
  const before = files(pallet(fn("alias", parts(670_000)), fn("off", parts(5e6))));
  return reviewOf(before, files(pallet(alias, fn("off", DISABLED))));
}

/** Ninety pallets with long names. Each has a call that overruns a block, one that is free, and one without a number. */
function hugeChange() {
  const name = (index) => `重み_${"very_long_".repeat(index % 9)}${index}`;
  const files = (write) => Object.fromEntries(times(90, (index) => [path("k", name(index)), write(index)]));
  const names = (index) => ["heavy", "free", "odd"].map((each) => `${each}_${"x".repeat(index)}`);
  const functions = (index, bodies) => pallet(...names(index).map((each, place) => fn(each, bodies[place])));
  const before = files((index) => functions(index, [parts(1e9), parts(1e9), parts(1e9)]));
  return reviewOf(
    before,
    files((index) => functions(index, [parts(3e12 + index), parts(0), "odd()"])),
  );
}

const HUGE = hugeChange();

test("the verdict comes first, then the findings, the causes and the rows", () => {
  expect(answer(smallChange())).toMatchInlineSnapshot(`
    "Needs a look: \`alias\` up to +7,630%; \`off\` is marked as unsupported.
    v1 → v2, at RocksDB's prices, as no runtime was read.

    1 warning
      • Disabled: \`pallet_x::off\` in k was 5 µs, and is now marked as unsupported,
        so it cannot be called; likewise in p. A benchmark that is not set up writes
        this marker too: check that the chain is meant to refuse it.

    Causes
      • Now reads \`Xcm::Aliases\`: \`alias\` in 2 runtimes
      • Now marked as unsupported: \`off\` in 2 runtimes

    Extrinsic  Pallet    Runtime              Time    Change      Proof
    alias      pallet_x  k        670 ns → 51.8 µs   +7,630%  +2.93 KiB
    alias      pallet_x  p        670 ns → 51.8 µs   +7,630%  +2.93 KiB
    off        pallet_x  k         5 µs → disabled  disabled
    off        pallet_x  p         5 µs → disabled  disabled"
  `);
});

test("a narrow screen moves a row's place to a second line, and then its values", () => {
  expect(answer(smallChange(), { width: 60 })).toMatch(/^alias +670 ns → 51\.8 µs +\+7,630% .*\n {2}pallet_x in k$/m);
  expect(answer(smallChange(), { width: 40 })).toMatch(
    /^alias +\+7,630% .*\n {2}pallet_x in k, time 670 ns → 51\.8 µs$/m,
  );
});

test.each([40, 60, 80, 120, 200])("a huge change fits %i columns and its lines", (width) => {
  for (const color of [false, true]) {
    const lines = stripVTControlCharacters(answer(HUGE, { width, color })).split("\n");
    expect(lines.length).toBeLessThanOrEqual(PAGE.lines);
    expect(Math.max(...lines.map(widthOf))).toBeLessThanOrEqual(width);
  }
});

test.each([0, 30, 60])("with %i lines, every error and problem is shown or counted", (lines) => {
  const reviewed = HUGE;
  const blocks = answer(reviewed, { lines }).split("\n\n");
  const errors = flat(reviewed.review.findings).filter(({ severity }) => severity === "error");
  expect(blocks[0]).toMatch(/^Blocked: /);
  const [ofErrors, ofProblems] = [`${errors.length} errors`, "90 problems"].map((heading) =>
    blocks.find((block) => block.startsWith(heading)),
  );
  // Where no entry has room, the heading's count is all there is.
  const accounted = (block) =>
    block.split("•").length - 1 + Number((/and (\d+) more(:|$)/m.exec(block) ?? /^(\d+)/.exec(block))[1]);
  expect([accounted(ofErrors), accounted(ofProblems)]).toEqual([errors.length, 90]);
});

test("alike rows share a line, drift is folded, and every row is accounted for", () => {
  const calls = (factor) => Object.fromEntries(times(40, (index) => [`call_${index}`, (1e8 + index * 1e6) * factor]));
  const files = (factor, extra) =>
    Object.fromEntries(["k", "p"].map((each) => [path(each), flatPallet({ ...calls(factor), ...extra })]));
  const text = answer(reviewOf(files(1, { jump: 1e8, still: 1e8 }), files(1.25, { jump: 9e8, still: 1.01e8 })));
  expect(text).toMatch(/^jump +pallet_x +k \+1 alike +100 µs → 900 µs +\+800%$/m);
  expect(text).not.toMatch(/^call_/m);
  expect(text).toContain("Not shown: 80 rows within drift and 2 changes under 5%.");
  expect(text).toContain("Drift: k about 25% slower and p about 25% slower.");
});

test("filters and chosen settings are stated", () => {
  const comparison = compare(
    { [path("k")]: flatPallet({ f: 1e6 }) },
    { [path("k")]: flatPallet({ f: 2e6 }) },
    { method: "base" },
  );
  const text = answer(view(comparison, { extrinsic: "g" }), { width: 120 });
  expect(text).toMatch(/^Incomplete/);
  expect(text).toContain("filtered by extrinsic `g`. Method: base.");
  expect(text).toContain("No row matches the filters.");
});

test("an audit lists its rows by their share of a block", () => {
  const text = answer(reviewOf(null, { [path("k")]: flatPallet({ light: 1e9, heavy: 5e11 }) }));
  expect(text).toContain("Audit of v2");
  expect(text).toMatch(/^heavy +500 ms .* 25%\nlight +1 ms /m);
});

test("a problem from before the change is named if it stops the run, and counted if not", () => {
  const broken = { [path("k", "old")]: pallet(fn("odd", "odd()"), fn("even", parts(1))) };
  const reviewed = reviewOf(
    { ...broken, [path("k")]: flatPallet({ f: 100 }) },
    { ...broken, [path("k")]: flatPallet({ f: 101 }) },
  );
  const outcome = { answered: reviewed.comparison, judged: reviewed.comparison };
  expect(toOutcome(outcome, PAGE)).toMatch(/exit code 2, for 1 problem.*--ignore-errors.*pallet_old\.rs:3: odd/s);
  const gates = { settings: {}, result: checkGates(reviewed, {}), view: reviewed };
  expect(toOutcome({ ...outcome, gates }, PAGE)).toBe("Not shown: 1 problem from before this change.");
});

test("a path pattern that finds no formula is pointed out", () => {
  const files = { "chains/k/src/weights/mod.rs": "pub mod pallet_x;" };
  const reviewed = reviewOf(files, files);
  const gates = { settings: {}, result: checkGates(reviewed, {}), view: reviewed };
  const text = toOutcome({ answered: reviewed.comparison, judged: reviewed.comparison, gates }, PAGE);
  expect(text).toContain("no weight formula was found in 1 file");
});

test("each gate that failed is named, however few lines are left", () => {
  const reviewed = HUGE;
  const settings = { failOn: "error", failAbove: 10, failBelow: 10 };
  const gates = { settings, result: checkGates(reviewed, settings), view: reviewed };
  const text = toOutcome({ answered: reviewed.comparison, judged: reviewed.comparison, gates }, { ...PAGE, lines: 10 });
  expect(text).toMatch(
    /--fail-on error failed on \d+ findings.*above 10 failed on 90 rows.*below 10 failed on 90 rows/s,
  );
  expect(text.split("\n").length).toBeLessThanOrEqual(10);
});
