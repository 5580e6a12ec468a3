import { describe, expect, test } from "vitest";
import { generated, measured, path, said, saidOf } from "../../testing/generated.ts";
import { lockfile } from "../../testing/rust.ts";
import { compare, review } from "../../testing/weights.ts";

const LATER = "2026-03-01";
const inBoth = (text) => ({ [path("alpha", "x")]: text, [path("beta", "x")]: text });

describe("machine-changed", () => {
  const moved = (before, after) =>
    saidOf("machine-changed", inBoth(generated(before)), inBoth(generated({ date: LATER, ...after })));

  test("is one finding for all runtimes", () => {
    expect(moved({}, { cpu: "Pear 2" })).toEqual([
      "warning: The weights in alpha and beta were measured on another CPU: `Pear 1` → `Pear 2` (2 files)",
    ]);
  });

  test.each([
    ["an unknown CPU on another host", {}, { cpu: "<UNKNOWN>", host: "laptop" }, ["warning"]],
    ["an unknown CPU on the same host", {}, { cpu: "<UNKNOWN>" }, ["note"]],
    ["the way back from an unknown CPU", { cpu: "<UNKNOWN>", host: "laptop" }, {}, ["note"]],
    ["the same CPU on another host", {}, { host: "runner-7" }, []],
  ])("for %s", (_, before, after, severities) => {
    expect(moved(before, after).map((text) => text.split(":")[0])).toEqual(severities);
  });
});

describe("large-drift", () => {
  const file = (date, factorOf) =>
    generated({ date }, ...Array.from({ length: 20 }, (_, i) => measured(`f${i}`, Math.round(3e6 * factorOf(i)))));
  const files = (names, ...how) => Object.fromEntries([...names].map((name) => [path("alpha", name), file(...how)]));
  const drift = (rerun, factorOf) =>
    saidOf(
      "large-drift",
      files("abcdefgh", "2026-01-01", () => 1),
      files(rerun, LATER, factorOf),
    );

  test("is a rise by half or a fall by a third", () => {
    expect([2.16, 1.5, 1.45, 0.7, 0.66].flatMap((factor) => drift("abc", () => factor))).toEqual([
      "warning: alpha is about 116% slower throughout, over 60 functions",
      "warning: alpha is about 50% slower throughout, over 60 functions",
      "warning: alpha is about 34% faster throughout, over 60 functions",
    ]);
  });

  test("is not one pallet among many, nor a runtime of which much went the other way", () => {
    expect(drift("a", () => 3)).toEqual([]);
    expect(drift("abc", (i) => (i < 8 ? 0.9 : 3))).toEqual([]);
  });
});

test("a crate's new version is one note for all runtimes", async () => {
  const locked = (version) => ({ "Cargo.lock": lockfile([["pallet-x", version]]) });
  const { comparison } = await review({ ...inBoth(generated()), ...locked("1.0.0") }, locked("2.0.0"), {
    readCrates: true,
  });
  expect(said(comparison, "stale")).toEqual([
    "note: 2 runtimes have 2 files not regenerated for a new version of the crate: `pallet-x` 1.0.0 → 2.0.0",
  ]);
});

test("a file that nothing uses says nothing of its runtime's machine", () => {
  const result = compare(inBoth(generated()), inBoth(generated({ date: LATER, cpu: "Pear 2" })));
  result.files[0].usage = { use: "unused" };
  expect(said(result, "machine-changed")).toEqual([
    "warning: beta was measured on another CPU: `Pear 1` → `Pear 2` (1 file)",
  ]);
});
