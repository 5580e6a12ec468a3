import type { Comparison, Problem } from "../compare/types.ts";

/** A problem in a file that is the same on both sides hides no change. */
export function splitProblems({ problems, files }: Comparison): Record<"inChanged" | "inUnchanged", Problem[]> {
  const unchanged = new Set(problems.length > 0 ? files.flatMap((file) => (file.isIdentical ? file.file : [])) : []);
  return {
    inChanged: problems.filter(({ file }) => !unchanged.has(file)),
    inUnchanged: problems.filter(({ file }) => unchanged.has(file)),
  };
}
