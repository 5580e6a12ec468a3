// Times a comparison from inside the page, so that no round trip to the browser is counted.

import { rendererMegabytes, timeScrolling, WHEN_COMPLETE, withServedPage } from "./browser.mjs";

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

/** In the page: clicks Compare, and times the paint of the first rows and of the verdict. */
async function clickCompare(button) {
  const start = performance.now();
  let longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: "longtask" });
  const paintOf = (selector) =>
    new Promise((resolve, reject) => {
      setTimeout(() => reject(new Error(`The page never showed ${selector}`)), 120_000);
      const observer = new MutationObserver(() => {
        if (!document.querySelector(selector)) return;
        observer.disconnect();
        requestAnimationFrame(() =>
          scheduler.postTask(() => resolve(performance.now() - start), { priority: "user-blocking" }),
        );
      });
      observer.observe(document.body, { subtree: true, childList: true });
    });
  const paints = Promise.all([paintOf("table .row"), paintOf(".verdict")]);
  button.click();
  const [firstRows, verdict] = await paints;
  // A long task is reported some time after it ends.
  await new Promise((resolve) => setTimeout(resolve, 300));
  return { firstRows, verdict, longestTask };
}

/**
 * In the page: uses a control, and times the first paint at which the rows in sight and their count read as they do
 * once the page has settled. An earlier paint, with stale or partial rows, does not count.
 */
async function useControl(control, { value, settlingMs }) {
  const isInSight = (element) => element.getBoundingClientRect().top < innerHeight;
  const textOf = () =>
    [...document.querySelectorAll(".filter-state, table tr")]
      .filter(isInSight)
      .map((element) => element.textContent)
      .join();
  const paints = [];
  const start = performance.now();
  const observer = new MutationObserver(() =>
    requestAnimationFrame(() =>
      scheduler.postTask(() => paints.push({ time: performance.now() - start, text: textOf() }), {
        priority: "user-blocking",
      }),
    ),
  );
  observer.observe(document.body, { subtree: true, childList: true, characterData: true });
  if (value === undefined) control.click();
  else {
    // React ignores a value that is set through the element itself.
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(control), "value").set.call(control, value);
    control.dispatchEvent(new Event(control.tagName === "SELECT" ? "change" : "input", { bubbles: true }));
  }
  let seen;
  do {
    seen = paints.length;
    await new Promise((resolve) => setTimeout(resolve, settlingMs));
  } while (paints.length > seen);
  observer.disconnect();
  const settled = paints.find(({ text }) => text === textOf());
  if (!settled) throw new Error(`The table did not answer ${control.outerHTML}`);
  return settled.time;
}

function controlNamed(page, name, value) {
  const role = (kind) => page.getByRole(kind, { name, exact: true });
  return value === undefined ? role("button") : role("textbox").or(role("combobox"));
}

async function compare(page, { old, next }) {
  await page.getByLabel("Old ref").fill(old);
  await page.getByLabel("New ref").fill(next);
  await page.waitForTimeout(TYPING_MS);
  return controlNamed(page, "Compare").evaluate(clickCompare);
}

export function timeComparison(build, change) {
  return withServedPage(build, change.folder, async (page, url) => {
    await page.goto(url);
    return { ...(await compare(page, change)), megabytes: await rendererMegabytes(page) };
  });
}

export function timeChangesOfView(build, change) {
  return withServedPage(build, change.folder, async (page, url) => {
    await page.goto(url);
    await compare(page, change);
    await page.locator(WHEN_COMPLETE).waitFor();
    // Back on the start page, so that the rows have to be drawn again.
    await page.goBack();
    const { firstRows: again } = await compare(page, change);
    await page.locator(WHEN_COMPLETE).waitFor();
    await page.waitForTimeout(SETTLING_MS);

    let requests = 0;
    page.context().on("request", (request) => {
      if (request.url().includes("/api/")) requests++;
    });
    const actions = [];
    for (const [action, name, value] of ACTIONS) {
      const control = controlNamed(page, name, value);
      if (!(await control.isVisible())) await controlNamed(page, "Filters").click();
      await control.focus();
      await page.waitForTimeout(SETTLING_MS / 2);
      actions.push([action, await control.evaluate(useControl, { value, settlingMs: SETTLING_MS / 2 })]);
    }
    return { again, actions, requests, frame: await timeScrolling(page) };
  });
}
