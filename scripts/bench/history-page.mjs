// The history view, and an open row's history. Both take seconds, so they are timed from outside the page.

import { median } from "./command.mjs";
import { withServedPage } from "./page.mjs";

const PATIENCE_MS = 300_000;
const FRAMES = 120;

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function timeView(page, url, refs) {
  const view = await timed(async () => {
    await page.goto(`${url}?${new URLSearchParams({ v: 2, view: "history", threshold: 0, refs: refs.join(" ") })}`);
    await page.locator('[aria-label="Download CSV"]:enabled').waitFor();
  });
  const frames = await page.evaluate(async (count) => {
    const times = [];
    while (times.length <= count) {
      times.push(await new Promise(requestAnimationFrame));
      scrollBy(0, 120);
    }
    return times.slice(1).map((time, index) => time - times[index]);
  }, FRAMES);
  return { view, frame: frames.sort((a, b) => a - b)[Math.floor(0.95 * FRAMES)] };
}

/** Until every revision has its value. The check of drift and use follows that. */
async function timeRow(page, url, { old, next }) {
  await page.goto(`${url}?${new URLSearchParams({ v: 2, old, new: next })}`);
  await page.locator('[aria-label="Download CSV"]:enabled').waitFor();
  const toggle = () => page.locator("td.extrinsic button").first().click();
  const row = await timed(() => toggle().then(() => page.getByText("Checking the drift").waitFor()));
  await page.locator(".history-progress").waitFor({ state: "detached" });
  await toggle();
  return { row, rowAgain: await timed(() => toggle().then(() => page.locator(".plot").first().waitFor())) };
}

/** A row's history is of tags, so it is left out where `refs` are only the two sides. */
export function timeHistoryPage(release, refs, runs) {
  return withServedPage(release.folder, async (browser, url) => {
    const onNewPage = async (time, what) => {
      const page = await browser.newPage({ viewport: { width: 1440, height: 1100 } });
      page.setDefaultTimeout(PATIENCE_MS);
      return time(page, url, what).finally(() => page.close());
    };
    const rounds = [];
    for (let run = 0; run < runs; run++)
      rounds.push({
        ...(await onNewPage(timeView, refs)),
        ...(refs.length > 2 && (await onNewPage(timeRow, release))),
      });
    return Object.fromEntries(Object.keys(rounds[0]).map((name) => [name, median(rounds.map((round) => round[name]))]));
  });
}
