// What was released at `fe6b084` keeps working. The files in released/ are that build's output for the made-up
// release. They are never written anew: a later build may add to the JSON and reword its sentences, and no more.

import { readFileSync } from "node:fs";
import { config, own, runtime, weights } from "../src/testing/chain.ts";
import { createRepository } from "../src/testing/git.ts";
import { run } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";

const released = (name) => readFileSync(new URL(`released/${name}.txt`, import.meta.url), "utf8");
const COMMANDS = released("commands")
  .trim()
  .split("\n")
  .map((line) => line.split("\t"));
const WORDS = new Set(["verdict", "message", "title", "caveats", "commit"]);
/** The review may find more, and so may know more of a runtime. */
const GROWING = ["findings", "existingFindings", "runtimes"];

for (const [name, status, flags] of COMMANDS) {
  test(`compare commits v1 v2 ${flags}`, ({ release }) => {
    const result = run(release.folder, `compare commits v1 v2 ${flags}`);
    expect(result.status).toBe(Number(status));
    if (name !== "json") return expect(result.stdout.replace(/\b[0-9a-f]{40}\b/g, "COMMIT")).toBe(released(name));
    const [before, after] = [
      JSON.parse(released(name), (key, value) => (WORDS.has(key) ? undefined : value)),
      JSON.parse(result.stdout),
    ];
    for (const key of GROWING)
      before[key] = expect.arrayContaining(before[key].map((each) => expect.objectContaining(each)));
    expect(after).toMatchObject(before);
    expect(Object.keys(after)).toEqual(expect.arrayContaining(["verdict", "caveats"]));
  });
}

test("the summary keeps its marker", ({ release }) => {
  expect(run(release.folder, "compare commits v1 v2 --format summary").stdout).toMatch(
    /^<!-- weightdiff-summary -->\n/,
  );
});

for (const [query, rows] of [
  ["focus=gained:Gate::Keys", ["enter"]],
  ["focus=finding:disabled", ["leave"]],
  ["focus=existing:zero", ["idle"]],
  ["runtime=apple&pallet=gate&threshold=0&sort=-extrinsic&method=base", ["sweep", "leave", "enter"]],
  ["unit=gas&change=decreased&range=units=0..4096&q=hash", ["hash"]],
  [
    "extrinsic=^(enter|call_4)$&db=paritydb&block_limits=small&renames=false&path_pattern=runtime/**",
    ["enter", "call_4"],
  ],
]) {
  test(`the link ?${query}`, async ({ app, page, release, serve }) => {
    await page.goto(`${(await serve([release.folder])).url}?old=v1&new=v2&${query}`);
    await app.expectRows(rows);
    await expect(page.getByText("is not understood")).toHaveCount(0);
  });
}

test("a link without a version has the released price of storage", async ({ app, page, release, serve }) => {
  await page.goto(`${(await serve([release.folder])).url}?old=v1&new=v2&extrinsic=enter`);
  await expect(app.row("enter")).toContainText("27 µs");
});

test("stored settings of version 1 open whole", async ({ app, page, release, serve }) => {
  const recent = [
    { title: "The first release", detail: "chain", query: "?old=v1&new=v2&extrinsic=enter", clone: "chain" },
  ];
  const stored = JSON.stringify({ version: 1, theme: "dark", recent, tokens: { "https://github.com": "made-up" } });
  await page.addInitScript((json) => localStorage.setItem("weightdiff.settings", json), stored);
  await page.goto((await serve([release.folder])).url);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await page.getByText("The first release").click();
  await app.expectRows(["enter"]);
  await app.button("Tokens").click();
  await expect(page.getByRole("dialog")).toContainText("github.com");
});

test("a link without a version ranks an unused file's rows as any other", async ({ app, page, serve }) => {
  const { folder, git, commit } = createRepository();
  const files = (used, spare) =>
    runtime("apple", config("pallet_x", own("pallet_x")), {
      pallet_x: weights({ used }),
      pallet_spare: weights({ spare }),
    });
  git("tag", "v1", commit(files(100, 100)));
  git("tag", "v2", commit(files(200, 900)));
  const { url } = await serve([folder]);
  await page.goto(`${url}?old=v1&new=v2`);
  await expect(app.row("spare")).toContainText("unused");
  await app.expectRows(["spare", "used"]);
  await page.goto(`${url}?v=2&old=v1&new=v2&sort=-change`);
  await app.expectRows(["used", "spare"]);
});
