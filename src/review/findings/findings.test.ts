import { describe, expect, test } from "vitest";
import { BLOCK_PRESETS } from "../../model/block-limits.ts";
import { parseRanges } from "../../model/ranges.ts";
import { DISABLED, flatPallet, fn, header, lockfile, pallet, parts, reads, slope, writes } from "../../testing/rust.ts";
import { compare, flat, review, told as toldInFull, view } from "../../testing/weights.ts";

const PATH = "chain/src/weights/pallet_x.rs";
const SECOND = 1e12;
const MIB = 2 ** 20;
/** Without the advice that follows what was seen. */
const told = (groups) => toldInFull(groups).map((text) => text.replace(/\. [A-Z].*/, ""));
const side = (weight, path = PATH) => ({
  [path]: pallet(fn("other", parts(1)), weight ? fn("f", ...[weight].flat()) : ""),
});
const reviewOf = (before, after, options) =>
  view(compare(side(before), side(after), options), { threshold: 1e9 }).review;

test.each([
  [parts(SECOND), parts(3 * SECOND), "error over-block-limit: needs up to 3 s, 150% of a block's 2 s; was 1 s"],
  [
    null,
    parts(1, 11 * MIB),
    "error over-block-limit: needs up to 11 MiB of proof, 110% of a block's 10 MiB; newly added",
  ],
  [
    parts(1, 85),
    parts(1, 2n ** 61n),
    "error implausible-proof: claims a proof of 2 EiB, far beyond any block; was 85 B",
  ],
  [parts(5e6), DISABLED, "warning disabled: was 5 µs, and is now marked as unsupported, so it cannot be called"],
  [parts(5e6), "Weight::MAX", "warning disabled: was 5 µs, and is now marked as unsupported, so it cannot be called"],
  [null, DISABLED, "warning disabled: is added marked as unsupported, so it cannot be called"],
  [DISABLED, parts(5e6), "note enabled: was marked as unsupported, and now costs 5 µs"],
  [parts(5e6, 9), "Weight::zero()", "warning zero: was 5 µs and 9 B, and is now zero"],
  [null, parts(0), "warning zero: is added as zero"],
  [parts(3 * SECOND), parts(200 * SECOND), "error over-block-limit: needs up to 200 s, 100× a block's 2 s; was 3 s"],
  [
    [parts(0) + slope("n", 1000), { n: [0, 100] }],
    [parts(0) + slope("n", 3000), { n: [1, 100] }],
    "note range-changed: has a worst case of 100 ns → 300 ns on each side's own range, having moved `n` from [0, 100] to [1, 100]",
  ],
  [
    parts(1) + reads(1500) + writes(1500),
    parts(1) + reads(1600) + writes(3000),
    "note many-storage-ops: makes up to 1,600 reads and 3,000 writes; was 1,500 reads and 1,500 writes",
  ],
  [parts(1) + reads(1000), parts(1) + reads(1001), "note many-storage-ops: makes up to 1,001 reads; was 1,000 reads"],
  [
    null,
    [parts(1) + writes("2 * n as u64"), { n: [0, 600] }],
    "note many-storage-ops: makes up to 1,200 writes; newly added",
  ],
  [
    [parts(0) + slope("n", 1000), { n: [0, 100] }],
    [parts(0) + slope("n", 1000), { n: [0, 500] }],
    "note range-changed: has a worst case of 100 ns → 500 ns on each side's own range, having moved `n` from [0, 100] to [0, 500]",
  ],
  [
    [parts(1000) + slope("n", 10), { n: [0, 100] }],
    [parts(1000), { _n: null }],
    "warning component-lost: no longer depends on `n`, which added up to 1 ns, 50% of its worst case",
  ],
])("%s to %s", (before, after, finding) => {
  expect(told(reviewOf(before, after).findings)).toEqual([finding]);
});

test.each([
  ["a small change", parts(100, 5) + reads(1), parts(103, 5) + reads(1)],
  ["well within an extrinsic", parts(1), parts(SECOND, 7 * MIB)],
  ["a removal", parts(3 * SECOND), null],
  ["no compute time, but a read", null, parts(0) + reads(1)],
])("%s raises none", (_, before, after) => {
  expect(told(reviewOf(before, after).findings)).toEqual([]);
});

test("exactly a block is too heavy for an extrinsic, and not over the block", () => {
  const { findings } = reviewOf(parts(1), parts(2 * SECOND, 10 * MIB));
  expect(findings.map(({ kind }) => kind)).toEqual(["over-extrinsic-limit"]);
});

test("a function whose old side has no number is still held to the limits", () => {
  expect(told(reviewOf("unreadable()", parts(3 * SECOND)).findings)).toContain(
    "error over-block-limit: needs up to 3 s, 150% of a block's 2 s",
  );
});

test("a renamed component is not lost", () => {
  const over = (name) => [parts(1) + slope(name, 5), { [name]: [0, 9] }];
  expect(reviewOf(over("n"), over("m")).findings.filter(({ kind }) => kind !== "respelled")).toEqual([]);
});

test.each([parts(3 * SECOND), parts(0), DISABLED, parts(1) + reads(2000)])(
  "%s on both sides was already so",
  (weight) => {
    const { findings, existing } = reviewOf(weight, weight);
    expect([findings.length, flat(existing).length]).toEqual([0, 1]);
  },
);

