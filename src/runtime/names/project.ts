// The files of one revision's Rust project, read as they are needed.
//
// Following a name is plain synchronous code, but a file has to be awaited. So work that asks for a file which is not
// loaded yet is interrupted, and `retryUntilLoaded` runs it again once the file is there.

import type { Links } from "../../model/links.ts";
import type { SourceCache } from "./source-cache.ts";

/** Every Rust file and manifest of a revision, whatever the path pattern. A path may lead through symbolic links. */
export interface SourceFiles {
  readonly paths: readonly string[];
  readonly links: Links;
  has(path: string): boolean;
  /** Undefined for a file that is absent, too large or not text. */
  read(path: string): Promise<string | undefined>;
}

class NotLoaded {
  readonly paths: readonly string[];

  constructor(paths: readonly string[]) {
    this.paths = paths;
  }
}

export class Project {
  readonly files: SourceFiles;
  readonly cache: SourceCache;
  readonly #texts = new Map<string, string | undefined>();
  readonly #realPath = (path: string): string => this.files.links.realPath(path);

  constructor(files: SourceFiles, cache: SourceCache) {
    this.files = files;
    this.cache = cache;
  }

  /** Asks for several files in one go. Call it only within `retryUntilLoaded`. */
  require(paths: readonly string[]): void {
    const unloaded = paths.map(this.#realPath).filter((path) => !this.#texts.has(path) && this.files.has(path));
    if (unloaded.length > 0) throw new NotLoaded(unloaded);
  }

  /** Undefined for a file that is absent or cannot be read. Call it only within `retryUntilLoaded`. */
  text(given: string): string | undefined {
    const path = this.#realPath(given);
    if (!this.#texts.has(path) && this.files.has(path)) throw new NotLoaded([path]);
    return this.#texts.get(path);
  }

  /** No result so far can depend on the text of a file that has not been loaded. */
  hasLoaded(path: string): boolean {
    return this.#texts.has(path);
  }

  /** Runs `work`, which must be safe to run again, until it has every file that it asks for. */
  async retryUntilLoaded<T>(work: () => T): Promise<T> {
    for (;;) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof NotLoaded)) throw error;
        await Promise.all(error.paths.map(async (path) => this.#texts.set(path, await this.files.read(path))));
      }
    }
  }

  /** Retries the work for each item by itself, so that the files which they lack are read in one batch. */
  mapUntilLoaded<T, R>(items: readonly T[], work: (item: T) => R): Promise<R[]> {
    return Promise.all(items.map((item) => this.retryUntilLoaded(() => work(item))));
  }
}
