import { join } from "node:path";
import { gitIn, scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { path, TOPIC_ROWS } from "./support/chain.ts";
import { expect, test } from "./support/fixtures.ts";

function cloneOf(chain) {
  const folder = join(scratchFolder(), "clone");
  chain.git("clone", "-q", "--no-local", ".", folder);
  return folder;
}

test("two refs, from the fields to the export", async ({ page, app, serve, chain }) => {
  await page.goto((await serve([chain.folder])).url);
  await app.compare("", "v1", "topic");
  await app.expectRows(TOPIC_ROWS);
  await expect(page.locator("datalist option[value=topic]")).toBeAttached();
  await expect(app.row("plant")).toContainText(/apple.*pallet_orchard.*plant.*670 ns51\.8 µs\+7,630%\+51\.1 µs/);
  await expect(page.locator(".heading")).toContainText(
    new RegExp(`${chain.v1.slice(0, 9)}.*${chain.topic.slice(0, 9)}`),
  );
  const markdown = await app.copy("Copy Markdown");
  for (const part of [chain.v1, chain.topic, "asymptotic", "| 670 ns → 51.8 µs | +7,630% |"])
    expect(markdown).toContain(part);
  expect(await app.download("Markdown")).toBe(markdown);

  await app.button("Swap old and new").click();
  await expect(app.row("plant")).toContainText("51.8 µs670 ns-98.7%");
});

test("a range in either field, and the working tree", async ({ page, app, serve, chain }) => {
  const folder = writeFiles(cloneOf(chain), { [path("quince", "fork")]: flatPallet({ fork: 5_000 }) });
  await page.goto((await serve([], { cwd: join(folder, "runtime") })).url);
  await app.compare("", "ignored", "main...origin/topic");
  await app.expectRows(TOPIC_ROWS);
  await app.compare("", "HEAD", "WORKTREE");
  await expect(app.row("fork")).toContainText("1 ns5 ns");
  writeFiles(folder, { [path("quince", "fork")]: flatPallet({ fork: 7_000 }) });
  await app.button("Compare").click();
  await expect(app.row("fork")).toContainText("1 ns7 ns");
});

test("#123 is fetched on a click, never by a link alone", async ({ page, app, serve, chain }) => {
  const folder = cloneOf(chain);
  const git = gitIn(folder);
  const state = () =>
    git("for-each-ref", "refs/heads", "refs/remotes", "refs/tags") + git("status", "--porcelain", "--branch");
  const before = state();
  await page.goto(`${(await serve([folder])).url}?pr=%233`);
  await expect(page.getByRole("heading", { name: "Fetch request #3?" })).toBeVisible();
  expect(git("for-each-ref", "refs/weightdiff")).toBe("");
  await app.button("Fetch and compare").click();
  await app.expectRows(["fork"]);
  await app.source.fill("#5");
  await app.button("Fetch #5").click();
  await app.expectRows(["merged"]);
  expect(state()).toBe(before);
  await page.goto(await app.copy("Copy link"));
  await app.expectRows(["merged"]);
});

for (const [what, query, message] of [
  ["an unknown ref", "old=v1&new=topi", /Unknown ref topi in chain\. Did you mean topic/],
  ["a pattern that matches nothing", "old=v1&path_pattern=none/*.rs", /No file matches.*Clear it for the default/],
  ["an invalid regex", "old=v1&new=topic&pallet=(", /not a valid regex: unterminated group\. Correct it/],
  ["no changes", "old=v1&new=v1", /No weight changed\. If you expected a change, check both sides/],
  ["only small changes", "old=v1&new=topic&extrinsic=sell", /No change reaches 5%\. Lower the threshold/],
]) {
  test(`${what} says what to do next`, async ({ page, app, serve, chain }) => {
    await page.goto(`${(await serve([chain.folder])).url}?${query}`);
    await expect(page.getByRole("main")).toContainText(message);
    await expect(app.table).toBeHidden();
  });
}

test("a problem is listed with its line, and the rest is compared", async ({ page, app, serve, chain }) => {
  await page.goto(`${(await serve([chain.folder])).url}?old=v1&new=broken`);
  await app.expectRows(["sell"]);
  await expect(page.getByRole("region", { name: "Problems" })).toContainText(
    /buy T::Fee::get is set by no runtime.*pallet_market\.rs:3 new side/,
  );
  expect(await app.copy("Copy Markdown")).toContain("pallet_market.rs:3");
});

test("a stopped server is named as the cause", async ({ page, app, serve, chain }) => {
  const server = await serve([chain.folder]);
  await page.goto(`${server.url}?old=v1&new=topic`);
  await app.expectRows(TOPIC_ROWS);
  await server.stop();
  await app.button("Compare").click();
  await expect(app.alert).toContainText("weightdiff serve was lost");
});

test("with no clone, the example is one click away", async ({ page, app, serve }) => {
  await page.goto((await serve([], { cwd: scratchFolder() })).url);
  await app.button("Try the example").click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("made-up");
  await expect(app.row("harvest").first()).toContainText("ms");
  expect(await app.copy("Copy Markdown")).toContain("made-up");
});
