import { expect, test } from "vitest";
import { U64_MAX } from "../model/linear.ts";
import { flatPallet, fn, pallet, parts, reads, slope } from "../testing/rust.ts";
import { compare, view } from "../testing/weights.ts";
import { describeFormula } from "./describe.ts";
import { toJson } from "./json.ts";
import { formatPercent, formatValue } from "./numbers.ts";
import { toSummary } from "./summary.ts";
import { toCsv, toMarkdownTable, toTerminal } from "./tables.ts";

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

test.each([
  [670_000n, "picoseconds", "670 ns"],
  [51_800_000n, "picoseconds", "51.80 µs"],
  [1_005_000n, "picoseconds", "1.01 µs"],
  [0n, "picoseconds", "0 ps"],
  [U64_MAX, "picoseconds", "MAX"],
  [18_446_744_073_709_551_000n, "picoseconds", "≈MAX"],
  [1536n, "bytes", "1.50 KiB"],
  [5003n, "count", "5,003"],
])("formats %s %s", (value, quantity, text) => {
  expect(formatValue(value, quantity)).toBe(text);
});

test("rounding hides neither a change nor what is left after a fall", () => {
  expect([0, 0.0003, -99.9999, -100, 2.5e9, Infinity].map(formatPercent)).toEqual([
    "0%",
    "+3e-4%",
    "-99.99%",
    "-100.00%",
    "+2.50e9%",
    "from 0",
  ]);
});

test("a formula reads as a sum", () => {
  const body = parts(12_000_000) + slope("n", 40_000) + reads("1 + n as u64");
  const [row] = compare(null, { "x.rs": pallet(fn("f", body, { n: [0, 1] })) }).rows;
  expect(describeFormula(row.new.function.cost, "time")).toBe("12 µs + 40 ns × n + READ × (1 + n)");
});

test("the summary stands on its own", () => {
  expect(toSummary(view(comparison, { pallet: "x" }))).toBe(`## Weight changes: \`v1\` → \`v2\`

- Old: \`v1\` at \`${"a".repeat(40)}\`
- New: \`v2\` at \`${"b".repeat(40)}\`
- Method: asymptotic; time includes 25 µs per read, 100 µs per write
- Filters: threshold 5%; measures time, proof, reads, writes; pallet \`x\`; paths \`**/*.rs\`

1 increased, 0 decreased, 1 added, 0 removed, 0 unchanged, 0 hidden below the threshold, 0 files skipped, 1 problem.

### 2 rows

| Runtime | Pallet | Extrinsic | Change | Time | Proof | Reads | Writes |
| --- | --- | --- | --- | ---: | ---: | ---: | ---: |
| k | pallet_x | alias | increased | 670 ns → 51.80 µs (+7631.34%) | 0 B → 2.93 KiB (from 0) | 0 → 1 (+1) | 0 |
| k | pallet_x | batch (1) | added | 2 ns | 0 B | 0 | 0 |

1. No range is given for \`c\`; \\[0, 100\\] is assumed.

### 1 problem

- \`${PATH}:6\` \`odd\` (new side): \`odd()\` is not defined in this file
`);
});

test("a change in a measure that is not shown is pointed to", () => {
  const [before, after] = [0, 5].map((proof) => ({ "x.rs": pallet(fn("f", parts(1, proof))) }));
  expect(toTerminal(view(compare(before, after), { unit: "time" }))).toContain("1 row did in another measure");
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

test("the tables have subweight's columns", () => {
  const times = view(comparison, { unit: "time" });
  expect(toCsv(times)).toBe(
    `File,Extrinsic,Old,New,Change Percent\n${PATH},alias,670000,51800000,7631.3432835820895\n${PATH},batch,,2000,Added\n`,
  );
  expect(toMarkdownTable(times)).toContain(`| ${PATH} | alias | 670 ns | 51.80 µs | +7631.34 |`);
  expect(toTerminal(times)).toMatch(/alias +670 ns +51\.80 µs +\+7631\.34\n/);
});

test("a file's name cannot break out of its cell", () => {
  const odd = view(compare({}, { '=a|b,"<i>\x1b@me.rs': flatPallet({ f: 1 }) }), { unit: "time" });
  expect(toCsv(odd)).toContain(`"'=a|b,""<i>`);
  expect(toSummary(odd)).toContain('=a\\|b,"\\<i\\>');
  expect(toSummary(odd)).not.toContain("@me");
  expect(toTerminal(odd)).not.toContain("\x1b");
});
