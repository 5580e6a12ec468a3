import fc from "fast-check";
import { expect, test } from "vitest";
import { splitProblems } from "../../review/problems.ts";
import { rowSetId } from "../../review/row-sets.ts";
import { DISABLED, flatPallet, fn, header, pallet, parts, slope } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";
import { describeVerdict, verdictParts } from "./verdict.ts";

const PATH = "k/src/weights/pallet_x.rs";
const between = (before, after, filters) => view(compare({ [PATH]: before }, { [PATH]: after }), filters);
const told = (result) => [verdictParts(result).state, describeVerdict(result)];
const one = (...args) => pallet(fn("f", ...args));

test.each([
  [flatPallet({ f: 100 }), flatPallet({ f: 100 }), "routine", "Looks routine: no value changed."],
  [flatPallet({ f: 100 }), flatPallet({ f: 101 }), "routine", "Looks routine: no row moved by 5% or more."],
  [
    flatPallet({ f: 100, g: 100 }),
    flatPallet({ f: 110, g: 130, h: 1 }),
    "routine",
    "Looks routine: 2 rows moved, led by `g` up 30%; 1 row added.",
  ],
  [flatPallet({ f: 1e8 }), flatPallet({ f: 1.5e8 }), "look", "Needs a look: `f` up 50%."],
  [flatPallet({ f: 1e6 }), flatPallet({ f: 5e6 }), "routine", "Looks routine: 1 row moved, `f` up 400%."],
  [
    flatPallet({ f: 100 }),
    flatPallet({ g: 100 }),
    "routine",
    "Looks routine: no existing value changed; `f` renamed to `g` at the same cost.",
  ],
  [
    flatPallet({ f: 100 }),
    flatPallet({ g: 110 }),
    "routine",
    "Looks routine: no existing value changed; 1 row added; 1 row removed.",
  ],
  [flatPallet({ f: 100 }), flatPallet({ f: 10 }), "look", "Needs a look: `f` down 90%."],
  [one(parts(1e6, 100)), one(parts(1e6, 900)), "look", "Needs a look: `f` proof up 800%."],
  [flatPallet({ f: 1e12 }), flatPallet({ f: 1.25e12 }), "look", "Needs a look: `f` up 25%."],
  [flatPallet({ f: 1 }), flatPallet({ f: 1, g: 5e11 }), "look", "Needs a look: `g` added at 25% of a block."],
  [one(parts(1e6)), one(DISABLED), "look", "Needs a look: `f` is marked as unsupported; 1 row moved."],
  [one(DISABLED), one(parts(1e6)), "look", "Needs a look: `f` can now be called; 1 row moved."],
  [
    flatPallet({ f: 100 }),
    flatPallet({ g: 9000 }),
    "look",
    "Needs a look: 1 removed extrinsic may have been renamed; 1 row added.",
  ],
  [
    header() + one(parts(100)),
    header({ cpu: "Other" }) + one(parts(101)),
    "look",
    "Needs a look: k was measured on an unfamiliar CPU.",
  ],
  [flatPallet({ f: 1e12 }), flatPallet({ f: 3e12 }), "blocked", "Blocked: `f` is over the block limit."],
  [one(parts(1e6)), one("odd()"), "incomplete", "Incomplete: `f` could not be read."],
  [
    flatPallet({ f: 1e12, g: 1 }),
    pallet(fn("f", parts(3e12)), fn("g", "odd()")),
    "blocked",
    "Blocked: `f` is over the block limit; `g` could not be read.",
  ],
])("case %#", (before, after, state, text) => {
  expect(told(between(before, after))).toEqual([state, text]);
});

test.each([{}, { threshold: 5000 }, { unit: "proof" }, { kinds: ["removed"] }])(
  "six calls that rose tenfold need a look under %j",
  (filters) => {
    const side = (time) => flatPallet(Object.fromEntries([..."abcdef"].map((name) => [name, time])));
    expect(told(between(side(1e6), side(1e7), filters))).toEqual([
      "look",
      expect.stringMatching(
        /^Needs a look: `a` (and 5 more calls cost about 9 µs more|up 900%; `b` up 900%; 4 more calls moved far)\.$/,
      ),
    ]);
  },
);

test("a rise that the method does not show still needs a look", () => {
  const side = (base, each) => ({ [PATH]: one(parts(base) + slope("n", each), { n: [0, 100] }) });
  expect(describeVerdict(view(compare(side(1e6, 1e4), side(1.01e6, 1e6), { method: "base" })))).toBe(
    "Needs a look: `f` up 4,950%.",
  );
});

