// Tells the changed files that are tests from those that only have such a name, as in `pallets/stress-test/src/lib.rs`.

import { isTestPath } from "../../model/location.ts";
import { SIDES } from "../../model/revision.ts";
import { inspectorOf, sourceFilesOf } from "../listed-revision.ts";
import type { Caches } from "../revision-reader.ts";
import type { Change } from "./change.ts";

/** Adds to the changed sources each file that is named like a test, and that some runtime's build has all the same. */
export async function withSourcesNamedLikeTests(change: Change, { texts, sources }: Caches): Promise<Change> {
  const { sides, changedPaths } = change;
  if (!sides.old || !sides.new) return change;
  const suspects = [...changedPaths].filter((path) => path.endsWith(".rs") && isTestPath(path));
  const built = new Set<string>();
  for (const side of SIDES.toReversed()) {
    const listing = sides[side];
    // The new side decides for every file that it has.
    const isOwn = (path: string): boolean => side === "new" || !sides.new?.entries.has(path);
    const paths = suspects.filter((path) => isOwn(path) && listing?.entries.get(path)?.isOther);
    if (!listing || paths.length === 0) continue;
    const { project, runtimes } = inspectorOf(listing, sourceFilesOf(listing, texts), sources);
    await project.mapUntilLoaded(paths, (path) => runtimes.hasInBuild(path) && built.add(path));
  }
  return built.size === 0 ? change : { ...change, changedSources: [...change.changedSources, ...built] };
}
