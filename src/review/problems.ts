// Tells the problems that can hide a change from those that cannot.

import type { Comparison, Problem } from "../compare/types.ts";

/** A problem in a file that is the same on both sides hides no change. */
export function splitProblems({ problems, files }: Comparison): Record<"inChanged" | "inUnchanged", Problem[]> {
  if (problems.length === 0) return { inChanged: [], inUnchanged: [] };
  const unchanged = new Set(files.filter(({ isIdentical }) => isIdentical).map(({ file }) => file));
  return {
    inChanged: problems.filter(({ file }) => !unchanged.has(file)),
    inUnchanged: problems.filter(({ file }) => unchanged.has(file)),
  };
}
