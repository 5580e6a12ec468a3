import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import axe from "axe-core";

/** What a reviewer does on the page. */
export function dashboard(page) {
  const table = page.getByRole("table", { name: "Weight changes" });
  const button = (name) => page.getByRole("button", { name, exact: typeof name === "string" });
  const field = (name) =>
    page.getByRole("textbox", { name, exact: true }).or(page.getByRole("combobox", { name, exact: true }));
  const source = page.getByRole("textbox", { name: "Source" });
  const names = table.locator("td.extrinsic button");
  return {
    table,
    button,
    field,
    source,
    names,
    alert: page.getByRole("alert"),
    tab: (name) => page.getByRole("tab", { name }),
    row: (name) => table.getByRole("row").filter({ has: button(name) }),

    /** The first rows show while downloads are still under way, so this also waits for the reading to end. */
    async expectRows(expected) {
      await expect(names).toHaveText(expected);
      await expect(page.locator(".still-reading")).toBeHidden();
    },

    async compare(text, before = "", after = "") {
      // A served clone has a chip in the field's place.
      const chip = button(/a local clone/);
      await expect(source.or(chip)).toBeVisible();
      if (text && (await chip.isVisible())) await chip.click();
      if (await source.isVisible()) await source.fill(text);
      await field("Old ref").fill(before);
      await field("New ref").fill(after);
      await field("New ref").press("Enter");
    },

    /** Sets one of the fields under Filters. */
    async filter(name, value) {
      await button("Filters").click();
      const control = field(name);
      await (["Kind", "Method"].includes(name) ? control.selectOption(value) : control.fill(value));
      await page.keyboard.press("Escape");
    },

    async useToken(host, token, keep = false) {
      await button("Tokens").click();
      await field("Host").fill(host);
      await page.getByLabel("Token", { exact: true }).fill(token);
      await page.getByLabel("Keep it").setChecked(keep);
      await button("Use token").click();
    },

    async copy(name) {
      await page.evaluate(() => navigator.clipboard.writeText(""));
      await button(name).click();
      const read = () => page.evaluate(() => navigator.clipboard.readText());
      await expect.poll(read).not.toBe("");
      return read();
    },

    async download(format) {
      await button("Export").click();
      const [download] = await Promise.all([page.waitForEvent("download"), button(`Download ${format}`).click()]);
      return readFile(await download.path(), "utf8");
    },

    async expectAccessible() {
      if (await page.evaluate(() => !window.axe)) await page.evaluate(axe.source);
      // Every rule still runs. Describing each element that passes would take as long again.
      const violations = await page.evaluate(
        async () => (await window.axe.run({ resultTypes: ["violations"] })).violations,
      );
      expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`)).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
    },
  };
}
