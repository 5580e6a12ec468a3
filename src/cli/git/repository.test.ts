import { existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { parseRefs, resolveRefs } from "../../sources/refs.ts";
import { createRepository, gitIn, removeScratchFolders, scratchFolder, writeFiles } from "../../testing/git.ts";
import { flatPallet } from "../../testing/rust.ts";
import { load } from "../../testing/weights.ts";
import { Repository } from "./repository.ts";
import { fetchRequest } from "./requests.ts";

afterAll(removeScratchFolders);

const [X, Y] = ["rt/weights/x é.rs", "rt/weights/y.rs"];

/** `topic` leaves `v1` and changes x; `main` goes on and changes y. */
function history() {
  const repository = createRepository();
  const { git, commit } = repository;
  const v1 = commit({ [X]: flatPallet({ x: 100 }), [Y]: flatPallet({ y: 100 }) });
  git("tag", "-a", "v1", "-m", "v1");
  git("switch", "-qc", "topic");
  const topic = commit({ [X]: flatPallet({ x: 200 }) });
  git("switch", "-q", "main");
  commit({ [Y]: flatPallet({ y: 300 }) });
  return { ...repository, v1, topic };
}

async function run(folder, before, after = "") {
  const repository = await Repository.open(folder);
  const revisions = await resolveRefs(repository, parseRefs(before, after));
  const result = await load(repository, { method: "base" }, revisions);
  const changed = result.rows.filter(({ change }) => change !== "unchanged");
  return {
    ...result,
    changed: changed.map(({ extrinsic, measures }) => `${extrinsic} ${measures.time.old} ${measures.time.new}`),
  };
}

describe("one history", () => {
  const { folder, git, topic } = history();

  test.each([
    ["v1", "topic", ["x 100 200"]],
    ["HEAD~1", "", ["y 100 300"]],
    ["v1", topic.slice(0, 8), ["x 100 200"]],
    ["main..topic", "", ["x 100 200", "y 300 100"]],
    ["main...topic", "", ["x 100 200"]],
  ])("%s to %s", async (before, after, expected) => {
    expect((await run(folder, before, after)).changed).toEqual(expected);
  });

  test("from a subfolder, a bare clone and a linked worktree", async () => {
    const [bare, linked] = [join(scratchFolder(), "bare.git"), join(scratchFolder(), "linked")];
    git("clone", "-q", "--bare", ".", bare);
    git("worktree", "add", "-q", "--detach", linked, "v1");
    for (const place of [join(folder, "rt/weights"), bare, linked])
      expect((await run(place, "v1", "topic")).changed).toEqual(["x 100 200"]);
    await expect(run(bare, "v1", "WORKTREE")).rejects.toThrow(/bare clone has no working tree/);
  });

  test("a ref never acts as an option", async () => {
    const marker = join(scratchFolder(), "written");
    for (const ref of [`--output=${marker}`, "--all", "^main"])
      await expect(run(folder, ref)).rejects.toThrow(/is not a ref/);
    await expect((await Repository.open(folder)).mergeBase("--all", topic)).rejects.toThrow(/not a full object id/);
    expect(existsSync(marker)).toBe(false);
  });

  test("errors say what to do", async () => {
    await expect(run(folder, "top")).rejects.toThrow("Unknown ref `top` in chain. Did you mean `topic`?");
    await expect(run(scratchFolder(), "v1")).rejects.toThrow(/not a git repository/);
  });
});

test("the working tree has edits, new files and deletions, and is left alone", async () => {
  const { folder, git } = history();
  writeFiles(folder, { [X]: flatPallet({ x: 150 }), [Y]: null, "rt/weights/z.rs": flatPallet({ z: 1 }) });
  symlinkSync("z.rs", join(folder, "rt/weights/twin.rs"));
  symlinkSync("gone.rs", join(folder, "rt/weights/link.rs"));
  const state = () => git("status", "--porcelain") + git("count-objects");
  const before = state();
  const result = await run(folder, "HEAD", "WORKTREE");
  expect(result.changed).toEqual(["x 100 150", "y 300 null", "z null 1"]);
  expect(result.skipped).toEqual([{ file: "rt/weights/link.rs", reason: "a symbolic link that leads to nothing" }]);
  expect(state()).toBe(before);
});

test("a folder that becomes a link is followed, on disk and in a commit, but not out of the clone", async () => {
  const { folder, commit } = history();
  const outside = writeFiles(scratchFolder(), { "secret.rs": flatPallet({ secret: 1 }) });
  rmSync(join(folder, "rt/weights"), { recursive: true });
  writeFiles(folder, { "shared/x.rs": flatPallet({ x: 150 }), "other/README.md": "" });
  symlinkSync("../shared", join(folder, "rt/weights"));
  symlinkSync(outside, join(folder, "other/weights"));
  const repository = await Repository.open(folder);
  const list = async (id) =>
    (await repository.listFiles({ ref: "", commit: id }, "**/weights/**/*.rs")).toSorted((a, b) =>
      a.path.localeCompare(b.path),
    );
  const onDisk = await list(null);
  expect(onDisk).toMatchObject([
    { path: "other/weights", skipped: "a symbolic link that leaves the repository" },
    { path: "rt/weights", isOther: true, link: { target: "shared" } },
    { path: "shared/x.rs" },
  ]);
  expect(onDisk[2].isOther).toBeUndefined();
  expect(await list(commit({}))).toEqual(onDisk);
  expect(await list(null)).toEqual(onDisk);
});

test("a missing blob matters only if it is a weight file's, and is then a problem", async () => {
  const { folder, git } = history();
  const lose = (name) => rmSync(join(folder, ".git/objects", git("rev-parse", name).replace(/^../, "$&/")));
  lose("v1:README.md");
  expect(await run(folder, "v1", "topic")).toMatchObject({ changed: ["x 100 200"], problems: [] });
  lose(`topic:${X}`);
  const { changed, problems } = await run(folder, "v1", "topic");
  expect(changed).toEqual([]);
  expect(problems[0]).toMatchObject({
    file: X,
    side: "new",
    message: expect.stringContaining("missing from the repository"),
  });
});

test("a name that is a branch and a different tag is refused", async () => {
  const { folder, git } = history();
  git("tag", "topic", "v1");
  await expect(run(folder, "topic")).rejects.toThrow(/ambiguous.*`heads\/topic`/);
  expect((await run(folder, "tags/topic", "heads/topic")).changed).toEqual(["x 100 200"]);
  expect((await (await Repository.open(folder)).refs()).map(({ name }) => name)).toEqual(
    expect.arrayContaining(["heads/topic", "tags/topic"]),
  );
});

test("a partial clone fetches its blobs in one go", async () => {
  const { folder, git } = history();
  const clone = join(scratchFolder(), "partial.git");
  git("config", "uploadpack.allowFilter", "true");
  git("clone", "-q", "--bare", "--filter=blob:none", `file://${folder}`, clone);
  expect((await run(clone, "main", "topic")).changed).toEqual(["x 100 200", "y 300 100"]);
  expect(gitIn(clone)("count-objects", "-v")).toContain("packs: 2");

  git("clone", "-q", "--bare", "--filter=blob:none", `file://${folder}`, `${clone}2`);
  rmSync(folder, { recursive: true });
  await expect(run(`${clone}2`, "main", "topic")).rejects.toThrow(/partial clone, and its remote/);
});

describe("fetching a request", () => {
  async function fetchFrom({ folder }, number) {
    const clone = join(scratchFolder(), "clone");
    gitIn(folder)("clone", "-q", "--single-branch", "--no-local", ".", clone);
    const state = () =>
      gitIn(clone)("for-each-ref", "refs/heads", "refs/tags", "refs/remotes") +
      gitIn(clone)("status", "--porcelain", "--branch");
    const before = state();
    const result = await fetchRequest(await Repository.open(clone), number);
    expect(state()).toBe(before);
    return result;
  }

  test.each(["pull", "merge-requests"])("an open one under refs/%s", async (space) => {
    const origin = history();
    origin.git("update-ref", `refs/${space}/7/head`, "topic");
    expect(await fetchFrom(origin, 7)).toMatchObject({ base: origin.v1, head: origin.topic });
    await expect(fetchFrom(origin, 8)).rejects.toThrow(/no request #8.*its ref has expired/);
  });

  test("a merged one", async () => {
    const origin = history();
    origin.git("update-ref", "refs/pull/7/head", "topic");
    origin.git("merge", "-q", "--no-edit", "topic");
    origin.commit({ [Y]: flatPallet({ y: 400 }) });
    expect(await fetchFrom(origin, 7)).toMatchObject({ base: origin.v1, head: origin.topic });
  });

  test("a stacked one, by its trial merge", async () => {
    const { git, commit, topic, folder } = history();
    git("switch", "-qc", "stacked", "topic");
    const head = commit({ [X]: flatPallet({ x: 250 }) });
    git("switch", "-q", "main");
    git("update-ref", "refs/pull/7/head", head);
    git(
      "update-ref",
      "refs/pull/7/merge",
      git("commit-tree", `${head}^{tree}`, "-p", topic, "-p", head, "-m", "Trial"),
    );
    expect(await fetchFrom({ folder }, 7)).toMatchObject({ base: topic, head });
  });
});
