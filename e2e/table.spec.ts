import { TOPIC_ROWS } from "./support/chain.ts";
import { expect, test } from "./support/fixtures.ts";

test.describe("on a small change", () => {
  test.beforeEach(async ({ page, app, serve, chain }) => {
    await page.goto(`${(await serve([chain.folder])).url}?old=v1&new=topic`);
    await app.expectRows(TOPIC_ROWS);
  });

  test("a count filters the table", async ({ page, app }) => {
    for (const [count, rows] of Object.entries({
      "2 increased": ["plant", "harvest"],
      "1 decreased": ["buy"],
      "1 added": ["graft"],
      "1 hidden": ["sell"],
    })) {
      await app.button(count).click();
      await app.expectRows(rows);
    }
    await app.button("1 skipped").click();
    await expect(page.getByRole("region", { name: "Skipped files" })).toContainText("mod.rs");
  });

  test("the filters drive the table and every export", async ({ page, app }) => {
    await app.filter("Threshold %", "0.5");
    await app.field("Runtime").selectOption({ label: "quince" });
    await app.expectRows(["sell", "buy"]);
    await app.filter("Extrinsic", "^b");
    await app.field("Measure").selectOption("time");
    await app.expectRows(["buy"]);
    await expect(page.locator(".filter-state .chip")).toHaveText(["extrinsic ^b", "threshold 0.5%"]);
    await expect(app.row("buy").locator(".percent")).toHaveAttribute("title", "2,000,000 ps → 1,500,000 ps (-25%)");
    expect((await app.download("CSV")).split("\n").slice(1)).toEqual([
      expect.stringMatching(
        /^runtime\/quince\/src\/weights\/pallet_market.rs,buy,2000000,1500000,-25,"Method: asymptotic/,
      ),
      "",
    ]);
    expect(JSON.parse(await app.download("JSON")).rows.map((row) => row.extrinsic)).toEqual(["buy"]);
    expect(await app.download("Markdown")).toMatch(
      /\| buy .*threshold 0\.5%; measures time; runtime `runtime\/quince`; extrinsic `\^b`/s,
    );
    await app.button("Clear filters").click();
    await app.expectRows(TOPIC_ROWS);
    await app.filter("Pallet", "orch");
    await app.field("Search").fill("HARV");
    await app.expectRows(["harvest"]);
    await app.filter("Method", "guess-worst");
    await expect(app.row("harvest")).toContainText("2 µs3.5 µs+75%");
  });

  test("every column sorts, both ways", async ({ app }) => {
    const headers = await app.table.getByRole("columnheader").all();
    expect(headers).toHaveLength(15);
    for (const header of headers) {
      await header.getByRole("button").click();
      await expect(header).toHaveAttribute("aria-sort", /ending/);
    }
    await app.button("Time old").click();
    await app.expectRows(["harvest", "buy", "plant", "uproot", "graft"]);
    await app.button("Time old").click();
    await app.expectRows(["uproot", "plant", "buy", "harvest", "graft"]);
  });

  test("a handful of rows gets no chart, and no count is zero", async ({ page }) => {
    await expect(page.getByRole("region", { name: "Causes" })).toBeVisible();
    await expect(page.getByRole("region", { name: "Distribution" })).toHaveCount(0);
    await expect(page.getByRole("button", { name: /^0 / })).toHaveCount(0);
  });

  test("a row opens on its chart, within a laptop's screen, and has tabs for the rest", async ({ page, app }) => {
    await page.setViewportSize({ width: 1366, height: 768 });
    await app.row("harvest").click();
    const details = page.getByRole("region", { name: "Details of harvest" });
    await expect(details.locator(".card h3")).toHaveText([
      /^Across the ranges/,
      /^Why it moved/,
      "Storage that changed",
    ]);
    await expect(details).toBeInViewport({ ratio: 0.99 });
    await expect(details.locator(".recharts-line")).toHaveCount(4);
    await expect(details).not.toContainText("Extrinsic limit");
    await details.getByRole("slider", { name: "Component f" }).fill("0");
    await expect(details.getByRole("status").last()).toContainText("2 µs → 3.5 µs (+75%)");

    await app.tab("Overview").press("ArrowRight");
    const changed = details.locator(".line-pair:has(mark) .line");
    await expect(changed).toHaveText([/6 -\s*Weight.*10000, 0/, /6 \+\s*Weight.*25000, 0/]);
    await expect(changed.locator("mark")).toHaveText(["10000", "25000"]);
    await app.tab("Formulas").click();
    for (const text of [
      "1 µs + 10 ns × t + 1 ns × f",
      "1 µs + 25 ns × t + 1 ns × f",
      "t in [0, 100]",
      "4,500,000 ps at t = 100, f = 1,000",
    ]) {
      await expect(details).toContainText(text);
    }
    await app.tab("Benchmark").click();
    await expect(details).toContainText("Orchard::Trees");
  });

  test("the keyboard is enough", async ({ page, app }) => {
    await page.keyboard.press("j");
    await expect(app.button("plant")).toBeFocused();
    await page.keyboard.press("ArrowDown");
    await page.keyboard.press("Enter");
    await expect(app.button("harvest")).toHaveAttribute("aria-expanded", "true");
    await page.keyboard.press("j");
    await page.keyboard.press("Escape");
    await expect(app.button("harvest")).toHaveAttribute("aria-expanded", "false");
    await expect(app.names.nth(2)).toBeFocused();
    await page.keyboard.press("/");
    await page.keyboard.type("buy");
    await app.expectRows(["buy"]);
  });

  test("the options change the price of storage and the paths", async ({ app }) => {
    await app.button("Options").click();
    await app.field("Database weights").selectOption("paritydb");
    await app.field("Path pattern").fill("runtime/apple/**");
    await app.button("Apply").click();
    await app.expectRows(["plant", "harvest", "graft", "uproot"]);
    await expect(app.row("plant")).toContainText("34.8 µs");
  });
});

test("5,000 rows scroll under a sticky header, a screenful at a time", async ({ page, app, serve, largeChain }) => {
  await page.goto(`${(await serve([largeChain.folder])).url}?old=main&new=topic`);
  await expect(app.table).toHaveAttribute("aria-rowcount", "5001");
  await app.button("call_4999").press("End");
  await expect(app.button("call_0")).toBeInViewport();
  await expect(app.button("call_1")).toBeInViewport();
  await expect(app.button("Extrinsic")).toBeInViewport();
  expect(await app.names.count()).toBeLessThan(100);

  await app.button("call_3").click();
  await page.goto(await app.copy("Copy link"));
  await expect(page.getByRole("region", { name: "Details of call_3" })).toBeInViewport();
  await expect(app.button("call_3")).toBeInViewport();
});

for (const colorScheme of ["light", "dark"]) {
  for (const width of [1366, 1024, 390]) {
    test(`axe finds nothing, ${colorScheme} at ${width} px`, async ({ page, app, site }) => {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 900 });
      await page.goto(site.url);
      await app.expectAccessible();
      await app.button("Try the example").click();
      await app.button("harvest").first().click();
      await expect(page.getByRole("slider")).toHaveCount(2);
      await app.expectAccessible();
      await app.button("Tokens").click();
      await app.expectAccessible();
    });
  }
}

test("the theme is kept", async ({ page, app, site }) => {
  await page.goto(site.url);
  await app.button(/^Theme/).dblclick();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(15, 17, 21)");
});
