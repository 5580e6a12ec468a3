// The Action and the README's GitLab job, run from their own text against the test forge.

import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { parse } from "yaml";
import { createRepository, gitIn, scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { run, runStepWithForge, runWithForge } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";
import { ROOT } from "./support/servers.ts";
import { eventPayload } from "./test-forge/github-schema.ts";
import { gitLabJobErrors } from "./test-forge/gitlab-job-schema.ts";

const WEIGHTS = "runtime/apple/src/weights/pallet_market.rs";
const MARKER = "<!-- weightdiff-summary -->";
const TOKEN = "s3cret";
const ZERO = "0".repeat(40);
const HEAVY = { [WEIGHTS]: flatPallet({ buy: 3e12 }) };
const LINE = HEAVY[WEIGHTS].split("\n").findIndex((text) => text.includes("fn buy")) + 1;
const textOf = (...path) => (existsSync(join(...path)) ? readFileSync(join(...path), "utf8") : "");
const [WORKFLOW, GITLAB_JOB] = [...textOf(ROOT, "README.md").matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) => text);
const ACTION = textOf(ROOT, "action.yml");

function openRequest(forge, host) {
  const { folder, git, commit } = createRepository();
  const baseSha = commit({ [WEIGHTS]: flatPallet({ buy: 1e6 }) });
  git("switch", "-qc", "topic");
  const requests = [{ number: 1, title: "Reweigh", state: "open", baseRef: "main", baseSha, headRef: "topic" }];
  const { comments, requests: served } = forge.addRepository({
    host,
    path: "team/chain",
    gitDir: folder,
    requests,
    private: true,
  });
  forge.settings.validTokens[host] = TOKEN;
  const push = (files) => Object.assign(served[0], { headSha: commit(files) }).headSha;
  return { folder, git, commit, comments, push, pushed: served[0], served };
}

function pullRequestEvent({ pushed }, isFork) {
  const branch = (ref, sha, name) => ({ ref, sha, repo: { full_name: name } });
  const head = branch("topic", pushed.headSha, isFork ? "visitor/chain" : "team/chain");
  return { pull_request: { number: 1, title: "Reweigh", base: branch("main", pushed.baseSha, "team/chain"), head } };
}

function actionsEnvironment(event, host = "github.com") {
  const temp = writeFiles(scratchFolder(), { "event.json": JSON.stringify(event) });
  return {
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: ROOT,
    GITHUB_SERVER_URL: `https://${host}`,
    GITHUB_REPOSITORY: "team/chain",
    GITHUB_EVENT_PATH: join(temp, "event.json"),
    GITHUB_STEP_SUMMARY: join(temp, "summary.md"),
    RUNNER_TEMP: temp,
  };
}

/** Every step, with no checkout, as in the README. The upload is noted and not run. */
async function runActionOn(forge, event, { host, given = {} } = {}) {
  const env = actionsEnvironment(event, host);
  const workspace = scratchFolder();
  const { inputs, runs } = parse(ACTION);
  const context = { "github.token": TOKEN, "runner.temp": env.RUNNER_TEMP };
  const inputOf = (name) => given[name] ?? expand(inputs[name].default);
  const expand = (text) =>
    text.replace(/\$\{\{ (\S+) \}\}/g, (_, name) => context[name] ?? inputOf(name.replace("inputs.", "")));
  const results = [];
  const upload = {};
  for (const step of runs.steps) {
    const [, input, wanted] = /inputs\.(\w+) == '(\w+)'/.exec(step.if) ?? [];
    if (input && inputOf(input) !== wanted) continue;
    if (step.uses) {
      upload.uploader = parse(textOf(workspace, step.uses, "action.yml")).runs.steps[0].uses;
      upload.report = textOf(expand(step.with.path));
      continue;
    }
    const own = Object.entries(step.env ?? {}).map(([name, value]) => [name, expand(value)]);
    results.push(await runStepWithForge(forge, step.run, { ...env, ...Object.fromEntries(own) }, workspace));
  }
  expect([results.slice(1).filter(({ status }) => status !== 0), readdirSync(workspace)]).toEqual([[], []]);
  return { ...results[0], ...upload, summary: textOf(env.GITHUB_STEP_SUMMARY) };
}

