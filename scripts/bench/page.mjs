// Times the page from inside it, so that no round trip to the browser is counted.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { ensureChromium } from "../chromium.mjs";
import { COMMAND } from "./command.mjs";

/** About the time that typing two refs takes. */
const TYPING_MS = 1_500;
const SETTLING_MS = 700;

/** Each is a control's name and the value that it gets; a button gets a click. */
const ACTIONS = [
  ["sort", "Time new"],
  ["search", "Search", "pallet"],
  ["regex", "Extrinsic", "^(?!set).*[a-z]"],
  ["threshold", "Threshold %", "0"],
  ["method", "Method", "guess-worst"],
  ["measure", "Measure", "proof"],
];

/** In the page: uses a control, and resolves once a change to the table has been painted. */
function act(control, value) {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error(`The table did not answer ${control.outerHTML}`)), 30_000);
    const start = performance.now();
    const observer = new MutationObserver((records) => {
      const table = document.querySelector("table");
      const concerns = ({ target }) =>
        target.contains(table) ||
        table.contains(target) ||
        (target.closest ? target : target.parentElement)?.closest(".filter-state");
      if (
        !table?.querySelector(".row") ||
        !records.some(concerns) ||
        /being tried/.test(document.querySelector(".filter-state").textContent)
      )
        return;
      observer.disconnect();
      requestAnimationFrame(() =>
        scheduler.postTask(() => resolve(performance.now() - start), { priority: "user-blocking" }),
      );
    });
    observer.observe(document.body, { subtree: true, childList: true, characterData: true });
    if (value === undefined) return control.click();
    // React ignores a value that is set through the element itself.
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(control), "value").set.call(control, value);
    control.dispatchEvent(new Event(control.tagName === "SELECT" ? "change" : "input", { bubbles: true }));
  });
}

function watchTasks() {
  window.longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
  }).observe({ type: "longtask" });
}

/** In the page: notes when the next click's verdict has been painted. */
function watchVerdict() {
  let start;
  addEventListener("click", () => (start = performance.now()), { once: true, capture: true });
  window.verdictTime = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!document.querySelector(".verdict")) return;
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    });
    observer.observe(document.body, { subtree: true, childList: true });
  });
}

async function scrollFrames() {
  const times = [];
  for (let frame = 0; frame <= 200; frame++) {
    scrollBy(0, 100);
    times.push(await new Promise(requestAnimationFrame));
  }
  return times
    .slice(1)
    .map((time, index) => time - times[index])
    .sort((a, b) => a - b)[190];
}

/** Linux only. */
async function rendererMegabytes(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const files = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => `/proc/${id}/status`)
    .filter(existsSync);
  return Math.max(
    0,
    ...files.map((file) => (Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8"))[1]) * 1024) / 1e6),
  );
}

export async function withServedPage(folder, work) {
  const server = spawn(process.execPath, [COMMAND, "serve", folder, "--port", "0", "--no-open"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const browser = await chromium.launch({
    executablePath: ensureChromium(),
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  try {
    const [url] = /http:\S+/.exec((await once(server.stdout, "data"))[0]);
    return await work(browser, url);
  } finally {
    server.kill();
    await browser.close();
  }
}

/** Few rows, or ten copies of each, can stay as they are under an action, so those get none. */
export async function timePage({ folder, old, next }, runs, actions = ACTIONS) {
  const results = { cold: [], verdict: [], cached: [], longestTask: [], frame: [], requests: 0, megabytes: 0 };
  results.actions = new Map(actions.map(([name]) => [name, []]));
  return withServedPage(folder, async (browser, url) => {
    for (let run = 0; run < runs; run++) {
      const page = await browser.newPage({ viewport: { width: 1440, height: 1100 } });
      await visit(page, url, { old, next, actions }, results);
      results.megabytes = Math.max(results.megabytes, await rendererMegabytes(browser));
      await page.close();
    }
    return results;
  });
}

async function visit(page, url, { old, next, actions }, results) {
  const use = async (name, value) => {
    const role = (kind) => page.getByRole(kind, { name, exact: true });
    const control = value === undefined ? role("button") : role("textbox").or(role("combobox"));
    await control.focus();
    await page.waitForTimeout(SETTLING_MS / 2);
    const milliseconds = await control.evaluate(act, value);
    await page.waitForTimeout(SETTLING_MS);
    return milliseconds;
  };
  const fillRefs = async () => {
    await page.getByLabel("Old ref").fill(old);
    await page.getByLabel("New ref").fill(next);
    await page.waitForTimeout(TYPING_MS);
  };
  await page.goto(url);
  await fillRefs();
  await page.evaluate(watchTasks);
  await page.evaluate(watchVerdict);
  results.cold.push(await use("Compare"));
  results.verdict.push(await page.evaluate(() => window.verdictTime));
  await page.waitForTimeout(SETTLING_MS);
  results.longestTask.push(await page.evaluate(() => window.longestTask));
  // Back on the start page, so that the rows have to be drawn again.
  await page.goBack();
  await fillRefs();
  results.cached.push(await use("Compare"));
  await page.waitForTimeout(SETTLING_MS);
  page.context().on("request", (request) => {
    if (request.url().includes("/api/")) results.requests++;
  });
  for (const [name, control, value] of actions) results.actions.get(name).push(await use(control, value));
  results.frame.push(await page.evaluate(scrollFrames));
}
