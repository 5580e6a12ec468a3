// A file was generated from too few measurements for a steady fit.

import type { ComparedFile } from "../../compare/types.ts";
import type { FileHeader } from "../../model/header.ts";
import { benchmarkRuns, chargedFilesByRuntime, type Evidence } from "./support/evidence.ts";
import { thinRun } from "./support/faults.ts";
import { wholeChange } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";
import { headerOf, isInWeightsFolder } from "./support/runs.ts";
import { aboutFile } from "./support/whereabouts.ts";

const FEW_STEPS = 20;
const FEW_REPEATS = 10;
/** The usual run has 50 steps and 20 repeats. */
const USUAL_SAMPLES = 1_000;
/** More repeats make up for fewer steps, as long as there are enough steps to show the shape of a line. */
const FEWEST_STEPS = 5;

/** A chain may settle for fewer samples than usual. Below this, a run was only ever meant as a trial. */
const FEWEST_FOR_HABIT = 100;

export const fewSamples: Rule<{ readonly header: FileHeader }> = {
  reads: "files",
  detect: (evidence) =>
    evidence.charged.files.flatMap((file) => {
      const header = headerOf(file, "new");
      if (!header || !hasFewSamples(header)) return [];
      const samples = Number(header.steps) * Number(header.repeat ?? 1);
      const isExisting = !benchmarkRuns(evidence).isFresh(file) || wasRunThatWay(file, evidence);
      return { severity: "warning", size: -samples, isExisting, header, ...aboutFile(file) };
    }),
  mergeBy: wholeChange,
  fault: (finding) => thinRun(finding, 0),
  endangersChain: ({ header }) => Number(header.steps) < FEWEST_STEPS,
};

/** Whether the file had these steps and repeats before, or most files of its runtime did. */
function wasRunThatWay(file: ComparedFile, evidence: Evidence): boolean {
  const { steps, repeat } = headerOf(file, "new") ?? {};
  const isAlike = (old: FileHeader | undefined): boolean =>
    old !== undefined && old.steps === steps && old.repeat === repeat;
  if (Number(steps) * Number(repeat) < FEWEST_FOR_HABIT) return false;
  const others = isInWeightsFolder(file) ? (chargedFilesByRuntime(evidence).get(file.runtime) ?? []) : [];
  const before = others.flatMap((other) => headerOf(other, "old") ?? []);
  return isAlike(headerOf(file, "old")) || 2 * before.filter(isAlike).length > before.length;
}

function hasFewSamples(header: FileHeader): boolean {
  // The generators of block and database weights have no steps, and mean something else by a repeat.
  if (header.steps === undefined) return false;
  const steps = Number(header.steps);
  const repeats = Number(header.repeat);
  const isMadeUpFor = steps >= FEWEST_STEPS && steps * repeats >= USUAL_SAMPLES;
  return repeats < FEW_REPEATS || (steps < FEW_STEPS && !isMadeUpFor);
}
