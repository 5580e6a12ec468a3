// Lets the old side take over what the new side has read, wherever the change cannot have made a difference.

import type { Caches, RevisionReader, Twin } from "../revision-reader.ts";
import { type Change, entriesAt, isOnBothSides } from "./change.ts";
import type { WorkspaceTest } from "./workspace.ts";

export function twinOf(
  reader: RevisionReader,
  change: Change,
  { parsedFiles }: Caches,
  changesWorkspace: WorkspaceTest,
): Twin {
  const changed = [...change.changedPaths];
  /**
   * An edit to a file that the inspector never loaded cannot have changed what it found. The exception is a weight file
   * that may lead to others, since the inspector would load it on the side where it does.
   */
  const couldMatter = (path: string): boolean => {
    if (reader.inspector.project.hasLoaded(path) || !isOnBothSides(change, path)) return true;
    if (!reader.listing.weightFiles.has(path)) return false;
    return !entriesAt(change, path).every((entry) => parsedFiles.traitsOf(entry)?.isSelfContained);
  };

  async function isSameIn(crate: string | undefined): Promise<boolean> {
    if (change.changesLinks) return false;
    const { inspector } = reader;
    const closure = crate === undefined ? undefined : await inspector.closureOf([crate]);
    if (!closure || inspector.modules.hasCrossedCrates) return !changed.some(couldMatter);
    const isInClosure = (path: string): boolean => {
      if (isOnBothSides(change, path)) return inspector.cratesWith(path).some((holder) => closure.has(holder));
      // The new side does not know the crates that were removed, so a file that only one side has goes by its folder.
      const spellings = [path, ...reader.listing.links.aliasesOf(path)];
      return [...closure].some((folder) => !folder || spellings.some((each) => each.startsWith(`${folder}/`)));
    };
    if (changed.some((path) => isInClosure(path) && couldMatter(path))) return false;
    const cargoFiles = changed.filter((path) => path.includes("Cargo.") && couldMatter(path));
    return !(await Promise.all(cargoFiles.map(changesWorkspace))).includes(true);
  }
  return { reader, isSameIn };
}
