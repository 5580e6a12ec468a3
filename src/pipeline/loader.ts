// Reads comparisons, audits and histories, and owns what is kept from one to the next. The page runs it in a worker.

import type { SnapshotPair } from "../compare/types.ts";
import type { Frame } from "../history/types.ts";
import { withoutSourceText } from "../history/without-source-text.ts";
import { SIDES } from "../model/revision.ts";
import type { WeightFile } from "../model/weight-file.ts";
import type { Parser } from "../parse/index.ts";
import { SourceCache } from "../runtime/names/source-cache.ts";
import type { BlobSource, Input } from "../sources/source.ts";
import type { LoadOptions } from "./change/options.ts";
import { readChange } from "./change/read-change.ts";
import { type HistoryRequest, readHistory } from "./history-reader.ts";
import { type FileTraits, type ParsedFileCache, ParsedFileLoader } from "./parsed-files.ts";
import type { Caches } from "./revision-reader.ts";
import { SourceTexts } from "./source-texts.ts";

/** More than the files of two comparisons of the largest size. */
const MOST_TRAITS = 250_000;
/** Several times the weight files of a large repository's whole past. */
const MOST_HISTORY_FILES = 50_000;

export interface LoadedPair {
  /** Each file's content is its key in the cache. */
  readonly pair: SnapshotPair<string>;
  /** Loading it again would give the same. That is not so for files on disk, or where a blob was missing. */
  readonly isFinal: boolean;
}

export class Loader {
  readonly #parser: () => Promise<Parser>;
  readonly #traits = new Map<string, FileTraits>();
  readonly #historyFiles = new Map<string, WeightFile>();

  constructor(parser: () => Promise<Parser>) {
    this.#parser = parser;
  }

  /** The parsed files go into `cache`, and the ones that it already has are not read again. */
  async loadPair(input: Input, cache: ParsedFileCache, options: LoadOptions): Promise<LoadedPair> {
    if (this.#traits.size > MOST_TRAITS) this.#traits.clear();
    const caches = await this.#cachesFor(input.source, cache);
    const pair = await readChange(input, caches, options);
    const isPinned = SIDES.every((side) => input[side]?.commit !== null);
    return { pair, isFinal: isPinned && !caches.parsedFiles.hasMissingBlobs && !caches.texts.hasMissingBlobs };
  }

  /** Rejects only if no revision can be read. The parsed files are kept, without their text, for the next history. */
  loadHistory(request: HistoryRequest): Promise<Frame[]> {
    const files = this.#historyFiles;
    if (files.size > MOST_HISTORY_FILES) files.clear();
    const cache: ParsedFileCache = {
      has: (key) => files.has(key),
      set: (key, file) => files.set(key, withoutSourceText(file)),
    };
    return readHistory(request, files, () => this.#cachesFor(request.source, cache));
  }

  async #cachesFor(source: BlobSource, cache: ParsedFileCache): Promise<Caches> {
    const parser = await this.#parser();
    return {
      parsedFiles: new ParsedFileLoader(source, parser, cache, this.#traits),
      texts: new SourceTexts(source),
      sources: new SourceCache(parser),
    };
  }
}
