// Which crates have a new version, by the nearest Cargo.lock.

import { baseName, nearestAbove } from "../model/location.ts";
import type { OutsideCrate } from "../model/trace.ts";
import type { LockedCrate, Lockfile } from "../parse/lockfile.ts";
import type { SnapshotFile } from "../runtime/snapshot.ts";
import type { CrateChange, RuntimePair, SnapshotPair } from "./types.ts";

/** For a weight file's crate. A git dependency that moves without a new version counts as unchanged. */
export function crateChangeOf(file: SnapshotFile, { old, new: next }: SnapshotPair): CrateChange | undefined {
  const lockfile = next?.lockfiles?.size ? nearestAbove(file.path, "Cargo.lock", next.lockfiles) : undefined;
  const [before, after] = [old, next].map((side) => side?.lockfiles?.get(lockfile ?? ""));
  const name = after && crateNamesOf(file).find((candidate) => after.has(candidate));
  const [was, is] = [before, after].map((crates) => crates?.get(name ?? "")?.map(({ version }) => version));
  // Where a version stays beside a new one, the lockfile alone does not say which the runtime uses.
  if (!name || !was || !is || was.some((version) => is.includes(version))) return undefined;
  return { name, old: was.join(", "), new: is.join(", ") };
}

/** Undefined unless the crate has another version or git revision than before. */
export function upgradeOf(crate: OutsideCrate, { lockfiles }: RuntimePair): CrateChange | undefined {
  const [was, is] = [lockedAs(crate, lockfiles.old), lockedAs(crate, lockfiles.new)];
  const versionsOf = (locked: readonly LockedCrate[]): string =>
    [...new Set(locked.map(({ version }) => version))].join(", ");
  const revisionsOf = (locked: readonly LockedCrate[]): string =>
    locked.map(({ version, revision }) => (revision ? `${version} (${revision.slice(0, 7)})` : version)).join(", ");
  const spell = versionsOf(was) === versionsOf(is) ? revisionsOf : versionsOf;
  if (was.length === 0 || is.length === 0 || spell(was) === spell(is)) return undefined;
  return { name: crate.name, old: spell(was), new: spell(is) };
}

/** Where the crate is locked at several versions, the one that its dependent takes, if the lockfile tells. */
function lockedAs({ name, dependent = "" }: OutsideCrate, lockfile: Lockfile | undefined): readonly LockedCrate[] {
  const picked = lockfile
    ?.get(dependent)
    ?.find(({ picks }) => picks?.has(name))
    ?.picks?.get(name);
  return (lockfile?.get(name) ?? []).filter(({ version }) => picked === undefined || version === picked);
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
