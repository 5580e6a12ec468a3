// How far a change spreads through the weight files that runtimes share.
//
// Whether such a file is used, and at what prices, is decided by all the runtimes that depend on it. So if a change
// has an effect on a shared file, those runtimes must be read too, though nothing in them has changed.

import { groupBy } from "../../model/group-by.ts";
import { keyOf } from "../../model/key.ts";
import { isOverheadFile } from "../../model/location.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { sameSources } from "../../model/source-item.ts";
import { NO_TRACE, sameTrace } from "../../model/trace.ts";
import type { Inspection } from "../../runtime/inspection.ts";
import type { Runtime, Wiring } from "../../runtime/snapshot.ts";
import type { RevisionReader } from "../revision-reader.ts";
import type { Change } from "./change.ts";
import { type Extent, extentOfRuntimes } from "./extent.ts";

type Readers = Readonly<Record<Side, RevisionReader>>;

/** The files within `extent` that are the same on both sides, and on which the change has an effect all the same. */
export async function indirectlyAffectedFiles(extent: Extent, change: Change, readers: Readers): Promise<string[]> {
  const [byFormulas, ...byRuntimes] = await Promise.all([
    filesWithOtherSources(readers),
    ...[...extent.runtimes].map((folder) => filesAffectedByRuntime(folder, change, readers)),
  ]);
  return [...byFormulas, ...byRuntimes.flat()].filter((path) => !change.changedPaths.has(path));
}

/** The files with a formula that was read from other items than before. */
async function filesWithOtherSources(readers: Readers): Promise<string[]> {
  const paths = readers.new.filesLeadingElsewhere();
  const hasOtherSources = async (path: string): Promise<boolean> => {
    const [before, after] = await Promise.all(SIDES.map((side) => readers[side].evaluate(path, true)));
    const hasSameTraces = after?.traces.every((trace, index) => sameTrace(before?.traces[index] ?? NO_TRACE, trace));
    return !hasSameTraces || !sameSources(before?.sources ?? [], after?.sources ?? []);
  };
  const answers = await Promise.all(paths.map(hasOtherSources));
  return paths.filter((_, index) => answers[index]);
}

async function filesAffectedByRuntime(folder: string, change: Change, readers: Readers): Promise<string[]> {
  const [before, after] = await Promise.all([readers.old.inspect(folder), readers.new.inspect(folder)]);
  if (!before && !after) return [];
  if (!before || !after || !hasSamePricing(before.runtime, after.runtime)) {
    const inspectors = [readers.old.inspector, readers.new.inspector];
    return [...(await extentOfRuntimes(new Set([folder]), change, inspectors)).weightFiles];
  }
  return [
    ...filesOnlyIn(before, after),
    ...filesOnlyIn(after, before),
    ...(hasChangedWeights(folder, change, readers.new) ? filesOfSameRun(after) : []),
  ];
}

export function hasSamePricing(before: Runtime, after: Runtime): boolean {
  const pricingOf = ({ db, limits, isParachain }: Runtime): string =>
    keyOf([isParachain, ...[db, limits].map(({ at: _at, trace: _trace, ...value }) => value)]);
  return pricingOf(before) === pricingOf(after);
}

/** The files that one side of a runtime charges and the other does not, or is wired to in another way. */
function filesOnlyIn(own: Inspection, other: Inspection): string[] {
  const others = groupBy(other.runtime.wirings, ({ pallet }) => pallet);
  const isKept = ({ pallet, trace }: Wiring): boolean =>
    others.get(pallet)?.some((each) => sameTrace(each.trace, trace)) === true;
  return [
    ...[...own.reach.reached.keys()].filter((file) => !other.reach.reached.has(file)),
    ...own.runtime.wirings.flatMap((wiring) => (isKept(wiring) ? [] : (wiring.file ?? wiring.weights?.file ?? []))),
  ];
}

function hasChangedWeights(folder: string, { changedPaths }: Change, { listing, inspector }: RevisionReader): boolean {
  return [...changedPaths].some((path) => listing.weightFiles.has(path) && inspector.cratesWith(path).includes(folder));
}

/** A runtime may keep some of its pallets' weights in another crate. A run of its benchmarks must not leave those out. */
function filesOfSameRun({ reach }: Inspection): string[] {
  return [...reach.reached.keys()].filter(
    (file) => file.includes("weights/") && !isOverheadFile(file) && !file.endsWith("/mod.rs"),
  );
}
