// The change damages a file, or takes the number away from a function that had one.

import { isOneSided, type Problem } from "../../compare/types.ts";
import { samePallet } from "./support/merge-by.ts";
import { newProblemsOf } from "./support/new-problems.ts";
import type { Rule } from "./support/rule.ts";
import { aboutFile } from "./support/whereabouts.ts";

export const unreadable: Rule<{ readonly problems: readonly Problem[] }> = {
  reads: "files",
  detect({ comparison }) {
    if (isOneSided(comparison)) return [];
    return comparison.files.flatMap((file) => {
      const problems = newProblemsOf(file);
      return problems.length > 0 ? { severity: "error", size: problems.length, problems, ...aboutFile(file) } : [];
    });
  },
  // Each runtime often has its own copy of a file, and the same edit breaks them all.
  mergeBy: samePallet,
  substance: ({ problems }) => problems.map(({ extrinsic }) => extrinsic),
  lines: ({ problems }) =>
    problems.map(({ side, file, line }) => ({ side: side === "old" ? "old" : "new", path: file, line })),
  passesFilters: "by-file",
  isNoteInUnusedFiles: true,
  isGap: true,
  tableMisses: "code",
};
