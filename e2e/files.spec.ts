import { join } from "node:path";
import { scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { expect, test } from "./support/fixtures.ts";

let folder: string;

test.beforeEach(async ({ page, site }) => {
  const filler = Array.from({ length: 120 }, (_, i) => [`pallet_${i}.rs`, flatPallet({ [`same_${i}`]: 1 })]);
  const side = (time) => ({
    ...Object.fromEntries(filler),
    "xcm/generic.rs": flatPallet({ trap: time }),
    "target/built.rs": flatPallet({ built: time }),
  });
  folder = scratchFolder();
  writeFiles(join(folder, "apple"), side(1_000));
  writeFiles(join(folder, "quince"), { ...side(3_000), "other.rs": flatPallet({ trap: 4_000, extra: 1 }) });
  await page.goto(site.url);
});

test("two picked folders", async ({ page, app }) => {
  await page.getByLabel("Old folder").setInputFiles(join(folder, "apple"));
  await page.getByLabel("New folder").setInputFiles(join(folder, "quince"));
  await expect(page.getByText("122 files")).toBeVisible();
  await app.button("Show changes").click();
  await app.expectRows(["trap", "trap", "extra"]);
  await expect(app.button("120 unchanged")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Choose them again")).toBeVisible();
});

test("two dropped folders", async ({ page, app, context }) => {
  const session = await context.newCDPSession(page);
  for (const [side, name] of Object.entries({ Old: "apple", New: "quince" })) {
    const zone = page.getByRole("region", { name: `${side} side` });
    const { x, y } = await zone.boundingBox();
    const data = { items: [], files: [join(folder, name)], dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await session.send("Input.dispatchDragEvent", { type, x: x + 60, y: y + 80, data });
    await expect(zone).toContainText(/12\d files/);
  }
  await app.button("Show changes").click();
  await expect(app.button("120 unchanged")).toBeVisible();
  await expect(app.row("trap").first()).toContainText("1 ns3 ns+200%");
});

test("two differently named files pair up, and can be swapped", async ({ page, app }) => {
  await page.getByLabel("Old files").setInputFiles(join(folder, "apple/xcm/generic.rs"));
  await page.getByLabel("New files").setInputFiles(join(folder, "quince/other.rs"));
  await app.button("Show changes").click();
  await expect(app.row("trap")).toContainText("1 ns4 ns+300%");
  await app.button("Swap old and new").click();
  await expect(app.row("trap")).toContainText("4 ns1 ns-75%");
});

test("two pasted texts, or one alone", async ({ page, app }) => {
  await app.field("Old text").fill("fn trap() -> Weight { Weight::from_parts(2_000, 64) }");
  await app.button("Show values").click();
  await expect(app.row("trap")).toHaveText(/trap2 ns64 B00<0\.01%$/);
  expect(await app.copy("Copy Markdown")).not.toContain("removed");
  await app.expectAccessible();
  await app.button("Open files").click();
  await page
    .getByRole("dialog")
    .getByLabel("New text")
    .fill(flatPallet({ trap: 3_000 }));
  await app.button("Show changes").click();
  await expect(app.row("trap")).toContainText("2 ns3 ns+50%");
});
