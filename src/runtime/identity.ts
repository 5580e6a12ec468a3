// Whose weights each file holds, now that the runtimes are known.

import { groupBy } from "../model/group-by.ts";
import { baseName, PALLETS_OWN } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import type { Inspection } from "./inspect.ts";
import type { Project } from "./project.ts";
import type { SnapshotFile, Wiring } from "./snapshot.ts";
import { type Inspected, isPalletsOwn, type Use } from "./usage.ts";
import { benchmarkedIn } from "./wiring.ts";

export function identify(
  files: readonly SnapshotFile<unknown>[],
  uses: ReadonlyMap<string, Use>,
  runtimes: readonly Inspected[],
  project: Project,
): Inspection["files"] {
  const byFolder = new Map(runtimes.map((runtime) => [runtime.folder, runtime]));
  const crateOf = memoised((path: string) => project.crateOf(path));
  const byCrate = groupBy(uses, ([path]) => crateOf(path));
  const runtimeOf = ({ path, runtime, folder }: SnapshotFile<unknown>): string => {
    const crate = crateOf(path);
    if (crate === undefined || runtimes.length === 0) return runtime;
    if (byFolder.has(crate)) return crate;
    if (isPalletsOwn(path, runtimes, project))
      return /weights?\.rs$/.test(path) || uses.get(path)?.use !== "unknown" ? PALLETS_OWN : runtime;
    if (byFolder.has(folder)) return folder;
    // A crate of weights that one runtime alone takes from is a part of that runtime.
    const [user, other] = new Set(byCrate.get(crate)?.flatMap(([, { users }]) => users));
    return user !== undefined && other === undefined ? user : path.includes("weights/") ? folder : crate;
  };
  const benchmarked = memoised((runtime: Inspected) => benchmarkedIn(runtime.entries));
  return new Map(
    files.map((file) => {
      const runtime = runtimeOf(file);
      const { users, ...usage } = uses.get(file.path) ?? { use: "unknown", reason: "it was not read" };
      const owner = byFolder.get(runtime);
      const isUnlisted = owner && isMissing(file.path, owner.wirings, benchmarked(owner));
      return [
        file.path,
        { runtime, usage: isUnlisted ? { ...usage, isUnlisted } : usage, users: owner ? undefined : users },
      ];
    }),
  );
}

/** A pallet goes by several names: its path in the runtime, its file's, and the one in the list. */
function isMissing(path: string, wirings: readonly Wiring[], listed: readonly string[] | undefined): boolean {
  const pallets = wirings.flatMap(({ file, slot, pallet }) =>
    file === path && slot.endsWith("WeightInfo") ? pallet : [],
  );
  const names = [
    baseName(path).slice(0, -3),
    ...pallets.map((pallet) => pallet.replace(/<.*/, "").replaceAll("::", "_")),
  ];
  const isAlike = (a: string, b: string): boolean => `_${a}`.endsWith(`_${b}`) || b.endsWith(`_${a}`);
  return (
    pallets.length > 0 && listed !== undefined && !listed.some((each) => names.some((name) => isAlike(name, each)))
  );
}
