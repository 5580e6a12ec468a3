// From a source to two parsed revisions, reading each distinct blob once.

import { baseName } from "../model/location.ts";
import type { ParsedRevision, Revision, RevisionPair } from "../model/revision.ts";
import { skippedFile, unreadableFile, type WeightFile } from "../model/weight-file.ts";
import type { ParseFile } from "../parse/index.ts";
import { noMatchError, pathMatcher } from "./path-pattern.ts";
import type { BlobRequest, Source, TreeEntry } from "./source.ts";

export interface Progress {
  readonly label: string;
  readonly done?: number;
  readonly total?: number;
}

export interface LoadOptions {
  readonly pathPattern: string;
  /** Off where a download costs: a file that is the same on both sides is then only counted. */
  readonly readIdentical: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export async function loadRevisions(
  source: Source,
  revisions: readonly [Revision, Revision],
  parser: Promise<ParseFile>,
  { pathPattern, readIdentical, onProgress }: LoadOptions,
): Promise<RevisionPair> {
  // A bad pattern should fail before it costs a request.
  pathMatcher(pathPattern);
  onProgress?.({ label: "Listing files" });
  const list = (revision: Revision): Promise<TreeEntry[]> => source.listFiles(revision, pathPattern);
  const [before, after, parse] = await Promise.all([list(revisions[0]), list(revisions[1]), parser]);
  if (before.length + after.length === 0) throw noMatchError(pathPattern);

  const oldIds = new Map(before.map(({ path, id }) => [path, id]));
  const unread = new Set(
    readIdentical ? [] : after.filter(({ path, id }) => oldIds.get(path) === id).map(({ path }) => path),
  );
  const [oldEntries = [], newEntries = []] = [before, after].map((entries) =>
    entries.filter(({ path }) => !unread.has(path)),
  );

  const requests = new Map<string, BlobRequest>();
  for (const entry of oldEntries) if (!entry.skipped) requests.set(entry.id, { ...entry, commit: revisions[0].commit });
  for (const entry of newEntries) if (!entry.skipped) requests.set(entry.id, { ...entry, commit: revisions[1].commit });

  const files = new ParsedFiles(parse);
  onProgress?.({ label: "Reading files", done: 0, total: requests.size });
  await source.readBlobs([...requests.values()], (id, bytes) => {
    const request = requests.get(id);
    if (!request) return;
    // Parsing here overlaps with the reading of the next blobs.
    files.add(request, bytes);
    onProgress?.({ label: "Reading files", done: files.size, total: requests.size });
  });

  const parsed = (revision: Revision, entries: readonly TreeEntry[]): ParsedRevision => ({
    ...revision,
    entries: entries.map((entry) => ({ path: entry.path, id: entry.id, file: files.get(entry) })),
  });
  return {
    old: parsed(revisions[0], oldEntries),
    new: parsed(revisions[1], newEntries),
    pathPattern,
    unread: [...unread],
  };
}

class ParsedFiles {
  readonly #blobs = new Map<string, Uint8Array | null>();
  readonly #files = new Map<string, WeightFile>();
  readonly #parse: ParseFile;

  constructor(parse: ParseFile) {
    this.#parse = parse;
  }

  get size(): number {
    return this.#blobs.size;
  }

  add(entry: TreeEntry, bytes: Uint8Array | null): void {
    this.#blobs.set(entry.id, bytes);
    this.get(entry);
  }

  get({ id, path, skipped }: TreeEntry): WeightFile {
    if (skipped) return skippedFile(skipped);
    const bytes = this.#blobs.get(id);
    if (bytes === undefined) throw new Error(`The source did not deliver ${path}`);
    if (bytes === null)
      return unreadableFile(`its blob ${id} is missing from the repository; fetch it and compare again`);
    const key = `${id} ${baseName(path)}`;
    const file = this.#files.get(key) ?? this.#parse(bytes, path);
    this.#files.set(key, file);
    return file;
  }
}
