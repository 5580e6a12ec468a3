// An open row says what a user pays for a call, and why.

import { createRepository } from "../src/testing/git.ts";
import { parts } from "../src/testing/rust.ts";
import { call, shelf, sidesOf } from "../src/testing/shelf.ts";
import { expect, test } from "./support/fixtures.ts";

const FILES = shelf(
  call("stack", "T::WeightInfo::stack(items.len() as u32)", "items: BoundedVec<u8, T::Most>") +
    call("put", "(T::WeightInfo::put(), «Pays::Yes|Pays::No»)") +
    call("guess", "elsewhere::weight()"),
  {
    settings: "type Most = ConstU32<«100|800»>;",
    inner: `«|#[pallet::hooks]
impl<T: Config> Hooks<u32> for Pallet<T> { fn on_initialize(_: u32) -> Weight { Items::<T>::kill(); ${parts(0)} } }»`,
  },
);

test("from a finding to its call, its function and back", async ({ app, page, serve }) => {
  const { folder, git, commit } = createRepository();
  git("remote", "add", "origin", "https://github.com/orchard/shelf.git");
  for (const side of sidesOf(FILES)) commit(side);
  await page.goto(`${(await serve([folder])).url}?v=2&old=HEAD^&new=HEAD`);
  const findings = page.getByRole("region", { name: "Findings" });
  const pays = page.getByRole("region", { name: "What a user pays" });

  const listRows = () => findings.getByRole("link", { name: "List the rows" }).last().click();
  const showCharge = () => app.tab("What a user pays").click();

  await findings.getByRole("button", { name: /^warning Other class or fee/ }).click();
  await listRows();
  await app.expectRows(["put"]);
  await app.names.click();
  await expect(page.locator(".details")).toContainText("Other class or fee:");
  await showCharge();
  await expect(pays).toContainText("pays a fee → pays no fee");
  await app.button("Close the findings").click();

  await findings.getByRole("button", { name: /^warning Beyond its benchmark/ }).click();
  await listRows();
  await app.expectRows(["stack"]);
  await app.names.click();
  await expect(app.table.locator(".row .badge")).toHaveText(["call"]);
  await expect(page.locator(".chart-marks")).toContainText("benchmarked [1, 500]runtime's bound 100 → 800");
  await showCharge();
  await expect(pays.getByRole("link", { name: "stack", exact: true })).toHaveAttribute("href", /pallet_shelf\.rs#L\d+/);
  await app.button(/1 call without a number/).click();
  await expect(page.getByRole("region", { name: "Calls without a number" })).toContainText("elsewhere::weight()");
  await app.expectAccessible();

  await pays.getByRole("button", { name: "stack" }).click();
  await expect(app.table.locator(".row .badge")).toHaveCount(0);
  await showCharge();
  await pays.getByRole("button", { name: "stack" }).click();
  await page.reload();
  await showCharge();
  await expect(pays).toContainText("110 µs → 810 µs");

  // A repeated group sends the regex to the worker, which must be given the name of a hook that has no row.
  await app.filter("Extrinsic", "(on_)+initialize");
  await expect(app.table).toBeHidden();
  const summary = await app.copy("Copy Markdown");
  expect(summary).toContain("pallet_shelf::on_initialize");
  expect(summary).not.toContain("measured to 500");
  await findings.getByRole("button", { name: /^warning Placeholder/ }).click();
  const hook = findings.locator(".messages li").filter({ hasText: "on_initialize" });
  await expect(hook.getByRole("link")).toHaveAttribute("href", /shelf\/src\/lib\.rs#L\d+/);
});
