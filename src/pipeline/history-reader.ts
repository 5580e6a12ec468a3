// From a list of revisions to a frame for each. The newest is read first, so that its files can be followed back through
// their earlier names.

import pLimit from "p-limit";
import { findRenames } from "../compare/renames.ts";
import type { Frame } from "../history/types.ts";
import { UserError } from "../model/errors.ts";
import { checkFileCount } from "../model/limits.ts";
import type { Place } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import type { DatedRevision } from "../model/revision.ts";
import type { WeightFile } from "../model/weight-file.ts";
import { guessLocation, type SnapshotFile } from "../runtime/snapshot.ts";
import { failedAs } from "../sources/forge/http.ts";
import type { Log } from "../sources/log.ts";
import { noMatchError, pathMatcher } from "../sources/path-pattern.ts";
import type { Source } from "../sources/source.ts";
import { type ListedRevision, listedRevisionOf } from "./listed-revision.ts";
import { type Caches, RevisionReader } from "./revision-reader.ts";

export interface HistoryRequest {
  readonly source: Pick<Source, "listFiles" | "readBlobs">;
  readonly log: Pick<Log, "find">;
  readonly revisions: readonly DatedRevision[];
  readonly pathPattern: string;
  readonly followRenames: boolean;
  /** Tells the files to read. A file that was moved or renamed is read under its other names too. */
  readonly isWanted: (place: Place) => boolean;
  /** The revisions whose runtimes are read, for use, prices and XCM instructions. That is the slow part. */
  readonly runtimesOf: "all" | "newest" | "none";
  /** Reading costs no downloads, so several revisions are listed and read at once. */
  readonly isLocal?: boolean;
  readonly signal?: AbortSignal;
  /** Called after each revision. The frames of those that are not read yet are gaps. */
  readonly onFrames?: (frames: readonly Frame[], done: number) => void;
}

const NOT_READ_YET = "It has not been read yet.";
const PARALLEL_LISTINGS = { local: 6, remote: 3 };
/** From a clone, the files of this many revisions are asked for together, which spares most of the round trips. */
const REVISIONS_PER_READ = 9;
/** Neighbouring revisions share most of their source, but the source of all would be too much to keep. */
const REVISIONS_PER_CACHE = 16;

interface Listed {
  readonly revision: DatedRevision;
  readonly listing: ListedRevision;
  /** Of its weight files. */
  readonly paths: readonly string[];
}

/** `parsedFiles` must hold what the caches parse. */
export async function readHistory(
  request: HistoryRequest,
  parsedFiles: ReadonlyMap<string, WeightFile>,
  createCaches: () => Promise<Caches>,
): Promise<Frame[]> {
  // A bad pattern should fail before it costs a request.
  pathMatcher(request.pathPattern);
  return new HistoryReader(request, parsedFiles, createCaches).frames();
}

class HistoryReader {
  readonly #request: HistoryRequest;
  readonly #parsedFiles: ReadonlyMap<string, WeightFile>;
  readonly #createCaches: () => Promise<Caches>;
  /** The other names that the wanted files have had. */
  readonly #aliases = new Set<string>();
  #caches?: Promise<Caches>;
  #readers = 0;
  /** Once the forge's rate limit is reached, asking for more revisions would only fail again. */
  #rateLimitError?: unknown;

  constructor(
    request: HistoryRequest,
    parsedFiles: ReadonlyMap<string, WeightFile>,
    createCaches: () => Promise<Caches>,
  ) {
    this.#request = request;
    this.#parsedFiles = parsedFiles;
    this.#createCaches = createCaches;
  }

