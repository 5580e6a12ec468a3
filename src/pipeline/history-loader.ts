// From a list of revisions to a frame for each. The newest is read first, so that its names lead back through renames.

import pLimit from "p-limit";
import { findRenames } from "../compare/renames.ts";
import { pared } from "../history/pare.ts";
import type { Frame } from "../history/types.ts";
import { UserError } from "../model/errors.ts";
import { checkFileCount } from "../model/limits.ts";
import { locationOf, type Place } from "../model/location.ts";
import type { DatedRevision } from "../model/revision.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Parser } from "../parse/index.ts";
import { Inspector, type Traits } from "../runtime/inspect.ts";
import { Workbench } from "../runtime/project.ts";
import { type Snapshot, type SnapshotFile, snapshotOf } from "../runtime/snapshot.ts";
import { failedAs } from "../sources/forge/http.ts";
import type { Log } from "../sources/log.ts";
import { noMatchError, pathMatcher } from "../sources/path-pattern.ts";
import type { BlobRequest, Source, TreeEntry } from "../sources/source.ts";
import { complete } from "./complete.ts";
import { Shelver } from "./shelf.ts";
import { sourceFilesOf, Texts } from "./source-files.ts";

export interface HistoryRequest {
  readonly source: Pick<Source, "listFiles" | "readBlobs">;
  readonly log: Pick<Log, "find">;
  readonly revisions: readonly DatedRevision[];
  readonly pathPattern: string;
  readonly followRenames: boolean;
  /** The files to read. Their other names are read too. */
  readonly isWanted: (place: Place) => boolean;
  /** The revisions whose runtimes are read, for use, prices and XCM instructions. That is the slow part. */
  readonly runtimesOf: "all" | "newest" | "none";
  readonly listingsAtOnce?: number;
  readonly signal?: AbortSignal;
  /** Follows each revision. Those not yet read are gaps. */
  readonly onFrames?: (frames: readonly Frame[], done: number) => void;
}

const NOT_READ_YET = "It has not been read yet.";

const PARALLEL_LISTINGS = 3;
/** Neighbours share most of their source, but all of it would be too much to keep. */
const REVISIONS_PER_BENCH = 16;
/** Several times the weight files of a large repository's whole past. */
const MOST_FILES = 50_000;

interface Listed {
  readonly revision: DatedRevision;
  readonly entries: readonly TreeEntry[];
  /** Without content. */
  readonly snapshot: Snapshot<string>;
}

/** Keeps each parsed file, without its text, for the next history. */
export class HistoryLoader {
  readonly #parser: () => Promise<Parser>;
  readonly #files = new Map<string, WeightFile>();
  readonly #traits = new Map<string, Traits>();

  constructor(parser: () => Promise<Parser>) {
    this.#parser = parser;
  }

