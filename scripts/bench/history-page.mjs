// The history view, and an open row's history. Both take seconds, so they are timed from outside the page.

import { timeScrolling, WHEN_COMPLETE, withServedPage } from "./browser.mjs";

export const WHEN_READ = ".history-page:not(:has(.history-progress)) .history-table";

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

export function timeHistory(build, folder, refs) {
  return withServedPage(build, folder, async (page, url) => {
    const complete = await timed(async () => {
      const query = { v: 2, view: "history", threshold: 0, refs: refs.join(" ") };
      await page.goto(`${url}?${new URLSearchParams(query)}`);
      // A locator waits up to half a second between its checks, and a check on every frame keeps the page painting.
      await page.waitForFunction((selector) => document.querySelector(selector), WHEN_READ, { polling: 20 });
    });
    return { complete, frame: await timeScrolling(page) };
  });
}

/** Until every revision has its value. The check of drift and use follows that. */
export function timeRowHistory(build, { folder, old, next }) {
  return withServedPage(build, folder, async (page, url) => {
    await page.goto(`${url}?${new URLSearchParams({ v: 2, old, new: next })}`);
    await page.locator(WHEN_COMPLETE).waitFor();
    const toggle = () => page.locator("td.extrinsic button").first().click();
    const open = async () => {
      await toggle();
      // Older builds have no tabs, and show the history at once.
      await page.locator('[role="tab"], .row-history').first().waitFor();
      const tab = page.getByRole("tab", { name: "History" });
      if (await tab.count()) await tab.click();
    };
    const first = await timed(() => open().then(() => page.getByText("Checking the drift").waitFor()));
    await page.locator(".history-progress").waitFor({ state: "detached" });
    await toggle();
    return { first, again: await timed(() => open().then(() => page.locator(".plot").first().waitFor())) };
  });
}