const runAction = (forge, request, isFork) => runActionOn(forge, pullRequestEvent(request, isFork));

let published = "";

/** This project as the job clones it, but already built. */
function publishedCopy() {
  if (published) return published;
  const { folder, commit } = createRepository();
  for (const part of ["dist", "scripts"]) cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  commit({});
  published = folder;
  return folder;
}

/** In a merge request's pipeline, unless `variables` says otherwise. */
async function runGitLabJob(forge, { folder, pushed }, isFork, options = {}) {
  const { token = isFork ? "" : TOKEN, depth = 20, variables } = options;
  const { before_script: before, script, artifacts } = parse(GITLAB_JOB).weights;
  const clone = join(scratchFolder(), "chain");
  gitIn(folder)("clone", "-q", `--depth=${depth}`, `file://${folder}`, clone);
  const env = {
    GITLAB_CI: "true",
    GITLAB_TOKEN: token,
    CI_SERVER_URL: "https://gitlab.com",
    CI_PROJECT_PATH: isFork ? "visitor/chain" : "team/chain",
    CI_DEFAULT_BRANCH: "main",
    CI_COMMIT_SHA: pushed.headSha,
    CI_MERGE_REQUEST_IID: "1",
    CI_MERGE_REQUEST_PROJECT_PATH: "team/chain",
    CI_MERGE_REQUEST_SOURCE_PROJECT_PATH: isFork ? "visitor/chain" : "team/chain",
    CI_MERGE_REQUEST_TARGET_BRANCH_NAME: "main",
    CI_MERGE_REQUEST_DIFF_BASE_SHA: pushed.baseSha,
    ...variables,
    GIT_ALLOW_PROTOCOL: "file",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.file://${publishedCopy()}.insteadOf`,
    GIT_CONFIG_VALUE_0: /https:\S+/.exec(before[0])[0],
  };
  const result = await runStepWithForge(forge, [...before, ...script].join("\n"), env, clone);
  return {
    ...result,
    report: textOf(clone, artifacts.paths[0]),
    quality: textOf(clone, artifacts.reports.codequality),
  };
}

test("the Action and the README's workflow follow GitHub's schemas", () => {
  expect([validateAction(ACTION).errors, validateWorkflow(WORKFLOW).errors]).toEqual([[], []]);
  for (const name of ["cloud", "server"])
    expect(validateAction(textOf(ROOT, `scripts/upload/${name}.yml`)).errors).toEqual([]);
  expect(parse(WORKFLOW).on).toHaveProperty("merge_group");
  expect(validateAction(ACTION.replace("using:", "usng:")).errors).not.toEqual([]);
});

test("the README's job follows GitLab's schema, in under ten lines", () => {
  expect(gitLabJobErrors(parse(GITLAB_JOB))).toEqual([]);
  expect(gitLabJobErrors(parse(GITLAB_JOB.replace("when: always", "when: ever")))).not.toEqual([]);
  expect(GITLAB_JOB.trim().split("\n").length).toBeLessThan(10);
});

