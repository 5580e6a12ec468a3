// A file was measured with a less optimised build than the chain runs.

import type { BuildProfile } from "../../model/header.ts";
import { benchmarkRuns } from "./support/evidence.ts";
import type { Rule } from "./support/rule.ts";
import { aboutFile } from "./support/whereabouts.ts";

export const wrongBuild: Rule<{ readonly profile: BuildProfile }> = {
  reads: "files",
  detect(evidence) {
    const runs = benchmarkRuns(evidence);
    return evidence.charged.files.flatMap((file) => {
      const profile = runs.commandOf(file, "new")?.profile;
      // Many chains always build for release, so that profile counts only as a step down.
      const hasSteppedDown = profile === "release" && runs.commandOf(file, "old")?.profile === "production";
      if (profile !== "debug" && !hasSteppedDown) return [];
      const isExisting = !hasSteppedDown && !runs.isFresh(file);
      return { severity: "warning", size: 0, isExisting, profile, ...aboutFile(file) };
    });
  },
  mergeBy: ({ profile }) => profile,
};