  async frames(): Promise<Frame[]> {
    const { revisions, runtimesOf, signal, onFrames, pathPattern, isLocal } = this.#request;
    const limit = pLimit(isLocal ? PARALLEL_LISTINGS.local : PARALLEL_LISTINGS.remote);
    const newestFirst = [...revisions.entries()].toReversed().map(([index, revision]) => {
      const listing = limit(() => this.#list(revision));
      // The failure is handled below, when its turn comes.
      listing.catch(() => {});
      return { index, revision, listing };
    });
    const frames: Frame[] = revisions.map((revision) => ({ revision: { ...revision, gap: NOT_READ_YET } }));
    let firstFailure: unknown;
    // A wanted file's later name turns up only after the revisions that have it were read. Then all are read again.
    for (let isComplete = false; !isComplete; ) {
      isComplete = true;
      let later: Listed | undefined;
      for (const [done, { index, revision, listing }] of newestFirst.entries()) {
        signal?.throwIfAborted();
        try {
          const listed = await listing;
          // The newest revision is read alone, so that the page soon has something to show.
          if (isLocal && done % REVISIONS_PER_READ === 1)
            await this.#readAhead(newestFirst.slice(done, done + REVISIONS_PER_READ));
          if (later && (await this.#followRenames(listed, later))) isComplete = false;
          frames[index] = await this.#frameOf(listed, runtimesOf === "all" || (runtimesOf === "newest" && !later));
          later = listed;
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
          firstFailure ??= error;
          frames[index] = { revision: { ...revision, gap: error.message } };
        }
        onFrames?.(frames, done + 1);
      }
    }
    if (!frames.some(({ snapshot }) => snapshot)) throw firstFailure;
    if (!frames.some(({ snapshot }) => snapshot?.files.length)) throw noMatchError(pathPattern);
    return frames;
  }

  async #list(given: DatedRevision): Promise<Listed> {
    const { source, log, pathPattern, signal } = this.#request;
    signal?.throwIfAborted();
    if (given.gap) throw new UserError(given.gap);
    if (this.#rateLimitError) throw this.#rateLimitError;
    try {
      const [entries, date] = await Promise.all([
        source.listFiles(given, pathPattern),
        given.date ?? (given.commit && log.find(given.commit).then((found) => found.date)),
      ]);
      const listing = listedRevisionOf({ ...given, entries });
      checkFileCount(listing.weightFiles.size);
      return { revision: { ...given, date }, listing, paths: [...listing.weightFiles] };
    } catch (error) {
      if (failedAs(error, "limit")) this.#rateLimitError = error;
      throw error;
    }
  }

  /** A failure is left for the revision that it belongs to, which meets it again. */
  async #readAhead(upcoming: readonly { readonly listing: Promise<Listed> }[]): Promise<void> {
    const results = await Promise.allSettled(upcoming.map(({ listing }) => listing));
    const entries = results.flatMap((result) => {
      if (result.status === "rejected") return [];
      const { listing, paths } = result.value;
      return paths.filter((path) => this.#isWanted(path)).flatMap((path) => listing.entries.get(path) ?? []);
    });
    await (await this.#caches)?.parsedFiles.load(entries).catch(() => {});
  }

  #isWanted(path: string): boolean {
    return this.#aliases.has(path) || this.#isRequested(path);
  }

  readonly #isRequested = memoised((path: string) => this.#request.isWanted({ file: path, ...guessLocation(path) }));

  async #readerOf({ listing }: Listed): Promise<RevisionReader> {
    if (!this.#caches || this.#readers++ % REVISIONS_PER_CACHE === 0) this.#caches = this.#createCaches();
    return new RevisionReader(listing, await this.#caches);
  }

  #withContent(files: readonly SnapshotFile<string>[]): SnapshotFile[] {
    return files.map((file) => ({
      ...file,
      content: file.content === undefined ? undefined : this.#parsedFiles.get(file.content),
    }));
  }

  /** Adds both names of each wanted file that moved to the aliases. True if that makes a file of `after` wanted. */
  async #followRenames(before: Listed, after: Listed): Promise<boolean> {
    const gone = before.paths.filter((path) => !after.listing.weightFiles.has(path));
    const arrived = after.paths.filter((path) => !before.listing.weightFiles.has(path));
    if (!this.#request.followRenames || gone.length === 0 || arrived.length === 0) return false;
    const wanted = new Set([...gone, ...arrived].filter((path) => this.#isWanted(path)));
    // If all of them are wanted, or none, it does not matter which became which.
    if (wanted.size === 0 || wanted.size === gone.length + arrived.length) return false;

    const { oldPaths } = findRenames(await this.#filesOf(before, gone), await this.#filesOf(after, arrived));
    let isLaterWanted = false;
    for (const [path, oldPath] of oldPaths) {
      if (!wanted.has(path) && !wanted.has(oldPath)) continue;
      isLaterWanted ||= !wanted.has(path);
      this.#aliases.add(path).add(oldPath);
    }
    return isLaterWanted;
  }

  /** All the weight files by path, of which those in `parsed` have their content. */
  async #filesOf(listed: Listed, parsed: readonly string[]): Promise<Map<string, SnapshotFile>> {
    const reader = await this.#readerOf(listed);
    await reader.parse(parsed);
    const { files } = await reader.snapshot(false);
    return new Map(this.#withContent(files).map((file) => [file.path, file]));
  }

  async #frameOf(listed: Listed, withRuntimes: boolean): Promise<Frame> {
    const reader = await this.#readerOf(listed);
    const wanted = listed.paths.filter((path) => this.#isWanted(path));
    await reader.parse(wanted);
    await Promise.all(reader.filesNeeding("names").map((path) => reader.evaluate(path)));
    if (withRuntimes) await inspectRuntimesOf(wanted, reader);
    const snapshot = await reader.snapshot(withRuntimes);
    return { revision: listed.revision, snapshot: { ...snapshot, files: this.#withContent(snapshot.files) } };
  }
}

async function inspectRuntimesOf(wanted: readonly string[], reader: RevisionReader): Promise<void> {
  const { inspector } = reader;
  const folders = await inspector.candidatesWith(wanted);
  // An instruction's charge changes with its benchmarks, so a runtime's weigher is read even if it is not wanted.
  const weighers = (await Promise.all(folders.map((folder) => inspector.weigherFilesOf(folder)))).flat();
  const unparsed = weighers.filter((path) => !reader.traitsOf(path));
  await Promise.all([
    ...[...unparsed, ...reader.filesNeeding("instructions")].map((path) => reader.evaluate(path)),
    ...folders.map((folder) => reader.inspect(folder)),
  ]);
}
