import { expect, test } from "vitest";
import { locate, shortRuntimeNames } from "../model/location.ts";
import { Reviewer } from "../review/reviewer.ts";
import { fn, pallet, parts, reads } from "../testing/rust.ts";
import { compare, view } from "../testing/weights.ts";
import { SORT_COLUMNS } from "./sort.ts";
import { DEFAULT_FILTERS } from "./view.ts";

const PATH = "system-chains/people/src/weights/pallet_x.rs";
const side = (weights) => ({
  [PATH]: pallet(...Object.entries(weights).map(([name, weight]) => fn(name, parts(...weight)))),
});
const comparison = compare(
  side({
    same: [100],
    tiny: [100],
    seven: [100],
    down: [100],
    mixed: [100, 100],
    zero: [100, 0],
    zero_worse: [100, 0],
    gone: [5],
  }),
  side({
    same: [100],
    tiny: [101],
    seven: [107],
    down: [50],
    mixed: [10, 120],
    zero: [100, 1],
    zero_worse: [900, 1],
    fresh: [5],
  }),
);
const listed = (filters) => view(comparison, filters).rows.map(({ row }) => row.extrinsic);

test("the worst increase comes first, and a rise from zero above all", () => {
  expect(listed({})).toEqual(["zero_worse", "zero", "mixed", "seven", "down", "fresh", "gone"]);
});

test("a row ranks by its time or proof, whose percentages are shown, before its reads", () => {
  const file = (a, b, count) => ({ [PATH]: pallet(fn("slower", parts(a)), fn("reader", parts(b) + reads(count))) });
  const { rows } = view(compare(file(100, 1e9, 1), file(150, 1e9, 9)));
  expect(rows.map(({ row, headline }) => `${row.extrinsic} ${headline.measure}`)).toEqual([
    "slower time",
    "reader time",
  ]);
});

test("every row is counted once", () => {
  expect(view(comparison).counts).toEqual({
    increased: 4,
    decreased: 1,
    added: 1,
    removed: 1,
    unchanged: 1,
    hidden: 1,
  });
});

test("a change of exactly the threshold is shown", () => {
  expect(listed({ threshold: 7 })).toContain("seven");
  expect(listed({ threshold: 7.000001 })).not.toContain("seven");
});

test.each([
  [{ threshold: 1e12 }, ["zero", "zero_worse", "fresh", "gone"]],
  [{ threshold: 0, text: "SAME people" }, ["same"]],
  [{ unit: "proof", kinds: ["increased"] }, ["zero", "zero_worse", "mixed"]],
  [{ unit: "time", kinds: ["decreased"] }, ["down", "mixed"]],
  [{ kinds: ["hidden", "unchanged"] }, ["tiny", "same"]],
  [{ text: "pallet_x::seven" }, ["seven"]],
  [{ band: "up0" }, ["tiny"]],
  [{ band: "down50" }, ["down"]],
  [{ only: `${PATH}:same` }, ["same"]],
  [{ extrinsic: "(?i)^DOWN$", pallet: "^pallet_x$", runtime: "people" }, ["down"]],
  [{ pallet: "^system$" }, []],
  [{ pallet: "^PALLET_X\\.rs$", extrinsic: "Down" }, ["down"]],
  [{ pallet: "system-chains/", extrinsic: "down" }, ["down"]],
])("filters %j", (filters, expected) => {
  expect(listed(filters)).toEqual(expected);
});

test.each([true, false])("empty cells sort last (descending: %s)", (descending) => {
  expect(listed({ sort: { column: "time.old", descending } }).at(-1)).toBe("fresh");
});

test("an invalid regex names the filter and the cause", () => {
  expect(() => listed({ pallet: "a(" })).toThrow(/pallet filter `a\(` is not a valid regex: unterminated group/);
});

test.each([
  [PATH, "system-chains/people", "pallet_x"],
  ["relay/k/src/weights/xcm/generic.rs", "relay/k", "xcm/generic"],
  ["relay/k/constants/src/weights/block_weights.rs", "relay/k", "block_weights"],
  ["pallets/ops/src/weights.rs", "pallets", "ops"],
  ["relay/k/src/migration/weights.rs", "relay/k", "migration"],
  ["pallet_x.rs", "", "pallet_x"],
])("locates %s", (path, runtime, name) => {
  expect(locate(path)).toEqual({ runtime, folder: runtime, pallet: name });
});

test("runtimes' short names stay distinct", () => {
  expect([...shortRuntimeNames(["a/runtime", "b/runtime", "runtime", "relay/k"]).values()]).toEqual([
    "a/runtime",
    "b/runtime",
    "runtime",
    "k",
  ]);
});

test("sorting ahead changes no view", () => {
  const reviewer = new Reviewer(comparison);
  const changes = [{}, { text: "zero" }, { threshold: 0 }, { threshold: 30 }, { unit: "proof" }, { nearLimits: true }];
  for (const sort of SORT_COLUMNS.flatMap((column) => [true, false].map((descending) => ({ column, descending })))) {
    reviewer.sortAhead({ ...DEFAULT_FILTERS, sort });
    for (const filters of changes) {
      const { rows } = reviewer.view({ ...DEFAULT_FILTERS, ...filters, sort });
      expect(rows.map(({ row }) => row.extrinsic)).toEqual(listed({ ...filters, sort }));
    }
  }
});
