// Findings about how one file was generated.

import type { ComparedFile } from "../../compare/types.ts";
import type { FileHeader } from "../../model/header.ts";
import { aboutFile, type Finding } from "../finding.ts";
import { daysBetween, headerOf, type Runs } from "./support/runs.ts";

const FEW_STEPS = 20;
const FEW_REPEATS = 10;
/** Of 50 steps and 20 repeats. More repeats make up for fewer steps, down to the fewest that show a line's shape. */
const USUAL_SAMPLES = 1_000;
const FEWEST_STEPS = 5;
/** Two branches that run the benchmarks within days of each other can land in either order. */
const PARALLEL_DAYS = 7;

export function fileFindings(files: readonly ComparedFile[], runs: Runs): Finding[] {
  return [
    ...files.flatMap((file) => [...fewSamples(file, runs), ...wrongBuild(file, runs)]),
    ...olderBenchmarks(files),
  ];
}

// The generators of block and database weights have no steps, and their repeats are another matter.
function hasFewSamples(header: FileHeader | undefined): boolean {
  if (header?.steps === undefined) return false;
  const [steps, repeats] = [Number(header.steps), Number(header.repeat)];
  const isMadeUpFor = steps >= FEWEST_STEPS && steps * repeats >= USUAL_SAMPLES;
  return repeats < FEW_REPEATS || (steps < FEW_STEPS && !isMadeUpFor);
}

function fewSamples(file: ComparedFile, runs: Runs): Finding[] {
  const header = headerOf(file, "new");
  if (!header || !hasFewSamples(header)) return [];
  const size = -Number(header.steps) * Number(header.repeat ?? 1);
  const isExisting = !runs.isFresh(file);
  return [{ kind: "few-samples", severity: "warning", isExisting, size, header, ...aboutFile(file) }];
}

/** Many chains build for release throughout, so only a step down to it counts. */
function wrongBuild(file: ComparedFile, runs: Runs): Finding[] {
  const profile = runs.commandOf(file, "new")?.profile;
  const hasSteppedDown = profile === "release" && runs.commandOf(file, "old")?.profile === "production";
  if (profile !== "debug" && !hasSteppedDown) return [];
  const isExisting = !hasSteppedDown && !runs.isFresh(file);
  return [{ kind: "wrong-build", severity: "warning", isExisting, size: 0, profile, ...aboutFile(file) }];
}

function olderBenchmarks(files: readonly ComparedFile[]): Finding[] {
  const redated = files.flatMap((file) => {
    const [old, next] = [headerOf(file, "old")?.date, headerOf(file, "new")?.date];
    return old && next && old !== next ? { file, old, new: next } : [];
  });
  const older = redated.filter((dates) => dates.new < dates.old);
  const isEveryFile = older.length === redated.length;
  return older.map(({ file, ...dates }) => ({
    kind: "older-benchmark",
    severity: daysBetween(dates.new, dates.old) < PARALLEL_DAYS ? "note" : "warning",
    size: daysBetween(dates.new, dates.old),
    isEveryFile,
    ...dates,
    ...aboutFile(file),
  }));
}
