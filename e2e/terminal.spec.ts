import { once } from "node:events";
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createRepository, scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet, fn, pallet, parts } from "../src/testing/rust.ts";
import { path } from "./support/chain.ts";
import { run, runInShell, runOnTerminal, runWithForge, startOnTerminal } from "./support/command.ts";
import { expect, PULL, test } from "./support/fixtures.ts";
import { WEIGHTS_ONLY } from "./support/release.ts";

const PLAIN = { NO_COLOR: "1", COLUMNS: "80" };

/** Runs the command that an answer ends with. */
const paste = (folder, { stdout }) => runInShell(folder, stdout.slice(stdout.lastIndexOf(":\n") + 2));

/** It has no tags, and a function without a number in a file that its last commit leaves alone. */
function createUntagged() {
  const { folder, commit } = createRepository();
  const broken = pallet(fn("odd", "odd()"), fn("even", parts(1_000)));
  commit({ [path("apple", "old")]: broken, [path("quince", "market")]: flatPallet({ buy: 1e6 }) });
  commit({ [path("quince", "market")]: flatPallet({ buy: 3e6 }) });
  return folder;
}

test("a terminal gets the verdict at the runtime's prices, and a gate judges as in a pipe", ({ release }) => {
  // `enter` rises by more than this at the standard prices, and by less at the runtime's own.
  const line = `compare v1...v2 --path-pattern ${WEIGHTS_ONLY} --extrinsic enter --fail-above 2000`;
  const answer = runOnTerminal(release.folder, line, PLAIN);
  expect(answer.stdout).toMatch(/^Needs a look: .*^enter +1 µs → 15\.7 µs +\+1,470%/ms);
  expect(answer).toMatchObject({ status: 1, stderr: expect.stringContaining("--fail-above 2000 failed on 1 row") });
  expect(run(release.folder, line)).toMatchObject({ status: 1, stdout: expect.stringMatching(/^File /) });
});

test("a problem outside the change gives a pipe's exit code, and the closing command still works", () => {
  const folder = createUntagged();
  const answer = runOnTerminal(folder, "compare HEAD~ HEAD", PLAIN);
  expect([answer.status, run(folder, "compare HEAD~ HEAD").status]).toEqual([2, 2]);
  expect(answer).toMatchObject({ stdout: expect.stringMatching(/^buy /m), stderr: expect.stringContaining("odd") });
  expect(paste(folder, answer)).toMatchObject({ status: 0, stdout: expect.stringContaining("| buy") });
});

test("without tags, a history follows the latest commits and says so", () => {
  const folder = createUntagged();
  const answer = runOnTerminal(folder, "history", PLAIN);
  expect(answer.stdout.replaceAll("\n", " ")).toMatch(/^`buy` in quince moved most.*This clone has no tags/);
  expect(paste(folder, answer)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^Runtime .*\nquince .*buy/s),
  });
});

test("a request's answer names it, and still ends with the command", async ({ forge }) => {
  const { status, stdout } = await runWithForge(forge, `compare ${PULL} --format terminal`);
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Needs a look: .*Reweigh.*--format full-summary\n$/s)]);
});

test("a table's own flag gives the table", ({ chain }) => {
  expect(runOnTerminal(chain.folder, "compare v1..topic --print-terms", PLAIN).stdout).toMatch(/^File .*Weight Term/);
});

test("a wait shows progress, and Ctrl-C erases it", async () => {
  // This git answers nothing for as long as the command lives.
  const folder = writeFiles(scratchFolder(), { git: "#!/bin/sh\nwhile kill -0 $PPID; do sleep 0.1; done\n" });
  chmodSync(join(folder, "git"), 0o755);
  const command = startOnTerminal(folder, "compare v1 v2", { PATH: folder + delimiter + process.env.PATH });
  let said = "";
  command.stderr.on("data", (chunk) => {
    said += chunk;
  });
  await once(command.stderr, "data");
  command.kill("SIGINT");
  const [, signal] = await once(command, "close");
  expect([said, signal]).toEqual(["Listing files\x1b[K\r\r\x1b[K", "SIGINT"]);
});
