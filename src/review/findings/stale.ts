// A pallet's crate has a new version in `Cargo.lock`, and its weights were not regenerated.

import type { CrateChange } from "../../compare/types.ts";
import { benchmarkRuns, chargedFilesByRuntime } from "./support/evidence.ts";
import { wholeChange } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";
import { aboutRuntime } from "./support/whereabouts.ts";

export const stale: Rule<{ readonly crates: readonly CrateChange[] }> = {
  reads: "files",
  detect(evidence) {
    const runs = benchmarkRuns(evidence);
    return [...chargedFilesByRuntime(evidence)].flatMap(([runtime, files]) => {
      const staleFiles = files.filter((file) => file.crate && file.new?.status !== "skipped" && !runs.isFresh(file));
      if (staleFiles.length === 0) return [];
      const crates = staleFiles.flatMap(({ crate }) => crate ?? []);
      return { severity: "note", size: staleFiles.length, crates, ...aboutRuntime(runtime, staleFiles) };
    });
  },
  mergeBy: wholeChange,
};
