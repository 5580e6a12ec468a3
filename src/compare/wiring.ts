// Pairs the runtimes of two snapshots, and the settings that each gives its pallets.

import { groupBy } from "../model/group-by.ts";
import { nearestAbove } from "../model/location.ts";
import { asParsed } from "../model/weight-file.ts";
import type { Runtime, Slot, Wiring } from "../runtime/snapshot.ts";
import type { FilesByPath } from "./renames.ts";
import type { RuntimePair, SlotPair, SnapshotPair } from "./types.ts";

/** `formerFolders` has those of the runtimes that moved. */
export function pairRuntimes(
  { old, new: next }: SnapshotPair,
  formerFolders: ReadonlyMap<string, string> = new Map(),
): RuntimePair[] {
  return Array.from(next?.runtimes ?? [], ([folder, runtime]) => {
    const oldFolder = old?.runtimes?.has(folder) ? folder : (formerFolders.get(folder) ?? folder);
    const earlier = old?.runtimes?.get(oldFolder);
    const lockfile = next?.lockfiles && nearestAbove(`${folder}/Cargo.toml`, "Cargo.lock", next.lockfiles);
    return {
      folder,
      oldFolder,
      old: earlier,
      new: runtime,
      wirings: pairWirings(earlier, runtime),
      calls: { old: old?.calls?.get(oldFolder), new: next?.calls?.get(folder) },
      lockfiles: { old: old?.lockfiles?.get(lockfile ?? ""), new: next?.lockfiles?.get(lockfile ?? "") },
    };
  });
}

/** From the surest to the loosest. An alias, a crate's name or an instance's may change while the pallet stays. */
const SLOT_KEYS: readonly ((slot: Slot) => string)[] = [
  ({ id, slot }) => `${id} ${slot}`,
  ({ pallet, slot }) => `${pallet} ${slot}`,
  ({ pallet, slot }) => `${pallet.replace(/^.*(::|_)/, "")} ${slot}`,
  ({ id, slot }) => `${id.replace(/<.*/, "")} ${slot}`,
];
const SURE_KEYS = 2;

/** Each new slot with the old one that it replaces, if any, and the old ones that are left over. */
export function pairSlots<S extends Slot>(
  before: readonly S[],
  after: readonly S[],
): { pairs: SlotPair<S>[]; gone: S[] } {
  if (before === after) return { pairs: after.map((slot) => ({ old: slot, new: slot })), gone: [] };
  const open = new Set(before);
  const earlier = new Map<S, S>();
  for (const [rank, keyOf] of SLOT_KEYS.entries()) {
    const candidates = groupBy(open, keyOf);
    const unpaired = after.filter((slot) => !earlier.has(slot));
    for (const [key, slots] of groupBy(unpaired, keyOf)) {
      const matches = candidates.get(key) ?? [];
      if (rank >= SURE_KEYS && slots.length + matches.length > 2) continue;
      for (const [index, slot] of slots.entries()) {
        const match = matches[index];
        if (match && open.delete(match)) earlier.set(slot, match);
      }
    }
  }
  return { pairs: after.map((slot) => ({ old: earlier.get(slot), new: slot })), gone: [...open] };
}

function pairWirings(old: Runtime | undefined, next: Runtime): SlotPair<Wiring>[] {
  const { pairs, gone } = pairSlots(old?.wirings ?? [], next.wirings);
  const defaultFor = ({ id, slot }: Wiring, runtime: Runtime | undefined): Wiring | undefined => {
    const wiring = runtime?.defaults.get(id);
    return wiring && { ...wiring, slot };
  };
  return [
    ...pairs.map((pair) => (pair.old ? pair : { ...pair, old: defaultFor(pair.new, old) })),
    ...gone.flatMap((wiring) => {
      const fallen = defaultFor(wiring, next);
      return fallen ? { old: wiring, new: fallen } : [];
    }),
  ];
}

/** For each file that a pallet has moved to, and that nothing used before, the file that it came from. */
export function rewiredFiles(input: SnapshotPair, before: FilesByPath, after: FilesByPath): [string, string][] {
  const moves = pairRuntimes(input)
    .flatMap(({ wirings }) => wirings)
    .flatMap(({ old, new: next }): [string, string][] => {
      const [from, to] = [before.get(old?.file ?? old?.weights?.file ?? ""), after.get(next.file ?? "")];
      const isFresh = to && before.get(to.path)?.usage?.use !== "used" && from?.path !== to.path;
      return isFresh && asParsed(to.content) && from && asParsed(from.content) ? [[to.path, from.path]] : [];
    });
  return [...groupBy(moves, ([to]) => to).values()].flatMap((own) =>
    new Set(own.map(String)).size === 1 ? own.slice(0, 1) : [],
  );
}
