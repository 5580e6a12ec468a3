import { execFileSync, spawnSync } from "node:child_process";
import { once } from "node:events";
import { get } from "node:http";
import { join } from "node:path";
import { scratchFolder, writeFiles } from "../src/testing/git.ts";
import { flatPallet } from "../src/testing/rust.ts";
import { TOPIC_ROWS } from "./support/chain.ts";
import { expect, test } from "./support/fixtures.ts";
import { COMMAND, ROOT } from "./support/servers.ts";

const run = (cwd, line, command = COMMAND) =>
  spawnSync(process.execPath, [command, ...line.split(" ")], { cwd, encoding: "utf8" });
const extrinsics = ({ stdout }) => JSON.parse(stdout).rows.map((row) => row.extrinsic);

test("each format prints the comparison", ({ chain }) => {
  const print = (flags) => run(chain.folder, `compare commits main...topic ${flags}`);
  expect(extrinsics(print("--format json"))).toEqual(TOPIC_ROWS);
  expect(extrinsics(print("--format JSON --change changed --pallet orchard -m Base -u weight"))).toEqual(["plant"]);
  expect(print("--no-color").stdout).toMatch(/plant +670 ns +51\.80 µs +\+7631\.34\n.*1 hidden below the threshold/s);
  expect(print("--format markdown --strip-path-prefix .*/").stdout).toContain(
    "| pallet_orchard.rs | plant | 670 ns | 51.80 µs | +7631.34 |",
  );
  expect(print("--format csv --print-terms").stdout).toContain(
    ',harvest,3000000,4500000,50,1 µs + 10 ns × t + 1 ns × f,1 µs + 25 ns × t + 1 ns × f,"t = 100, f = 1000"',
  );
  expect(print("--format summary").stdout).toContain("| Time | Proof | Reads | Writes |");
});

test("a problem ends the command unless it is to be ignored", ({ chain }) => {
  expect(run(chain.folder, "compare commits v1 broken")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("pallet_market.rs:3: buy:"),
  });
  expect(run(chain.folder, "compare commits v1 broken --ignore-errors")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("sell"),
    stderr: expect.stringContaining("pallet_market.rs:3"),
  });
});

for (const [line, cause] of [
  ["compare commits nope", "Unknown ref `nope`"],
  ["compare commits v1..topic main", "A range already names both sides"],
  ["compare commits v1 --path-pattern none", "No file matches"],
  ["compare commits v1 --threshold lots", "Give a percentage"],
  ["compare commits v1 --method best", "Choose from asymptotic"],
  ["compare commits v1 --extrinsic [", "not a valid regex"],
  ["compare commits v1 --runtime pear", "no runtime `pear`"],
  ["compare files --old nope.rs --new runtime", "no such file or folder"],
  ["serve nowhere", "Cannot open"],
]) {
  test(`${line} names the cause`, ({ chain }) => {
    expect(run(chain.folder, line)).toMatchObject({ status: 2, stdout: "", stderr: expect.stringContaining(cause) });
  });
}

test("files without formulas are counted, with a warning if there are no others", ({ chain }) => {
  const { status, stdout, stderr } = run(chain.folder, "compare commits v1 --path-pattern **/mod.rs --format json");
  expect([status, JSON.parse(stdout).counts.skipped]).toEqual([0, 1]);
  expect(stderr).toContain("no weight formula was found");
});

test("files and folders are compared without git", () => {
  const folder = writeFiles(scratchFolder(), {
    "a/x.rs": flatPallet({ f: 1 }),
    "b/x.rs": flatPallet({ f: 2 }),
    "b/y.rs": flatPallet({ f: 3 }),
  });
  const rows = (sides) => JSON.parse(run(folder, `compare files ${sides} --format json`).stdout).rows;
  expect(rows("--old a/x.rs --new b/y.rs")).toMatchObject([
    { file: "y.rs", oldFile: "x.rs", measures: { time: { percent: 200 } } },
  ]);
  expect(rows("--old a --new b")).toMatchObject([
    { file: "x.rs", change: "changed" },
    { file: "y.rs", change: "added" },
  ]);
});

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
  expect(extrinsics(run(chain.folder, "compare commits v1 topic --format json", command))).toEqual(TOPIC_ROWS);
  await page.goto(`${(await serve([chain.folder], { command, cwd: folder })).url}?old=v1&new=topic`);
  await app.expectRows(TOPIC_ROWS);
});
