import { expect, test } from "./support/fixtures.ts";
import { WEIGHTS_ONLY } from "./support/release.ts";

test.describe("Substrate weights", () => {
  test.beforeEach(async ({ page, app, serve, release }) => {
    await page.goto(`${(await serve([release.folder])).url}?old=v1&new=v2&path_pattern=${WEIGHTS_ONLY}`);
    await expect(app.table).toHaveAttribute("aria-rowcount", "33");
  });

  test("the first screen says what happened", async ({ page, app }) => {
    for (const text of [
      "Needs a look: enter up 2,600%; leave is marked as unsupported",
      "Machine changed",
      "Now reads Gate::Keys",
      "about 20% slower",
      "1 older finding",
    ]) {
      await expect(page.getByText(text)).toBeInViewport();
    }
    await app.button(/^note Not regenerated/).click();
    const findings = page.getByRole("region", { name: "Findings" });
    await expect(findings).toContainText("pallet-quiet 1.0.0 → 2.0.0");
    expect((await findings.boundingBox()).width).toBeGreaterThan(0.95 * page.viewportSize().width);
    await findings.getByRole("button", { name: /Machine changed/ }).click();
    await expect(findings).toContainText("apple was measured on another CPU: Pear 1 → Pear 2");
    await app.expectAccessible();
  });

  test("causes, drift and findings filter the table, the link and the export", async ({ page, app }) => {
    await app.button(/^apple about 20% slower/).click();
    await expect(app.table).toHaveAttribute("aria-rowcount", "31");
    await app.button(/^note Not regenerated/).click();
    await page.getByRole("link", { name: "List the rows" }).click();
    await app.expectRows(["idle"]);
    await app.button(/^Now reads Gate::Keys/).click();
    await app.expectRows(["enter"]);
    expect(await app.copy("Copy Markdown")).toMatch(/\| enter .*focus `Now reads Gate::Keys`/s);
    await page.goto(await app.copy("Copy link"));
    await app.expectRows(["enter"]);
    await app.button("32 increased").click();
    await expect(app.table).toHaveAttribute("aria-rowcount", "33");
  });

  test("a disabled call shows the word, and stays out of the chart", async ({ app }) => {
    await expect(app.row("leave")).toContainText("1 µsdisableddisabled");
    await expect(app.button("+1000% or more: 0 rows")).toBeVisible();
  });

  test("an open row says why it moved", async ({ page, app }) => {
    await app.row("enter").click();
    await expect(page.getByRole("region", { name: "Why it moved" }).locator("svg text")).toHaveText([
      "Old",
      "1 µs",
      "Base",
      "+1 µs",
      "Reads",
      "+25 µs",
      "Writes",
      "0",
      "New",
      "27 µs",
    ]);
    await expect(page.getByRole("region", { name: "Storage that changed" })).toContainText("Gate::Keys added");
    await app.expectAccessible();
    await app.tab("Formulas").click();
    for (const text of ["Storage's share of time0% → 92.6%", "pallet-gate 3.0.0 → 4.0.0"]) {
      await expect(page.getByRole("region", { name: "Details of enter" })).toContainText(text);
    }
  });

  test("the verdict stays put under a filter, and each clause leads to its subject", async ({ page, app }) => {
    const verdict = page.locator(".verdict");
    const [text, place] = [await verdict.textContent(), await app.field("Search").boundingBox()];
    await app.field("Search").fill("call_7");
    await app.expectRows(["call_7"]);
    await expect(page.locator(".filter-state")).toContainText("the filters hide 31 changed rows, 1 that moved far");
    await app.filter("Method", "base");
    await app.field("Search").fill("no such call");
    await expect(app.table).toBeHidden();
    expect([await verdict.textContent(), await app.field("Search").boundingBox()]).toEqual([text, place]);

    await verdict.getByRole("link", { name: /^enter up/ }).click();
    await app.expectRows(["enter"]);
    await verdict.getByRole("link", { name: /^leave is marked/ }).click();
    await expect(page.locator(".messages")).toHaveText(/pallet_gate::leave.*cannot be called/);
    await page.goBack();
    await expect(page.locator(".messages")).toHaveCount(0);
  });

  test("the settings change the numbers, and every export states them", async ({ page, app }) => {
    await app.filter("Threshold %", "0");
    await app.filter("Extrinsic", "enter|sweep");
    await expect(app.row("sweep")).toContainText("50%");
    await app.button("Change the settings").click();
    await app.field("Database weights").selectOption("runtime");
    await app.field("Block limits").selectOption("custom");
    await app.field("Time, proof").fill("0.8s");
    await expect(app.button("Apply")).toBeDisabled();
    await app.field("Time, proof").fill("0.8s,1MiB");
    await app.button("Apply").click();
    await page.reload();
    await expect(app.row("enter")).toContainText("15.7 µs");
    await expect(app.row("sweep")).toContainText("125%");
    for (const format of ["Markdown", "the full report", "CSV"]) {
      expect(await app.download(format)).toMatch(/13\.701 µs per read.*800 ms and 1 MiB/s);
    }
    expect(JSON.parse(await app.download("JSON")).runtimes).toMatchObject([
      { dbWeights: { new: { read: "13701000", write: "33060000" } }, blockLimits: { time: "800000000000" } },
    ]);
  });
});

test("a long summary is cut to fit a comment, and the full report is not", async ({ page, app, serve, largeChain }) => {
  await page.goto(`${(await serve([largeChain.folder])).url}?old=main&new=topic`);
  expect((await app.copy("Copy Markdown")).length).toBeLessThanOrEqual(20_000);
  await expect(page.getByText("Export has the full report")).toBeVisible();
  expect((await app.download("the full report")).match(/^\| r\d \| pallet/gm)).toHaveLength(5000);
});

test("Fuel's costs have their own words, and a range that can be set", async ({ page, app, serve, release }) => {
  await page.goto(`${(await serve([release.folder])).url}?old=v1&new=v2&path_pattern=vm/**&unit=time`);
  await app.expectRows(["burn", "hash"]);
  await expect(app.row("hash")).toContainText("10 + ⌊units / 100⌋ → 10 + ⌊units / 200⌋10,0105,010-50%");
  await app.row("hash").click();
  await expect(page.getByRole("main")).toContainText("[0, 1000000] is assumed");
  await app.field("Range of units").fill("0..1000");
  await app.field("Range of units").press("Enter");
  await expect(app.row("hash")).toContainText("2015-25%");
  await expect(page).toHaveURL(/range=units=0\.\.1000/);
  // The heading quotes the commits' subjects.
  expect((await page.locator(".verdict, .rail, .workspace").allInnerTexts()).join()).not.toMatch(
    /extrinsic|pallet|runtime|weight|proof|block|storage/i,
  );
  await app.expectAccessible();
});

test("Move's instructions have gas and memory", async ({ page, app, serve, release }) => {
  await page.goto(`${(await serve([release.folder])).url}?old=v1&new=v2&path_pattern=move/**`);
  await expect(app.row("MoveTo")).toContainText("82513-98.4%");
  await expect(app.table.getByRole("columnheader")).toContainText([
    "Crate",
    "Schedule",
    "Instruction",
    "Gas",
    "Memory",
  ]);
});