  /** Rejects only if no revision can be read. */
  async load(request: HistoryRequest): Promise<Frame[]> {
    pathMatcher(request.pathPattern);
    if (this.#files.size > MOST_FILES) for (const kept of [this.#files, this.#traits]) kept.clear();
    const shelf = {
      has: (key: string) => this.#files.has(key),
      set: (key: string, file: WeightFile) => this.#files.set(key, pared(file)),
    };
    const shelver = new Shelver(request.source, this.#parser, shelf, this.#traits);
    return new Reading(request, shelver, this.#files, await this.#parser()).frames();
  }
}

class Reading {
  readonly #request: HistoryRequest;
  readonly #shelver: Shelver;
  readonly #files: ReadonlyMap<string, WeightFile>;
  readonly #parser: Parser;
  /** The other names of the files that are wanted. */
  readonly #aliases = new Set<string>();
  #sources?: { readonly texts: Texts; readonly bench: Workbench; uses: number };
  /** After this, asking again would only fail again. */
  #spent?: unknown;

  constructor(request: HistoryRequest, shelver: Shelver, files: ReadonlyMap<string, WeightFile>, parser: Parser) {
    this.#request = request;
    this.#shelver = shelver;
    this.#files = files;
    this.#parser = parser;
  }

  async frames(): Promise<Frame[]> {
    const { revisions, runtimesOf, signal, onFrames, pathPattern } = this.#request;
    const limit = pLimit(this.#request.listingsAtOnce ?? PARALLEL_LISTINGS);
    const listings = revisions.toReversed().map((revision) => limit(() => this.#list(revision)));
    // Each failure is met in its turn, below.
    for (const listing of listings) listing.catch(() => {});
    const frames: Frame[] = revisions.map((revision) => ({ revision: { ...revision, gap: NOT_READ_YET } }));
    let failure: unknown;
    // A later name of a file is found only after the revisions that have it, which are then read again.
    for (let isComplete = false; !isComplete; ) {
      isComplete = true;
      let later: Listed | undefined;
      for (const [done, listing] of listings.entries()) {
        signal?.throwIfAborted();
        const index = revisions.length - 1 - done;
        try {
          const listed = await listing;
          if (later && (await this.#followRenames(listed, later))) isComplete = false;
          const isInspected = runtimesOf === "all" || (runtimesOf === "newest" && !later);
          frames[index] = await this.#frame(listed, isInspected);
          later = listed;
        } catch (error) {
          if (!(error instanceof UserError)) throw error;
          failure ??= error;
          frames[index] = { revision: { ...(revisions[index] as DatedRevision), gap: error.message } };
        }
        onFrames?.(frames, done + 1);
      }
    }
    if (!frames.some(({ snapshot }) => snapshot)) throw failure;
    if (!frames.some(({ snapshot }) => snapshot?.files.length)) throw noMatchError(pathPattern);
    return frames;
  }

  async #list(given: DatedRevision): Promise<Listed> {
    const { source, log, pathPattern, signal } = this.#request;
    signal?.throwIfAborted();
    if (given.gap) throw new UserError(given.gap);
    if (this.#spent) throw this.#spent;
    try {
      const [entries, date] = await Promise.all([
        source.listFiles(given, pathPattern),
        given.date ?? (given.commit && log.find(given.commit).then((found) => found.date)),
      ]);
      const files = entries.filter(({ isOther }) => !isOther).map(({ path, id }) => ({ path, id }));
      checkFileCount(files.length);
      return { revision: { ...given, date }, entries, snapshot: snapshotOf(given, files, []) };
    } catch (error) {
      if (failedAs(error, "limit")) this.#spent = error;
      throw error;
    }
  }

  #isWanted(file: SnapshotFile<unknown>): boolean {
    return this.#aliases.has(file.path) || this.#request.isWanted({ file: file.path, ...locationOf(file) });
  }

  /** `files` with their keys on the shelf. */
  async #read(listed: Listed, files: readonly SnapshotFile<string>[]): Promise<SnapshotFile<string>[]> {
    const paths = new Set(files.map(({ path }) => path));
    const { commit } = listed.revision;
    const entries = listed.entries.filter(({ path }) => paths.has(path));
    await this.#shelver.read(
      entries.filter((entry) => !this.#shelver.keyOf(entry)).map((entry) => ({ ...entry, commit })),
    );
    const keys = new Map(entries.map((entry) => [entry.path, this.#shelver.keyOf(entry)]));
    return files.map((file) => ({ ...file, content: keys.get(file.path) }));
  }

  #filled(files: readonly SnapshotFile<string>[]): SnapshotFile[] {
    return files.map((file) => ({ ...file, content: this.#files.get(file.content ?? "") }));
  }

  /** Wants both names of each wanted file that moved. True if that adds a file to the later revision. */
  async #followRenames(before: Listed, after: Listed): Promise<boolean> {
    const onlyIn = (own: Listed, other: Listed): SnapshotFile<string>[] => {
      const paths = new Set(other.snapshot.files.map(({ path }) => path));
      return own.snapshot.files.filter(({ path }) => !paths.has(path));
    };
    const [gone, arrived] = [onlyIn(before, after), onlyIn(after, before)];
    const wanted = new Set([...gone, ...arrived].flatMap((file) => (this.#isWanted(file) ? file.path : [])));
    const isOpen = wanted.size > 0 && wanted.size < gone.length + arrived.length;
    if (!this.#request.followRenames || gone.length === 0 || arrived.length === 0 || !isOpen) return false;
    const byPath = async (listed: Listed, files: SnapshotFile<string>[]): Promise<Map<string, SnapshotFile>> =>
      new Map(
        this.#filled([...listed.snapshot.files, ...(await this.#read(listed, files))]).map((file) => [file.path, file]),
      );
    let isLaterWanted = false;
    for (const [path, oldPath] of findRenames(await byPath(before, gone), await byPath(after, arrived)).oldPaths) {
      if (!wanted.has(path) && !wanted.has(oldPath)) continue;
      isLaterWanted ||= !wanted.has(path);
      this.#aliases.add(path).add(oldPath);
    }
    return isLaterWanted;
  }

  async #frame(listed: Listed, isInspected: boolean): Promise<Frame> {
    const wanted = listed.snapshot.files.filter((file) => this.#isWanted(file));
    const files = await this.#read(listed, wanted);
    const read = new Set(wanted);
    let snapshot: Snapshot<string> = {
      ...listed.snapshot,
      files: [...files, ...listed.snapshot.files.filter((file) => !read.has(file))],
    };
    if (isInspected || files.some(({ content }) => this.#shelver.traitsOf(content)?.awaits === "names"))
      snapshot = await complete(snapshot, this.#inspector(listed, wanted), this.#shelver, isInspected);
    return { revision: listed.revision, snapshot: { ...snapshot, files: this.#filled(snapshot.files) } };
  }

  #inspector({ entries, revision: { commit }, snapshot }: Listed, wanted: readonly SnapshotFile<string>[]): Inspector {
    if (!this.#sources || this.#sources.uses++ >= REVISIONS_PER_BENCH)
      this.#sources = { texts: new Texts(this.#request.source), bench: new Workbench(this.#parser), uses: 0 };
    const byPath = new Map<string, BlobRequest>(entries.map((entry) => [entry.path, { ...entry, commit }]));
    const [all = [], read] = [snapshot.files, wanted].map((files) => files.map(({ path }) => path));
    return new Inspector(sourceFilesOf(byPath, this.#sources.texts), this.#sources.bench, all, read);
  }
}
