import { TOPIC_ROWS } from "./support/chain.ts";
import { expect, MERGE_REQUEST, PULL, test } from "./support/fixtures.ts";

const TOKEN = "ghp_madeUpForTests";
const PRIVATE = "https://github.com/orchard/private/pull/1";

const stored = (page) =>
  page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie]));

test.beforeEach(async ({ page, site, forge, chain }) => {
  forge.settings.validTokens["github.com"] = TOKEN;
  forge.addRepository({
    host: "github.com",
    path: "orchard/private",
    gitDir: chain.folder,
    requests: chain.requests,
    private: true,
  });
  await page.goto(site.url);
});

test("a token stays in memory, and out of URLs and exports", async ({ page, app, forge }) => {
  await app.useToken("github.com", TOKEN);
  await app.compare(PRIVATE);
  await app.expectRows(TOPIC_ROWS);
  const texts = [
    page.url(),
    await page.content(),
    await stored(page),
    await app.copy("Copy link"),
    ...forge.calls.map(({ path }) => path),
  ];
  for (const format of ["Markdown", "CSV", "JSON"]) texts.push(await app.download(format));
  expect(texts.filter((text) => text.includes(TOKEN))).toEqual([]);
  await page.reload();
  await expect(app.alert).toContainText("add a token");
});

test("a token is kept on request, until it is removed", async ({ page, app }) => {
  await app.useToken("github.com", TOKEN, true);
  await app.compare(PRIVATE);
  await page.reload();
  await app.expectRows(TOPIC_ROWS);
  await app.button("Tokens").click();
  await app.button(/^Remove the token/).click();
  expect(await stored(page)).not.toContain(TOKEN);
});

test("no link sends it to another host", async ({ page, app, forge, site }) => {
  await app.useToken("github.com", TOKEN, true);
  for (const query of [
    { pr: PULL },
    { pr: MERGE_REQUEST },
    { pr: "https://ghe.example.test/orchard/chain/pull/1", repo: "orchard/chain" },
    { pr: "https://github.com@other.example.test/orchard/chain/pull/1" },
    { pr: "https://other.example.test/github.com/chain/pull/1" },
    { repo: "https://other.example.test/orchard/chain", old: "v1", host: "github.com" },
  ]) {
    await page.goto(`${site.url}?${new URLSearchParams(query)}`);
    await expect(app.table.or(app.alert)).toBeVisible();
  }
  const hosts = (calls) => [...new Set(calls.map(({ host }) => host))];
  expect(hosts(forge.calls)).toContain("other.example.test");
  expect(hosts(forge.calls.filter(({ authorization }) => authorization))).toEqual(["api.github.com"]);
});

for (const [what, refusal] of [
  ["a 429", { status: 429 }],
  ["a 429 that looks like a network error", { status: 429, cors: false }],
]) {
  test(`after ${what} from the raw host, a token goes on from the cache`, async ({ page, app, forge }) => {
    forge.fail({ match: ({ kind }) => kind === "raw", after: 6, with: refusal });
    await app.compare(PULL);
    await expect(app.alert).toContainText(/rate limit.*token/);
    await expect(page.getByText(/^Downloaded 6 of \d+ files, with 4 API calls and \d+ raw downloads/)).toBeVisible();
    const raw = forge.count("raw");
    await app.button("Set a token").click();
    await page.getByLabel("Token", { exact: true }).fill(TOKEN);
    await app.button("Use token").click();
    const calls = () => forge.count("api", "graphql");
    await expect(page.getByText(/^Downloaded 11 files/)).toBeVisible();
    await expect(page.getByText(`with ${calls()} API calls and ${raw} raw downloads.`)).toBeVisible();
    await app.expectRows(TOPIC_ROWS);
    expect([forge.blobCount(), forge.count("api"), forge.count("raw")]).toEqual([11, 4, raw]);
  });
}

test("a rejected token is named as the cause, but never shown", async ({ app, forge }) => {
  await app.useToken("github.com", "ghp_wrong");
  await app.compare(PULL);
  await expect(app.alert).toContainText("rejected the token (Bad credentials)");
  forge.fail({ match: () => true, with: { status: 403, body: JSON.stringify({ message: "ghp_wrong has expired" }) } });
  await app.button("Retry").click();
  await expect(app.alert).toContainText("[token] has expired");
});
