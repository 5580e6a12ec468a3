// Where git or a forge could lead to a wrong comparison, or to the wrong advice.

import { once } from "node:events";
import { chmodSync } from "node:fs";
import { createServer } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { createRepository, gitIn, scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { TOPIC_ROWS } from "./support/chain.ts";
import { extrinsics, run, runWithForge } from "./support/command.ts";
import { expect, PULL, test } from "./support/fixtures.ts";

const json = (forge, url, env) => runWithForge(forge, `compare commits ${url} --format json`, env);
const weigh = (name, time) => ({ [`runtime/src/weights/${name}.rs`]: flatPallet({ [name]: time }) });
const refusal = (message) => ({ status: 2, stderr: expect.stringMatching(message) });

function cloneOf(folder, ...flags) {
  const clone = join(scratchFolder(), "clone");
  gitIn(folder)("clone", "-q", ...flags, `file://${folder}`, clone);
  return clone;
}

test("a shallow clone gives a merge base only if it is certain", () => {
  const { folder, git, commit } = createRepository();
  commit({ ...weigh("theirs", 100), ...weigh("mine", 100) });
  git("branch", "side");
  commit(weigh("theirs", 900));
  git("switch", "-qc", "topic");
  commit(weigh("mine", 200));
  git("switch", "-q", "side");
  commit({ "side.md": "Old work.\n" });
  git("switch", "-q", "main");
  for (let count = 0; count < 4; count++) commit({});
  git("merge", "-q", "--no-edit", "side");
  git("switch", "-qc", "recent");
  commit(weigh("mine", 300));
  const clone = cloneOf(folder, "--depth=4", "--no-single-branch");
  const compare = (range) => run(clone, `compare commits ${range} --format json`);
  expect(compare("main...topic")).toMatchObject(refusal(/may lie in history.*git fetch --unshallow/));
  expect(extrinsics(compare("main...recent"))).toEqual(["mine"]);
  gitIn(clone)("fetch", "-q", "--unshallow");
  expect(extrinsics(compare("main...topic"))).toEqual(["mine"]);
});

test("too old a git is named", () => {
  const folder = writeFiles(scratchFolder(), { git: "#!/bin/sh\necho git version 2.25.1\n" });
  chmodSync(join(folder, "git"), 0o755);
  expect(run(folder, "compare commits a b", { env: { PATH: folder } })).toMatchObject(
    refusal(/git 2.30 or later.*2.25.1/),
  );
});

test("a GitLab fork's compare URL starts from its upstream", async ({ forge }) => {
  const upstream = createRepository();
  upstream.commit({ ...weigh("theirs", 100), ...weigh("mine", 100) });
  const fork = cloneOf(upstream.folder);
  gitIn(writeFiles(fork, weigh("mine", 200)))("commit", "-qam", "Reweigh");
  upstream.commit(weigh("theirs", 900));
  const { id } = forge.addRepository({ host: "gitlab.com", path: "team/chain", gitDir: upstream.folder });
  forge.addRepository({ host: "gitlab.com", path: "visitor/chain", gitDir: fork, forkOf: id });
  const rows = async (query) =>
    extrinsics(await json(forge, `https://gitlab.com/visitor/chain/-/compare/main...main${query}`)).sort();
  expect(await rows("")).toEqual(["mine"]);
  expect(await rows(`?from_project_id=${id}&straight=true`)).toEqual(["mine", "theirs"]);
  expect(await rows(`?from_project_id=${id + 1}`)).toEqual([]);
});

test("the command gives its API calls and its raw downloads, also when the raw host refuses", async ({ forge }) => {
  const { stderr } = await json(forge, PULL);
  expect(stderr).toContain(`with ${forge.count("api")} API calls and ${forge.count("raw")} raw downloads.`);
  forge.fail({ match: ({ kind }) => kind === "raw", after: 3, with: { status: 429 } });
  expect(await json(forge, PULL)).toMatchObject(refusal(/Downloaded 3 of 4 files.*does not publish.*GITHUB_TOKEN/s));
});

test("a renamed GitLab project is still read in batches", async ({ forge }) => {
  expect(extrinsics(await json(forge, "https://gitlab.com/orchard/former/-/merge_requests/1"))).toEqual(TOPIC_ROWS);
  expect(forge.calls.filter(({ path }) => path.endsWith("/raw"))).toEqual([]);
});

test("NAME.ghe.com and a GitLab under a sub-path take their tokens", async ({ forge, chain }) => {
  for (const [host, url, env] of [
    ["orchard.ghe.com", "team/chain/pull/1", { GITHUB_TOKEN: "s3cret", GH_HOST: "orchard.ghe.com" }],
    [
      "tools.example.test",
      "gitlab/team/chain/-/merge_requests/1",
      { GITLAB_TOKEN: "s3cret", GITLAB_HOST: "tools.example.test/gitlab" },
    ],
  ]) {
    forge.addRepository({ host, path: "team/chain", gitDir: chain.folder, requests: chain.requests, private: true });
    forge.settings.validTokens[host] = "s3cret";
    const result = await json(forge, `https://${host}/${url}`, env);
    expect([result.stderr, extrinsics(result)]).toEqual([expect.not.stringContaining("renamed"), TOPIC_ROWS]);
  }
});

test("a failure of GitHub's compare is told as it is", async ({ forge, chain }) => {
  const end = forge.fail({
    match: ({ path }) => path.includes("/compare/main"),
    with: { status: 422, json: { message: "This diff is taking too long to generate." } },
  });
  expect(await json(forge, PULL)).toMatchObject(refusal(/merge base.*taking too long/));
  end();
  expect(await json(forge, `https://github.com/orchard/chain/compare/${"1".repeat(40)}...topic`)).toMatchObject(
    refusal(/both have been pushed/),
  );
  forge.addRepository({
    host: "github.com",
    path: "team/chain",
    gitDir: chain.folder,
    requests: [{ ...chain.requests[0], baseRef: "gone" }],
  });
  expect(await json(forge, "https://github.com/team/chain/pull/1")).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("no longer has `gone`"),
  });
});