for (const [host, runJob] of [
  ["github.com", runAction],
  ["gitlab.com", runGitLabJob],
]) {
  test(`${host}: a request fails, is accepted and passes, with one comment throughout`, async ({ forge }) => {
    const request = openRequest(forge, host);
    const { comments, push } = request;
    const strangers = Array.from({ length: 101 }, (_, id) => ({
      id: id + 1,
      request: 1,
      author: "visitor",
      body: MARKER,
    }));
    comments.push(...structuredClone(strangers));
    const own = () => comments.slice(strangers.length).map(({ body }) => body);

    push({ "README.md": "More.\n" });
    expect([(await runJob(forge, request)).status, own()]).toEqual([0, []]);

    push(HEAVY);
    const failed = await runJob(forge, request);
    expect([failed.status, own()]).toEqual([1, [expect.stringMatching(/^<!-- weightdiff-summary.*buy/s)]]);
    expect(failed.report).toContain('id="saved-report"');
    if (runJob === runAction) {
      expect([failed.summary, failed.uploader]).toEqual([own()[0], "actions/upload-artifact@v7"]);
      expect(failed.stderr).toContain(`\n::error file=${WEIGHTS},line=${LINE},title=Over the block limit::`);
    } else {
      const location = { path: WEIGHTS, lines: { begin: LINE } };
      expect(JSON.parse(failed.quality)[0]).toMatchObject({
        check_name: "over-block-limit",
        severity: "critical",
        location,
      });
    }

    const [entry] = /^\[\[accept\]\].*?reason = /ms.exec(failed.stderr);
    expect(own()[0]).toContain(`\`\`\`toml\n${entry}""\n\`\`\``);
    push({ "weightdiff.toml": `${entry}"Only root may call it."\n` });
    expect([(await runJob(forge, request)).status, own()]).toEqual([
      0,
      [expect.stringContaining("Only root may call it.")],
    ]);

    push({ [WEIGHTS]: flatPallet({ buy: 1e6 }), "weightdiff.toml": null });
    expect([(await runJob(forge, request)).status, own()]).toEqual([0, [expect.not.stringContaining("buy")]]);
    expect(comments.slice(0, strangers.length)).toEqual(strangers);
  });

  test(`${host}: a fork's job says that it may not comment, and the gate decides`, async ({ forge }) => {
    const request = openRequest(forge, host);
    forge.settings.tokenMayWrite = false;
    for (const [files, status] of [
      [{ [WEIGHTS]: flatPallet({ buy: 2e6 }) }, 0],
      [HEAVY, 1],
    ]) {
      request.push(files);
      expect(await runJob(forge, request, true)).toMatchObject({
        status,
        stderr: expect.stringMatching(/token.*may not comment/),
      });
    }
    expect(request.comments).toEqual([]);
  });
}

test("a GitLab job without its token fails, and one with too shallow a clone asks the forge", async ({ forge }) => {
  const request = openRequest(forge, "gitlab.com");
  request.push({ [WEIGHTS]: flatPallet({ buy: 2e6 }) });
  expect(await runGitLabJob(forge, request, false, { token: "" })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/no token.*GITLAB_TOKEN/),
  });
  expect((await runGitLabJob(forge, request, false, { depth: 1 })).status).toBe(0);
  expect(request.comments[0].body).toContain("buy");
});

test("the merge queue and pushes are gated, with no comment", async ({ forge }) => {
  const { push, pushed, comments } = openRequest(forge, "github.com");
  const [heavy, harmless] = [push(HEAVY), push({ "README.md": "More.\n" })];
  const queued = (base_sha, head_sha) =>
    eventPayload("merge-group-checks-requested", { merge_group: { base_sha, head_sha } });
  const pushOf = (branch, before, after) =>
    eventPayload("push", { ref: `refs/heads/${branch}`, before, after, repository: { default_branch: "main" } });
  for (const [event, status] of [
    [queued(pushed.baseSha, heavy), 1],
    [queued(heavy, harmless), 0],
    [pushOf("main", pushed.baseSha, harmless), 1],
    [pushOf("main", ZERO, harmless), 1],
    [pushOf("topic", heavy, harmless), 1],
  ]) {
    const result = await runActionOn(forge, event, { given: { upload: "false" } });
    expect([result.status, result.summary.includes("buy"), result.uploader]).toEqual([status, status === 1, undefined]);
    expect(result.stderr).toContain("nothing was posted");
  }
  expect(comments).toEqual([]);
});

