// In an audit: a runtime uses a file whose pallet is missing from `define_benchmarks!`.

import { isOneSided } from "../../compare/types.ts";
import type { NoFigures, Rule } from "./support/rule.ts";
import { aboutFile } from "./support/whereabouts.ts";

export const notInBenchmarks: Rule<NoFigures> = {
  reads: "files",
  detect({ comparison }) {
    if (!isOneSided(comparison)) return [];
    return comparison.files
      .filter(({ usage }) => usage.use === "used" && usage.isUnlisted)
      .map((file) => ({ severity: "warning", size: 0, ...aboutFile(file) }));
  },
};
