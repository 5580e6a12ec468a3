import { expect, test } from "vitest";
import { parseRanges } from "../../../model/ranges.ts";
import { flatPallet, fn, fuelCosts, light, pallet, parts, slope } from "../../../testing/rust.ts";
import { compare, review, view } from "../../../testing/weights.ts";
import { toSummary } from "./summary.ts";

const CHANGED = "alpha/src/weights/pallet_x.rs";
/** They hold an older finding, a problem, many rows, a component, and another format with an assumed range. */
const UNCHANGED = {
  "alpha/src/weights/pallet_free.rs": flatPallet({ free: 0 }),
  "beta/src/weights/pallet_odd.rs": pallet(fn("odd", "odd()"), fn("sweep", parts(1) + slope("n", 1), { n: [0, 9] })),
  "beta/src/weights/pallet_many.rs": flatPallet(Object.fromEntries([..."abcdefghijkl"].map((name) => [name, 1]))),
  "vm/src/gas.rs": fuelCosts({ hash: light(10, 100) }),
};

test.each([
  ["no filter", 1100, {}, {}],
  ["no change", 1000, {}, {}],
  ["a threshold of 0", 1100, { threshold: 0 }, {}],
  ["a filter that hides only unchanged files", 1100, { pallet: "pallet_x" }, {}],
  ["a filter that names only unchanged files", 1100, { pallet: "many" }, {}],
  ["a filter that names nothing", 1100, { pallet: "typo" }, {}],
  ["a range that only an unchanged file uses", 1100, {}, { ranges: parseRanges("n=0..5") }],
])("with %s, the comment is the same whether or not unchanged files were read", (_, time, filters, options) => {
  const [before, after] = [1000, time].map((f) => ({ [CHANGED]: flatPallet({ f }) }));
  const allRead = compare({ ...before, ...UNCHANGED }, { ...after, ...UNCHANGED }, options);
  const unread = compare(before, after, options, { unread: Object.keys(UNCHANGED) });
  expect(allRead.rows.length).toBeGreaterThan(unread.rows.length);
  expect(toSummary(view(allRead, filters))).toBe(toSummary(view(unread, filters)));
});

test("unchanged rows are listed if they are asked for", () => {
  const comparison = compare(UNCHANGED, UNCHANGED);
  expect(toSummary(view(comparison, { kinds: ["unchanged"], pallet: "free" }))).toContain("| free |");
});

test("an entry that matches nothing is in the comment only if the change adds it", async () => {
  const files = { [CHANGED]: flatPallet({ f: 1 }) };
  const policy = { "weightdiff.toml": '[[accept]]\nkind = "zero"\nreason = "Meant."\n' };
  const older = await review({ ...files, ...policy }, {});
  expect(toSummary(older)).not.toContain("matches nothing");
  expect(toSummary(older, { isFull: true })).toContain("matches nothing");
  expect(toSummary(await review(files, policy))).toContain("matches nothing");
});
