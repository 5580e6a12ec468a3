// One revision's files, listed but not yet read.

import type { Revision } from "../model/revision.ts";
import { Inspector } from "../runtime/inspector.ts";
import type { SourceFiles } from "../runtime/names/project.ts";
import type { SourceCache } from "../runtime/names/source-cache.ts";
import type { BlobRequest, Listing } from "../sources/source.ts";
import type { SourceTexts } from "./source-texts.ts";

export interface ListedRevision extends Revision {
  /** Every file of the Rust project, by path. */
  readonly entries: ReadonlyMap<string, BlobRequest>;
  /** Those of them that are counted as weight files, in the order of the listing. */
  readonly weightFiles: ReadonlySet<string>;
}

export function listedRevisionOf({ ref, commit, entries }: Listing): ListedRevision {
  const byPath = new Map<string, BlobRequest>();
  const weightFiles = new Set<string>();
  for (const { path, id, isOther, skipped } of entries) {
    byPath.set(path, { path, id, isOther, skipped, commit });
    if (!isOther || skipped) weightFiles.add(path);
  }
  return { ref, commit, entries: byPath, weightFiles };
}

export function sourceFilesOf({ entries }: ListedRevision, texts: SourceTexts): SourceFiles {
  return {
    paths: [...entries.keys()],
    has: (path) => entries.has(path),
    async read(path) {
      const entry = entries.get(path);
      return entry && texts.read(entry);
    },
  };
}

export function inspectorOf(listing: ListedRevision, files: SourceFiles, cache: SourceCache): Inspector {
  // A loose file that holds no weights is counted as a skipped weight file, but its code may be a runtime's.
  const holdsWeights = (path: string): boolean => {
    const entry = listing.entries.get(path);
    return !(entry?.isOther && entry.skipped);
  };
  return new Inspector(files, cache, new Set([...listing.weightFiles].filter(holdsWeights)));
}
