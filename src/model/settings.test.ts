import { expect, test } from "vitest";
import { parseBlockLimits } from "./block-limits.ts";
import { parseDbSetting } from "./database.ts";
import { formatSetting, formatShare } from "./number-text.ts";
import { parseRanges, writeRanges } from "./ranges.ts";

test.each([
  ["Runtime", "runtime"],
  ["13.701us, 33.06 µs", { read: 13_701_000n, write: 33_060_000n }],
  ["25_000_000,0", { read: 25_000_000n, write: 0n }],
  ...["25us", "25,100", "1,2,3", "13.7,33", "5MiB,1", "-1,2"].map((text) => [text, undefined]),
])("database weights %j", (text, setting) => {
  expect(parseDbSetting(text)).toEqual(setting);
});

test.each([
  ["SMALL", { time: 500_000_000_000n, proof: 5_242_880n }],
  ["1.5s,3.75mib", { time: 1_500_000_000_000n, proof: 3_932_160n }],
  ["2s, none", { time: 2_000_000_000_000n, proof: null }],
  ...["2s", "2,10", "0s,1MiB", "2s,0", "5MiB,2s", ""].map((text) => [text, undefined]),
])("block limits %j", (text, limits) => {
  expect(parseBlockLimits(text)).toEqual(limits);
});

test("ranges", () => {
  expect(writeRanges(parseRanges(" units = 0..4_096, _n=1..=1"))).toBe("units=0..4096,n=1..1");
  expect(["n=5..1", "n=5", "0..5", "n=-1..5", `n=0..${2n ** 64n}`].map(parseRanges)).toEqual(Array(5).fill(undefined));
});

test("a setting keeps every digit", () => {
  expect([13_701_000n, 10n ** 13n, 0n].map((value) => formatSetting(value, "picoseconds"))).toEqual([
    "13.701 µs",
    "10 s",
    "0 ps",
  ]);
  expect([10_485_760n, 5_000_000n].map((value) => formatSetting(value, "bytes"))).toEqual(["10 MiB", "5,000,000 B"]);
});

test("shares of a block", () => {
  expect([0, 1e-6, 0.0123, 0.5, 1.59, 25, 1e9].map(formatShare)).toEqual([
    "0%",
    "<0.01%",
    "1.23%",
    "50%",
    "159%",
    "25×",
    ">9,999×",
  ]);
});
