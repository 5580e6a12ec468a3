// One revision's files, listed but not yet read.

import { Links } from "../model/links.ts";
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
  readonly links: Links;
}

export function listedRevisionOf({ ref, commit, entries }: Listing): ListedRevision {
  const byPath = new Map<string, BlobRequest>();
  const weightFiles = new Set<string>();
  for (const { path, id, isOther, skipped, link } of entries) {
    byPath.set(path, { path, id, isOther, skipped, link, commit });
    if (!isOther || skipped) weightFiles.add(path);
  }
  return { ref, commit, entries: byPath, weightFiles, links: new Links(entries) };
}

export function sourceFilesOf({ entries, links }: ListedRevision, texts: SourceTexts): SourceFiles {
  const fileAt = (path: string): BlobRequest | undefined => {
    const listed = entries.get(path);
    const entry = listed && !listed.link ? listed : entries.get(links.realPath(path));
    return entry?.link ? undefined : entry;
  };
  return {
    // A link to a file is listed too, since a `Cargo.toml` counts where it stands.
    paths: [...entries.keys()].filter(fileAt),
    links,
    has: (path) => fileAt(path) !== undefined,
    async read(path) {
      const entry = fileAt(path);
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
