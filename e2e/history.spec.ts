import { expect, test } from "./support/fixtures.ts";
import { createTagged } from "./support/tagged.ts";

test("an open row has its history and its peers, and a step opens as a comparison", async ({ page, app, serve }) => {
  await page.goto(`${(await serve([createTagged().folder])).url}?v=2&old=v1.9.0&new=v1.10.0`);
  await app.button("plant").click();
  await app.tab("History").click();
  const history = page.getByRole("region", { name: "History" });
  await expect(history.getByRole("listitem")).toHaveText([
    /^v1\.10\.0.*50 µs \+100%.*gained Orchard::Soil/,
    /^v1\.9\.0/,
  ]);
  await app.tab("Across runtimes").click();
  await expect(page.getByRole("region", { name: "Across runtimes" }).getByRole("listitem")).toHaveText([
    /^apple.*50 µs.*Pear 1Also touches Orchard::Soil$/,
    /^quince.*25 µs.*Pear 1$/,
  ]);
  await app.tab("History").click();
  await history.getByRole("button", { name: "Commits to this file" }).click();
  await expect(history.getByRole("listitem")).toHaveCount(3);
  await history.getByRole("button", { name: "Releases" }).click();
  await history.getByRole("link", { name: "v1.9.0", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("v1.2.0 → v1.9.0");
  await expect(page.getByRole("region", { name: "Details of plant" })).toBeVisible();
});

const namesOf = (page) => page.getByRole("table", { name: "Weight history" }).locator("td > button");

test("the history view sorts, filters and exports, and its link brings it back", async ({ page, app, serve }) => {
  await page.goto(`${(await serve([createTagged().folder])).url}?view=history`);
  await expect(namesOf(page)).toHaveText(["plant", "buy"]);
  await expect(app.button("Creep")).toHaveAttribute("aria-pressed", "true");
  await app.button("plant").click();
  await app.button("Chart it in every runtime").click();
  await expect(page.getByRole("list", { name: "Legend" }).getByRole("listitem")).toHaveText([/^apple/, /^quince/]);
  await app.expectAccessible();
  await page.goBack();
  await app.button("Show 1 under 5%").click();
  await app.button("Extrinsic").click();
  await app.field("Runtime").selectOption("apple");
  await app.button("Revisions").click();
  await app.field("Only the last").fill("2");
  await app.button("Show history").click();
  await page.reload();
  await expect(namesOf(page)).toHaveText(["buy", "plant"]);
  expect(await app.download("CSV")).toMatch(/,v1\.9\.0,v1\.10\.0\n.*buy.*,8000,8000\n/);
});

test("a clone without tags opens on its commits", async ({ page, serve }) => {
  const { folder, git } = createTagged();
  git("tag", "--delete", ...git("tag").split("\n"));
  await page.goto((await serve([folder])).url);
  await page.getByRole("link", { name: "History", exact: true }).click();
  await expect(page).toHaveURL(/order=moved&db=runtime/);
  await expect(page.getByText(/4 revisions.*This clone has no tags/)).toBeVisible();
  await expect(namesOf(page)).toHaveText(["plant", "buy"]);
});

test("on a forge, nothing is listed or downloaded until the cost is accepted", async ({ page, app, site, forge }) => {
  forge.addRepository({
    host: "github.com",
    path: "orchard/tagged",
    gitDir: createTagged().folder,
    requests: [],
    formerPaths: [],
  });
  await page.goto(`${site.url}?v=2&view=history&db=runtime&runtime=apple&pallet=orchard`);
  await app.field("Repository").fill("orchard/tagged");
  await app.button("Show history").click();
  await expect(page.getByText("Listing 3 revisions takes about 6 API calls")).toBeVisible();
  expect(forge.calls).toHaveLength(1);
  await app.button("Read the history").click();
  await expect(page.getByRole("row", { name: /plant/ })).toContainText("+100%");
  await expect(page.getByRole("progressbar")).toBeHidden();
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
    await app.tab("History").click();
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
