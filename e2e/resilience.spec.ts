import { firstScreenBytes } from "../scripts/bench/command.mjs";
import { createRepository } from "../src/testing/git.ts";
import { flatPallet, fn, header, pallet, parts, reads, storage } from "../src/testing/rust.ts";
import { TOPIC_ROWS } from "./support/chain.ts";
import { expect, PULL, test } from "./support/fixtures.ts";
import { ROOT } from "./support/servers.ts";

const SLOW_REGEX = "(.*.*)*!";

test("a slow regex, typed or in a link, cannot freeze the page", async ({ page, app, serve, chain }) => {
  await page.goto(`${(await serve([chain.folder])).url}?old=v1&new=topic&pallet=${encodeURIComponent(SLOW_REGEX)}`);
  await expect(app.alert).toContainText("takes too long to match");
  await expect(app.button("Copy Markdown")).toBeDisabled();
  await app.filter("Pallet", "(m).*t$");
  await app.expectRows(["buy"]);
  await app.filter("Pallet", SLOW_REGEX);
  await app.filter("Pallet", "(orch)+");
  await app.filter("Extrinsic", "^(?!(plant|graft)+)");
  await app.expectRows(["harvest", "uproot"]);
});

test("a slow path pattern can be cancelled, and the next comparison works", async ({ page, app, site, forge }) => {
  const { folder, commit } = createRepository();
  const [before, after] = [1, 2].map((time) => commit({ [`${"a".repeat(200)}/weights.rs`]: flatPallet({ f: time }) }));
  forge.addRepository({ host: "github.com", path: "slow/chain", gitDir: folder });
  await page.goto(`${site.url}?repo=slow/chain&old=${before}&new=${after}&path_pattern=${"*a".repeat(12)}b*/**`);
  await expect.poll(() => forge.count("api")).toBeGreaterThan(0);
  await page.waitForTimeout(500);
  await app.button("Cancel").click();
  await app.source.fill(`${site.url}?pr=${PULL}`);
  await app.source.press("Enter");
  await app.expectRows(TOPIC_ROWS);
});

test("a worker that crashes is replaced", async ({ page, app, serve, chain }) => {
  await page.goto(`${(await serve([chain.folder])).url}?old=v1&new=topic`);
  await app.expectRows(TOPIC_ROWS);
  const [worker] = page.workers();
  await worker.evaluate(() => {
    globalThis.fetch = () =>
      new Promise(() =>
        setTimeout(() => {
          throw new Error("A made-up crash");
        }),
      );
  });
  // The page is told of the crash too.
  page.removeAllListeners("pageerror");
  await app.compare("", "v1", "broken");
  await app.expectRows(["sell"]);
  expect(page.workers()).not.toContain(worker);
});

test("a damaged cache is downloaded again, and then works", async ({ page, app, site, forge }) => {
  await page.goto(`${site.url}?pr=${PULL}`);
  await app.expectRows(TOPIC_ROWS);
  await page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const store = (await done(indexedDB.open("weightdiff"))).transaction("blobs", "readwrite").objectStore("blobs");
    for (const key of await done(store.getAllKeys())) await done(store.put(new Uint8Array([1, 2]), key));
  });
  for (const downloads of [22, 22]) {
    await page.reload();
    await app.expectRows(TOPIC_ROWS);
    expect(forge.blobCount()).toBe(downloads);
  }
});

test("a change of view needs no download, and a repeated comparison no file", async ({ page, app, serve, chain }) => {
  await page.goto(`${(await serve([chain.folder])).url}?old=v1&new=topic`);
  await app.expectRows(TOPIC_ROWS);
  const asked = [];
  page.context().on("request", (request) => asked.push(new URL(request.url()).pathname));
  await app.filter("Method", "base");
  await app.field("Measure").selectOption("time");
  await app.filter("Threshold %", "30");
  await app.expectRows(["plant", "graft", "uproot"]);
  expect(asked.filter((path) => path.startsWith("/api/"))).toEqual([]);
  await app.button("Swap old and new").click();
  await expect(app.row("plant")).toContainText("-98.7%");
  expect(asked.filter((path) => path.startsWith("/api/"))).toEqual(["/api/resolve", "/api/resolve"]);
});

test("paths in any script and comments with markup stay text", async ({ page, app, serve }) => {
  const { folder, commit } = createRepository();
  const markup = "<img src=x onerror=alert(1)>";
  const path = `цепь ${markup}/src/weights/木 "x".rs`;
  const before = commit({ [path]: header() + flatPallet({ f: 1 }) });
  const after = commit({
    [path]: header({ cpu: markup }) + pallet(storage({ [markup]: [1] }) + fn("f", parts(1) + reads(1))),
  });
  await page.goto(`${(await serve([folder])).url}?old=${before}&new=${after}`);
  await expect(app.row("f")).toContainText(`цепь ${markup}木 "x"`);
  await app.button("f").click();
  await expect(page.getByRole("region", { name: "Causes" })).toContainText(`Now reads ${markup}`);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("the page's policy stops inline scripts, and nothing of the page's own", async ({ page, app, site }) => {
  await page.addInitScript(() => {
    window.violations = [];
    addEventListener("securitypolicyviolation", ({ violatedDirective }) => window.violations.push(violatedDirective));
  });
  await page.goto(`${site.url}?source=example`);
  await app.button("harvest").first().click();
  await expect(page.getByRole("slider")).toHaveCount(2);
  await app.download("CSV");
  await page.evaluate(() =>
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" })),
  );
  await expect
    .poll(() => page.evaluate(() => [window.ran, window.violations]))
    .toEqual([undefined, ["script-src-elem"]]);
});

test("the first screen needs at most 150 kB of JavaScript", () => {
  expect(firstScreenBytes(ROOT)).toBeLessThanOrEqual(150_000);
});