test("an untrusted certificate is named, with a remedy that works", async ({ forge }) => {
  const env = { TEST_FORGE_VERIFY: "1" };
  expect(await json(forge, PULL, env)).toMatchObject(refusal(/certificate is not trusted.*NODE_EXTRA_CA_CERTS/));
  const NODE_EXTRA_CA_CERTS = join(writeFiles(scratchFolder(), { "ca.pem": forge.certificate }), "ca.pem");
  expect(extrinsics(await json(forge, PULL, { ...env, NODE_EXTRA_CA_CERTS }))).toEqual(TOPIC_ROWS);
});

test("HTTPS_PROXY is used for all but the hosts in NO_PROXY", async ({ forge }) => {
  const asked = new Set();
  const proxy = createServer().listen(0, "127.0.0.1");
  proxy.on("connect", ({ url }, client) => {
    asked.add(url);
    client.write("HTTP/1.1 200 OK\r\n\r\n");
    const server = connect(forge.port, "127.0.0.1");
    for (const socket of [client, server]) socket.on("error", () => socket.destroy());
    client.pipe(server).pipe(client);
  });
  await once(proxy, "listening");
  const result = await json(forge, PULL, {
    HTTPS_PROXY: `127.0.0.1:${proxy.address().port}`,
    NO_PROXY: ".githubusercontent.com",
  });
  proxy.close();
  expect([extrinsics(result), [...asked]]).toEqual([TOPIC_ROWS, ["api.github.com:443"]]);
});

test("opening a request again after a push shows the new head", async ({ app, page, forge, chain, site }) => {
  const { requests } = forge.addRepository({
    host: "github.com",
    path: "team/chain",
    gitDir: chain.folder,
    requests: chain.requests,
  });
  await page.goto(`${site.url}?repo=team/chain&pr=1`);
  await app.expectRows(TOPIC_ROWS);
  requests[0].headSha = requests[2].headSha;
  await page.reload();
  await app.expectRows(["fork"]);
});
