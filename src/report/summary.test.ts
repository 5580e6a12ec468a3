import { expect, test } from "vitest";
import { DISABLED, flatPallet, fn, header, pallet, parts, reads, slope, storage } from "../testing/rust.ts";
import { compare, view } from "../testing/weights.ts";
import { toSummary } from "./summary.ts";

const PATH = "relay/k/src/weights/pallet_x.rs";

test("the summary stands on its own", () => {
  const comparison = compare(
    { [PATH]: header() + pallet(fn("alias", parts(670_000)), fn("odd", parts(1)), fn("off", parts(5e6))) },
    {
      [PATH]:
        header() +
        pallet(
          storage({ "Xcm::Aliases": [1] }) + fn("alias", parts(26_800_000, 3000) + reads(1)),
          fn("odd", "odd()"),
          fn("off", DISABLED),
          fn("batch", parts(1000) + slope("c", 10), { c: null }),
        ),
    },
  );
  expect(toSummary(view(comparison, { pallet: "x" }))).toBe(`<!-- weightdiff-summary -->
**Incomplete, with 1 problem. 1 warning (disabled). 2 rows moved by 5% or more (2 up); 1 added.**

Weights of \`v1\` → \`v2\`

### Findings

**Disabled** (\`disabled\`, 1 warning)

- \`pallet_x::off\` in k was 5 µs, and is now marked as unsupported, so it cannot be called

### 1 problem

These have no number.

- \`${PATH}:11\` \`odd\` (new side): \`odd()\` is not defined in this file

### Causes

1. **Now reads \`Xcm::Aliases\`**: 1 row in k. \`pallet_x::alias\` 670 ns → 51.80 µs (+7631%), 0 → 3,000 bytes
2. **Now marked as unsupported**: 1 row in k. \`pallet_x::off\`
3. **\`pallet_x\` gains extrinsics**: 1 row in k. \`batch\` 2 ns

**Time at least doubled** (1 row)

- \`pallet_x::alias\` 670 ns → 51.80 µs (+7631%) in k

### Rows

- Old: \`v1\` at \`${"a".repeat(40)}\`
- New: \`v2\` at \`${"b".repeat(40)}\`
- Method: asymptotic
- Database weights: 25 µs per read, 100 µs per write
- Block limits: 2 s and 10 MiB
- Filters: threshold 5%; measures time, proof, reads, writes; pallet \`x\`; paths \`**/*.rs\`

2 increased, 0 decreased, 1 added, 0 removed, 0 unchanged, 0 hidden below the threshold, 0 files skipped, 1 problem.

<details>
<summary>3 rows with a cause</summary>

| Runtime | Pallet | Extrinsic | Change | Time | Proof | Reads | Writes | Of a block | Cause |
| --- | --- | --- | --- | ---: | ---: | ---: | ---: | ---: | --- |
| k | pallet_x | alias | increased | 670 ns → 51.80 µs (+7631.34%) | 0 B → 2.93 KiB (from 0) | 0 → 1 (+1) | 0 | 0.03% | 1 |
| k | pallet_x | off | disabled | 5 µs → disabled | 0 B | 0 | 0 |  | 2 |
| k | pallet_x | batch (1) | added | 2 ns | 0 B | 0 | 0 | \\<0.01% | 3 |

1. No range is given for \`c\`; \\[0, 100\\] is assumed.

</details>
`);
});

test.each([
  [{ unit: "proof" }, "No findings. No value changed in proof."],
  [{ pallet: "none" }, "No findings. Nothing was compared: the filters leave no row."],
  [{ extrinsic: "same" }, "No findings. No value changed among the 1 row that the filters leave."],
  [{ threshold: 500 }, "No findings. No row moved by 500% or more."],
])("the verdict under %j", (filters, verdict) => {
  const [before, after] = [1, 3].map((time) => ({ [PATH]: flatPallet({ same: 1, up: time }) }));
  expect(toSummary(view(compare(before, after), filters)).split("\n")[1]).toBe(`**${verdict}**`);
});

test("a changed row notes its crate's versions", () => {
  const crateChanges = new Map([[PATH, { name: "pallet-x", old: "1.0.0", new: "2.0.0" }]]);
  const [before, after] = [1, 3].map((time) => ({ [PATH]: flatPallet({ up: time }) }));
  expect(toSummary(view(compare(before, after, {}, { crateChanges })))).toMatch(
    /up \(1\).*\n1\. Crate: pallet-x 1\.0\.0 → 2\.0\.0/s,
  );
});

test("it fits a comment by cutting the least important rows, and says how many", () => {
  const side = (factor) => ({
    [PATH]: flatPallet(
      Object.fromEntries(Array.from({ length: 3000 }, (_, i) => [`call_${i}`, 1e6 + factor * (2e5 + i)])),
    ),
    "relay/k/src/weights/pallet_z.rs": flatPallet({ doubled: 1e6 + factor * 1e6, odd: 1e6 + factor * 6e5 }),
  });
  const result = view(compare(side(0), side(1)), { sort: { column: "change", descending: false } });
  const [summary, full] = [toSummary(result), toSummary(result, { isFull: true })];
  const rows = (text) => text.match(/^\| k \|/gm).length;
  expect(summary.length).toBeLessThanOrEqual(65_536);
  expect(summary.length).toBeGreaterThan(65_000);
  expect(summary).toContain(`the ${(3002 - rows(summary)).toLocaleString("en-US")} least important rows were left out`);
  for (const kept of ["| doubled |", "| odd |", "| call_2999 |", "about 20% slower"]) expect(summary).toContain(kept);
  expect([rows(full), full.includes("left out")]).toEqual([3002, false]);
});

test("it fits however long the names and however many the findings", () => {
  const files = Array.from({ length: 400 }, (_, i) => [
    `${"r".repeat(2000)}${i}/src/weights/p.rs`,
    pallet(fn("f", parts(0)), fn("g", "g()")),
  ]);
  const summary = toSummary(view(compare({}, Object.fromEntries(files)), { text: " ".repeat(90_000) }), {
    subject: { title: "|".repeat(90_000) },
  });
  expect(summary.length).toBeLessThanOrEqual(65_536);
  expect(summary).toMatch(/400 problems\. 400 warnings.*other lines were left out/s);
});
