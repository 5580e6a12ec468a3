// The command in the places where CI runs it: shallow and stale clones, and no clone at all.

import { join } from "node:path";
import { createRepository, gitIn, scratchFolder } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { TOPIC_ROWS } from "./support/chain.ts";
import { extrinsics, run, runInShell, runWithForge } from "./support/command.ts";
import { expect, MERGE_REQUEST, PULL, test } from "./support/fixtures.ts";

function cloneOf(folder, ...flags) {
  const clone = join(scratchFolder(), "clone");
  gitIn(folder)("clone", "-q", ...flags, `file://${folder}`, clone);
  return clone;
}

const newSide = (folder, line) => JSON.parse(run(folder, `compare commits ${line} --format json`).stdout).new;

test("NEW is master, else the default branch", ({ chain }) => {
  const clone = cloneOf(chain.folder);
  gitIn(clone)("switch", "-q", "topic");
  expect(newSide(clone, "v1").ref).toBe("main");
  gitIn(clone)("branch", "master", "v1");
  expect(newSide(clone, "v1")).toEqual({ ref: "master", commit: chain.v1 });
});

test("a branch that only the remote has is found", ({ chain }) => {
  expect(newSide(cloneOf(chain.folder), "v1 topic").commit).toBe(chain.topic);
});

test("--git-pull fetches first and moves no branch; --offline overrides it", () => {
  const origin = createRepository();
  const first = origin.commit({ "weights.rs": flatPallet({ f: 1 }) });
  const clone = cloneOf(origin.folder);
  const second = origin.commit({ "weights.rs": flatPallet({ f: 2 }) });
  origin.git("branch", "fresh");
  expect(newSide(clone, `${first} main --git-pull --offline`).commit).toBe(first);
  for (const ref of ["main", "origin/main", "fresh"])
    expect(newSide(clone, `${first} ${ref} --git-pull`).commit).toBe(second);
  expect(newSide(clone, "HEAD main~1 --git-pull").commit).toBe(first);
  expect(gitIn(clone)("rev-parse", "main")).toBe(first);

  gitIn(clone)("commit", "-q", "--allow-empty", "-m", "Diverge");
  expect(run(clone, `compare commits ${first} main --git-pull`).stderr).toContain("`main` has diverged");
  gitIn(clone)("remote", "set-url", "origin", join(clone, "gone"));
  expect(run(clone, "compare commits main --git-pull")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Cannot fetch `main`"),
  });
});

for (const ref of ["v1", "topic", "origin/topic", "HEAD~2"]) {
  test(`a shallow clone that lacks ${ref} is told a fetch that works`, ({ chain }) => {
    const clone = cloneOf(chain.folder, "--depth=1");
    const { status, stderr } = run(clone, `compare commits ${ref} HEAD`);
    expect(status).toBe(2);
    const [, fetch] = /The clone is shallow: run `(.*)` first/.exec(stderr);
    expect(runInShell(clone, `${fetch} && weightdiff compare commits ${ref} HEAD`).status).toBe(0);
  });
}

for (const [url, variable] of [
  [PULL, "GITHUB_TOKEN"],
  [MERGE_REQUEST, "GITLAB_TOKEN"],
]) {
  test(`${url} needs no clone, and takes ${variable}`, async ({ forge }) => {
    const line = `compare commits ${url} --format json`;
    expect(extrinsics(await runWithForge(forge, line))).toEqual(TOPIC_ROWS);
    for (const repository of forge.repositories) repository.private = true;
    expect(await runWithForge(forge, line)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(`A token is taken from ${variable}`),
    });
    forge.settings.validTokens[new URL(url).host] = "s3cret";
    const result = await runWithForge(forge, line.replace("json", "summary"), { [variable]: "s3cret" });
    expect(result.stdout).toContain(`[Reweigh topic (`);
    expect(result.stdout + result.stderr).not.toContain("s3cret");
  });
}

test("a token goes only to the host that it is for", async ({ forge }) => {
  const line = "compare commits https://ghe.example.test/orchard/chain/pull/1 --format json";
  for (const repository of forge.repositories) repository.private = true;
  forge.settings.validTokens["ghe.example.test"] = "s3cret";
  expect((await runWithForge(forge, line, { GITHUB_TOKEN: "s3cret" })).stderr).toContain(
    "set GH_HOST=ghe.example.test",
  );
  expect(forge.calls.filter(({ authorization }) => authorization)).toEqual([]);
  expect(extrinsics(await runWithForge(forge, line, { GITHUB_TOKEN: "s3cret", GH_HOST: "ghe.example.test" }))).toEqual(
    TOPIC_ROWS,
  );
});

test("a repository's URL takes two refs, and no URL is read offline", async ({ forge }) => {
  const repository = "https://github.com/orchard/chain";
  expect(extrinsics(await runWithForge(forge, `compare commits --repo ${repository} v1 topic --format json`))).toEqual(
    TOPIC_ROWS,
  );
  expect((await runWithForge(forge, `compare commits ${repository}`)).stderr).toContain(
    "names a repository but no change",
  );
  const calls = forge.calls.length;
  expect(await runWithForge(forge, `compare commits ${PULL} --offline`)).toMatchObject({ status: 2, stdout: "" });
  expect(forge.calls).toHaveLength(calls);
});
