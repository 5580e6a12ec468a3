import { createRepository } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { TOPIC_ROWS } from "./support/chain.ts";
import { expect, PULL, test } from "./support/fixtures.ts";

test("Copy link pins both commits and keeps the filters, the sort and the open row", async ({
  page,
  app,
  site,
  forge,
  chain,
}) => {
  await page.goto(`${site.url}?pr=${PULL}`);
  await app.filter("Pallet", "orchard");
  await app.button("Extrinsic").click();
  await app.button("harvest").click();
  const link = await app.copy("Copy link");
  expect(Object.fromEntries(new URL(link).searchParams)).toMatchObject({ pr: PULL, old: chain.v1, new: chain.topic });

  forge.reset();
  const requests = [{ ...chain.requests[0], headSha: chain.requests[1].headSha }];
  forge.addRepository({ host: "github.com", path: "orchard/chain", gitDir: chain.folder, requests });
  await page.goto(link);
  await app.expectRows(["graft", "harvest", "plant", "uproot"]);
  await expect(page.getByRole("region", { name: "Details of harvest" })).toBeVisible();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Reweigh topic");
  await app.filter("Pallet", "stacked");
  await app.button("Show the latest").click();
  await app.expectRows(["stacked"]);
});

test("back and forward move between comparisons, with their filters", async ({ page, app, site, forge: _ }) => {
  await page.goto(site.url);
  await app.compare(PULL);
  await app.button("1 decreased").click();
  await app.compare("orchard/chain", "topic", "stacked");
  await app.expectRows(["stacked"]);
  await page.goBack();
  await app.expectRows(["buy"]);
  await expect(app.source).toHaveValue(PULL);
  await page.goBack();
  await expect(app.names).toHaveCount(TOPIC_ROWS.length);
  await page.goBack();
  await expect(app.button("Try the example")).toBeVisible();
  await page.goForward();
  await page.goForward();
  await page.goForward();
  await app.expectRows(["stacked"]);
});

test("going back shows a clone's branch where it is now", async ({ page, app, serve }) => {
  const { folder, commit } = createRepository();
  const save = (time) => commit({ "r/src/weights/x.rs": flatPallet({ grow: time }) });
  const first = save(1_000);
  save(2_000);
  await page.goto(`${(await serve([folder])).url}?old=${first}&new=main`);
  await expect(app.row("grow")).toContainText("+100%");
  await app.button("Swap old and new").click();
  await expect(app.row("grow")).toContainText("-50%");
  save(3_000);
  await page.goBack();
  await expect(app.row("grow")).toContainText("+200%");
});

test("the query of a subweight link opens as it is, given a full repo", async ({ page, app, site, forge: _ }) => {
  const query =
    "?unit=weight&ignore_errors=true&threshold=10&method=guess-worst&old=v1&new=topic&path_pattern=runtime%2F*%2Fsrc%2Fweights%2F**%2F*.rs";
  await page.goto(`${site.url}${query}&repo=orchard/chain`);
  await app.expectRows(TOPIC_ROWS);
  await expect(app.field("Measure")).toHaveValue("time");
  await expect(app.row("harvest")).toContainText("+75%");
  await app.compare(`https://subweight.example.test/compare${query}&repo=chain`);
  await expect(app.alert).toContainText("chain has no owner");
});
