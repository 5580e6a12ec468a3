// From the listing of one revision to its snapshot. Comparisons, audits and histories all read a revision through this,
// and differ only in which files and runtimes they ask for.

import type { Annotated, RuntimeCalls } from "../model/call.ts";
import { memoised } from "../model/memoised.ts";
import type { SourceItem } from "../model/source-item.ts";
import type { Trace } from "../model/trace.ts";
import { definitionsOf, type WeightFile } from "../model/weight-file.ts";
import type { CallsReader, CallsRequest, Exposed } from "../runtime/calls/runtime-calls.ts";
import { namesRuntimeConstant } from "../runtime/charges/formulas.ts";
import type { Inspection, Inspections } from "../runtime/inspection.ts";
import type { Inspector } from "../runtime/inspector.ts";
import type { SourceFiles } from "../runtime/names/project.ts";
import type { SourceCache } from "../runtime/names/source-cache.ts";
import { type Runtime, type Snapshot, snapshotOf } from "../runtime/snapshot.ts";
import type { ParsedWeights } from "../runtime/usage/reach.ts";
import { blobId } from "../sources/blob-id.ts";
import type { BlobRequest } from "../sources/source.ts";
import { inspectorOf, type ListedRevision, sourceFilesOf } from "./listed-revision.ts";
import type { FileTraits, ParsedFileLoader } from "./parsed-files.ts";
import type { SourceTexts } from "./source-texts.ts";

/** What the readers of several revisions have in common. */
export interface Caches {
  readonly parsedFiles: ParsedFileLoader;
  readonly texts: SourceTexts;
  readonly sources: SourceCache;
}

/** Another revision, whose results are taken over wherever the two are the same. */
export interface Twin {
  readonly reader: RevisionReader;
  /**
   * Whether the files that the twin has read in `crate` and its dependencies are the same in this revision. Without a
   * crate, every file that it has read must be.
   */
  isSameIn(crate: string | undefined): Promise<boolean>;
}

/** A weight file that was evaluated with the names of the whole revision. */
export interface EvaluatedFile {
  readonly key: string;
  /** The sources of all its formulas together. */
  readonly sources: readonly SourceItem[];
  readonly traces: readonly Trace[];
}

export class RevisionReader {
  readonly listing: ListedRevision;
  readonly files: SourceFiles;
  readonly #caches: Caches;
  readonly #twin?: Twin;
  readonly #parsed = new Set<string>();
  readonly #inspections = new Map<string, Promise<Inspection | undefined>>();
  readonly #evaluations = new Map<string, Promise<EvaluatedFile | undefined>>();
  readonly #calls = new Map<string, Promise<RuntimeCalls | undefined>>();
  #inspector?: Inspector;
  #contentId?: string;

  constructor(listing: ListedRevision, caches: Caches, twin?: Twin) {
    this.listing = listing;
    this.#caches = caches;
    this.#twin = twin;
    this.files = sourceFilesOf(listing, caches.texts);
  }

  get inspector(): Inspector {
    this.#inspector ??= inspectorOf(this.listing, this.files, this.#caches.sources);
    return this.#inspector;
  }

