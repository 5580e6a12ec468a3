// Opens a build's page on a clone. Each visit has its own server and browser, so that nothing is kept between runs.

import { spawn } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { commandOf } from "./command.mjs";

/** The page has read everything, which can be after its verdict. Older builds show that only by enabling an export. */
export const WHEN_COMPLETE = '[data-complete], [aria-label="Download CSV"]:enabled';

const PATIENCE_MS = 300_000;
/** A browser is busy with its own start for a while, which must not count as the page's work. */
const BROWSER_START_MS = 1_000;

function addressOf(server) {
  return new Promise((resolve, reject) => {
    server.stdout.once("data", (text) => resolve(/http:\S+/.exec(text)[0]));
    server.once("exit", () => reject(new Error("The server did not start.")));
  });
}

export async function withServedPage(build, folder, work) {
  // Imported late: they need what the build installs, and they slow the start of other processes.
  const { chromium } = await import("@playwright/test");
  const { CHROMIUM_ARGS, ensureChromium } = await import("../chromium.mjs");
  const browser = await chromium.launch({
    executablePath: ensureChromium(),
    args: [...CHROMIUM_ARGS, "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  const server = spawn(process.execPath, [commandOf(build), "serve", folder, "--port", "0", "--no-open"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const url = await addressOf(server);
    const page = await browser.newPage({ viewport: { width: 1440, height: 1100 } });
    page.setDefaultTimeout(PATIENCE_MS);
    await page.waitForTimeout(BROWSER_START_MS);
    return await work(page, url);
  } finally {
    server.kill();
    await browser.close();
  }
}

/** The peak memory of the page's process. Zero on any system but Linux. */
export async function rendererMegabytes(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  const peaks = processInfo
    .filter(({ type }) => type === "renderer")
    .map(({ id }) => `/proc/${id}/status`)
    .filter(existsSync)
    .map((file) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(file, "utf8"))[1]));
  return (Math.max(0, ...peaks) * 1024) / 1e6;
}

/** Scrolls down frame by frame, and gives the time that 95% of the frames stay within. */
export async function timeScrolling(page) {
  const times = await page.evaluate(async () => {
    const frames = [];
    while (frames.length <= 120) {
      scrollBy(0, 100);
      frames.push(await new Promise(requestAnimationFrame));
    }
    return frames;
  });
  const lengths = times.slice(1).map((time, index) => time - times[index]);
  return lengths.sort((a, b) => a - b)[Math.floor(0.95 * lengths.length)];
}
