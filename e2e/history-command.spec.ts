import { join } from "node:path";
import { scratchFolder } from "../src/testing/git.ts";
import { run, runWithForge } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";
import { createTagged } from "./support/tagged.ts";

const timesOf = ({ stdout }) => JSON.parse(stdout).series[0].values.map((value) => value && Number(value.time));

test("a clone's releases, a range of its commits, and a shallow clone's gap", () => {
  const { folder, git } = createTagged();
  const tags = run(folder, "history --extrinsic plant --format json");
  expect(JSON.parse(tags.stdout).revisions.map(({ ref }) => ref)).toEqual(["v1.2.0", "v1.9.0", "v1.10.0"]);
  expect(timesOf(tags)).toEqual([25_001_000, 25_002_000, 50_002_000]);
  expect(run(folder, "history --commits v1.2.0..main --last 2 --db-weights paritydb").stdout).toMatch(
    /plant +▁█ +8\.00 µs +16\.00 µs .* storage: gained Orchard::Soil/,
  );
  expect(run(folder, "history v1.2.0 v3")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("Unknown ref `v3`"),
  });

  const shallow = join(scratchFolder(), "shallow");
  git("clone", "-q", "--depth=1", `file://${folder}`, shallow);
  const cut = run(shallow, "history v1.2.0 main --extrinsic plant --format json");
  expect(timesOf(cut)).toEqual([null, 50_002_000]);
  expect(cut.stderr).toMatch(/Gap at `v1.2.0`.*shallow/);
  expect(timesOf(run(shallow, "history --commits v1.2.0..main --extrinsic plant --format json"))).toEqual([
    null,
    50_002_000,
  ]);
});

for (const host of ["github.com", "gitlab.com"]) {
  test(`${host} gives what the clone gives, says the cost, and sends only the files needed`, async ({ forge }) => {
    const { folder } = createTagged();
    forge.addRepository({ host, path: "orchard/tagged", gitDir: folder, requests: [], formerPaths: [] });
    for (const choice of ["--last 3", "--commits v1.2.0..main"]) {
      const line = `history ${choice} --runtime apple --pallet orchard --format json`;
      const remote = await runWithForge(forge, `${line} --repo https://${host}/orchard/tagged`);
      expect(remote.stderr).toMatch(/^Listing 3 revisions takes about [36] API calls/);
      const { revisions, series } = JSON.parse(run(folder, line).stdout);
      expect(JSON.parse(remote.stdout)).toMatchObject({ revisions, series });
    }
    expect(forge.blobCount()).toBe(6);
  });
}
