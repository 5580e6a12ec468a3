// Sorts out what a change does to each pallet's weights type.

import { upgradeOf } from "../../../compare/crates.ts";
import type { CrateChange, RuntimePair, WiringPair } from "../../../compare/types.ts";
import { PALLETS_OWN } from "../../../model/location.ts";
import { NO_TRACE } from "../../../model/trace.ts";
import { pathsIn } from "../../../parse/rust/paths.ts";
import type { Wiring } from "../../../runtime/snapshot.ts";
import { type Evidence, filesByPath, sharedWork } from "./evidence.ts";
import { changeOfTrace, type TraceChange } from "./trace-change.ts";

export type Outcome =
  /** It takes another type. `fallsToStock` if that was not measured for the runtime, as the old one was. */
  | {
      readonly kind: "rewired";
      readonly isCompared: boolean;
      readonly fallsToStock: boolean;
      readonly change?: TraceChange;
    }
  /** It takes the same type, which has no numbers, and whose code has changed. */
  | { readonly kind: "edited"; readonly change: TraceChange }
  /** It takes its crate's own weights, and the crate has another version. */
  | { readonly kind: "upgraded"; readonly crate: CrateChange };

export type Rewiring<Kind extends Outcome["kind"]> = Extract<Outcome, { kind: Kind }> & {
  readonly runtime: string;
  readonly old: Wiring;
  readonly new: Wiring;
};

export function rewiringsOf<Kind extends Outcome["kind"]>(kind: Kind, evidence: Evidence): Rewiring<Kind>[] {
  return allRewirings(evidence).filter((each): each is Rewiring<Kind> => each.kind === kind);
}

export function isStock({ source }: Wiring): boolean {
  return source === "unit" || source === "test" || source === "outside";
}

export function rateText({ flatRate }: Wiring): string {
  return Object.values(flatRate ?? {}).join(" ");
}

const allRewirings = sharedWork((evidence): Rewiring<Outcome["kind"]>[] =>
  evidence.comparison.runtimePairs.flatMap((runtime) =>
    [...runtime.wirings, ...defaultedPairs(runtime)].flatMap(({ old, new: next, comparedBy }) => {
      const outcome = old && outcomeOf({ old, new: next, comparedBy }, runtime, evidence);
      return outcome ? { ...outcome, runtime: runtime.folder, old, new: next } : [];
    }),
  ),
);

/** The pallets that set no weights on either side, and take `()` by default. */
function defaultedPairs({ old, new: next, wirings }: RuntimePair): WiringPair[] {
  const wired = new Set(wirings.flatMap(({ new: { id, slot } }) => (/^(System)?WeightInfo$/.test(slot) ? id : [])));
  return [...next.defaults].flatMap(([id, wiring]) =>
    wired.has(id) ? [] : { old: old?.defaults.get(id), new: wiring },
  );
}

function outcomeOf(pair: WiringPair & { old: Wiring }, runtime: RuntimePair, evidence: Evidence): Outcome | undefined {
  const { old, new: next, comparedBy } = pair;
  const files = filesByPath(evidence);
  const isFileCompared = old.file !== undefined && files.get(next.file ?? "")?.before?.path === old.file;
  const rewired = (isCompared: boolean, change?: TraceChange): Outcome => {
    const wasRuntimesOwn = old.source === "file" && files.get(old.file ?? "")?.runtime !== PALLETS_OWN;
    return { kind: "rewired", isCompared, fallsToStock: wasRuntimesOwn && isStock(next), change };
  };
  const namesOtherFile =
    old.type !== next.type && (old.weights?.file ?? old.file) !== (next.weights?.file ?? next.file);

  if (comparedBy) return comparedBy === "switch" || namesOtherFile ? rewired(true) : undefined;
  if (hasNumericRate(old) && hasNumericRate(next)) return rateText(old) === rateText(next) ? undefined : rewired(false);
  // The `()` of `derive_impl` is written nowhere, and is the same as one that is.
  const isUnitKept =
    old.source === "unit" &&
    next.source === "unit" &&
    [old.trace, next.trace].some(({ code }) => code === NO_TRACE.code);
  // The version of a stock crate is reported below, in one finding for all pallets.
  const change = isUnitKept
    ? undefined
    : changeOfTrace(old.trace, next.trace, evidence, next.stockCrate ? undefined : runtime);
  if (old.stockCrate?.name !== next.stockCrate?.name) return rewired(false, change);
  if (change) return isSameType(old, next, isFileCompared) ? { kind: "edited", change } : rewired(false, change);
  if (isFileCompared && namesOtherFile) return rewired(true);
  const crate = next.stockCrate && upgradeOf(next.stockCrate, runtime);
  return crate && { kind: "upgraded", crate };
}

function hasNumericRate({ flatRate }: Wiring): boolean {
  return flatRate !== undefined && "time" in flatRate;
}

/** Whether both name the same thing, whatever became of its code. */
function isSameType(old: Wiring, next: Wiring, hasFileMoved: boolean): boolean {
  if (old.flatRate && next.flatRate) return rateText(old) === rateText(next);
  // A type that could not be resolved on one side may well be what it was, so only its spelling can tell.
  if (old.source === "unknown" || next.source === "unknown") return old.type === next.type;
  if (old.source !== next.source || old.wrapper !== next.wrapper) return false;
  if (hasFileMoved && old.type === next.type) return true;
  return old.file === next.file && (old.source === "file" || typeNameOf(old) === typeNameOf(next));
}

function typeNameOf({ type }: Wiring): string | undefined {
  return pathsIn(type)[0]?.at(-1);
}
