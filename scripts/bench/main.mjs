// npm run bench -- [CLONE OLD NEW] [--runs N] [--no-page] [--no-tenfold]

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { firstScreenBytes, median, timeCommands } from "./command.mjs";
import { timeHistory } from "./history.mjs";
import { generateRelease, oneFileChanged, tenfold } from "./repositories.mjs";

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "9" },
    "no-page": { type: "boolean" },
    "no-tenfold": { type: "boolean" },
  },
});
const runs = Number(flags.runs);
if (![0, 3].includes(positionals.length) || !Number.isInteger(runs) || runs < 1) {
  console.error("Give a clone and two refs, or nothing for a generated repository. --runs takes a whole number.");
  process.exit(2);
}
await import("../build.mjs");

const scratch = mkdtempSync(join(tmpdir(), "weightdiff-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
const [folder, old, next] = positionals;
const release = folder
  ? { folder: resolve(process.env.INIT_CWD ?? ".", folder), old, next }
  : generateRelease(join(scratch, "release"));

function report(work, value, unit, { base, times, most } = {}) {
  const ratio = base && value / base;
  const target = times ? `at most ${times}×` : most ? `at most ${most} ${unit}` : "";
  const verdict = target && ((times ? ratio <= times : value <= most) ? "met" : "MISSED");
  const figure = `${Math.round(value)} ${unit}`.padStart(9);
  console.log(
    `${work.padEnd(44)}${figure} ${(ratio ? `${ratio.toFixed(1)}×` : "").padStart(6)}  ${target.padEnd(16)} ${verdict}`.trimEnd(),
  );
}

// The commands go first: a process that has loaded Playwright is slower to start others.
const one = timeCommands(release, runs);
const small = oneFileChanged(release, join(scratch, "one-file"));
const smallFloor = timeCommands(small, runs).floor;
const large = flags["no-tenfold"] ? undefined : tenfold(release, join(scratch, "tenfold"));
const fewRuns = Math.min(runs, 3);
const ten = large && timeCommands(large, fewRuns);
console.log(
  `Medians of ${runs} runs; ${fewRuns} at ten times the files, where ratios are to the same work on the original.\n`,
);
report("the floor: git ls-tree and cat-file", one.floor, "ms");
report("Node starting, with nothing to do", one.node, "ms", { base: one.floor });
report("command line", one.table, "ms", { base: one.floor, times: 4 });
report("command line, --format summary", one.summary, "ms", { base: one.floor, times: 9 });
if (ten) {
  report("ten times: the floor", ten.floor, "ms", { base: one.floor });
  report("ten times: command line", ten.table, "ms", { base: one.table, times: 10 });
  report("ten times: its peak memory", ten.megabytes, "MB", { most: 1000 });
}
const history = timeHistory(release, fewRuns);
report(`history of ${history.refs.length} revisions: its floor`, history.floor, "ms");
report("history, command line", history.command, "ms", { base: history.floor, times: 4 });
report("history, its peak memory", history.megabytes, "MB", { most: 1000 });
report("JavaScript for the first screen, gzipped", firstScreenBytes() / 1000, "kB", { most: 150 });

if (!flags["no-page"]) {
  const { timePage } = await import("./page.mjs");
  const page = await timePage(release, runs);
  report("page, Compare to first rows, cold", median(page.cold), "ms", { base: one.floor, times: 5 });
  report("page, Compare to verdict, cold", median(page.verdict), "ms", { base: one.floor, times: 10 });
  report("one file changed: its floor", smallFloor, "ms");
  const { cold, verdict } = await timePage(small, runs, []);
  report("one file changed: page, first rows", median(cold), "ms", { base: smallFloor, times: 3 });
  report("one file changed: page, verdict", median(verdict), "ms", { base: smallFloor });
  report("page, Compare to rows, cached", median(page.cached), "ms", { base: one.floor, times: 2 });
  report("page, longest task while comparing", median(page.longestTask), "ms", { most: 100 });
  for (const [name, times] of page.actions) report(`page, ${name} to paint`, median(times), "ms", { most: 50 });
  report("page, downloads during those", page.requests, "", {});
  report("page, scrolling: 95% of frames within", median(page.frame), "ms");
  const { timeHistoryPage } = await import("./history-page.mjs");
  const past = await timeHistoryPage(release, history.refs, fewRuns);
  report("history, page", past.view, "ms", { base: history.floor, times: 6 });
  report("history, scrolling: 95% of frames within", past.frame, "ms");
  if (past.row) {
    report("history, an open row", past.row, "ms", { base: history.floor, times: 1.5 });
    report("history, the same row again", past.rowAgain, "ms");
  }
  if (large) {
    const big = await timePage(large, fewRuns, []);
    report("ten times: page, cold", median(big.cold), "ms", { base: median(page.cold), times: 10 });
    if (big.megabytes) report("ten times: its renderer's peak memory", big.megabytes, "MB", { most: 1000 });
    report("ten times: scrolling, 95% of frames within", median(big.frame), "ms");
  }
}
