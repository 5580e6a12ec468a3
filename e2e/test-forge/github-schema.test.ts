import { expect, test } from "vitest";
import { conform } from "./github-schema.ts";

const TREE = "/repos/{owner}/{repo}/git/trees/{tree_sha}";

test("a reply gets the fields that the schema requires", () => {
  const { body, violations } = conform("/repos/{owner}/{repo}/pulls/{pull_number}", 200, { title: "t" });
  expect(violations).toEqual([]);
  expect(body).toMatchObject({ title: "t", base: { repo: { full_name: expect.any(String) } } });
});

test("a wrong type and an invented field are caught", () => {
  expect(conform(TREE, 200, { truncated: "no" }).violations).toEqual([
    expect.stringContaining("/truncated must be boolean"),
  ]);
  expect(conform(TREE, 200, { is_truncated: false }).violations).toEqual([
    expect.stringContaining("additional properties"),
  ]);
});
