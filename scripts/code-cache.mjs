// V8's code cache holds only the functions that have run, so the command compares a made-up change to write it.

import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { devNull, tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { ROOT, run } from "./install.mjs";

/** A build may run in a hook of git, whose variables would lead to the user's repository. */
const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("GIT_"))),
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
};

export async function writeCodeCache(command) {
  const { runnerImport } = await import("vite");
  const { module: rehearsal } = await runnerImport(`${ROOT}/src/sources/rehearsal.ts`, { configFile: false });
  const scratch = mkdtempSync(join(tmpdir(), "weightdiff-build-"));
  for (const [side, { label, files }] of Object.entries(rehearsal.rehearsalSides())) {
    for (const { path, bytes } of files) {
      const target = join(scratch, side, path.slice(label.length));
      mkdirSync(dirname(target), { recursive: true });
      writeFileSync(target, bytes);
    }
    cpSync(`${ROOT}/src/parse/samples`, join(scratch, side, "samples/weights"), { recursive: true });
  }
  // Two commits run more of the code than two folders do, but a machine that only builds may lack git.
  const sides = commitSides(scratch) ? ["commits", "HEAD^", "HEAD"] : ["files", "--old", "old", "--new", "new"];
  run(process.execPath, [command, "compare", ...sides, "--format", "summary", "--ignore-errors"], {
    cwd: scratch,
    stdio: ["ignore", "ignore", 2],
    env: { ...ENVIRONMENT, WEIGHTDIFF_WRITE_CODE_CACHE: "1" },
  });
  rmSync(scratch, { recursive: true });
}

function commitSides(folder) {
  const git = (...args) => spawnSync("git", args, { cwd: folder, env: ENVIRONMENT, stdio: "ignore" }).status === 0;
  const author = ["-c", "user.name=weightdiff", "-c", "user.email=weightdiff@example.test"];
  const commit = (side) =>
    git(`--work-tree=${side}`, "add", "--all") && git(...author, `--work-tree=${side}`, "commit", "--message", side);
  return git("init") && commit("old") && commit("new");
}
