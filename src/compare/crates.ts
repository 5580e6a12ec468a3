// Which pallets' crates have a new version, by the nearest Cargo.lock above each weight file.

import { baseName, nearestAbove } from "../model/location.ts";
import type { SnapshotFile } from "../runtime/snapshot.ts";
import type { CrateChange, SnapshotPair } from "./types.ts";

export function crateChangeOf(file: SnapshotFile, { old, new: next }: SnapshotPair): CrateChange | undefined {
  const lockfile = next?.lockfiles?.size ? nearestAbove(file.path, "Cargo.lock", next.lockfiles) : undefined;
  const [before, after] = [old, next].map((side) => side?.lockfiles?.get(lockfile ?? ""));
  const name = after && crateNamesOf(file).find((candidate) => after.has(candidate));
  const [was, is] = [before, after].map((versions) => versions?.get(name ?? ""));
  // Where a version stays beside a new one, the lockfile alone does not say which the runtime uses.
  if (!name || !was || !is || was.some((version) => is.includes(version))) return undefined;
  return { name, old: was.join(", "), new: is.join(", ") };
}

export function unreadableLockfiles({ old, new: next }: SnapshotPair): string[] {
  const all = [...(old?.lockfiles ?? []), ...(next?.lockfiles ?? [])];
  return [...new Set(all.flatMap(([path, lockfile]) => (lockfile?.size === 0 ? path : [])))];
}

/** Best first. Only the path is used, since a file that did not change may not have been downloaded. */
function crateNamesOf({ path, pallet }: SnapshotFile): string[] {
  const isInCrate = /^weights?\.rs$/.test(baseName(path));
  const words = (isInCrate ? (pallet.split("/")[0] ?? "") : baseName(pallet)).split(/[_-]/);
  if (isInCrate) return [`pallet-${words.join("-")}`, words.join("-")];
  // An instance or a module follows the crate's name: `pallet_assets_foreign`, `runtime_parachains_hrmp`.
  return words.slice(1).flatMap((_, dropped) => {
    const name = words.slice(0, words.length - dropped).join("-");
    return [name, `polkadot-${name}`];
  });
}
