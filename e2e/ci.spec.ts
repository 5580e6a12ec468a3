// The Action and the README's GitLab job, run from their own text against the test forge.

import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { validateAction, validateWorkflow } from "@action-validator/core";
import { parse } from "yaml";
import { createRepository, gitIn, scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { run, runStepWithForge, runWithForge } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";
import { ROOT } from "./support/servers.ts";
import { gitLabJobErrors } from "./test-forge/gitlab-job-schema.ts";

const WEIGHTS = "runtime/apple/src/weights/pallet_market.rs";
const MARKER = "<!-- weightdiff-summary -->";
const TOKEN = "s3cret";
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
  return { folder, comments, push, pushed: served[0] };
}

function actionsEnvironment({ pushed }, isFork) {
  const branch = (ref, sha, name) => ({ ref, sha, repo: { full_name: name } });
  const head = branch("topic", pushed.headSha, isFork ? "visitor/chain" : "team/chain");
  const event = {
    pull_request: { number: 1, title: "Reweigh", base: branch("main", pushed.baseSha, "team/chain"), head },
  };
  const temp = writeFiles(scratchFolder(), { "event.json": JSON.stringify(event) });
  return {
    GITHUB_ACTIONS: "true",
    GITHUB_ACTION_PATH: ROOT,
    GITHUB_SERVER_URL: "https://github.com",
    GITHUB_REPOSITORY: "team/chain",
    GITHUB_EVENT_PATH: join(temp, "event.json"),
    GITHUB_STEP_SUMMARY: join(temp, "summary.md"),
    RUNNER_TEMP: temp,
  };
}

/** With no checkout, as in the README. */
async function runAction(forge, request, isFork) {
  const env = actionsEnvironment(request, isFork);
  const { inputs, runs } = parse(ACTION);
  const context = { "github.token": TOKEN, "runner.temp": env.RUNNER_TEMP };
  const expand = (text) =>
    text.replace(
      /\$\{\{ (\S+) \}\}/g,
      (_, name) => context[name] ?? expand(inputs[name.replace("inputs.", "")].default),
    );
  const [step, upload] = runs.steps;
  for (const [name, value] of Object.entries(step.env)) env[name] = expand(value);
  const result = await runStepWithForge(forge, step.run, env, scratchFolder());
  return { ...result, report: textOf(expand(upload.with.path)), summary: textOf(env.GITHUB_STEP_SUMMARY) };
}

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

async function runGitLabJob(forge, { folder, pushed }, isFork, { token = isFork ? "" : TOKEN, depth = 20 } = {}) {
  const { script, artifacts } = parse(GITLAB_JOB).weights;
  const clone = join(scratchFolder(), "chain");
  gitIn(folder)("clone", "-q", `--depth=${depth}`, `file://${folder}`, clone);
  const env = {
    GITLAB_CI: "true",
    GITLAB_TOKEN: token,
    CI_SERVER_URL: "https://gitlab.com",
    CI_COMMIT_SHA: pushed.headSha,
    CI_MERGE_REQUEST_IID: "1",
    CI_MERGE_REQUEST_PROJECT_PATH: "team/chain",
    CI_MERGE_REQUEST_SOURCE_PROJECT_PATH: isFork ? "visitor/chain" : "team/chain",
    CI_MERGE_REQUEST_DIFF_BASE_SHA: pushed.baseSha,
    GIT_ALLOW_PROTOCOL: "file",
    GIT_CONFIG_COUNT: "1",
    GIT_CONFIG_KEY_0: `url.file://${publishedCopy()}.insteadOf`,
    GIT_CONFIG_VALUE_0: /https:\S+/.exec(script[0])[0],
  };
  const result = await runStepWithForge(forge, script.join("\n"), env, clone);
  return {
    ...result,
    report: textOf(clone, artifacts.paths[0]),
    quality: textOf(clone, artifacts.reports.codequality),
  };
}

test("the Action and the README's workflow follow GitHub's schemas", () => {
  expect([validateAction(ACTION).errors, validateWorkflow(WORKFLOW).errors]).toEqual([[], []]);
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
      expect(failed.summary).toBe(own()[0]);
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
        stderr: expect.stringContaining("may not comment"),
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

test("a failure to post is an error, and an earlier push's job leaves the comment alone", async ({ forge }) => {
  const request = openRequest(forge, "github.com");
  request.push(HEAVY);
  const env = { ...actionsEnvironment(request), GITHUB_TOKEN: TOKEN };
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
  await expect(page.getByText("Root only.")).toBeVisible();
  await page.getByRole("button", { name: "Read all: Over the block limit" }).click();
  await expect(page.locator(".accept-entry")).toContainText('extrinsic = "sell"');
  await page.goto(`${url}&threshold=5`);
  await app.expectRows(["buy", "sell", "quote"]);
});
