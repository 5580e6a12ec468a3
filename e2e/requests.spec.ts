import { path, TOPIC_ROWS } from "./support/chain.ts";
import { expect, MERGE_REQUEST, PULL, test } from "./support/fixtures.ts";

test.beforeEach(async ({ page, site, forge: _ }) => {
  await page.goto(site.url);
});

test("the field takes whatever is on the clipboard", async ({ page, app, chain }) => {
  for (const fields of [
    [`${PULL}/files?w=1#diff-1`],
    ["orchard/chain#1"],
    ["https://github.com/orchard/chain/compare/main...topic"],
    [`https://github.com/orchard/chain/commit/${chain.topic}`],
    ["orchard/chain", "v1", "topic"],
    ["git@github.com:orchard/chain.git", "topic~1", chain.topic.slice(0, 8)],
    ["https://ghe.example.test/orchard/chain/pull/1"],
    ["https://ghe.example.test/orchard/chain.git", "v1", "topic"],
    [`${MERGE_REQUEST}/diffs`],
    ["https://gitlab.com/orchard/core/chain/-/compare/main...topic"],
    ["https://gitlab.example.test/orchard/chain/-/merge_requests/1"],
    ["git@gitlab.example.test:orchard/chain.git", "v1", "topic"],
  ]) {
    await test.step(fields.join(" "), async () => {
      await app.compare(...fields);
      await app.expectRows(TOPIC_ROWS);
      await page.goBack();
      await expect(app.button("Try the example")).toBeVisible();
    });
  }
});

for (const url of [PULL, MERGE_REQUEST]) {
  const { host } = new URL(url);

  test(`${host}: every kind of request is compared from its merge base`, async ({ page, app, chain }) => {
    for (const { number, headRef, headSha, title } of chain.requests.slice(1)) {
      await app.compare(url.replace(/1$/, number));
      await expect(page.getByRole("link", { name: new RegExp(`${title} .${number}`) })).toHaveAttribute(
        "href",
        url.replace(/1$/, number),
      );
      await app.expectRows([headRef]);
      await expect(page.locator(".heading .commit")).toHaveText([/\w{9}/, headSha.slice(0, 9)]);
    }
  });

  test(`${host}: only the runtime that changed is downloaded, and only once`, async ({ page, app, forge }) => {
    await app.compare(url.replace(/1$/, "3"));
    await expect(page.getByText("2 files that this change cannot affect")).toBeVisible();
    expect(forge.blobCount()).toBe(8);
    const comment = await app.copy("Copy Markdown");
    expect(comment).toContain("Weights of");
    const calls = forge.count("api");
    await app.button("Load identical files").click();
    await expect(app.button("11 unchanged")).toBeVisible();
    expect([forge.blobCount(), forge.count("api")]).toEqual([10, calls]);
    expect(await app.copy("Copy Markdown")).toBe(comment);
    await page.reload();
    await expect(app.button("11 unchanged")).toBeVisible();
    expect(forge.blobCount()).toBe(10);
  });

  test(`${host}: a row links to its line at both commits`, async ({ app, chain }) => {
    await app.compare(url);
    const blob = url.replace(/(pull|merge_requests)\/1/, "blob");
    await app.row("plant").hover();
    for (const [side, commit] of Object.entries({ old: chain.v1, new: chain.topic })) {
      await expect(app.row("plant").getByRole("link", { name: side })).toHaveAttribute(
        "href",
        `${blob}/${commit}/${path("apple", "orchard")}#L8`,
      );
    }
  });

  test(`${host}: a repository alone lists its open requests, a page at a time`, async ({ page, app, forge, chain }) => {
    const requests = Array.from({ length: 60 }, (_, i) => ({
      ...chain.requests[0],
      number: i + 1,
      title: `Request ${i + 1}.`,
    }));
    forge.addRepository({ host, path: "orchard/busy", gitDir: chain.folder, requests });
    await app.compare(`https://${host}/orchard/busy`);
    await expect(page.getByRole("listitem")).toHaveCount(50);
    await app.expectAccessible();
    await app.button("Load more").click();
    await expect(page.getByRole("listitem")).toHaveCount(60);
    await page.getByRole("link", { name: "Request 7." }).click();
    await app.expectRows(TOPIC_ROWS);
  });
}

test("a stale base.sha does not bring in other people's changes", async ({ app, forge, chain }) => {
  forge.addRepository({
    host: "github.com",
    path: "orchard/stale",
    gitDir: chain.folder,
    requests: [{ ...chain.requests[6], baseSha: chain.v1 }],
  });
  await app.compare("orchard/stale#7");
  await app.expectRows(["synced"]);
});

test("a commit and a merged request need no undocumented `^`", async ({ app, forge, chain }) => {
  forge.settings.ancestrySuffixes = false;
  await app.compare("orchard/chain#5");
  await app.expectRows(["merged"]);
  expect(forge.count("api")).toBe(5);
  await app.compare(`https://github.com/orchard/chain/commit/${chain.topic}`);
  await app.expectRows(TOPIC_ROWS);
  await app.compare("orchard/chain", "stacked~2", "stacked^");
  await app.expectRows(TOPIC_ROWS);
});

test("a compare URL can name a fork's branch", async ({ app }) => {
  await app.compare("https://github.com/orchard/chain/compare/main...visitor:fork");
  await app.expectRows(["fork"]);
});

test("anonymous, a pull request of 2 or 1,000 files costs at most 5 API calls", async ({ app, forge, largeChain }) => {
  await app.compare(PULL);
  await app.expectRows(TOPIC_ROWS);
  expect(forge.count("api", "graphql")).toBe(4);
  forge.addRepository({
    host: "github.com",
    path: "orchard/large",
    gitDir: largeChain.folder,
    requests: largeChain.requests,
  });
  await app.compare("orchard/large#1");
  await app.button(/^Show [\d,]+ within drift/).click();
  await expect(app.table).toHaveAttribute("aria-rowcount", "5001");
  expect([forge.count("api", "graphql"), forge.blobCount()]).toEqual([8, 2011]);
});

test("the start page offers well-known repositories and recent comparisons", async ({ page, app, forge, chain }) => {
  forge.addRepository({
    host: "github.com",
    path: "polkadot-fellows/runtimes",
    gitDir: chain.folder,
    requests: chain.requests,
  });
  await expect(page.getByRole("link", { name: /polkadot-sdk|moonbeam/ })).toHaveCount(2);
  await page.getByRole("link", { name: "polkadot-fellows/runtimes" }).click();
  await page.getByRole("link", { name: "Reweigh stacked" }).click();
  await app.expectRows(["stacked"]);
  await page.getByRole("link", { name: "weightdiff" }).click();
  await page.reload();
  await page.getByRole("link", { name: "Reweigh stacked" }).click();
  await app.expectRows(["stacked"]);
});

test("it carries on where storage is unavailable", async ({ page, app }) => {
  const close = (name) =>
    `Object.defineProperty(globalThis, "${name}", { get() { throw new DOMException("closed", "SecurityError"); } });`;
  await page.addInitScript(close("localStorage"));
  await page.reload();
  await app.button("Try the example").click();
  await expect(app.table).toBeVisible();
  await page.workers()[0].evaluate(`${close("indexedDB")} null`);
  await app.compare(PULL);
  await app.expectRows(TOPIC_ROWS);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
});
