// A runtime changes what a block, or one extrinsic, may use.

import { U64_MAX } from "../../model/linear.ts";
import type { Side } from "../../model/revision.ts";
import type { OwnLimits } from "../../runtime/snapshot.ts";
import type { Rule } from "./support/rule.ts";
import { aboutSystemSetting } from "./support/whereabouts.ts";

/** The share by which a limit may move unreported. Each new benchmark of `base_extrinsic` moves the extrinsic's a little. */
const TOLERANCE = { block: 0, extrinsic: 0.005 };

type LimitsBySide = Readonly<Record<Side, OwnLimits>>;

export const limitsChanged: Rule<{ readonly limits: LimitsBySide }> = {
  reads: "files",
  detect: ({ comparison }) =>
    comparison.runtimePairs.flatMap(({ folder, old, new: next }) => {
      if (!old || !("block" in old.limits) || !("block" in next.limits)) return [];
      const limits = { old: old.limits, new: next.limits };
      const ratios = [...movedRatios(limits, "block"), ...movedRatios(limits, "extrinsic")];
      if (ratios.length === 0) return [];
      const severity = ratios.some((ratio) => ratio < 1) ? "warning" : "note";
      return { severity, size: -Math.min(...ratios), limits, ...aboutSystemSetting(folder, next.limits.at) };
    }),
  substance: ({ limits }) => [limits.new.block, limits.new.extrinsic].map((each) => [each?.time, each?.proof]),
  passesFilters: "by-runtime",
  needsLookAsNote: () => true,
};

/** The new limit over the old, for each measure in which it moved. */
function movedRatios(limits: LimitsBySide, of: keyof typeof TOLERANCE): number[] {
  const before = limits.old[of];
  const after = limits.new[of];
  if (!before || !after) return [];
  const isProofKnown = limits.old.pov !== "unknown" && limits.new.pov !== "unknown";
  const measures = isProofKnown ? (["time", "proof"] as const) : (["time"] as const);
  return measures
    .filter((measure) => before[measure] !== 0n)
    .map((measure) => Number(after[measure] ?? U64_MAX) / Number(before[measure] ?? U64_MAX))
    .filter((ratio) => Math.abs(ratio - 1) > TOLERANCE[of]);
}
