import { describe, expect, test } from "vitest";
import { including, selectReleasesOr, selectRevisions } from "./log.ts";
import { precedes } from "./versions.ts";

const revision = (ref, date = null) => ({ ref, commit: ref, date });
const logOf = (names) => ({
  tags: async () => names.map((name) => revision(name)),
  commits: async (_, most) => names.slice(-most).map((name) => revision(name)),
});
const refsOf = async (names, selection) => (await selectRevisions(logOf(names), selection)).map(({ ref }) => ref);
const TAGS = ["v1.10.0", "v1.9.0-1", "v1.10.0-rc10", "v1.9.0", "v1.10.0-rc2", "node/v2.0.0"];

test("tags go by version, without pre-releases unless they are asked for", async () => {
  expect(await refsOf(TAGS, {})).toEqual(["v1.9.0", "v1.9.0-1", "v1.10.0"]);
  expect(await refsOf(TAGS, { tags: "v*", last: 3, preReleases: true })).toEqual([
    "v1.10.0-rc2",
    "v1.10.0-rc10",
    "v1.10.0",
  ]);
  expect(await refsOf(TAGS, { tags: "*-rc*" })).toEqual(["v1.10.0-rc2", "v1.10.0-rc10"]);
});

test("commits stand in for releases only where there is no tag, and no glob was given", async () => {
  const instead = { commits: "HEAD", last: 2 };
  const untagged = { ...logOf(["a", "b", "c"]), tags: async () => [] };
  expect(await selectReleasesOr(untagged, {}, instead)).toEqual({
    revisions: [revision("b"), revision("c")],
    hasNoTags: true,
  });
  expect(await selectReleasesOr(logOf(TAGS), {}, instead)).toMatchObject({ hasNoTags: false });
  await expect(selectReleasesOr(untagged, { tags: "v*" }, instead)).rejects.toThrow("There are no tags");
});

test.each([
  [{ tags: "x*" }, "No tag matches `x*`"],
  [{ tags: "v*", commits: "a..b" }, "in one way"],
  [{ refs: ["a..b"] }, "is a range"],
  [{ commits: "a...b" }, "two dots"],
])("%o is refused", (selection, message) => expect(refsOf(TAGS, selection)).rejects.toThrow(message));

test("more than 500 revisions are refused, however they are chosen", async () => {
  const many = Array.from({ length: 600 }, (_, index) => `v${index}`);
  for (const selection of [{}, { commits: "a..b" }, { refs: many }])
    await expect(refsOf(many, selection)).rejects.toThrow("at most 500 revisions");
  expect(await refsOf(many, { last: 500 })).toHaveLength(500);
});

test("a comparison's sides are placed by date, once", () => {
  const all = including(
    [revision("a", "1"), revision("c", "3")],
    [revision("a", "1"), revision("b", "2"), revision("disk")],
  );
  expect(all.map(({ ref }) => ref)).toEqual(["a", "b", "c", "disk"]);
});

describe("among several families of tags", () => {
  const DATES = {
    "2022.09.007": 2022,
    "v4-100": 2022,
    "v1.2": 2025,
    "1.3.0": 2026,
    v2: 2026,
    "runtime-9": 2024,
    stable: 2027,
  };
  const log = {
    tags: async () => Object.entries(DATES).map(([ref, year]) => revision(ref, `${year}-01-01T00:00:00Z`)),
  };
  const chosen = async (selection) => (await selectRevisions(log, selection)).map(({ ref }) => ref);

  test("the releases are the family in current use", async () => {
    expect(await chosen({})).toEqual(["v1.2", "1.3.0", "v2"]);
    expect(await chosen({ like: "branch-7" })).toEqual(["v1.2", "1.3.0", "v2"]);
  });

  test("or that of the tag that is compared", async () => {
    expect(await chosen({ like: "runtime-9" })).toEqual(["runtime-9"]);
  });

  test("a glob keeps all that it matches, and ends on the current family", async () => {
    expect(await chosen({ tags: "v*" })).toEqual(["v4-100", "v1.2", "v2"]);
  });
});

test("only a lower version of the same family precedes another", () => {
  const pairs = ["v49.2.2 v50.0.0", "v50.0.0 v49.2.2", "v1 runtime-2", "main~1 main~5", "1234abcd 9876abcd"];
  expect(pairs.filter((pair) => precedes(...pair.split(" ")))).toEqual(["v49.2.2 v50.0.0"]);
});