  /** Makes these weight files a part of the snapshot. Paths that are no weight files of this revision are ignored. */
  parse(paths: Iterable<string>, onProgress?: (done: number, total: number) => void): Promise<void> {
    const { entries, weightFiles } = this.listing;
    const wanted = [...paths].filter((path) => weightFiles.has(path));
    for (const path of wanted) this.#parsed.add(path);
    return this.#caches.parsedFiles.load(
      wanted.flatMap((path) => entries.get(path) ?? []),
      onProgress,
    );
  }

  /** Undefined for a file that is not a part of the snapshot. */
  traitsOf(path: string): FileTraits | undefined {
    const entry = this.#parsed.has(path) ? this.listing.entries.get(path) : undefined;
    return entry && this.#caches.parsedFiles.traitsOf(entry);
  }

  /** Inspects the crate if it is a runtime. Call `parse` first: only a parsed file is judged used or unused. */
  inspect(folder: string): Promise<Inspection | undefined> {
    const inspection = this.#inspections.get(folder) ?? this.#inspect(folder);
    this.#inspections.set(folder, inspection);
    return inspection;
  }

  /**
   * Evaluates a weight file with the names of the whole revision. The snapshot then holds that result. Only a review has
   * use for traces.
   */
  evaluate(path: string, forReview = false): Promise<EvaluatedFile | undefined> {
    const evaluation = this.#evaluations.get(path) ?? this.#evaluate(path, forReview);
    this.#evaluations.set(path, evaluation);
    return evaluation;
  }

  /** Evaluates a runtime's calls. Call it once for a runtime, after all that is to be inspected has been. */
  readCalls(folder: string, request: CallsRequest): Promise<RuntimeCalls | undefined> {
    const calls = this.#calls.get(folder) ?? this.#readCalls(folder, request);
    this.#calls.set(folder, calls);
    return calls;
  }

  /** See `CallsReader.openCalls`. */
  async openCalls(folder: string, exposed: Exposed): Promise<Map<string, Annotated[]>> {
    const reader = exposed.size > 0 ? await this.#callsReaderOf(folder) : undefined;
    return reader?.openCalls(exposed) ?? new Map();
  }

  /** The parsed files that must be evaluated again for one of these reasons. */
  filesNeeding(...reasons: readonly FileTraits["needsContext"][]): string[] {
    return [...this.#parsed].filter((path) => reasons.includes(this.traitsOf(path)?.needsContext));
  }

  /** The parsed files in which a review looks for the effects of other files' edits. */
  filesLeadingElsewhere(): string[] {
    return [...this.#parsed].filter((path) => this.traitsOf(path)?.needsContext ?? this.traitsOf(path)?.hasProblems);
  }

  /** Holds all that has been asked for so far. With `withRuntimes`, each file gets its use and its runtime. */
  async snapshot(withRuntimes: boolean): Promise<Snapshot<string>> {
    const evaluated = await awaitValues(this.#evaluations);
    const files = [...this.listing.weightFiles].flatMap((path) => {
      const entry = this.listing.entries.get(path);
      if (!entry) return [];
      const parsedKey = this.#parsed.has(path) ? this.#caches.parsedFiles.keyOf(entry) : undefined;
      return { path, id: entry.id, content: evaluated.get(path)?.key ?? parsedKey };
    });
    const snapshot = snapshotOf(this.listing, files, this.files.paths);
    if (!withRuntimes) return snapshot;
    const inspections = await this.#inspectionsInOrder();
    const runtimes = new Map<string, Runtime>();
    for (const [folder, inspection] of inspections) if (inspection) runtimes.set(folder, inspection.runtime);
    const calls = new Map<string, RuntimeCalls>();
    for (const [folder, ofRuntime] of await awaitValues(this.#calls)) if (ofRuntime) calls.set(folder, ofRuntime);
    return { ...snapshot, runtimes, calls, files: await this.inspector.withOwners(snapshot.files, inspections) };
  }

  async #inspect(folder: string): Promise<Inspection | undefined> {
    const ofTwin = await this.#twin?.reader.inspect(folder);
    if (await this.#twin?.isSameIn(folder)) return ofTwin;
    return this.inspector.inspect(folder, this.#parsedWeights());
  }

  async #readCalls(folder: string, request: CallsRequest): Promise<RuntimeCalls | undefined> {
    const ofTwin = await this.#twin?.reader.readCalls(folder, request);
    if (await this.#twin?.isSameIn(folder)) return ofTwin;
    return (await this.#callsReaderOf(folder))?.read(request);
  }

  readonly #callsReaderOf = memoised(async (folder: string): Promise<CallsReader | undefined> => {
    const inspection = await this.inspect(folder);
    return inspection && this.inspector.callsReaderOf(folder, inspection, this.#parsedWeights());
  });

  async #evaluate(path: string, forReview: boolean): Promise<EvaluatedFile | undefined> {
    const id = this.listing.entries.get(path)?.id;
    const twin = this.#twin?.reader.listing.entries.get(path)?.id === id ? this.#twin : undefined;
    const ofTwin = await twin?.reader.evaluate(path, forReview);
    if (twin) {
      // The runtimes that set such a constant depend on the file's crate, and not the other way round.
      const mayReadAnyCrate = namesRuntimeConstant((await this.files.read(path)) ?? "");
      const [crate, another] = twin.reader.inspector.cratesWith(path);
      if (await twin.isSameIn(mayReadAnyCrate || another !== undefined ? undefined : crate)) return ofTwin;
    }
    const file = await this.inspector.evaluate(path, forReview ? this.#parsedWeights() : undefined);
    return file && this.#keep(path, file);
  }

  #parsedWeights(): ParsedWeights {
    const paths = [...this.listing.weightFiles].filter((path) => this.#parsed.has(path) || this.#evaluations.has(path));
    return {
      paths,
      isSelfContained: (path) => this.traitsOf(path)?.isSelfContained === true,
      defines: (path, type) => this.traitsOf(path)?.owners?.has(type),
    };
  }

  #keep(path: string, file: WeightFile): EvaluatedFile {
    const key = `${this.#revisionId()}/${path}`;
    this.#caches.parsedFiles.put(key, file);
    const definitions = [...definitionsOf(file), ...(file.status === "parsed" ? (file.fallbacks ?? []) : [])];
    const traces = definitions.flatMap(({ trace }) => trace ?? []);
    return { key, sources: definitions.flatMap(({ sources = [] }) => sources), traces };
  }

  async #inspectionsInOrder(): Promise<Inspections> {
    const [candidates, inspections] = await Promise.all([this.inspector.candidates(), awaitValues(this.#inspections)]);
    return new Map(
      candidates.filter((folder) => inspections.has(folder)).map((folder) => [folder, inspections.get(folder)]),
    );
  }

  /** Files on disk have no commit, so they go by a hash of their listing. */
  #revisionId(): string {
    const describe = ({ path, id }: BlobRequest): string => `${id} ${path}\n`;
    const { commit, entries } = this.listing;
    this.#contentId ??= commit ?? blobId(new TextEncoder().encode([...entries.values()].map(describe).join("")));
    return this.#contentId;
  }
}

async function awaitValues<K, V>(promises: ReadonlyMap<K, Promise<V>>): Promise<Map<K, V>> {
  return new Map(await Promise.all([...promises].map(async ([key, value]) => [key, await value] as const)));
}
