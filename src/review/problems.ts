// Tells the problems that can hide a change from those that cannot.

import type { Comparison, Problem } from "../compare/types.ts";
import { newProblemsOf } from "./findings/support/new-problems.ts";

/** A problem in a file that is the same on both sides hides no change, unless an edit of another file has caused it. */
export function splitProblems({ problems, files }: Comparison): Record<"inChanged" | "inUnchanged", Problem[]> {
  if (problems.length === 0) return { inChanged: [], inUnchanged: [] };
  const identical = files.filter(({ isIdentical }) => isIdentical);
  const paths = new Set(identical.map(({ file }) => file));
  const causedElsewhere = new Set(identical.flatMap(newProblemsOf));
  const isUnchanged = (problem: Problem): boolean => paths.has(problem.file) && !causedElsewhere.has(problem);
  return { inChanged: problems.filter((problem) => !isUnchanged(problem)), inUnchanged: problems.filter(isUnchanged) };
}
