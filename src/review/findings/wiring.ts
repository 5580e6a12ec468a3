// Which weights a runtime gives each of its pallets.

import { type ComparedFile, isOneSided } from "../../compare/types.ts";
import { pairWirings, type WiringPair } from "../../compare/wiring.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import { pathsIn } from "../../parse/rust/paths.ts";
import { withoutLayout } from "../../parse/rust/scan.ts";
import type { Wiring } from "../../runtime/snapshot.ts";
import { filesByPath, sharedWork } from "./support/evidence.ts";
import { samePallet } from "./support/merge-by.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { aboutFile, aboutRuntime, placeInSource } from "./support/whereabouts.ts";

/** A fixed charge for each XCM instruction or unit of gas is a choice, and no oversight. */
const FLAT_RATE_SLOTS = ["Weigher", "WeightPerGas"];

interface Figures {
  readonly wirings: readonly WiringPair[];
}

type Files = ReadonlyMap<string, ComparedFile>;

/** A pallet runs on weights that were not measured for this runtime. */
export const stockWeights: Rule<Figures & { readonly isAudit?: boolean }> = {
  reads: "files",
  detect(evidence) {
    const isAudit = isOneSided(evidence.comparison);
    const fallen = rewirings(evidence)
      .filter(({ fallsToStock }) => fallsToStock)
      .map((rewiring) => ({ ...findingAt(rewiring), severity: "warning" as const }));
    const added = wiringsByRuntime(evidence).flatMap(({ runtime, pairs }) => {
      const wirings = pairs.filter(
        (pair) => !pair.old && isStock(pair.new) && !FLAT_RATE_SLOTS.includes(pair.new.slot),
      );
      if (wirings.length === 0) return [];
      const places = wirings.map((pair) => placeInSource(pair.new.at, runtime, pair.new.pallet));
      return { severity: "note" as const, size: wirings.length, wirings, isAudit, ...aboutRuntime(runtime, places) };
    });
    return [...fallen, ...added];
  },
  substance: newTypesOf,
};

/** Any other change of a pallet's weights type. `isCompared` says that rows compare the old file with the new one. */
export const weightsRewired: Rule<Figures & { readonly isCompared: boolean }> = {
  reads: "files",
  detect: (evidence) =>
    rewirings(evidence)
      .filter(({ fallsToStock }) => !fallsToStock)
      .map((rewiring) => {
        const { old, new: next } = rewiring;
        return {
          ...findingAt(rewiring),
          severity: hasRateDoubledOrHalved(old, next) ? "warning" : "note",
          isCompared: !next.flatRate && old.file !== undefined && oldPathOf(next, filesByPath(evidence)) === old.file,
        };
      }),
  mergeBy(finding) {
    const wiring = finding.wirings[0]?.new;
    // Several pallets can share one weigher's constant.
    return wiring?.flatRate ? wiring.slot : samePallet(finding);
  },
  substance: newTypesOf,
  needsLookAsNote: ({ isCompared }) => !isCompared,
};

const wiringsByRuntime = sharedWork(({ comparison }) =>
  comparison.runtimePairs.map((pair) => ({ runtime: pair.folder, pairs: pairWirings(pair) })),
);

interface Rewiring {
  readonly runtime: string;
  readonly old: Wiring;
  readonly new: Wiring;
  /** It goes from a file of the runtime's own to weights that were not measured for the runtime. */
  readonly fallsToStock: boolean;
}

const rewirings = sharedWork((evidence): Rewiring[] => {
  const files = filesByPath(evidence);
  return wiringsByRuntime(evidence).flatMap(({ runtime, pairs }) =>
    pairs.flatMap(({ old, new: next }) => {
      if (!old || isSameWiring(old, next, files)) return [];
      const wasRuntimesOwn = old.source === "file" && files.get(old.file ?? "")?.runtime !== PALLETS_OWN;
      return { runtime, old, new: next, fallsToStock: wasRuntimesOwn && isStock(next) };
    }),
  );
});

function findingAt({ runtime, old, new: next }: Rewiring): Omit<Detected<Figures>, "severity"> {
  return {
    size: 0,
    wirings: [{ old, new: next }],
    ...aboutFile(placeInSource(next.at, runtime, next.pallet)),
    line: next.at.line,
    cause: `${next.pallet}.${next.slot}`,
  };
}

function isSameWiring(old: Wiring, next: Wiring, files: Files): boolean {
  if (old.flatRate && next.flatRate) return rateText(old) === rateText(next);
  // A type that could not be resolved on one side may well be what it was, so only its spelling can tell.
  if (old.source === "unknown" || next.source === "unknown") return old.type === next.type;
  if (old.source !== next.source || old.wrapper !== next.wrapper) return false;
  const hasFileMoved = next.file !== undefined && oldPathOf(next, files) === old.file;
  if (hasFileMoved && old.type === next.type) return true;
  return old.file === next.file && (old.source === "file" || typeNameOf(old) === typeNameOf(next));
}

/** The path of the old file that the wiring's file is compared with, if that is another path. */
function oldPathOf({ file }: Wiring, files: Files): string | undefined {
  return files.get(file ?? "")?.before?.path;
}

function typeNameOf({ type }: Wiring): string | undefined {
  return pathsIn(type)[0]?.at(-1);
}

function isStock({ source }: Wiring): boolean {
  return source === "unit" || source === "test" || source === "outside";
}

function rateText({ flatRate }: Wiring): string {
  return Object.values(flatRate ?? {}).join(" ");
}

function hasRateDoubledOrHalved({ flatRate: old }: Wiring, { flatRate: next }: Wiring): boolean {
  if (!old || !next || "code" in old || "code" in next || old.time === next.time) return false;
  return next.time >= 2n * old.time || old.time >= 2n * next.time;
}

function newTypesOf({ wirings }: Figures): unknown[] {
  return wirings.map(({ new: next }) => [next.pallet, withoutLayout(next.type), rateText(next)]);
}
