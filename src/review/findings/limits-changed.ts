// A runtime changes what a block, or one extrinsic, may use.

import { U64_MAX } from "../../model/linear.ts";
import type { Side } from "../../model/revision.ts";
import type { OwnLimits } from "../../runtime/snapshot.ts";
import { followsFromUpgrade } from "./support/faults.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { substanceOf } from "./support/trace-change.ts";
import { changeOfUnreadSetting, type UnreadSetting } from "./support/unread-setting.ts";
import { aboutSystemSetting } from "./support/whereabouts.ts";

/** The share by which a limit may move unreported. Each new benchmark of `base_extrinsic` moves the extrinsic's a little. */
const TOLERANCE = { block: 0, extrinsic: 0.005 };

type LimitsBySide = Readonly<Record<Side, OwnLimits>>;

type Figures = { readonly limits: LimitsBySide } | UnreadSetting;

export const limitsChanged: Rule<Figures> = {
  reads: "files",
  detect: (evidence) =>
    evidence.comparison.runtimePairs.flatMap((runtime): Detected<Figures>[] | Detected<Figures> => {
      const { folder, old, new: next } = runtime;
      if (!old) return [];
      if (!("block" in old.limits) || !("block" in next.limits))
        return changeOfUnreadSetting("limits", runtime, evidence);
      const limits = { old: old.limits, new: next.limits };
      const ratios = [...movedRatios(limits, "block"), ...movedRatios(limits, "extrinsic")];
      if (ratios.length === 0) return mayMoveUnseen(limits) ? changeOfUnreadSetting("limits", runtime, evidence) : [];
      const severity = ratios.some((ratio) => ratio < 1) ? "warning" : "note";
      return { severity, size: -Math.min(...ratios), limits, ...aboutSystemSetting(folder, next.limits.at) };
    }),
  substance(finding) {
    if (!("limits" in finding)) return substanceOf(finding);
    return [finding.limits.new.block, finding.limits.new.extrinsic].map((each) => [each?.time, each?.proof]);
  },
  edits: (finding) => ("limits" in finding ? [] : finding.edits),
  // One new version of a crate can bear on several runtimes.
  mergeBy: (finding) => ("limits" in finding || !followsFromUpgrade(finding) ? undefined : "versions"),
  fault: (finding) => ("limits" in finding ? undefined : followsFromUpgrade(finding)),
  passesFilters: "by-runtime",
  needsLookAsNote: (finding) => "limits" in finding,
  endangersChain: (finding) => "limits" in finding || !followsFromUpgrade(finding),
};

/**
 * An extrinsic's limit has no number, or a part has moved that is in neither limit. A base weight that was only measured
 * anew has a row, and leaves the setting's code as it is.
 */
function mayMoveUnseen({ old, new: next }: LimitsBySide): boolean {
  if (!old.extrinsic || !next.extrinsic || old.rest !== next.rest) return true;
  // Two shares of one unknown proof size can be told apart, though neither has a number.
  return (
    (old.pov === "unknown" || next.pov === "unknown") &&
    (old.pov !== next.pov || old.extrinsic.proof !== next.extrinsic.proof)
  );
}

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
