import fc from "fast-check";
import { expect, test } from "vitest";
import { SORT_COLUMNS } from "../../compare/sort.ts";
import { KINDS, METHODS } from "../../model/settings.ts";
import { pastedLink, swapped, targetOf } from "./fields.ts";
import { DEFAULT_LINK, NO_TARGET, readQuery, writeQuery } from "./link.ts";
import { parseSettings } from "./settings.ts";

test("a link survives being written and read", () => {
  const text = fc.string({ unit: "grapheme" });
  const link = fc.record({
    ...Object.fromEntries(
      ["repo", "pr", "old", "new", "text", "pallet", "extrinsic", "runtime", "only", "row"].map((key) => [key, text]),
    ),
    method: fc.constantFrom(...METHODS),
    kinds: fc.subarray([...KINDS]),
    threshold: fc.constantFrom(0, 5, 2.5, 1e-7, 1e12),
    followRenames: fc.boolean(),
    sort: fc.record({ column: fc.constantFrom(...SORT_COLUMNS), descending: fc.boolean() }),
  });
  fc.assert(
    fc.property(link, (parts) => {
      expect(readQuery(writeQuery({ ...DEFAULT_LINK, ...parts }))).toEqual({
        link: { ...DEFAULT_LINK, ...parts },
        notices: [],
      });
    }),
  );
});

test("defaults are left out", () => {
  expect(writeQuery({ ...DEFAULT_LINK, repo: "o/r", old: "v1" })).toBe("?repo=o/r&old=v1");
});

test("a subweight link opens as it is", () => {
  const url =
    "https://subweight.example.test/compare?old=a&new=b&threshold=10&unit=weight&repo=o/r&path_pattern=r%2F*.rs&method=guess-worst&ignore_errors=true&pallet=#r/x.rs.f";
  const expected = {
    old: "a",
    new: "b",
    threshold: 10,
    unit: "time",
    repo: "o/r",
    pathPattern: "r/*.rs",
    method: "guess-worst",
    row: "r/x.rs:f",
  };
  expect(pastedLink(url)).toEqual({ link: { ...DEFAULT_LINK, ...expected }, notices: [] });
});

test("what a link gets wrong is said", () => {
  const { link, notices } = readQuery("?method=best&threshold=-1&v=3");
  expect(link).toEqual({ ...DEFAULT_LINK, version: 3 });
  expect(notices).toEqual([
    expect.stringContaining("method=best"),
    expect.stringContaining("threshold=-1"),
    expect.stringContaining("newer"),
  ]);
});

test.each([
  [["", "a", "b"], { old: "a", new: "b" }],
  [["", "x", "a...b"], { old: "a...b" }],
  [["origin/main...topic", "", ""], { old: "origin/main...topic" }],
  [["#7", "a", "b"], { pr: "#7" }],
  [["", "", "!7"], { pr: "#7" }],
  [["", "https://github.com/o/r/pull/7", ""], { pr: "https://github.com/o/r/pull/7" }],
  [["o/r", "#7", ""], { pr: "https://github.com/o/r/pull/7" }],
  [["https://u:secret@github.com/o/r.git?token=secret", "a", "b"], { repo: "o/r", old: "a", new: "b" }],
  [["https://gitlab.com/g/r/-/commit/abc", "a", "b"], { repo: "https://gitlab.com/g/r", old: "abc^", new: "abc" }],
])("the fields %j", ([source, old, next], expected) => {
  expect(targetOf({ source, old, new: next }, { name: "chain", hasWorktree: true })).toEqual({
    ...NO_TARGET,
    ...expected,
  });
});

test.each([
  [
    ["a", "b"],
    ["b", "a"],
  ],
  [
    ["a", ""],
    ["HEAD", "a"],
  ],
  [
    ["a...b", ""],
    ["b...a", ""],
  ],
])("swaps %j", ([old, next], expected) => {
  const result = swapped({ source: "", old, new: next });
  expect([result.old, result.new]).toEqual(expected);
});

test("settings of version 1 open whole, and damage costs only its own field", () => {
  const stored = {
    version: 1,
    theme: "dark",
    recent: [{ title: "t", detail: "d", query: "?old=a", clone: "c" }],
    tokens: { "https://github.com": "x" },
  };
  expect(parseSettings(JSON.stringify(stored))).toEqual(stored);
  expect(parseSettings(JSON.stringify({ ...stored, theme: 3, later: true }))).toEqual({
    ...stored,
    theme: "system",
    later: true,
  });
  expect(parseSettings("{").recent).toEqual([]);
});

test.each([
  ["accesses:2 more reads and 1 fewer write per n", "accesses:reads=2,writes/n=-1"],
  ["accesses:1,000 fewer reads, 3 more reads per a and 1 more write", "accesses:reads=-1000,reads/a=3,writes=1"],
  ["accesses:reads=2", "accesses:reads=2"],
  ["gained:A::B", "gained:A::B"],
])("the released focus %s is %s", (given, focus) => {
  expect(readQuery(`?${new URLSearchParams({ focus: given })}`).link.focus).toBe(focus);
});
