import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { ROOT } from "../install.mjs";

export const COMMAND = `${ROOT}dist/cli/weightdiff.cjs`;
/** The default path pattern, for `grep -E` and for JavaScript alike. */
export const WEIGHT_PATH = "(^|[/\t])weights/.*\\.rs$|(weights?|gas_costs|gas_schedule)\\.rs$";

const FLOOR = `{ git ls-tree -r "$1"; git ls-tree -r "$2"; } | grep -E "$3" | awk '{ print $3 }' | sort -u | git cat-file --batch | wc -c`;
export const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function timerIn(folder) {
  return (program, args) => {
    const start = performance.now();
    const { status, stderr } = spawnSync(program, args, {
      cwd: folder,
      stdio: ["ignore", "ignore", "pipe"],
      maxBuffer: 2 ** 28,
    });
    if (status !== 0) {
      console.error(`${program} failed in ${folder}: ${stderr ?? "there is no such folder"}`);
      process.exit(2);
    }
    return { milliseconds: performance.now() - start, stderr: String(stderr) };
  };
}

/** The commands take turns, so that a slow spell of the machine hits them alike. */
export function timeCommands({ folder, old, next }, runs) {
  const compare = [COMMAND, "compare", "commits", old, next, "--ignore-errors"];
  const run = timerIn(folder);
  // This also brings the repository into the system's file cache.
  const { stderr } = run(process.execPath, ["--import", REPORT_MEMORY, ...compare]);
  const commands = Object.entries({
    floor: ["sh", ["-c", FLOOR, "floor", old, next, WEIGHT_PATH]],
    node: [process.execPath, ["--eval", ""]],
    table: [process.execPath, compare],
    summary: [process.execPath, [...compare, "--format", "summary"]],
  });
  const rounds = Array.from({ length: runs }, () => commands.map(([, command]) => run(...command).milliseconds));
  return {
    ...Object.fromEntries(commands.map(([name], index) => [name, median(rounds.map((round) => round[index]))])),
    megabytes: (Number(stderr.trim().split("\n").at(-1)) * 1024) / 1e6,
  };
}

/** The scripts that the page's HTML names. The charts and the worker load beside them. */
export function firstScreenBytes() {
  const scripts = readFileSync(`${ROOT}dist/site/index.html`, "utf8").match(/assets\/[^"]+\.js/g);
  return scripts.reduce((sum, path) => sum + gzipSync(readFileSync(`${ROOT}dist/site/${path}`)).length, 0);
}
