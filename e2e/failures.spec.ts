import { TOPIC_ROWS } from "./support/chain.ts";
import { expect, MERGE_REQUEST, PULL, test } from "./support/fixtures.ts";

const isRaw = ({ kind }) => kind === "raw";
const isTree = ({ path }) => path.includes("/git/trees/");

test.beforeEach(async ({ page, site, forge: _ }) => {
  await page.goto(site.url);
});

for (const [what, failure, message] of [
  ["a lost connection", "drop", /Cannot reach raw\.githubusercontent\.com: the connection is lost/],
  ["a 5xx", { status: 503 }, /failed with status 503\. Retry/],
  ["an altered download", "corrupt", /does not match its blob id/],
]) {
  test(`${what} midway shows no result, and a retry keeps what was downloaded`, async ({ app, forge }) => {
    const mend = forge.fail({ match: isRaw, after: 3, with: failure });
    await app.compare(PULL);
    await expect(app.alert).toContainText(message);
    await expect(app.table).toBeHidden();
    mend();
    const before = [forge.count("raw"), forge.count("api")];
    await app.button("Retry").click();
    await app.expectRows(TOPIC_ROWS);
    // The file that failed, and the 7 identical files of the two runtimes, which had not been asked for yet.
    expect([forge.count("raw"), forge.count("api")]).toEqual([before[0] + 1 + 7, before[1]]);
  });
}

test("a passing 5xx and a short Retry-After are waited out", async ({ app, forge }) => {
  forge.fail({ match: isTree, times: 2, with: { status: 502 } });
  forge.fail({
    match: ({ path }) => path.includes("/pulls/"),
    times: 1,
    with: { status: 403, headers: { "retry-after": "1" } },
  });
  await app.compare(PULL);
  await app.expectRows(TOPIC_ROWS);
});

for (const url of [PULL, MERGE_REQUEST]) {
  const { host } = new URL(url);

  test(`${host}: a spent rate limit says when, and a token is the way on`, async ({ page, app, forge }) => {
    forge.settings.apiLimit.anonymous = 2;
    forge.settings.validTokens[host] = "secret";
    await app.compare(url);
    await expect(app.alert).toContainText(/rate limit of \S+ is used up\. Retry in .*minute.*add a token/);
    await app.button("Set a token").click();
    await expect(app.field("Host")).toHaveValue(host);
    await page.getByLabel("Token", { exact: true }).fill("secret");
    await app.button("Use token").click();
    await app.expectRows(TOPIC_ROWS);
  });

  test(`${host}: a private repository and an unknown ref are told apart`, async ({ app, forge, chain }) => {
    forge.addRepository({ host, path: "orchard/private", gitDir: chain.folder, private: true });
    await app.compare(`https://${host}/orchard/private`, "v1", "topic");
    await expect(app.alert).toContainText("if the repository is private, add a token");
    await app.compare(url.replace(/(\/-)?\/\w+\/1$/, ""), "v1", "nope");
    await expect(app.alert).toContainText("Unknown ref nope");
  });

  test(`${host}: a renamed repository is followed`, async ({ app, forge }) => {
    await app.compare(`https://${host}/orchard/former#1`);
    await app.expectRows(TOPIC_ROWS);
    if (url === PULL) expect(forge.count("api")).toBeLessThanOrEqual(5);
    await app.compare(`https://${host}/orchard/former`, "topic", "stacked");
    await app.expectRows(["stacked"]);
  });
}

test("a truncated tree is walked folder by folder", async ({ app, forge }) => {
  forge.settings.treeLimit = 9;
  await app.compare(PULL);
  await app.expectRows(TOPIC_ROWS);
  await expect(app.button("7 unchanged")).toBeVisible();
  expect(forge.calls.filter(isTree).length).toBeGreaterThan(4);
});

test("a single folder that is truncated is an error, not a shorter list", async ({ app, forge }) => {
  forge.settings.treeLimit = 3;
  await app.compare(PULL);
  await expect(app.alert).toContainText("truncated the listing");
});

test("GitHub's GraphQL: batches shrink after a time-out, and cut texts come whole", async ({
  app,
  forge,
  largeChain,
}) => {
  Object.assign(forge.settings, {
    validTokens: { "github.com": "secret" },
    graphqlBatchLimit: 60,
    graphqlTextLimit: 500,
  });
  forge.addRepository({
    host: "github.com",
    path: "orchard/large",
    gitDir: largeChain.folder,
    requests: largeChain.requests,
  });
  await app.useToken("github.com", "secret");
  await app.compare(PULL);
  await app.expectRows(TOPIC_ROWS);
  expect(forge.calls.filter(({ kind, path }) => kind === "api" && path.includes("/git/blobs/"))).toHaveLength(2);
  await app.compare("orchard/large#1");
  await app.button(/^Show [\d,]+ within drift/).click();
  await expect(app.table).toHaveAttribute("aria-rowcount", "5001");
  expect(forge.count("raw")).toBe(0);
  expect(forge.count("graphql")).toBeLessThan(60);
});

test("an older GitLab: paged trees, small batches and a request that is not ready", async ({
  app,
  forge,
  largeChain,
}) => {
  Object.assign(forge.settings, {
    gitlabPaginationNone: false,
    gitlabComplexityPaths: 20,
    apiLimit: { anonymous: 200, token: 200 },
  });
  const requests = [{ ...largeChain.requests[0], pendingReplies: 1 }];
  forge.addRepository({ host: "gitlab.example.test", path: "orchard/large", gitDir: largeChain.folder, requests });
  await app.compare("https://gitlab.example.test/orchard/large/-/merge_requests/1");
  await app.button(/^Show [\d,]+ within drift/).click();
  await expect(app.table).toHaveAttribute("aria-rowcount", "5001");
});

test.describe("while a download hangs", () => {
  let release: () => void;

  test.beforeEach(async ({ page, app, forge, chain }) => {
    const hold = new Promise((resolve) => {
      release = resolve;
    });
    forge.fail({
      match: (call) => isRaw(call) && call.path.includes(chain.topic) && call.path.includes("market"),
      with: { hold },
    });
    await app.compare(PULL);
    await expect(page.getByRole("progressbar")).toHaveAttribute("max", "4");
    await expect(page.getByText("Downloaded 3 of 4 files, with 4 API calls and 4 raw downloads")).toBeVisible();
  });

  test("it can be cancelled and resumed", async ({ page, app }) => {
    await app.button("Cancel").click();
    release();
    await expect(page.getByRole("heading", { name: "Cancelled" })).toBeVisible();
    await app.button("Resume").click();
    await app.expectRows(TOPIC_ROWS);
  });

  test("a newer comparison is never overwritten by it", async ({ page, app }) => {
    await app.compare("orchard/chain#3");
    await app.expectRows(["fork"]);
    release();
    await page.waitForTimeout(1_000);
    await app.expectRows(["fork"]);
  });
});
