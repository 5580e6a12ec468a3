import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { TOPIC_ROWS } from "./support/chain.ts";
import { extrinsics, run } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";
import { ROOT } from "./support/servers.ts";

test("the server answers only its own page", async ({ serve, chain }) => {
  const { url } = await serve([chain.folder]);
  const { hostname, port, origin } = new URL(url);
  const status = async (path, headers) => {
    const [response] = await once(get({ hostname, port, path, headers, agent: false }), "response");
    return response.resume().statusCode;
  };
  expect(hostname).toBe("127.0.0.1");
  expect(await status("/api/refs", { origin })).toBe(200);
  expect(await status("/compare?old=v1", { host: `localhost:${port}` })).toBe(200);
  for (const headers of [
    { host: "other.example.test" },
    { origin: "https://other.example.test" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
  ]) {
    expect(await status("/api/refs", headers)).toBe(403);
  }
  expect(await status("/", { host: "localhost.example.test" })).toBe(403);
  expect(await status("/api/resolve?ref=--all")).toBe(400);
  expect(await status("/api/files?commit=--help&pattern=*")).toBe(400);
  expect(await status("/api/fetch-request?number=1")).toBe(404);
  expect(await status("/../../package.json")).toBe(404);
  expect(run(ROOT, `serve --port ${port} --no-open`).stderr).toContain("it is in use");
});

test("the packed package works away from the checkout", async ({ page, app, serve, chain }) => {
  const folder = writeFiles(scratchFolder(), { "package.json": "{}" });
  const npm = (cwd, ...args) =>
    execFileSync("npm", [...args, "--ignore-scripts", "--silent"], { cwd, encoding: "utf8" }).trim();
  npm(folder, "install", "--offline", join(folder, npm(ROOT, "pack", "--pack-destination", folder)));
  const command = join(folder, "node_modules/.bin/weightdiff");
  expect(extrinsics(run(chain.folder, "compare commits v1 topic --format json", { command }))).toEqual(TOPIC_ROWS);
  const weights = writeFiles(scratchFolder(), { "pallet_x.rs": flatPallet({ grow: 1_000 }) });
  for (const [line, output] of [
    ["compare commits v1 topic --format html", 'id="saved-report"'],
    [`compare files --old ${weights} --new ${weights} --threshold 0`, "grow"],
    [`parse files ${weights}`, "pallet_x.rs"],
    ["audit topic --format json", '"findings"'],
    ["history v1 topic", TOPIC_ROWS[0]],
  ])
    expect(run(chain.folder, line, { command })).toMatchObject({ status: 0, stdout: expect.stringContaining(output) });
  await page.goto(`${(await serve([chain.folder], { command, cwd: folder })).url}?old=v1&new=topic`);
  await app.expectRows(TOPIC_ROWS);
});
