// Times whole processes. A build is the folder of a built checkout.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

/** The default path pattern, for `grep -E`. */
const WEIGHT_PATH = "(^|[/\t])weights/.*\\.rs$|(weights?|gas_costs|gas_schedule)\\.rs$";
const READ_WEIGHT_FILES = `{ git ls-tree -r "$1"; git ls-tree -r "$2"; } | grep -E "$3" | awk '{ print $3 }' | sort -u | git cat-file --batch | wc -c`;
const REPORT_MEMORY = fileURLToPath(new URL("report-memory.cjs", import.meta.url));

export const commandOf = (build) => join(build, "dist/cli/weightdiff.cjs");

function timeProcess(program, args, folder) {
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    cwd: folder,
    stdio: ["ignore", "ignore", "pipe"],
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} failed in ${folder}: ${stderr ?? "there is no such folder"}`);
  return { milliseconds: performance.now() - start, stderr: String(stderr) };
}

export function runCommand(build, folder, args) {
  const nodeArgs = ["--require", REPORT_MEMORY, commandOf(build), ...args];
  const { milliseconds, stderr } = timeProcess(process.execPath, nodeArgs, folder);
  const kibibytes = Number(stderr.trim().split("\n").at(-1));
  return { milliseconds, megabytes: (kibibytes * 1024) / 1e6 };
}

export function timeGitAlone({ folder, old, next }) {
  return timeProcess("sh", ["-c", READ_WEIGHT_FILES, "sh", old, next, WEIGHT_PATH], folder).milliseconds;
}

export function timeNodeAlone() {
  return timeProcess(process.execPath, ["--eval", ""]).milliseconds;
}

/** The scripts that the page's HTML names. The charts and the worker load beside them. */
export function firstScreenBytes(build) {
  const read = (path) => readFileSync(join(build, "dist/site", path));
  const scripts = String(read("index.html")).match(/assets\/[^"]+\.js/g);
  return scripts.reduce((sum, path) => sum + gzipSync(read(path)).length, 0);
}
