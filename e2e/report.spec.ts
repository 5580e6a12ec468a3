// A saved report opens from disk as the whole dashboard, and asks nothing of any host.

import { readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { createRepository } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { run } from "./support/command.ts";
import { expect, PULL, test } from "./support/fixtures.ts";

async function open(page, path) {
  const requests = [];
  page.on("request", (request) => /^(file|data|blob):/.test(request.url()) || requests.push(request.url()));
  page.on("console", (message) => message.type() === "error" && requests.push(message.text()));
  await page.goto(pathToFileURL(path).href);
  return requests;
}

test("the command's report has its settings, and filters, opens and exports rows", async ({
  app,
  page,
  release,
}, info) => {
  const { status, stdout } = run(
    release.folder,
    "compare commits v1 v2 --format html --db-weights 1us,2us --pallet gate",
  );
  expect(status).toBe(0);
  writeFileSync(info.outputPath("report.html"), stdout);
  const trouble = await open(page, info.outputPath("report.html"));
  await expect(app.row("enter")).toContainText("3 µs");
  await expect(app.row("call_1")).toHaveCount(0);
  await app.row("sweep").or(app.row("enter")).first().getByRole("button").first().click();
  await app.tab("Source").click();
  await expect(page.locator(".details-row")).toContainText("Weight::from_parts");
  expect(await app.download("Markdown")).toContain("enter");
  expect(trouble).toEqual([]);
});

test("the page's report holds no token", async ({ app, page, forge, site }, info) => {
  forge.settings.validTokens = { "github.com": "secret-token" };
  await page.goto(site.url);
  await app.useToken("github.com", "secret-token");
  await app.compare(PULL);
  await expect(page.locator(".verdict")).toBeVisible();
  const verdict = await page.locator(".verdict").textContent();
  writeFileSync(info.outputPath("report.html"), await app.download("HTML"));
  const [, data] = /id="saved-report">([^<]*)/.exec(readFileSync(info.outputPath("report.html"), "utf8"));
  expect(String(gunzipSync(Buffer.from(data, "base64")))).not.toContain("secret-token");
  const trouble = await open(page, info.outputPath("report.html"));
  await expect(page.locator(".verdict")).toHaveText(verdict);
  expect(trouble).toEqual([]);
});

test("a stranger's path stays text, and a report that is cut short says so", async ({ app, page }, info) => {
  const name = "<img src=x onerror=alert(1)>";
  const { folder, commit } = createRepository();
  for (const time of [10, 20]) commit({ [`r/src/weights/${name}.rs`]: flatPallet({ f: time }) });
  const { stdout } = run(folder, "compare commits HEAD^ HEAD --format html");
  writeFileSync(info.outputPath("whole.html"), stdout);
  writeFileSync(info.outputPath("cut.html"), stdout.slice(0, -200));
  await open(page, info.outputPath("whole.html"));
  await expect(app.row("f")).toContainText(name);
  await open(page, info.outputPath("cut.html"));
  await expect(page.getByText("This report is damaged")).toBeVisible();
});