test("Enterprise Server gets its own uploader, and a mistyped input is refused", async ({ forge }) => {
  const host = "ghe.example.test";
  const request = openRequest(forge, host);
  request.push(HEAVY);
  const event = pullRequestEvent(request);
  expect(await runActionOn(forge, event, { host })).toMatchObject({
    status: 1,
    uploader: "actions/upload-artifact@v3",
    report: expect.stringContaining('id="saved-report"'),
  });
  expect(await runActionOn(forge, event, { host, given: { upload: "no" } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("'upload' must be true or false"),
  });
});

test("a GitLab branch pipeline gates the whole branch and each of its requests", async ({ forge }) => {
  const request = openRequest(forge, "gitlab.com");
  const { push, git, served, comments } = request;
  const heavy = push(HEAVY);
  git("branch", "stacked");
  push({ [WEIGHTS]: flatPallet({ buy: 3e12, sell: 1e6 }) });
  served.push({ ...served[0], number: 2, baseRef: "stacked", baseSha: heavy });
  const onBranch = (variables, { isFork, ...options } = {}) =>
    runGitLabJob(forge, request, isFork, {
      ...options,
      variables: { CI_MERGE_REQUEST_IID: "", CI_COMMIT_BRANCH: "topic", CI_COMMIT_BEFORE_SHA: heavy, ...variables },
    });
  const outcome = ({ status, quality }) => [
    status,
    JSON.parse(quality).some(({ severity }) => severity === "critical"),
  ];

  // The project is private, so without a token the default branch is fetched.
  expect(outcome(await onBranch({}, { token: "" }))).toEqual([1, true]);
  const forked = await onBranch({ CI_OPEN_MERGE_REQUESTS: "team/chain!2" }, { isFork: true });
  expect([outcome(forked), forked.stderr]).toEqual([
    [1, true],
    expect.stringMatching(/without a token. Instead.*`main`/),
  ]);
  expect(comments).toEqual([]);

  // The report is the first request's, which is harmless.
  expect(outcome(await onBranch({ CI_OPEN_MERGE_REQUESTS: "team/chain!2,team/chain!1" }))).toEqual([1, false]);
  expect(comments.map(({ request, body }) => [request, body.includes("[[accept]]")])).toEqual([
    [2, false],
    [1, true],
  ]);

  const onMain = await onBranch({ CI_COMMIT_BRANCH: "main", CI_COMMIT_BEFORE_SHA: served[0].baseSha }, { token: "" });
  expect([onMain.status, onMain.quality]).toEqual([1, "[]\n"]);
});

test("a merge request without a recorded base is compared from its target", async ({ forge }) => {
  const request = openRequest(forge, "gitlab.com");
  const { git, commit, push, pushed } = request;
  git("switch", "-q", "main");
  commit({ "runtime/apple/src/weights/pallet_theirs.rs": flatPallet({ theirs: 4e12 }) });
  git("switch", "-q", "topic");
  const unset = (isFork) => runGitLabJob(forge, request, isFork, { variables: { CI_MERGE_REQUEST_DIFF_BASE_SHA: "" } });
  pushed.headSha = pushed.baseSha;
  expect(await unset()).toMatchObject({ status: 0, stderr: expect.stringContaining("nothing to compare") });
  git("merge", "-q", "main");
  push(HEAVY);
  const { status, quality } = await unset();
  expect([status, quality.includes("buy"), quality.includes("theirs")]).toEqual([1, true, false]);
  expect(await unset(true)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/merge base with `main`.*token/),
  });
});

