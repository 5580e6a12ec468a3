import { expect, test } from "vitest";
import { isSurelyQuick } from "./regex-cost.ts";

const NAMES = Array.from({ length: 5000 }, (_, index) => `transfer_keep_alive_${index}`);

test.each(["", "transfer", "^set_.*", "^(?!set).*[a-z]", "(mint|burn)_\\d"])("%j is quick on usual names", (source) => {
  expect(isSurelyQuick(source, NAMES)).toBe(true);
});

test.each([
  "(a+)+$",
  "(a|a)*b",
  "(a){99}",
  String.raw`(a)\1`,
  String.raw`(?<x>a)\k<x>`,
  ".*.*.*.*!",
  `${"(.|.)".repeat(20)}!`,
  `${String.raw`\(?`.repeat(20)}!`,
])("%j may be slow", (source) => {
  expect(isSurelyQuick(source, NAMES)).toBe(false);
});

test("one very long name is enough to make a repeat slow", () => {
  expect(isSurelyQuick(".*!", ["a".repeat(100_000)])).toBe(false);
});
