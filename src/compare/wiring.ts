// Pairs the runtimes of two snapshots, and the weights that each gives its pallets.

import { groupBy } from "../model/group-by.ts";
import { asParsed } from "../model/weight-file.ts";
import type { Runtime, Wiring } from "../runtime/snapshot.ts";
import type { FilesByPath } from "./renames.ts";
import type { RuntimePair, SnapshotPair } from "./types.ts";

/** One weights type of one pallet. `old` is absent for a pallet that is new. */
export interface WiringPair {
  readonly old?: Wiring;
  readonly new: Wiring;
}

/** `formerFolders` has those of the runtimes that moved. */
export function pairRuntimes(
  { old, new: next }: SnapshotPair,
  formerFolders: ReadonlyMap<string, string> = new Map(),
): RuntimePair[] {
  return Array.from(next?.runtimes ?? [], ([folder, runtime]) => ({
    folder,
    old: old?.runtimes?.get(folder) ?? old?.runtimes?.get(formerFolders.get(folder) ?? folder),
    new: runtime,
  }));
}

export function pairWirings({ old, new: next }: RuntimePair): WiringPair[] {
  // An import's alias or a crate's name may change while the pallet stays.
  const keys = [
    ({ pallet, slot }: Wiring) => `${pallet} ${slot}`,
    ({ pallet, slot }: Wiring) => `${pallet.replace(/^.*(::|_)/, "")} ${slot}`,
  ];
  const open = new Set(old?.wirings);
  const earlier = new Map<Wiring, Wiring>();
  for (const keyOf of keys) {
    const byKey = groupBy(open, keyOf);
    for (const wiring of next.wirings) {
      const [match, ...others] = earlier.has(wiring)
        ? []
        : (byKey.get(keyOf(wiring)) ?? []).filter((each) => open.has(each));
      const isSure = keyOf === keys[0] || (others.length === 0 && match?.file === wiring.file);
      if (match && isSure && open.delete(match)) earlier.set(wiring, match);
    }
  }
  const byDefault = (wiring: Wiring, runtime: Runtime | undefined): Wiring | undefined => {
    const at = runtime?.defaulted.get(wiring.pallet);
    return at && { pallet: wiring.pallet, slot: wiring.slot, type: "()", source: "unit", at, sources: [] };
  };
  return [
    ...next.wirings.map((wiring) => ({
      old: earlier.get(wiring) ?? (wiring.source === "unit" ? byDefault(wiring, old) : undefined),
      new: wiring,
    })),
    ...[...open].flatMap((wiring) => {
      const fallen = byDefault(wiring, next);
      return fallen ? { old: wiring, new: fallen } : [];
    }),
  ];
}

/** For each file that a pallet has moved to, and that nothing used before, the file that it came from. */
export function rewiredFiles(input: SnapshotPair, before: FilesByPath, after: FilesByPath): [string, string][] {
  const moves = pairRuntimes(input)
    .flatMap(pairWirings)
    .flatMap(({ old, new: next }): [string, string][] => {
      const [from, to] = [before.get(old?.file ?? ""), after.get(next.file ?? "")];
      const isFresh = to && before.get(to.path)?.usage?.use !== "used" && from?.path !== to.path;
      return isFresh && asParsed(to.content) && from && asParsed(from.content) ? [[to.path, from.path]] : [];
    });
  return [...groupBy(moves, ([to]) => to).values()].flatMap((own) =>
    new Set(own.map(String)).size === 1 ? own.slice(0, 1) : [],
  );
}
