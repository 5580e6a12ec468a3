// A gate that passes has checked something, and says what it has not.

import { createRepository, writeFiles } from "../src/testing/git.ts";
import { flatPallet, fn, pallet, parts } from "../src/testing/rust.ts";
import { run } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";

const PATH = "Runtime/src/weights/pallet_a.rs";
const LIB = "pallets/shelf/src/lib.rs";
const call = (weight) => `#[pallet::weight(${weight})]\npub fn put_many(count: u32) {}\n`;

function history(before, after) {
  const { folder, commit } = createRepository();
  for (const files of [before, after]) commit(files);
  return folder;
}
const compare = (folder, flags) => run(folder, `compare commits HEAD^ HEAD ${flags}`);
const STEADY = { [PATH]: flatPallet({ f: 10 }) };

test("a filter that matches nothing is refused, but only under a gate", () => {
  const folder = history(STEADY, { [PATH]: flatPallet({ f: 90 }) });
  for (const filter of ["--pallet balanecs", "--extrinsic tranfser"]) {
    expect(compare(folder, `${filter} --fail-above 10`)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("match no row"),
    });
    expect(compare(folder, filter).status).toBe(0);
  }
});

test("input of which nothing could be read is refused, and a change that touches no weights passes", () => {
  const unread = history({ [PATH]: pallet(fn("f", "elsewhere()")) }, { "README.md": "More.\n" });
  expect(compare(unread, "--ignore-errors --fail-on error")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Nothing could be compared"),
  });
  expect(
    compare(history(STEADY, { "README.md": "More.\n" }), "--fail-on note --fail-above 0 --pallet pallet_a").status,
  ).toBe(0);
});

test("the documented job fails on a merge conflict", () => {
  const folder = history(STEADY, {
    [PATH]: `<<<<<<< HEAD\n${flatPallet({ f: 1 })}=======\n${flatPallet({ f: 2 })}>>>>>>> topic\n`,
  });
  const { status, stdout } = compare(folder, "--format summary --ignore-errors --fail-on error");
  expect([status, stdout]).toEqual([1, expect.stringContaining("unresolved merge conflict")]);
});

test("a rise in a measure that --unit leaves out is told", () => {
  const folder = history(...[1, 9].map((proof) => ({ [PATH]: pallet(fn("f", parts(10, proof))) })));
  expect(compare(folder, "--fail-above 10")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/passed in time only; .* proof 1 B → 9 B/),
  });
  expect(compare(folder, "--fail-above 10 --unit all").status).toBe(1);
});

test("a table without rows tells of a change that no row shows", () => {
  const folder = history(...[1, 2].map((n) => ({ [PATH]: `${flatPallet({ f: 1 })}cost!(${n});\n` })));
  expect(compare(folder, "--format markdown")).toMatchObject({
    stdout: "No changes found.\n",
    stderr: expect.stringMatching(/warning unexplained-change: .*pallet_a\.rs:6/),
  });
});

test("--strip-path-prefix ignores letter case", () => {
  const { stdout } = compare(
    history(STEADY, { [PATH]: flatPallet({ f: 90 }) }),
    "--format csv --strip-path-prefix runtime/SRC/",
  );
  expect(stdout).toContain("\nweights/pallet_a.rs,f,");
});

test("the page shows an edited annotation as a diff, from the working tree too", async ({ app, page, serve }) => {
  const folder = history({ ...STEADY, [LIB]: call("W::put() * count") }, {});
  writeFiles(folder, { [LIB]: call("W::put()") });
  await page.goto(`${(await serve([folder])).url}?old=HEAD&new=WORKTREE`);
  await expect(page.locator(".verdict")).toContainText(/Needs a look: .* has edited weight code/);
  await expect(page.locator(".diff .line.old")).toContainText("W::put() * count");
  await expect(page.locator(".diff .line.new")).toContainText("#[pallet::weight(W::put())]");
  await app.expectAccessible();
});

test("the file's limit gives one answer in every format", () => {
  const { folder, commit } = createRepository();
  const file = (proof) => ({ "r/src/weights/pallet_x.rs": pallet(fn("buy", parts(1_000, proof))) });
  commit({ ...file(100), "weightdiff.toml": "fail-above = 30\n" });
  commit(file(30_000));
  for (const format of ["human", "json", "summary"])
    expect(run(folder, `compare commits HEAD^ HEAD --format ${format}`).status).toBe(1);
});
