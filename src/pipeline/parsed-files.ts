// Reads and parses weight files. Each distinct blob is parsed once, and then goes by a key.

import { groupBy } from "../model/group-by.ts";
import { baseName } from "../model/location.ts";
import {
  asParsed,
  definitionsOf,
  type Remainder,
  skippedFile,
  unreadableFile,
  type WeightFile,
} from "../model/weight-file.ts";
import type { Parser } from "../parse/index.ts";
import type { BlobRequest, BlobSource, TreeEntry } from "../sources/source.ts";

/** Where parsed files are put. On the page they leave the worker, so they cannot be taken out again. */
export interface ParsedFileCache {
  has(key: string): boolean;
  set(key: string, file: WeightFile): void;
}

/** The little that the pipeline needs to remember of a parsed file. */
export interface FileTraits extends Pick<Remainder, "needsContext"> {
  /** It holds generated functions alone, so it cannot lead to another weight file. */
  readonly isSelfContained: boolean;
  /** The types that have functions in it. Absent if that is known only once it has been evaluated in context. */
  readonly owners?: ReadonlySet<string>;
  /** It has a function without a number. */
  readonly hasProblems: boolean;
  /** The date in the generator's header, or an empty string if the header has none. Absent without a header. */
  readonly runDate?: string;
}

export class ParsedFileLoader {
  readonly #source: BlobSource;
  readonly #parser: Parser;
  readonly #cache: ParsedFileCache;
  readonly #traits: Map<string, FileTraits>;
  readonly #missingBlobs = new Set<string>();

  /** `traits` goes by the same keys as `cache`. */
  constructor(source: BlobSource, parser: Parser, cache: ParsedFileCache, traits: Map<string, FileTraits>) {
    this.#source = source;
    this.#parser = parser;
    this.#cache = cache;
    this.#traits = traits;
  }

  get hasMissingBlobs(): boolean {
    return this.#missingBlobs.size > 0;
  }

  /** Undefined until the file has been loaded. */
  keyOf(entry: TreeEntry): string | undefined {
    const key = this.#keyFor(entry);
    return this.#traits.has(key) && this.#cache.has(key) ? key : undefined;
  }

  traitsOf(entry: TreeEntry): FileTraits | undefined {
    return this.#traits.get(this.#keyFor(entry));
  }

  put(key: string, file: WeightFile): void {
    const parsed = asParsed(file);
    this.#traits.set(key, {
      isSelfContained: parsed?.frame !== undefined && !/\bpub use\b|\btype\b/.test(parsed.frame),
      needsContext: file.status === "unreadable" ? undefined : file.needsContext,
      owners: ownersIn(file),
      hasProblems: parsed !== undefined && parsed.broken.length > 0,
      runDate: parsed?.header && (parsed.header.date ?? ""),
    });
    this.#cache.set(key, file);
  }

  /** Loads the files in the order given, except those that are in the cache. */
  async load(entries: readonly BlobRequest[], onProgress?: (done: number, total: number) => void): Promise<void> {
    for (const entry of entries) {
      if (!entry.skipped) continue;
      // A loose file without weights needs no review. Of any other skipped file, the text is unknown.
      const text = entry.isOther ? "" : undefined;
      this.put(this.#keyFor(entry), skippedFile(entry.skipped, { mayHideWeights: true, text }));
    }
    const byBlob = groupBy(
      entries.filter((entry) => !this.keyOf(entry)),
      ({ id }) => id,
    );
    if (byBlob.size === 0) return;
    let done = 0;
    onProgress?.(done, byBlob.size);
    const requests = [...byBlob.values()].flatMap((copies) => copies.slice(-1));
    await this.#source.readBlobs(requests, (id, bytes) => {
      if (!bytes) this.#missingBlobs.add(id);
      for (const entry of byBlob.get(id) ?? [])
        if (!this.keyOf(entry))
          this.put(this.#keyFor(entry), bytes ? this.#parser.read(bytes, entry.path) : missingFile(id));
      onProgress?.(++done, byBlob.size);
    });
  }

  /** The file's name bears on how it is parsed. A missing blob is kept apart, since it may be fetched later. */
  #keyFor({ id, path, skipped }: TreeEntry): string {
    if (skipped) return `skipped/${skipped}`;
    return this.#missingBlobs.has(id) ? `missing/${id}` : `${id}/${baseName(path)}`;
  }
}

function ownersIn(file: WeightFile): Set<string> | undefined {
  if (file.status === "unreadable" || file.needsContext === "instructions") return undefined;
  const owners = new Set<string>();
  for (const { owner } of definitionsOf(file)) owners.add(owner);
  for (const { owner } of asParsed(file)?.fallbacks ?? []) owners.add(owner);
  return owners;
}

function missingFile(id: string): WeightFile {
  return unreadableFile(`its blob ${id} is missing from the repository; fetch it and compare again`);
}
