import { expect, test } from "./support/fixtures.ts";
import { createTagged } from "./support/tagged.ts";

test("an open row has its history and its peers, and a step opens as a comparison", async ({ page, app, serve }) => {
  await page.goto(`${(await serve([createTagged().folder])).url}?v=2&old=v1.9.0&new=v1.10.0`);
  await app.button("plant").click();
  const history = page.getByRole("region", { name: "History" });
  await expect(history.getByRole("listitem")).toHaveText([
    /^v1\.10\.0.*50\.00 µs \+100%.*gained Orchard::Soil/,
    /^v1\.9\.0/,
  ]);
  await expect(page.getByRole("region", { name: "Across runtimes" }).getByRole("listitem")).toHaveText([
    /^apple.*50\.00 µs.*Pear 1Also touches Orchard::Soil$/,
    /^quince.*25\.00 µs.*Pear 1$/,
  ]);
  await history.getByRole("button", { name: "Commits to this file" }).click();
  await expect(history.getByRole("listitem")).toHaveCount(3);
  await history.getByRole("button", { name: "Releases" }).click();
  await history.getByRole("link", { name: "v1.9.0", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("v1.2.0 → v1.9.0");
  await expect(page.getByRole("region", { name: "Details of plant" })).toBeVisible();
});

test("the history view sorts, filters and exports, and its link brings it back", async ({ page, app, serve }) => {
  await page.goto((await serve([createTagged().folder])).url);
  await page.getByRole("link", { name: "History of every weight" }).click();
  const names = page.getByRole("table", { name: "Weight history" }).locator("td > button");
  await expect(names).toHaveText(["plant", "buy"]);
  await page.getByLabel("Threshold %").fill("0");
  await app.button("Extrinsic").click();
  await app.field("Runtime").selectOption("apple");
  await app.field("Only the last").fill("2");
  await app.button("Show history").click();
  await page.reload();
  await expect(names).toHaveText(["buy", "plant"]);
  expect(await app.download("CSV")).toMatch(/,v1\.9\.0,v1\.10\.0\n.*buy.*,8000,8000\n/);
  await app.expectAccessible();
});

test("on a forge, nothing is listed or downloaded until the cost is accepted", async ({ page, app, site, forge }) => {
  forge.addRepository({
    host: "github.com",
    path: "orchard/tagged",
    gitDir: createTagged().folder,
    requests: [],
    formerPaths: [],
  });
  await page.goto(`${site.url}?v=2&view=history&repo=orchard/tagged&runtime=apple&pallet=orchard`);
  await expect(page.getByText("Listing 3 revisions takes about 6 API calls")).toBeVisible();
  expect(forge.calls).toHaveLength(1);
  await app.button("Read the history").click();
  await expect(page.getByRole("row", { name: /plant/ })).toContainText("+100%");
  await expect(app.button("Download CSV")).toBeEnabled();
  expect(forge.blobCount()).toBe(3);
});

test("on a forge, a history can be cancelled, and resumes with what it has", async ({ page, app, site, forge }) => {
  const { folder, git } = createTagged();
  forge.addRepository({ host: "github.com", path: "orchard/tagged", gitDir: folder, requests: [] });
  const oldest = git("rev-parse", "v1.2.0^{commit}");
  let release: () => void;
  const hold = new Promise((resolve) => {
    release = resolve;
  });
  forge.fail({ match: ({ kind, path }) => kind === "raw" && path.includes(oldest), with: { hold } });
  await page.goto(`${site.url}?v=2&view=history&repo=orchard/tagged&runtime=apple&pallet=orchard`);
  await app.button("Read the history").click();
  await expect(page.getByText("Reading revisions: 2 of 3")).toBeVisible();
  await app.button("Cancel").click();
  await expect(page.getByText("Cancelled. What was read is kept.")).toBeVisible();
  release();
  forge.calls.length = 0;
  await app.button("Resume").click();
  await expect(app.button("Download CSV")).toBeEnabled();
  expect(await app.download("CSV")).toMatch(/plant.*,25001000,25002000,50002000\n/);
  expect(forge.count("api")).toBe(0);
  expect(forge.calls.filter(({ path }) => !path.includes(oldest))).toEqual([]);
});

for (const host of ["github.com", "gitlab.com"]) {
  test(`an open row's history on ${host} waits to be asked for`, async ({ page, app, site, forge }) => {
    forge.addRepository({ host, path: "orchard/tagged", gitDir: createTagged().folder, requests: [] });
    await page.goto(`${site.url}?v=2&repo=https://${host}/orchard/tagged&old=v1.9.0&new=v1.10.0`);
    await expect(page.locator(".verdict")).toBeVisible();
    const spent = forge.calls.length;
    await app.button("plant").click();
    const history = page.getByRole("region", { name: "History" });
    await expect(history).toContainText("Choose one.");
    expect(forge.calls).toHaveLength(spent);
    for (const [span, steps] of [
      ["Releases", 2],
      ["Commits to this file", 3],
    ]) {
      await history.getByRole("button", { name: span }).click();
      await app.button("Read the history").click();
      await expect(history).toContainText("Only this file was read");
      await expect(history.getByRole("listitem")).toHaveCount(steps);
      await expect(history.getByRole("listitem").first()).toContainText(/\+100%.*gained Orchard::Soil/);
    }
  });
}
