import { execFileSync } from "node:child_process";
import { createRepository } from "../src/testing/git.ts";
import { DISABLED, flatPallet, fn, pallet, parts, reads, storage } from "../src/testing/rust.ts";
import { path } from "./support/chain.ts";
import { expect, test } from "./support/fixtures.ts";

test.describe("the example", () => {
  test.beforeEach(async ({ page, app, site }) => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await page.goto(site.url);
    await app.button("Try the example").click();
    await expect(page.locator(".verdict")).toContainText(/^Needs a look: harvest/);
  });

  test("has its answer and its rows on a laptop's first screen, and a phone's", async ({ page, app }) => {
    const firstTop = async () => (await app.table.locator(".row").first().boundingBox()).y;
    expect(await firstTop()).toBeLessThanOrEqual(400);
    await expect(app.table.locator(".row").nth(7)).toBeInViewport({ ratio: 1 });
    for (const name of ["Distribution of changes", "Findings", "Causes"])
      await expect(page.getByRole("region", { name }).getByRole("button").first()).toBeInViewport({ ratio: 1 });

    await page.setViewportSize({ width: 390, height: 667 });
    await expect.poll(firstTop).toBeLessThan(667);
    await app.button(/^Causes/).click();
    await expect(page.getByRole("region", { name: "Drift" })).toBeVisible();
  });

  test("Back undoes a click on a chart or a cause", async ({ page, app }) => {
    const all = await app.table.getAttribute("aria-rowcount");
    for (const [name, rows] of [
      [/zero: 2 rows|from 0: 2 rows/i, ["quote_price", "quote_price"]],
      [/^1 more read per t/, ["harvest", "harvest"]],
    ]) {
      await app.button(name).click();
      await app.expectRows(rows);
      await expect(app.names.first()).toBeInViewport();
      await page.goBack();
      await expect(app.table).toHaveAttribute("aria-rowcount", all);
    }
  });

  test("a call that moved alike in two runtimes can be one row", async ({ app }) => {
    await expect(app.row("harvest")).toHaveCount(2);
    await app.button("Group runtimes").click();
    await expect(app.row("harvest")).toHaveCount(1);
    await app.row("harvest").getByRole("button", { name: "+1 alike" }).click();
    await expect(app.row("harvest")).toHaveCount(2);
    await expect(app.row("graft")).toHaveCount(1);
  });

  test("a row's chart draws the extrinsic limit when it is near", async ({ page, app }) => {
    await app.row("harvest").first().click();
    const charts = page.locator(".component-charts");
    await charts.getByRole("button", { name: "Proof" }).click();
    await expect(charts).toContainText("Extrinsic limit, 7.5 MiB");
  });

  test("the skip link and Enter in the search reach the rows, and ? lists the keys", async ({ page, app }) => {
    await page.getByRole("link", { name: "Skip to the rows" }).press("Enter");
    await expect(app.names.first()).toBeFocused();
    await page.keyboard.press("/");
    await page.keyboard.type("water");
    await page.keyboard.press("Enter");
    await expect(app.button("water").first()).toBeFocused();
    await expect(app.button("water").first()).toHaveAttribute("aria-expanded", "false");
    await page.keyboard.press("?");
    await expect(page.getByRole("dialog", { name: "Keys" })).toContainText("Next and previous row");
  });
});

