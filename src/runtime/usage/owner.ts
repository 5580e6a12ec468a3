// Gives each weight file its use, and the runtime that it belongs to, now that the runtimes have been inspected.

import { groupBy } from "../../model/group-by.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import type { Inspections } from "../inspection.ts";
import type { Runtimes } from "../runtimes.ts";
import type { SnapshotFile } from "../snapshot.ts";
import { isPalletsOwn } from "./pallets-own.ts";
import { type Use, useOf } from "./usage.ts";

const NOT_READ: Use = { use: "unknown", reason: "it was not read", users: [] };
const NOT_INSPECTED: Use = { use: "unknown", reason: "not every runtime that may use it was read", users: [] };

/** Works only within `Project.retryUntilLoaded`. */
export function withOwners<Content>(
  files: readonly SnapshotFile<Content>[],
  inspections: Inspections,
  runtimes: Runtimes,
): SnapshotFile<Content>[] {
  const { crates } = runtimes.resolver.modules;
  const reaches = new Map([...inspections].flatMap(([folder, each]) => (each ? [[folder, each.reach] as const] : [])));
  const mayHaveRuntimes = reaches.size > 0 || inspections.size < runtimes.candidates().size;

  // A use is stated only when it is certain, which takes every runtime that depends on the file's crate.
  const uses = new Map<string, Use>();
  for (const { path, content } of files) {
    if (content === undefined) continue;
    const dependents = crates.cratesWith(path).flatMap(runtimes.candidatesWith);
    const isCertain = dependents.every((folder) => inspections.has(folder));
    if (!isCertain) continue;
    const isOwn = isPalletsOwn(path, runtimes);
    const use = useOf(path, reaches, isOwn);
    // A dependent that was not seen to be a runtime may still be one that a macro builds.
    const isIdle = isOwn && use.use === "unknown" && dependents.length === 0;
    uses.set(path, isIdle ? { ...use, idleCrate: crates.crateOf(path) } : use);
  }
  const usesByCrate = groupBy(uses, ([path]) => crates.crateOf(path));

  const ownerOf = ({ path, runtime: guessed, folder }: SnapshotFile<Content>): string => {
    const [crate] = crates.cratesWith(path);
    const use = uses.get(path);
    if (crate === undefined || !mayHaveRuntimes) return guessed;
    if (reaches.has(crate) && crate === crates.crateOf(path)) return crate;
    if (!use) return guessed;
    if (isPalletsOwn(path, runtimes))
      return /weights?\.rs$/.test(path) || use.use !== "unknown" ? PALLETS_OWN : guessed;
    if (reaches.has(folder)) return folder;
    // A crate of weights that only one runtime takes from is a part of that runtime.
    const [onlyUser, anotherUser] = new Set(usesByCrate.get(crate)?.flatMap(([, { users }]) => users));
    if (onlyUser !== undefined && anotherUser === undefined) return onlyUser;
    return path.includes("weights/") ? folder : crate;
  };

  return files.map((file) => {
    const runtime = ownerOf(file);
    const owner = inspections.get(runtime);
    const { users, ...usage } = uses.get(file.path) ?? (file.content === undefined ? NOT_READ : NOT_INSPECTED);
    const isUnlisted = owner?.unlistedFiles.has(file.path);
    return { ...file, runtime, usage: isUnlisted ? { ...usage, isUnlisted } : usage, users };
  });
}
