import { expect, test } from "vitest";
import { flatPallet, fn, pallet, parts, reads, slope } from "../../testing/rust.ts";
import { compare, view } from "../../testing/weights.ts";
import { describeEmpty } from "../words/counts.ts";
import { describeTrend } from "../words/drift.ts";
import { describeFormula } from "../words/formulas.ts";
import { toJson } from "./json.ts";
import { ROUNDED } from "./plain-table.ts";
import { releasedPercent } from "./released-numbers.ts";
import { toSummary } from "./summary/summary.ts";
import { toCsv, toExactCsv, toMarkdownTable, toTerminal } from "./tables.ts";

const PATH = "relay/k/src/weights/pallet_x.rs";
const comparison = compare(
  { [PATH]: pallet(fn("alias", parts(670_000)), fn("odd", parts(1))) },
  {
    [PATH]: pallet(
      fn("alias", parts(26_800_000, 3000) + reads(1)),
      fn("odd", "odd()"),
      fn("batch", parts(1000) + slope("c", 10), { c: null }),
    ),
  },
);

test("a formula reads as a sum", () => {
  const body = parts(12_000_000) + slope("n", 40_000) + reads("1 + n as u64");
  const [row] = compare(null, { "x.rs": pallet(fn("f", body, { n: [0, 1] })) }).rows;
  expect(describeFormula(row.new.function.cost, "time")).toBe("12 µs + 40 ns × n + READ × (1 + n)");
});

test("a change in a measure that is not shown is pointed to", () => {
  const [before, after] = [0, 5].map((proof) => ({ "x.rs": pallet(fn("f", parts(1, proof))) }));
  expect(describeEmpty(view(compare(before, after), { unit: "time" }))).toContain("1 row did in another measure");
});

test("JSON keeps its contract", () => {
  const json = JSON.parse(toJson(view(comparison)));
  expect(json).toMatchObject({
    version: 1,
    old: { ref: "v1", commit: "a".repeat(40) },
    problems: [{ file: PATH, extrinsic: "odd", line: 6 }],
  });
  expect(json.rows[0].measures.proof).toEqual({ old: "0", new: "3000", percent: null, fromZero: true, at: {} });
  expect(json.rows[1]).toMatchObject({
    change: "added",
    measures: { time: { old: null, new: "2000", percent: null, at: { c: "100" } } },
  });
});

test("the tables have subweight's columns, and problems come first", () => {
  const times = view(comparison, { unit: "time" });
  expect(toCsv(times).split("\n")).toEqual([
    "File,Extrinsic,Old,New,Change Percent",
    `${PATH},odd,-,-,ERROR`,
    `${PATH},alias,670.00ns,51.80us,+7631.34`,
    `${PATH},batch,,2.00ns,Added`,
    "",
  ]);
  expect(toMarkdownTable(times)).toContain(`| ${PATH} | alias | 670.00ns | 51.80us | +7631.34 |`);
  expect(toTerminal(times)).toMatch(/alias +670\.00ns +51\.80us +\+7631\.34\n/);
});

test("a Markdown table states settings that are not the usual ones", () => {
  const sides = [1, 2].map((time) => ({ "x.rs": flatPallet({ f: time }) }));
  expect(toMarkdownTable(view(compare(...sides)))).toMatch(/\|\n$/);
  expect(toMarkdownTable(view(compare(...sides, { db: { read: 1n, write: 2n } })))).toContain(
    "|\n\nMethod: asymptotic. Database weights: 1 ps per read",
  );
});

test("the exact CSV has whole values and states the settings", () => {
  const [header, first, second] = toExactCsv(view(comparison, { unit: "time" })).split("\n");
  expect(header).toBe("File,Extrinsic,Old,New,Change Percent,Settings");
  expect(first).toContain("Database weights: 25 µs per read, 100 µs per write. Block limits: 2 s and 10 MiB.");
  expect(first).toContain(`New: ${"b".repeat(40)}. Filters: threshold 5%.`);
  expect(second).toBe(`${PATH},alias,670000,51800000,7631.3432835820895,`);
});

test.each([
  [999n, "picoseconds", "999ps"],
  [9_650_000_000n, "picoseconds", "9.65ms"],
  [1_200_000_000_000n, "picoseconds", "1.20s"],
  [900n, "bytes", "900B"],
  [3914n, "bytes", "3.82KiB"],
  [3200n, "bytes", "3.12KiB"],
  [3456n, "bytes", "3.38KiB"],
  [1_572_864n, "bytes", "1.50MiB"],
  [2n ** 41n, "bytes", "2048.00GiB"],
  [5003n, "count", "5003"],
])("the table writes %s %s", (value, quantity, text) => {
  expect(ROUNDED.value(value, quantity)).toBe(text);
});

test("the table's order is changed, removed, added, unchanged", () => {
  const result = compare(
    { "x.rs": flatPallet({ same: 5, gone: 5, down: 100, tiny: 100, up: 100 }) },
    { "x.rs": flatPallet({ same: 5, fresh: 5, down: 50, tiny: 101, up: 200 }) },
  );
  const lines = toCsv(view(result, { unit: "time", threshold: 0 }))
    .trim()
    .split("\n");
  expect(lines.slice(1).map((line) => line.split(",").at(-1))).toEqual([
    "+100.00",
    "+1.00",
    "-50.00",
    "Removed",
    "Added",
    "Unchanged",
  ]);
});

test.each([toCsv, toMarkdownTable, toTerminal])("an empty table is one sentence (%#)", (write) => {
  expect(write(view(compare({ "x.rs": flatPallet({ a: 1 }) }, { "x.rs": flatPallet({ a: 1 }) })))).toBe(
    "No changes found.\n",
  );
});

test("only a fall to zero is rounded to 100%", () => {
  expect([-99.4, -99.5, -99.97, -100, 99.6].map(releasedPercent)).toEqual([
    "-99%",
    "-99.5%",
    "-99.9%",
    "-100%",
    "+100%",
  ]);
  expect(describeTrend({ median: -99.7 })).toBe("about 99% faster");
});

test("a value that rounds up to the next unit takes it, except in subweight's own formats", () => {
  const result = view(compare({ "x.rs": flatPallet({ f: 1 }) }, { "x.rs": flatPallet({ f: 999_996 }) }), {
    unit: "time",
  });
  expect(toTerminal(result)).toContain(" 1.00us");
  expect(toSummary(result)).toContain("1 ps → 1 µs");
  expect(toCsv(result)).toContain(",1000.00ns,");
});

test("wide characters keep a terminal's columns in line", () => {
  const side = (time) => ({ "重量.rs": flatPallet({ f: time }), "abcd.rs": flatPallet({ f: time }) });
  const [, , narrow, wide] = toTerminal(view(compare(side(1), side(2)), { unit: "time" })).split("\n");
  expect(wide).toBe(narrow.replace("abcd", "重量"));
});
