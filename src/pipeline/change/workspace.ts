// Tells a change to `Cargo.lock` or to a workspace's `Cargo.toml` that can bear on every crate from one that cannot.

import { keyOf } from "../../model/key.ts";
import { baseName } from "../../model/location.ts";
import { memoised } from "../../model/memoised.ts";
import { SIDES } from "../../model/revision.ts";
import { lockedPackagesIn } from "../../parse/lockfile.ts";
import type { Caches } from "../revision-reader.ts";
import { type Change, lockfilePathsIn } from "./change.ts";

/**
 * Whether the change to this file can bear on every crate. A new version in the lockfile can, but one more name in a
 * crate's list of dependencies there cannot.
 */
export type WorkspaceTest = (path: string) => Promise<boolean>;

export function createWorkspaceTest({ sides }: Change, { texts, sources }: Caches): WorkspaceTest {
  const hasLockfile = lockfilePathsIn(sides.new?.entries.keys() ?? []).length > 0;
  const essenceOf = (name: string, text: string): string => {
    if (name === "Cargo.lock") return lockedPackagesIn(text).join();
    const { workspace, patches = [] } = (text.includes("workspace") && sources.manifest(text)) || {};
    // A path decides which crate a name means, and a feature can decide what a name in it means. Without a lockfile,
    // only the manifest tells the versions of the other crates.
    const telling =
      workspace && [...workspace, ...patches].filter(([, { path }]) => path !== undefined || !hasLockfile);
    return keyOf([telling]);
  };
  return memoised(async (path) => {
    const name = baseName(path);
    if (name !== "Cargo.lock" && name !== "Cargo.toml") return false;
    const [before, after] = await Promise.all(
      SIDES.map(async (side) => {
        const entry = sides[side]?.entries.get(path);
        const text = entry && (await texts.read(entry));
        return essenceOf(name, text ?? "");
      }),
    );
    return before !== after;
  });
}