describe("the worst case", () => {
  const grows = (max) => [parts(1) + slope("n", SECOND / 100), { n: max && [0, max] }];
  const kinds = (groups) => groups.map(({ kind }) => kind);

  test("is over the function's own ranges, whatever the method", () => {
    expect(kinds(reviewOf(grows(100), grows(300), { method: "base" }).findings)).toContain("over-block-limit");
    expect(kinds(reviewOf(grows(100), grows(300), { method: "exact-worst" }).findings)).toContain("over-block-limit");
    expect(kinds(reviewOf(grows(300), grows(100)).findings)).toEqual(["range-changed"]);
  });

  test("of a side without a range is over the other side's", () => {
    const { findings, existing } = reviewOf(grows(null), grows(300));
    expect([kinds(findings), kinds(existing)]).toEqual([[], ["over-block-limit"]]);
  });

  test("of a changed range is never that of a chosen one", () => {
    expect(told(reviewOf(grows(1), grows(2), { ranges: parseRanges("n=0..9") }).findings)[0]).toMatch(
      /10 ms → 20 ms on each/,
    );
  });

  test("is not narrowed by a chosen range", () => {
    expect(kinds(reviewOf(null, grows(300), { ranges: parseRanges("n=0..1") }).findings)).toEqual(["over-block-limit"]);
  });

  test("follows the settings", () => {
    expect(kinds(reviewOf(null, grows(100), { blockLimits: BLOCK_PRESETS.small }).findings)).toEqual([
      "over-block-limit",
    ]);
    expect(kinds(reviewOf(null, grows(100), { ranges: parseRanges("n=0..201") }).findings)).toEqual([
      "over-block-limit",
    ]);
  });
});

test("a relay chain has no proof limit, even if its mark was not downloaded", () => {
  const unread = ["chain/src/weights/runtime_parachains_hrmp.rs"];
  const found = (proof) =>
    flat(view(compare({}, side(parts(1, proof)), {}, { unread })).review.findings).map(({ kind }) => kind);
  expect([found(11 * MIB), found(2 ** 40)]).toEqual([[], ["implausible-proof"]]);
});

test("one marker of an unsupported call for another is no change", () => {
  const { counts, review } = view(compare(side(DISABLED), side("Weight::MAX")));
  const findings = review.findings.filter(({ kind }) => kind !== "respelled");
  expect([counts.unchanged, review.causes, review.spotlights, findings]).toEqual([2, [], [], []]);
});

describe("headers", () => {
  const files = (facts, time = 1) =>
    Object.fromEntries(
      ["a", "b"].map((name) => [`chain/src/weights/pallet_${name}.rs`, header(facts) + flatPallet({ f: time })]),
    );
  const between = (before, after, extras) => view(compare(files(before), files(after, 2), {}, extras)).review;

  test("few samples are one finding for the files that this change generated", () => {
    const few = { steps: 2, repeat: 1 };
    const filesOf = (groups) => flat(groups).map(({ places }) => places.length);
    expect(told(between({}, few).findings)).toEqual([
      "warning few-samples: `pallet_a` in chain was generated with 2 steps and 1 repeat; likewise `pallet_b` in chain",
    ]);
    expect(filesOf(between(few, { ...few, date: "2026-02-02" }).findings)).toEqual([2]);
    expect(filesOf(view(compare(files(few), files(few))).review.existing)).toEqual([2]);
  });

  test("another CPU is one finding for the runtime", () => {
    expect(told(between({}, { cpu: "Pear 2" }).findings)).toEqual([
      "warning machine-changed: was measured on another CPU: `Pear 1` → `Pear 2` (2 files)",
    ]);
    expect(told(between({}, { cpu: "<UNKNOWN>" }).findings)[0]).toMatch(/^note machine-changed: may have been/);
  });

  test("files that were not regenerated for a new crate are one note for the runtime", async () => {
    const locked = (version) => ({
      "Cargo.lock": lockfile([
        ["pallet-a", version],
        ["pallet-b", version],
      ]),
    });
    const bumped = async (changes) =>
      (
        await review(
          { ...files(), ...locked("1.0.0") },
          { ...changes, ...locked("2.0.0") },
          { readCrates: true, scope: "affected" },
        )
      ).review;
    expect(told((await bumped()).findings)).toEqual([
      "note stale: has 2 files not regenerated for a new version of the crate: `pallet-a` 1.0.0 → 2.0.0 and `pallet-b` 1.0.0 → 2.0.0",
    ]);
    expect((await bumped(files({ date: "2026-02-02" }, 2))).findings).toEqual([]);
  });
});

test("the filters by name narrow the findings, and a kind of finding filters the table", () => {
  const result = compare({ [PATH]: flatPallet({ a: 0, b: 5, c: 5 }) }, { [PATH]: flatPallet({ a: 0, b: 0, c: 9 }) });
  expect(view(result, { extrinsic: "c" }).review.findings).toEqual([]);
  const listed = (focus) => view(result, { focus }).rows.map(({ row }) => row.extrinsic);
  expect([listed("finding:zero"), listed("existing:zero"), listed("nothing")]).toEqual([["b"], ["a"], []]);
});
