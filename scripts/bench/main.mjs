// Measures this build, and any others that are given, on the same work.

import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { ROOT } from "../install.mjs";
import { commandOf } from "./command.mjs";
import { generateRelease } from "./generated-release.mjs";
import { listMeasurements } from "./measurements.mjs";
import { printFigures, printHeading } from "./print.mjs";

const USAGE = `npm run bench -- [CLONE OLD NEW] [options]

  CLONE OLD NEW       the release to measure on; without it, one is generated
  --against DIR       a built checkout to take turns with; repeatable
  --commit CLONE@REF  also measure the summary of this commit; repeatable
  --only REGEX        only the measurements whose name matches
  --runs N            how many runs each median is of (default 9)
  --no-build          measure dist/ as it is
  --no-page           skip the measurements in the browser
  --no-tenfold        skip those at ten times the files`;

function refuse(reason) {
  console.error(`${reason}\n\n${USAGE}`);
  process.exit(2);
}

// npm runs scripts from the package's folder, but a path is meant from where the user stands.
const fromUser = (path) => resolve(process.env.INIT_CWD ?? ".", path);

function readArguments() {
  const { values: flags, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      against: { type: "string", multiple: true, default: [] },
      commit: { type: "string", multiple: true, default: [] },
      only: { type: "string", default: "" },
      runs: { type: "string", default: "9" },
      "no-build": { type: "boolean" },
      "no-page": { type: "boolean" },
      "no-tenfold": { type: "boolean" },
    },
  });
  const runs = Number(flags.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error("--runs takes a whole number.");
  if (![0, 3].includes(positionals.length)) throw new Error("Give a clone and two refs, or none of them.");
  const others = flags.against.map(fromUser);
  const unbuilt = others.find((checkout) => !existsSync(commandOf(checkout)));
  if (unbuilt) throw new Error(`${unbuilt} is not built. Run \`npm run build\` there.`);
  const commits = flags.commit.map((text) => {
    const [, folder, ref] = /^(.+)@(.+)$/.exec(text) ?? [];
    if (!folder) throw new Error("--commit takes CLONE@REF.");
    return { folder: fromUser(folder), old: `${ref}^`, next: ref };
  });
  const [folder, old, next] = positionals;
  const only = new RegExp(flags.only);
  const isWanted = ({ name }) =>
    only.test(name) &&
    !(flags["no-page"] && name.startsWith("page")) &&
    !(flags["no-tenfold"] && name.includes("tenfold"));
  const release = folder && { folder: fromUser(folder), old, next };
  return { runs, others, commits, release, isWanted, needsBuild: !flags["no-build"] };
}

/**
 * Each build's results, one for each run. The builds take turns, so that a slow spell of the machine hits them alike.
 * Another build may lack what is measured; it then has no results.
 */
async function takeTurns({ name, measure }, builds, runs) {
  const results = new Map(builds.map((build) => [build, []]));
  for (let run = 0; run < runs; run++) {
    for (const [build, figures] of results) {
      try {
        figures.push(await measure(build));
      } catch (error) {
        if (build === ROOT) throw error;
        console.error(`${basename(build)} cannot do ${name}: ${error.message.split("\n")[0]}`);
        results.delete(build);
      }
    }
  }
  return builds.map((build) => results.get(build) ?? []);
}

async function main({ runs, others, commits, release, isWanted, needsBuild }) {
  const scratch = mkdtempSync(join(tmpdir(), "weightdiff-bench-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
  const all = listMeasurements(release ?? generateRelease(join(scratch, "release")), commits, scratch);
  const wanted = all.filter(isWanted);
  if (wanted.length === 0) refuse(`No measurement is left. They are: ${all.map(({ name }) => name).join(", ")}.`);
  if (needsBuild) await import("../build.mjs");

  printHeading(
    others.map((checkout) => basename(checkout)),
    runs,
  );
  for (const measurement of wanted) {
    const count = Math.min(runs, measurement.mostRuns ?? runs);
    printFigures(measurement.name, await takeTurns(measurement, [ROOT, ...others], count));
  }
}

let options;
try {
  options = readArguments();
} catch (error) {
  refuse(error.message);
}
await main(options);