test.each([
  [{ same: 1, up: 10 }, "same", "Incomplete: the filters hide what needs a look."],
  [{ same: 1, up: 1, free: 0 }, "same", "Incomplete: the filters hide what needs a look."],
  [{ same: 1, up: 1 }, "none", "Incomplete: the filters leave no row."],
  [{ same: 1, up: 1 }, "same", "Looks routine: no value changed."],
  [{ same: 1, up: 1, more: 1 }, "same", "Looks routine: no value changed under these filters."],
])("a filter gives no all-clear that the whole would not: %j, %s", (after, extrinsic, text) => {
  expect(describeVerdict(between(flatPallet({ same: 1, up: 1 }), flatPallet(after), { extrinsic }))).toBe(text);
});

test.each([
  [{ unsearched: ["a.rs"] }, "Incomplete: 1 changed Rust file not read."],
  [{ unreadableLockfiles: ["Cargo.lock"] }, "Incomplete: `Cargo.lock` could not be read."],
  [{ isPartial: true }, "Incomplete: files are still being read."],
  [{ rows: [] }, "Incomplete: nothing was compared."],
])("%j is no all-clear", (gap, text) => {
  const same = { [PATH]: flatPallet({ f: 1 }) };
  expect(told(view({ ...compare(same, same), ...gap }))).toEqual(["incomplete", text]);
});

test("an audit counts what stands, and approves nothing", () => {
  const result = view(compare(null, { [PATH]: flatPallet({ f: 3e12, g: 1 }) }));
  expect(describeVerdict(result)).toMatch(/^1 error \(over the block limit\).*\. 2 rows\.$/);
});

test("it opens with its state and has at most 30 words, whatever happened and whatever the names", () => {
  const body = fc.constantFrom(
    parts(0),
    parts(1e6),
    parts(1e6, 9),
    parts(9e7),
    parts(3e12),
    parts(1, 2e9),
    DISABLED,
    "x()",
  );
  const file = fc
    .tuple(fc.constantFrom("A", "B"), fc.array(body, { minLength: 1, maxLength: 6 }))
    .map(([cpu, bodies]) => header({ cpu }) + pallet(...bodies.map((each, i) => fn(`f${i}`, each))));
  const side = fc.dictionary(fc.constantFrom(PATH, `${"a b ".repeat(40)}/src/weights/${"c d ".repeat(40)}.rs`), file);
  const OPENINGS = { routine: "Looks routine", look: "Needs a look", blocked: "Blocked", incomplete: "Incomplete" };
  fc.assert(
    fc.property(side, side, (before, after) => {
      const result = view(compare(before, after));
      const [state, text] = told(result);
      expect(text).toMatch(new RegExp(`^${OPENINGS[state]}: [^.]`));
      expect(text.split(/\s+/).length).toBeLessThanOrEqual(30);
      const isGrave = result.review.findings.some(({ severity }) => severity !== "note");
      if (isGrave || splitProblems(result.comparison).inChange.length > 0) expect(state).not.toBe("routine");
    }),
    { numRuns: 300 },
  );
});

test.each([
  ["one call's large move", { f: 1e8, g: 1e8 }, { f: 2e8, g: 1e8 }, [["f"]]],
  ["small moves and a new row", { f: 100, g: 100 }, { f: 110, g: 100, h: 1 }, [["f"], ["h"]]],
  ["moves under the threshold", { f: 100, g: 100 }, { f: 101, g: 100 }, [["f"]]],
  ["a rename", { f: 100, same: 1 }, { g: 100, same: 1 }, [undefined, ["f", "g"]]],
])("each clause about %s names the filters that list its rows", (_, before, after, expected) => {
  const listed = (filters) =>
    between(flatPallet(before), flatPallet(after), filters).rows.map(({ row }) => row.extrinsic);
  const { clauses } = verdictParts(between(flatPallet(before), flatPallet(after)));
  expect(clauses.map(({ topic }) => topic && listed(topic.rows).sort())).toEqual(expected);
});

test("the large moves can be listed, all or by name", () => {
  const [before, after] = [flatPallet({ f: 1e8, g: 1e8, h: 1e8 }), flatPallet({ f: 3e8, g: 2e8, h: 1.1e8 })];
  const listed = (focus) => between(before, after, { focus }).rows.map(({ row }) => row.extrinsic);
  expect([listed(rowSetId("large")), listed(rowSetId("large", ["g"]))]).toEqual([["f", "g"], ["g"]]);
});
