// From the listing of one revision to its snapshot. Comparisons, audits and histories all read a revision through this,
// and differ only in which files and runtimes they ask for.

import type { Revision } from "../model/revision.ts";
import type { SourceItem } from "../model/source-item.ts";
import { definitionsOf } from "../model/weight-file.ts";
import { namesRuntimeConstant } from "../runtime/charges/formulas.ts";
import type { Inspection, Inspections } from "../runtime/inspection.ts";
import { Inspector } from "../runtime/inspector.ts";
import type { SourceFiles } from "../runtime/names/project.ts";
import type { SourceCache } from "../runtime/names/source-cache.ts";
import { type Runtime, type Snapshot, snapshotOf } from "../runtime/snapshot.ts";
import { blobId } from "../sources/blob-id.ts";
import type { BlobRequest, Listing } from "../sources/source.ts";
import type { FileTraits, ParsedFileLoader } from "./parsed-files.ts";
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

/** What the readers of several revisions have in common. */
export interface Caches {
  readonly parsedFiles: ParsedFileLoader;
  readonly texts: SourceTexts;
  readonly sources: SourceCache;
}

/** Another revision, whose results are taken over wherever the two are the same. */
export interface Twin {
  readonly reader: RevisionReader;
  /** Whether all that the twin has read of a crate and its dependencies is the same here. Without one: of any crate. */
  isSameIn(crate: string | undefined): Promise<boolean>;
}

/** A weight file that was evaluated with the names of the whole revision. */
export interface EvaluatedFile {
  readonly key: string;
  /** Of all its formulas together. */
  readonly sources: readonly SourceItem[];
}

export class RevisionReader {
  readonly listing: ListedRevision;
  readonly files: SourceFiles;
  readonly #caches: Caches;
  readonly #twin?: Twin;
  readonly #parsed = new Set<string>();
  readonly #inspections = new Map<string, Promise<Inspection | undefined>>();
  readonly #evaluations = new Map<string, Promise<EvaluatedFile | undefined>>();
  #inspector?: Inspector;
  #contentId?: string;

  constructor(listing: ListedRevision, caches: Caches, twin?: Twin) {
    const { entries } = listing;
    this.listing = listing;
    this.#caches = caches;
    this.#twin = twin;
    this.files = {
      paths: [...entries.keys()],
      has: (path) => entries.has(path),
      async read(path) {
        const entry = entries.get(path);
        return entry && caches.texts.read(entry);
      },
    };
  }

  get inspector(): Inspector {
    this.#inspector ??= new Inspector(this.files, this.#caches.sources, this.#readableWeightFiles());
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

  /** Inspects the crate if it is a runtime. Parse the weight files first, since it judges the use of no others. */
  inspect(folder: string): Promise<Inspection | undefined> {
    const inspection = this.#inspections.get(folder) ?? this.#inspect(folder);
    this.#inspections.set(folder, inspection);
    return inspection;
  }

  /** Evaluates a weight file with the names of the whole revision. The snapshot then holds that result. */
  evaluate(path: string): Promise<EvaluatedFile | undefined> {
    const evaluation = this.#evaluations.get(path) ?? this.#evaluate(path);
    this.#evaluations.set(path, evaluation);
    return evaluation;
  }

  /** The parsed files that must be evaluated again for one of these reasons. */
  filesNeeding(...reasons: readonly FileTraits["needsContext"][]): string[] {
    return [...this.#parsed].filter((path) => reasons.includes(this.traitsOf(path)?.needsContext));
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
    return { ...snapshot, runtimes, files: await this.inspector.withOwners(snapshot.files, inspections) };
  }

  async #inspect(folder: string): Promise<Inspection | undefined> {
    const ofTwin = await this.#twin?.reader.inspect(folder);
    if (await this.#twin?.isSameIn(folder)) return ofTwin;
    const paths = [...this.listing.weightFiles].filter((path) => this.#parsed.has(path) || this.#evaluations.has(path));
    const isSelfContained = (path: string): boolean => this.traitsOf(path)?.isSelfContained === true;
    return this.inspector.inspect(folder, { paths, isSelfContained });
  }

  async #evaluate(path: string): Promise<EvaluatedFile | undefined> {
    const id = this.listing.entries.get(path)?.id;
    const twin = this.#twin?.reader.listing.entries.get(path)?.id === id ? this.#twin : undefined;
    const ofTwin = await twin?.reader.evaluate(path);
    if (twin) {
      // The runtimes that set such a constant depend on the file's crate, and not the other way round.
      const mayReadAnyCrate = namesRuntimeConstant((await this.files.read(path)) ?? "");
      if (await twin.isSameIn(mayReadAnyCrate ? undefined : twin.reader.inspector.crateOf(path))) return ofTwin;
    }
    const file = await this.inspector.evaluate(path);
    if (!file) return undefined;
    const key = `${this.#revisionId()}/${path}`;
    this.#caches.parsedFiles.put(key, file);
    const definitions = [...definitionsOf(file), ...(file.status === "parsed" ? (file.fallbacks ?? []) : [])];
    return { key, sources: definitions.flatMap(({ sources = [] }) => sources) };
  }

  async #inspectionsInOrder(): Promise<Inspections> {
    const [candidates, inspections] = await Promise.all([this.inspector.candidates(), awaitValues(this.#inspections)]);
    return new Map(
      candidates.filter((folder) => inspections.has(folder)).map((folder) => [folder, inspections.get(folder)]),
    );
  }

  /** A loose file that holds no weights is counted as skipped, but its code may still be a runtime's. */
  #readableWeightFiles(): Set<string> {
    const { entries, weightFiles } = this.listing;
    return new Set([...weightFiles].filter((path) => !(entries.get(path)?.isOther && entries.get(path)?.skipped)));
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
