import { join } from "node:path";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { removeScratchFolders, scratchFolder, writeFiles } from "../../testing/git.ts";
import { currentJob } from "./job.ts";

const [BEFORE, HEAD, TAG, ZERO] = ["a", "b", "c", "0"].map((digit) => digit.repeat(40));
const FROM_BEFORE = { kind: "commit", commit: BEFORE };
const FROM_MAIN = { kind: "branch", name: "main" };

afterEach(() => vi.unstubAllEnvs());
afterAll(removeScratchFolders);

function jobIn(variables) {
  // The tests may themselves run in a job.
  for (const name of Object.keys(process.env)) if (/^(CI_|GITHUB_|GITLAB_)/.test(name)) vi.stubEnv(name, undefined);
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  return currentJob("Give two refs.");
}

describe("GitHub", () => {
  const job = (event, variables) =>
    jobIn({
      GITHUB_ACTIONS: "true",
      GITHUB_SERVER_URL: "https://github.com",
      GITHUB_REPOSITORY: "team/chain",
      GITHUB_EVENT_PATH: join(writeFiles(scratchFolder(), { event: JSON.stringify(event) }), "event"),
      ...variables,
    });
  const PUSH = { ref: "refs/heads/main", before: BEFORE, after: HEAD, repository: { default_branch: "main" } };
  const PROTECTED = { GITHUB_REF_PROTECTED: "true" };

  test.each([
    ["to the default branch", {}, {}, FROM_BEFORE],
    ["that makes the default branch", { before: ZERO }, {}, { kind: "nothing" }],
    ["to another branch", { ref: "refs/heads/topic" }, {}, FROM_MAIN],
    ["to a protected branch", { ref: "refs/heads/stable" }, PROTECTED, FROM_BEFORE],
    ["that makes a protected branch", { ref: "refs/heads/stable", before: ZERO }, PROTECTED, FROM_MAIN],
    ["of an annotated tag", { ref: "refs/tags/main", after: TAG, head_commit: { id: HEAD } }, PROTECTED, FROM_MAIN],
  ])("a push %s", (_, event, variables, start) => {
    expect(job({ ...PUSH, ...event }, variables).changes).toMatchObject([{ head: HEAD, start }]);
  });

  test("a deleted branch has no change", () => {
    expect(job({ ...PUSH, after: ZERO, head_commit: null }).changes).toEqual([]);
  });

  test("an event that names no change, or names it wrongly, is an error", () => {
    expect(() => job({ ref: "refs/heads/main", inputs: {} })).toThrow(/Give two refs.*`merge_group` or `push`/);
    expect(() => job({ merge_group: { head_sha: HEAD } })).toThrow(/Cannot read the workflow's event.*base_sha/);
    expect(() => job({ ...PUSH, before: ZERO, repository: null })).toThrow(/no default branch/);
  });
});

describe("GitLab", () => {
  const job = (variables) =>
    jobIn({
      GITLAB_CI: "true",
      CI_SERVER_URL: "https://gitlab.com",
      CI_PROJECT_PATH: "team/chain",
      CI_DEFAULT_BRANCH: "main",
      CI_PIPELINE_SOURCE: "push",
      CI_COMMIT_SHA: HEAD,
      CI_COMMIT_BEFORE_SHA: BEFORE,
      ...variables,
    });
  const MAIN = { CI_COMMIT_BRANCH: "main" };
  const UNPUSHED = { CI_COMMIT_BEFORE_SHA: ZERO };
  const ASK = { kind: "ask-forge", request: 7 };

  test.each([
    ["the default branch", MAIN, FROM_BEFORE, true],
    ["its first push", { ...MAIN, ...UNPUSHED }, { kind: "nothing" }, true],
    ["its schedule", { ...MAIN, ...UNPUSHED, CI_PIPELINE_SOURCE: "schedule" }, { commit: `${HEAD}^` }, true],
    ["a protected branch", { CI_COMMIT_BRANCH: "stable", CI_COMMIT_REF_PROTECTED: "true" }, FROM_BEFORE, true],
    ["a branch without a request", { CI_COMMIT_BRANCH: "topic" }, FROM_MAIN, false],
    ["its first push", { CI_COMMIT_BRANCH: "topic", ...UNPUSHED }, FROM_MAIN, false],
    ["a branch with a request", { CI_COMMIT_BRANCH: "topic", CI_OPEN_MERGE_REQUESTS: "team/chain!7" }, ASK, false],
    ["a default branch with a request", { ...MAIN, CI_OPEN_MERGE_REQUESTS: "team/chain!7" }, ASK, true],
    ["a fork's default branch with a request", { ...MAIN, CI_OPEN_MERGE_REQUESTS: "up/sub/chain!7" }, ASK, false],
    ["a tag", { CI_COMMIT_TAG: "v1", CI_OPEN_MERGE_REQUESTS: "team/chain!7", ...UNPUSHED }, FROM_MAIN, false],
  ])("%s", (_, variables, start, isBaseline) => {
    expect(job(variables)).toMatchObject({ changes: [{ head: HEAD, start }], isBaseline });
  });

  test("a request without a recorded base starts from its target", () => {
    const { changes } = job({ CI_MERGE_REQUEST_IID: "7", CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "stable" });
    expect(changes).toMatchObject([{ start: { kind: "branch", name: "stable" }, request: { number: 7 } }]);
  });

  test("what cannot be understood is an error", () => {
    expect(() => job({ ...MAIN, CI_OPEN_MERGE_REQUESTS: "7" })).toThrow(/CI_OPEN_MERGE_REQUESTS holds `7`/);
    expect(() => job({ CI_MERGE_REQUEST_IID: "7" })).toThrow(/lacks CI_MERGE_REQUEST_TARGET_BRANCH_NAME/);
    expect(() => job({})).toThrow(/no merge request, branch or tag/);
  });
});