for (const [host, path, variable] of [
  ["github.com", "pull", "GITHUB_TOKEN"],
  ["gitlab.com", "-/merge_requests", "GITLAB_TOKEN"],
]) {
  test(`${host}: a locked conversation is not blamed on the token`, async ({ forge }) => {
    const { push, pushed } = openRequest(forge, host);
    push(HEAVY);
    const line = `compare commits https://${host}/team/chain/${path}/1 --comment --format summary`;
    const refusal = async () => {
      const { status, stderr } = await runWithForge(forge, line, { [variable]: TOKEN });
      return [status, /weightdiff: (.*), so the job may not comment/.exec(stderr)?.[1]];
    };
    pushed.locked = true;
    expect(await refusal()).toEqual([0, "the conversation is locked"]);
    pushed.locked = false;
    forge.fail({
      match: ({ method, kind }) => method === "POST" && kind === "api",
      with: { status: 403, json: { message: "The repository is archived." } },
    });
    expect(await refusal()).toEqual([0, "the forge refused (The repository is archived.)"]);
  });
}

test("a failure to post is an error, and an earlier push's job leaves the comment alone", async ({ forge }) => {
  const request = openRequest(forge, "github.com");
  request.push(HEAVY);
  const env = { ...actionsEnvironment(pullRequestEvent(request)), GITHUB_TOKEN: TOKEN };
  const compare = () => runWithForge(forge, "compare commits --comment --fail-on error", env, request.folder);
  const end = forge.fail({ match: ({ method, kind }) => method === "POST" && kind === "api", with: { status: 502 } });
  expect(await compare()).toMatchObject({ status: 2, stderr: expect.stringMatching(/Cannot comment on .*502/) });
  end();
  request.push({ [WEIGHTS]: flatPallet({ buy: 1e6 }) });
  expect(await compare()).toMatchObject({ status: 1, stderr: expect.stringContaining("newer commits") });
  expect(request.comments).toEqual([]);
});

test("settings come from the old side, under the flags", () => {
  const { folder, commit } = createRepository();
  commit({
    "costs/a.rs": flatPallet({ buy: 100 }),
    "weightdiff.toml": 'fail-below = 10\npath-pattern = "costs/*.rs"\n',
  });
  commit({ "costs/a.rs": flatPallet({ buy: 50 }), "weightdiff.toml": "fail-below = 90\n" });
  const compare = (flags) => run(folder, `compare commits HEAD^ HEAD ${flags}`.trim());
  expect(compare("")).toMatchObject({ status: 1, stderr: expect.stringContaining("--fail-below 10 failed") });
  for (const flags of [
    "--fail-below 60",
    "--no-config --path-pattern costs/*",
    "--config weightdiff.toml --path-pattern costs/*",
  ])
    expect(compare(flags).status).toBe(0);
  expect(compare("--config absent.toml")).toMatchObject({ status: 2, stderr: expect.stringContaining("absent.toml") });
  expect(run(folder, "compare commits")).toMatchObject({ status: 2, stderr: expect.stringContaining("Give two refs") });
});

test("the page follows the file, and offers the entry for a finding", async ({ app, page, forge, site }) => {
  const { folder, commit } = createRepository();
  const old = commit({
    [WEIGHTS]: flatPallet({ buy: 1e6, sell: 1e6, quote: 1e6 }),
    "weightdiff.toml": "threshold = 50\n",
  });
  const next = commit({
    [WEIGHTS]: flatPallet({ buy: 4e12, sell: 3e12, quote: 1.2e6 }),
    "weightdiff.toml":
      'threshold = 50\n[[accept]]\nkind = "over-block-limit"\nextrinsic = "buy"\nreason = "Root only."\n',
  });
  forge.addRepository({ host: "github.com", path: "team/chain", gitDir: folder });
  const url = `${site.url}?repo=team/chain&old=${old}&new=${next}`;
  await page.goto(url);
  await app.expectRows(["buy", "sell"]);
  await app.button(/^error Over the block limit/).click();
  await expect(page.getByText("Root only.")).toBeVisible();
  await expect(page.locator(".accept-entry")).toContainText('extrinsic = "sell"');
  await page.goto(`${url}&threshold=5`);
  await app.expectRows(["buy", "sell", "quote"]);
});
