// While files are still being read, the page shows the rows of those that are done.

import type { Side } from "../../model/revision.ts";
import { type Snapshot, snapshotOf } from "../../runtime/snapshot.ts";
import type { ParsedFileLoader } from "../parsed-files.ts";
import { type Change, entriesAt } from "./change.ts";
import type { Sides } from "./options.ts";

/** After this long, some rows are better than waiting for all. */
const FIRST_PREVIEW_MS = 60;
const NEXT_PREVIEW_MS = 1_500;

/**
 * Gives a function to call after each file that is parsed. When a preview is due, that passes one to `onPreview`.
 * `editedFiles` are the weight files that both sides have with different content, in the order in which they are read.
 */
export function createPreviewer(
  change: Change,
  editedFiles: readonly string[],
  parsedFiles: ParsedFileLoader,
  onPreview: (preview: Sides) => void,
): () => void {
  const isParsed = (path = ""): boolean => entriesAt(change, path).every((entry) => parsedFiles.keyOf(entry));
  const snapshotWith = (paths: readonly string[], side: Side): Snapshot<string> | null => {
    const listing = change.sides[side];
    if (!listing) return null;
    const entries = paths.flatMap((path) => listing.entries.get(path) ?? []);
    const files = entries.map((entry) => ({ path: entry.path, id: entry.id, content: parsedFiles.keyOf(entry) }));
    return snapshotOf(listing, files, [...listing.entries.keys()]);
  };
  let due: number | undefined;
  let isFirst = true;
  return () => {
    due ??= performance.now() + FIRST_PREVIEW_MS;
    // A small change need not wait: once its edited files are parsed, all its changed rows can be shown.
    const isDue = performance.now() >= due || (isFirst && isParsed(editedFiles.at(-1)));
    const paths = isDue ? editedFiles.filter(isParsed) : [];
    if (paths.length === 0) return;
    due = performance.now() + NEXT_PREVIEW_MS;
    isFirst = false;
    onPreview({ old: snapshotWith(paths, "old"), new: snapshotWith(paths, "new") });
  };
}
