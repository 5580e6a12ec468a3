// Which weights a runtime gives each of its pallets.

import { type CrateChange, isOneSided, type WiringPair } from "../../compare/types.ts";
import { withoutLayout } from "../../parse/rust/scan.ts";
import type { Evidence } from "./support/evidence.ts";
import { disusedFile, UPGRADE } from "./support/faults.ts";
import { samePallet, samePalletOfFile } from "./support/merge-by.ts";
import { isStock, type Rewiring, rateText, rewiringsOf } from "./support/rewirings.ts";
import type { Detected, Rule } from "./support/rule.ts";
import type { TraceChange } from "./support/trace-change.ts";
import { aboutChange, aboutFile, aboutRuntime, placeInSource } from "./support/whereabouts.ts";

/** A fixed charge for each XCM instruction or unit of gas is a choice, and no oversight. */
const FLAT_RATE_SLOTS = ["Weigher", "WeightPerGas"];

interface Figures {
  readonly wirings: readonly WiringPair[];
}

interface StockFigures extends Figures {
  readonly isAudit?: boolean;
  /** For pallets that were on stock weights already, the new version of each one's crate. */
  readonly upgrades?: readonly CrateChange[];
}

/** A pallet runs on weights that were not measured for this runtime. */
export const stockWeights: Rule<StockFigures> = {
  reads: "files",
  detect(evidence) {
    const fallen = rewiringsOf("rewired", evidence)
      .filter(({ fallsToStock }) => fallsToStock)
      .map((rewiring) => ({ ...findingAt(rewiring), severity: "warning" as const }));
    return [...fallen, ...upgradedPallets(evidence), ...addedPallets(evidence)];
  },
  mergeBy: samePalletOfFile,
  fault: ({ upgrades, wirings }) => (upgrades ? UPGRADE : disusedFile(wirings[0]?.old?.file, 0)),
  substance: (finding) => [...newTypesOf(finding), ...(finding.upgrades ?? []).map((crate) => crate.new)],
};

/** Any other change of a pallet's weights type. `isCompared` says that rows compare the old weights with the new. */
export const weightsRewired: Rule<Figures & { readonly isCompared: boolean; readonly change?: TraceChange }> = {
  reads: "files",
  detect: (evidence) =>
    rewiringsOf("rewired", evidence)
      .filter(({ fallsToStock }) => !fallsToStock)
      .map((rewiring) => {
        const { isCompared, change } = rewiring;
        return { ...findingAt(rewiring), severity: isCompared ? "note" : "warning", isCompared, change };
      }),
  mergeBy(finding) {
    const wiring = finding.wirings[0]?.new;
    // Several pallets can share one weigher's constant.
    if (wiring?.flatRate) return wiring.slot;
    return leavesStock(finding) ? "own-benchmarks" : samePallet(finding);
  },
  releasedMergeBy: samePallet,
  releasedSeverity: ({ wirings: [pair] }) => (pair && hasRateDoubledOrHalved(pair) ? "warning" : "note"),
  substance: newTypesOf,
  edits: ({ change }) => change?.edits ?? [],
};

/** A pallet takes a weight file in place of its crate's own weights. One run of the benchmarks often does that for several. */
export function leavesStock({ wirings: [pair] }: Figures): boolean {
  return pair?.old?.source === "outside" && pair.new.source === "file";
}

function upgradedPallets(evidence: Evidence): Detected<StockFigures>[] {
  const wirings = rewiringsOf("upgraded", evidence);
  if (wirings.length === 0) return [];
  const places = wirings.map((each) => placeInSource(each.new.at, each.runtime, each.new.pallet));
  const upgrades = wirings.map(({ crate }) => crate);
  return [{ severity: "warning", size: wirings.length, wirings, upgrades, ...aboutChange(places, "versions") }];
}

function addedPallets({ comparison }: Evidence): Detected<StockFigures>[] {
  const isAudit = isOneSided(comparison);
  return comparison.runtimePairs.flatMap(({ folder, wirings: all }) => {
    const wirings = all.filter((pair) => !pair.old && isStock(pair.new) && !FLAT_RATE_SLOTS.includes(pair.new.slot));
    if (wirings.length === 0) return [];
    const places = wirings.map((pair) => placeInSource(pair.new.at, folder, pair.new.pallet));
    return { severity: "note", size: wirings.length, wirings, isAudit, ...aboutRuntime(folder, places) };
  });
}

function findingAt({ runtime, old, new: next }: Rewiring<"rewired">): Omit<Detected<Figures>, "severity"> {
  return {
    size: 0,
    wirings: [{ old, new: next }],
    ...aboutFile(placeInSource(next.at, runtime, next.pallet)),
    line: next.at.line,
    cause: `${next.pallet}.${next.slot}`,
  };
}

function hasRateDoubledOrHalved(pair: WiringPair): boolean {
  const [old, next] = [pair.old?.flatRate, pair.new.flatRate];
  if (!old || !next || "code" in old || "code" in next || old.time === next.time) return false;
  return next.time >= 2n * old.time || old.time >= 2n * next.time;
}

function newTypesOf({ wirings }: Figures): unknown[] {
  return wirings.map(({ new: next }) => [next.pallet, withoutLayout(next.type), rateText(next)]);
}
