// From a source to two parsed revisions, reading each distinct blob once.

import { marksRelayChain, RELAY_MARK_GLOB } from "../model/block-limits.ts";
import { checkFileCount } from "../model/limits.ts";
import type { ParsedRevision, Revision, RevisionPair } from "../model/revision.ts";
import { skippedFile, unreadableFile, type WeightFile } from "../model/weight-file.ts";
import type { ParseFile } from "../parse/index.ts";
import { isLockfile, LOCKFILE_GLOB, loadCrateChanges } from "./crates.ts";
import { rustTree, withOwnDb } from "./db-weights.ts";
import { noMatchError, pathMatcher } from "./path-pattern.ts";
import { type BlobRequest, fileKey, type Source, type TreeEntry } from "./source.ts";

export interface Progress {
  readonly label: string;
  readonly done?: number;
  readonly total?: number;
}

export interface ParsedFiles {
  get(key: string): WeightFile | undefined;
  set(key: string, file: WeightFile): void;
}

export interface LoadOptions {
  readonly pathPattern: string;
  /** Off where a download costs: a file that is the same on both sides is then only counted. */
  readonly readIdentical: boolean;
  /** Read Cargo.lock too, for the crates' versions. */
  readonly readCrates?: boolean;
  /** Read each runtime's source too, for its database weights. */
  readonly readOwnDb?: boolean;
  /** Files that are already parsed, by `fileKey`. New ones are added. */
  readonly parsed?: ParsedFiles;
  readonly onProgress?: (progress: Progress) => void;
}

export async function loadRevisions(
  source: Source,
  revisions: readonly [Revision, Revision],
  parser: () => Promise<ParseFile>,
  options: LoadOptions,
): Promise<RevisionPair> {
  const { pathPattern, readIdentical, onProgress } = options;
  // A bad pattern should fail before it costs a request.
  const matches = pathMatcher(pathPattern);
  onProgress?.({ label: "Listing files" });
  const listed = [...(options.readCrates ? [LOCKFILE_GLOB] : []), RELAY_MARK_GLOB, pathPattern].join(",");
  const isExtra = (path: string): boolean =>
    (isLockfile(path) || path.includes("runtime_parachains_")) && !matches(path);
  const trees = await Promise.all(revisions.map((revision) => source.listFiles(revision, listed)));
  const [before = [], after = []] = trees.map((tree) => tree.filter(({ path }) => !isExtra(path)));
  if (before.length + after.length === 0) throw noMatchError(pathPattern);
  checkFileCount(Math.max(before.length, after.length));

  const oldIds = new Map(before.map(({ path, id }) => [path, id]));
  const unread = new Set(
    readIdentical ? [] : after.filter(({ path, id }) => oldIds.get(path) === id).map(({ path }) => path),
  );
  const requestsOf = (entries: readonly TreeEntry[], { commit }: Revision): BlobRequest[] =>
    entries.filter(({ path }) => !unread.has(path)).map((entry) => ({ ...entry, commit }));
  const sides = [requestsOf(before, revisions[0]), requestsOf(after, revisions[1])] as const;
  const shared = after.filter(({ path }) => oldIds.has(path)).map(({ path }) => path);
  const [fileOf, crates] = await Promise.all([
    parseAll(source, sides.flat(), parser, options),
    loadCrateChanges(source, revisions, trees, shared),
  ]);

  const finish = async (index: 0 | 1): Promise<ParsedRevision> => {
    const entries = sides[index].map((entry) => ({ path: entry.path, id: entry.id, file: fileOf(entry) }));
    const revision = { ...revisions[index], entries };
    if (!options.readOwnDb) return revision;
    onProgress?.({ label: "Finding each runtime's database weights" });
    return withOwnDb(revision, await rustTree(source, revisions[index]), await parser());
  };
  const [old, next] = await Promise.all([finish(0), finish(1)]);
  const relayMarks = trees.flatMap((tree) =>
    tree.filter(({ path }) => isExtra(path) && marksRelayChain(path)).map(({ path }) => path),
  );
  return { old, new: next, pathPattern, unread: [...unread], relayMarks, ...crates };
}

async function parseAll(
  source: Source,
  entries: readonly BlobRequest[],
  parser: () => Promise<ParseFile>,
  { parsed = new Map<string, WeightFile>(), onProgress }: LoadOptions,
): Promise<(entry: TreeEntry) => WeightFile> {
  const wanted = new Map<string, BlobRequest[]>();
  for (const entry of entries) {
    if (!entry.skipped && !parsed.get(fileKey(entry))) wanted.set(entry.id, [...(wanted.get(entry.id) ?? []), entry]);
  }
  const missing = new Set<string>();
  let done = 0;
  const take = (parse: ParseFile, id: string, bytes: Uint8Array | null): void => {
    if (!bytes) missing.add(id);
    for (const entry of wanted.get(id) ?? []) {
      if (bytes && !parsed.get(fileKey(entry))) parsed.set(fileKey(entry), parse(bytes, entry.path));
    }
    onProgress?.({ label: "Reading files", done: ++done, total: wanted.size });
  };

  if (wanted.size > 0) {
    onProgress?.({ label: "Reading files", done, total: wanted.size });
    // Reading starts while the parser loads, and parsing overlaps with the reading of the next blobs.
    let parse: ParseFile | undefined;
    const early: [string, Uint8Array | null][] = [];
    const requests = [...wanted.values()].flatMap((same) => same.slice(-1));
    await Promise.all([
      source.readBlobs(requests, (id, bytes) => (parse ? take(parse, id, bytes) : early.push([id, bytes]))),
      parser().then((loaded) => {
        parse = loaded;
        for (const [id, bytes] of early.splice(0)) take(loaded, id, bytes);
      }),
    ]);
  }
  return (entry) => {
    if (entry.skipped) return skippedFile(entry.skipped);
    if (missing.has(entry.id))
      return unreadableFile(`its blob ${entry.id} is missing from the repository; fetch it and compare again`);
    const file = parsed.get(fileKey(entry));
    if (!file) throw new Error(`The source did not deliver ${entry.path}`);
    return file;
  };
}