test.describe("a bank's weights", () => {
  const LONG = "snowbridge_pallet_ethereum_client_of_the_second_instance";
  let bank: string;

  test.beforeAll(() => {
    const { folder, git, commit } = createRepository();
    const files = (isNew) => ({
      [path("apple", "balances")]: pallet(
        fn("tiny", parts(isNew ? 50e6 : 1e6)),
        fn("heavy", parts(isNew ? 500e9 : 250e9)),
        fn("closed", isNew ? DISABLED : parts(1e6)),
        fn("vast", parts(900e9)),
        storage({ "Revive::OriginalAccount": [1] }) +
          fn("transfer_keep_alive", parts(isNew ? 101e6 : 100e6) + reads(1)),
      ),
      [path("a-runtime-with-a-long-name", LONG)]: flatPallet({ [`submit_${LONG}`]: isNew ? 11e6 : 10e6 }),
    });
    git("tag", "v1", commit(files(false)));
    git("tag", "v2", commit(files(true)));
    bank = folder;
  });

  test("new links rank by stake with blanks last, and released ones as they did", async ({ page, app, serve }) => {
    const { url } = await serve([bank]);
    const query = "old=v1&new=v2&pallet=balances";
    await page.goto(`${url}?${query}`);
    await app.expectRows(["closed", "tiny", "heavy"]);
    await page.goto(`${url}?v=2&${query}`);
    await app.expectRows(["heavy", "closed", "tiny"]);
    await app.button("Time percent change").click();
    await app.expectRows(["tiny", "heavy", "closed"]);
    await app.button("Reset the order").click();
    await app.expectRows(["heavy", "closed", "tiny"]);
    await app.button("Nearest the limits").click();
    await app.expectRows(["vast", "heavy", "transfer_keep_alive", "tiny"]);
  });

  test("search ignores the threshold, and finds storage and a wallet's spelling", async ({ page, app, serve }) => {
    await page.goto(`${(await serve([bank])).url}?old=v1&new=v2&q=keep_alive`);
    await expect(page.getByRole("main")).toContainText("No change reaches 5%");
    for (const text of ["keep_aliv", "Balances.transferKeepAlive", "Revive::OriginalAccount", "OriginalAccount"]) {
      await app.field("Search").fill("Staking.transferKeepAlive");
      await expect(app.table).toBeHidden();
      await app.field("Search").fill(text);
      await app.expectRows(["transfer_keep_alive"]);
    }
  });

  test("long names are not cut", async ({ page, app, serve }) => {
    await page.goto(`${(await serve([bank])).url}?v=2&old=v1&new=v2`);
    const names = app.row(`submit_${LONG}`).locator(".runtime, .pallet, .extrinsic, .extrinsic button");
    await expect(names).toHaveCount(4);
    for (const width of [1366, 900, 390]) {
      await page.setViewportSize({ width, height: 768 });
      const overflows = await names.evaluateAll((cells) => cells.map((cell) => cell.scrollWidth - cell.clientWidth));
      expect(overflows).toEqual([0, 0, 0, 0]);
    }
  });

  test("a large share of a block stays in its column", async ({ page, app, serve }) => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await page.goto(`${(await serve([bank])).url}?v=2&old=v1&new=v2`);
    const cell = app.row("heavy").locator(".share");
    await expect(cell).toHaveText("25%by time");
    expect((await cell.locator(".pill").boundingBox()).x).toBeGreaterThanOrEqual((await cell.boundingBox()).x);
  });

  test("the start page offers the latest tags, and a copied link keeps their names", async ({ page, app, serve }) => {
    await page.goto((await serve([bank])).url);
    await page.getByRole("link", { name: /^v1 → v2/ }).click();
    const link = await app.copy("Copy link");
    expect(link).toMatch(/v=2&old=\w{40}&new=\w{40}/);
    await page.goto(link);
    await expect(page.getByRole("heading", { level: 1 })).toHaveText("v1 → v2");
  });
});

test("new links fold the rows within drift, and the exports keep them", async ({ page, app, serve, release }) => {
  await page.goto(`${(await serve([release.folder])).url}?v=2&old=v1&new=v2&path_pattern=runtime/**/weights/*.rs`);
  await expect(app.button("Show 30 within drift")).toBeVisible();
  await expect(app.names.filter({ hasText: "call_" })).toHaveCount(0);
  expect(await app.download("CSV")).toContain("call_29");
  await app.button("Show 30 within drift").click();
  await expect(app.table).toHaveAttribute("aria-rowcount", "33");
});

test("the heading gives each commit, and warns if old is newer", async ({ page, app, serve, site, forge }) => {
  const { folder, git, commit } = createRepository();
  const save = (time, message, date) => {
    commit({ [path("apple", "x")]: flatPallet({ grow: time }) }, message);
    execFileSync(
      "git",
      ["-c", "user.name=A", "-c", "user.email=a@example.test", "commit", "-q", "--amend", "--no-edit"],
      {
        cwd: folder,
        env: { ...process.env, GIT_COMMITTER_DATE: `${date}T12:00:00Z` },
      },
    );
  };
  save(1_000, "Plant", "2025-01-31");
  git("switch", "-qc", "topic");
  save(2_000, "Grow <b>twice</b>", "2025-03-01");
  await page.goto((await serve([folder])).url);
  await page.getByRole("link", { name: "main...topic the current branch" }).click();
  await expect(page.locator(".revision")).toContainText([/2025-01-31Plant/, /2025-03-01Grow <b>twice<\/b>/]);
  await expect(page.getByText("The old commit is newer")).toBeHidden();
  await app.compare("", "topic", "main");
  await expect(page.getByText("The old commit is newer")).toBeVisible();

  for (const host of ["github.com", "gitlab.com"]) {
    forge.addRepository({ host, path: "orchard/dated", gitDir: folder, requests: [] });
    await page.goto(`${site.url}?v=2&repo=https://${host}/orchard/dated&old=topic&new=main`);
    await expect(page.locator(".revision")).toContainText([/2025-03-01Grow <b>twice<\/b>/, /2025-01-31Plant/]);
    await expect(page.getByText("The old commit is newer")).toBeVisible();
  }
});

test("a row whose range moved shows what its worst case did", async ({ page, app, serve }) => {
  const { folder, git, commit } = createRepository();
  const file = (max, each) => ({
    [path("apple", "x")]: pallet(fn("sweep", `${parts(each)}.saturating_mul(n.into())`, { n: [0, max] })),
  });
  git("tag", "v1", commit(file(100, 10e6)));
  git("tag", "v2", commit(file(400, 8e6)));
  await page.goto(`${(await serve([folder])).url}?v=2&old=v1&new=v2`);
  await expect(app.row("sweep")).toContainText(/worst case \+220%.*-20%/);
});
