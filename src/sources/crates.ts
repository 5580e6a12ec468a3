// Which pallets' crates have a new version, by the nearest Cargo.lock above each weight file.

import { groupBy } from "../model/group-by.ts";
import { baseName, folderOf, locate } from "../model/location.ts";
import type { CrateChange, Revision, RevisionPair } from "../model/revision.ts";
import { remembered } from "./remembered.ts";
import { readAll, type Source, type TreeEntry } from "./source.ts";

export const LOCKFILE_GLOB = "**/Cargo.lock";

/** Versions by crate; a crate can be locked at several. */
type Lockfile = ReadonlyMap<string, readonly string[]>;

/** Both sides', by their blob ids. */
const LOCKFILES = new Map<string, (Lockfile | null)[]>();

export function isLockfile(path: string): boolean {
  return path === "Cargo.lock" || path.endsWith("/Cargo.lock");
}

/** Only a lockfile that differs, above a weight file that both sides have, is read. */
export async function loadCrateChanges(
  source: Source,
  revisions: readonly [Revision, Revision],
  trees: readonly (readonly TreeEntry[])[],
  paths: readonly string[],
): Promise<Pick<RevisionPair, "crateChanges" | "caveats">> {
  const [before, after] = trees.map(
    (tree) => new Map(tree.filter(({ path }) => isLockfile(path)).map((entry) => [entry.path, entry])),
  );
  const crateChanges = new Map<string, CrateChange>();
  const caveats: string[] = [];
  const lockfiles = new Set(after?.keys());
  const governed = lockfiles.size > 0 ? groupBy(paths, (path) => nearestLockfile(path, lockfiles) ?? "") : [];
  for (const [lockfile, own] of governed) {
    const [old, next] = [before?.get(lockfile), after?.get(lockfile)];
    if (!old || !next || old.id === next.id) continue;
    const locks = await remembered(LOCKFILES, `${old.id} ${next.id}`, async () => {
      const requests = [old, next].map((entry, index) => ({ ...entry, commit: revisions[index]?.commit ?? null }));
      return (await readAll(source, requests)).map((bytes) => bytes && readLockfile(new TextDecoder().decode(bytes)));
    });
    const [oldLock, newLock] = locks;
    // A blob that was missing may have been fetched by the next time.
    if (!oldLock || !newLock) LOCKFILES.clear();
    if (!oldLock?.size || !newLock?.size) {
      caveats.push(`\`${lockfile}\` could not be read, so stale files were not looked for.`);
      continue;
    }
    for (const path of own) {
      const change = crateChangeOf(path, oldLock, newLock);
      if (change) crateChanges.set(path, change);
    }
  }
  return { crateChanges, caveats };
}

function nearestLockfile(path: string, lockfiles: ReadonlySet<string>): string | undefined {
  for (let folder = folderOf(path); ; folder = folderOf(folder)) {
    const candidate = folder ? `${folder}/Cargo.lock` : "Cargo.lock";
    if (lockfiles.has(candidate)) return candidate;
    if (!folder) return undefined;
  }
}

function readLockfile(text: string): Lockfile {
  const versions = new Map<string, string[]>();
  for (const [, written = "", version = ""] of text.matchAll(/name = "([\w-]+)"\s+version = "([\w.+-]+)"/g)) {
    const name = written.replaceAll("_", "-");
    versions.set(name, [...(versions.get(name) ?? []), version]);
  }
  return versions;
}

function crateChangeOf(path: string, before: Lockfile, after: Lockfile): CrateChange | undefined {
  const name = crateNamesOf(path).find((candidate) => after.has(candidate));
  const [old, next] = [before, after].map((lockfile) => lockfile.get(name ?? ""));
  // Where a version stays beside a new one, the lockfile alone does not say which the runtime uses.
  if (!name || !old || !next || old.some((version) => next.includes(version))) return undefined;
  return { name, old: old.join(", "), new: next.join(", ") };
}

/** Best first. Only the path is used, since a file that did not change may not have been downloaded. */
function crateNamesOf(path: string): string[] {
  const isInCrate = /^weights?\.rs$/.test(baseName(path));
  const { pallet } = locate(path);
  const words = (isInCrate ? (pallet.split("/")[0] ?? "") : baseName(pallet)).split(/[_-]/);
  if (isInCrate) return [`pallet-${words.join("-")}`, words.join("-")];
  // An instance or a module follows the crate's name: `pallet_assets_foreign`, `runtime_parachains_hrmp`.
  return words.slice(1).flatMap((_, dropped) => {
    const name = words.slice(0, words.length - dropped).join("-");
    return [name, `polkadot-${name}`];
  });
}
