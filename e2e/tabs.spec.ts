// Compare, Audit and History are tabs, and each keeps to the repository in sight.

import { createRepository } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { path, TOPIC_ROWS } from "./support/chain.ts";
import { expect, PULL, test } from "./support/fixtures.ts";

const tab = (page, name) => page.getByRole("navigation").getByRole("link", { name });

test("a served clone offers its own branches, and is audited with one click", async ({ page, app, serve }) => {
  const { folder, git, commit } = createRepository();
  commit({ [path("apple", "x")]: flatPallet({ grow: 1e6, vast: 3e12 }) });
  git("switch", "-qc", "heavier");
  commit({ [path("apple", "x")]: flatPallet({ grow: 2e6, vast: 3e12 }) });
  git("switch", "-qc", "prose", "main");
  commit({ "NOTES.md": "No weights.\n" });
  await page.goto((await serve([folder])).url);
  await expect(page.locator(".link-list a")).toHaveText([/^main\.\.\.prosethe current branch/, /^main\.\.\.heavier/]);
  await expect(app.source).toBeHidden();

  await page.getByRole("link", { name: /prose/ }).click();
  await expect(page.getByRole("main")).toContainText("No weight changed");
  await expect(page.getByRole("region", { name: "Filters" })).toHaveCount(0);

  await app.compare("", "main", "heavier");
  await app.expectRows(["grow"]);
  await page.keyboard.press("j");
  await expect(app.button("grow")).toBeFocused();

  await tab(page, "Audit").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Audit of heavier");
  await expect(tab(page, "Audit")).toHaveAttribute("aria-current", "page");
  await expect(page.locator(".messages").getByText("pallet_x::vast")).toBeInViewport();
  await app.expectRows(["vast", "grow"]);
  await expect(app.button("Worst change")).toHaveCount(0);
  await app.expectAccessible();

  await tab(page, "History").click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("History");
  await tab(page, "Compare").click();
  await app.expectRows(["grow"]);
});

test("on a forge, an audit downloads nothing until it is asked for", async ({ page, app, site, forge }) => {
  await page.goto(`${site.url}?v=2&pr=${PULL}`);
  await expect(app.names).toHaveCount(TOPIC_ROWS.length);
  await expect(page.locator(".verdict")).toBeVisible();
  const downloads = forge.blobCount();
  await tab(page, "Audit").click();
  await expect(app.source).toHaveValue("orchard/chain");
  await app.field("Ref").fill("v1..topic");
  await app.button("Audit").click();
  await expect(app.alert).toContainText("An audit is of one revision");
  expect(forge.blobCount()).toBe(downloads);
  await app.field("Ref").fill("v1");
  await app.button("Audit").click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Audit of v1");
});
