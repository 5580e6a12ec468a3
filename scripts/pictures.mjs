// Retakes the manual's pictures, by following docs/walk-through.md on a clone of polkadot-fellows/runtimes.

import { join } from "node:path";
import { WHEN_COMPLETE, withServedPage } from "./bench/browser.mjs";
import { WHEN_READ } from "./bench/history-page.mjs";
import { ROOT } from "./install.mjs";

const LAPTOP = { width: 1366, height: 768 };
/** Long enough for a chart to be drawn and a scroll to end. */
const SETTLING_MS = 1_500;

const [clone] = process.argv.slice(2);
if (!clone) {
  console.error("Give a clone of polkadot-fellows/runtimes: npm run pictures -- ../runtimes");
  process.exit(2);
}
await import("./build.mjs");

await withServedPage(ROOT, clone, async (page, url) => {
  const take = async (name) => {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(SETTLING_MS);
    await page.screenshot({ path: join(ROOT, "docs/pictures", `${name}.png`) });
  };
  const search = page.getByRole("textbox", { name: "Search" });
  const release = async () => {
    await page.goto(`${url}?v=2&old=v2.2.2&new=v2.3.2`);
    await page.locator(WHEN_COMPLETE).waitFor();
  };
  await page.setViewportSize(LAPTOP);

  await release();
  await take("release");

  await page.locator(".verdict a").first().click();
  await search.fill("destroy_accounts");
  await page.getByRole("button", { name: "destroy_accounts", exact: true }).first().click();
  await take("row");

  await release();
  await page.getByRole("button", { name: /Unused weights/ }).click();
  await take("findings");

  await page.getByRole("navigation").getByRole("link", { name: "History" }).click();
  await page.locator(WHEN_READ).waitFor();
  await search.fill("transfer_allow_death");
  await take("history");
});
