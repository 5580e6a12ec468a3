import { expect, test } from "vitest";
import { including, selectRevisions } from "./log.ts";

const revision = (ref, date = null) => ({ ref, commit: ref, date });
const logOf = (names) => ({
  tags: async () => names.map((name) => revision(name)),
  commits: async (_, most) => names.slice(-most).map((name) => revision(name)),
});
const refsOf = async (names, selection) => (await selectRevisions(logOf(names), selection)).map(({ ref }) => ref);
const TAGS = ["v1.10.0", "v1.9.0-1", "v1.10.0-rc10", "v1.9.0", "v1.10.0-rc2", "node/v2.0.0"];

test("tags go by version, without pre-releases unless they are asked for", async () => {
  expect(await refsOf(TAGS, {})).toEqual(["v1.9.0", "v1.9.0-1", "v1.10.0", "node/v2.0.0"]);
  expect(await refsOf(TAGS, { tags: "v*", last: 3, preReleases: true })).toEqual([
    "v1.10.0-rc2",
    "v1.10.0-rc10",
    "v1.10.0",
  ]);
  expect(await refsOf(TAGS, { tags: "*-rc*" })).toEqual(["v1.10.0-rc2", "v1.10.0-rc10"]);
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
