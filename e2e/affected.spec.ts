// Reading only what a change can affect must not change the answer, on a forge or in a clone.

import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { config, manifest, own, runtime, weights } from "../src/testing/chain.ts";
import { createRepository, writeFiles } from "../src/testing/git.ts";
import { fn, fuelCosts, pallet, parts, slope } from "../src/testing/rust.ts";
import { run, runWithForge } from "./support/command.ts";
import { expect, test } from "./support/fixtures.ts";

const formula = (...args) => `pub struct WeightInfo<T>(T);\n${pallet(fn(...args))}`;
const runtimeWith = (name, files, dependencies) => {
  const wirings = Object.keys(files).map((file) => config(file, own(file)));
  return runtime(name, wirings.join(""), files, dependencies);
};
const constant = (value) => ({ "common/src/lib.rs": `pub const K: u64 = ${value};\n` });

const WORKSPACE = {
  ...runtimeWith(
    "alpha",
    {
      pallet_a: weights({ a: 1000 }),
      pallet_b: weights({ b: 1000 }),
      pallet_c: weights({ c: 1000 }),
      pallet_k: formula("k", parts("common::K")),
    },
    { common: "../common" },
  ),
  ...runtimeWith("beta", { pallet_z: formula("z", parts(5) + slope("n", 1), { n: [0, 10] }) }),
  "common/Cargo.toml": manifest("common"),
  ...constant(1_000_000),
  "vm/Cargo.toml": manifest("vm"),
  "vm/src/default_gas_costs.rs": fuelCosts({ add: 1, sub: 2 }),
};

/** `links` gives the target of each symbolic link, by its path. */
function repositoryWith(changes, files = WORKSPACE, links = {}) {
  const { folder, git, commit } = createRepository();
  writeFiles(folder, files);
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
  const baseSha = commit({});
  git("switch", "-qc", "topic");
  const headSha = commit(changes);
  const request = { number: 1, title: "Reweigh", state: "open", baseRef: "main", baseSha, headRef: "topic", headSha };
  return { folder, request };
}

for (const [host, page] of [
  ["github.com", "pull/1"],
  ["gitlab.com", "-/merge_requests/1"],
]) {
  const reportOf = async (forge, ...repository) => {
    const { folder, request } = repositoryWith(...repository);
    forge.addRepository({ host, path: "orchard/pair", gitDir: folder, requests: [request] });
    const { stdout } = await runWithForge(forge, `compare commits https://${host}/orchard/pair/${page} --format json`);
    return JSON.parse(stdout);
  };

  test(`${host}: a constant behind a symbolic link reprices the runtime that links to it`, async ({ forge }) => {
    const files = { ...WORKSPACE, "common/src/lib.rs": "mod linked;\npub use linked::K;" };
    const shared = (value) => ({ "shared/mod.rs": `pub const K: u64 = ${value};` });
    const links = { "common/src/linked": "../../shared" };
    const { rows } = await reportOf(forge, shared(2_000_000), { ...files, ...shared(1_000_000) }, links);
    expect(rows).toMatchObject([{ extrinsic: "k", measures: { time: { old: "1000000", new: "2000000" } } }]);
  });

  test(`${host}: a file that a run left out is found, and the other runtime is not read`, async ({ forge }) => {
    const report = await reportOf(forge, {
      "alpha/src/weights/pallet_a.rs": weights({ a: 1010 }, "2026-06-01"),
      "alpha/src/weights/pallet_b.rs": weights({ b: 1010 }, "2026-06-01"),
    });
    expect(report.findings).toMatchObject([
      { kind: "left-out", severity: "warning", message: expect.stringContaining("`pallet_c` (2026-01-01)") },
    ]);
    expect(report.runtimes.map((each) => each.runtime)).toEqual(["alpha"]);
  });

  test(`${host}: a constant in another crate reprices a file that did not change`, async ({ forge }) => {
    const { rows, verdict } = await reportOf(forge, constant(1_000));
    expect(rows).toMatchObject([
      { file: "alpha/src/weights/pallet_k.rs", measures: { time: { old: "1000000", new: "1000" } } },
    ]);
    expect(JSON.stringify(verdict)).toContain("Needs a look");
  });
}

for (const [flags, status] of [
  ["--unit gas --fail-above 10", 0],
  ["--unit memory --fail-above 10", 2],
  ["--range n=0..5", 0],
  ["--path-pattern **/weights/mod.rs --fail-on error", 2],
  ["--runtime beta --pallet ^mod$ --fail-on error", 2],
]) {
  test(`with ${flags}, a summary ends as it does when everything is read`, () => {
    const { folder } = repositoryWith(constant(1_000));
    const line = `compare commits main topic --format summary ${flags}`;
    const [part, whole] = [run(folder, line), run(folder, `${line} --html-report report.html`)];
    expect([part.status, whole.status]).toEqual([status, status]);
    expect(part.stdout).toBe(whole.stdout);
    expect(part.stderr).not.toContain("no formula has that component");
  });
}
