// Parsed files by key. Each distinct blob is read and parsed once.

import { groupBy } from "../model/group-by.ts";
import { baseName } from "../model/location.ts";
import { asParsed, skippedFile, unreadableFile, type WeightFile } from "../model/weight-file.ts";
import type { Parser } from "../parse/index.ts";
import type { Traits } from "../runtime/inspect.ts";
import type { BlobRequest, Input, TreeEntry } from "../sources/source.ts";

export interface Shelf {
  has(key: string): boolean;
  set(key: string, file: WeightFile): void;
}

/** Puts the files of one comparison on a shelf. */
export class Shelver {
  readonly #source: Input["source"];
  readonly #parser: () => Promise<Parser>;
  readonly #shelf: Shelf;
  readonly #traits: Map<string, Traits>;
  /** A blob that is missing may have been fetched by the next time, so it has another key. */
  readonly #missing = new Set<string>();

  /** The shelf may be out of reach, in the page, so `traits` keeps by key what the runtimes' reading needs. */
  constructor(source: Input["source"], parser: () => Promise<Parser>, shelf: Shelf, traits: Map<string, Traits>) {
    this.#source = source;
    this.#parser = parser;
    this.#shelf = shelf;
    this.#traits = traits;
  }

  /** Nothing until it is on the shelf. */
  keyOf(entry: TreeEntry): string | undefined {
    const key = this.#key(entry);
    return this.#traits.has(key) && this.#shelf.has(key) ? key : undefined;
  }

  traitsOf(key: string | undefined): Traits | undefined {
    return this.#traits.get(key ?? "");
  }

  put(key: string, file: WeightFile): void {
    const frame = asParsed(file)?.frame;
    const isSelfContained = frame !== undefined && !/\bpub use\b|\btype\b/.test(frame);
    this.#traits.set(key, { isSelfContained, awaits: file.status === "unreadable" ? undefined : file.awaits });
    this.#shelf.set(key, file);
  }

  /** In the order given. `onEach` follows each blob. */
  async read(entries: readonly BlobRequest[], onEach?: (done: number, total: number) => void): Promise<void> {
    for (const entry of entries) {
      if (entry.skipped)
        this.put(
          this.#key(entry),
          skippedFile(entry.skipped, { mayHideWeights: true, text: entry.isOther ? "" : undefined }),
        );
    }
    const wanted = groupBy(
      entries.filter((entry) => !this.keyOf(entry)),
      ({ id }) => id,
    );
    if (wanted.size === 0) return;
    let done = 0;
    const take = (parser: Parser, id: string, bytes: Uint8Array | null): void => {
      if (!bytes) this.#missing.add(id);
      const absence = `its blob ${id} is missing from the repository; fetch it and compare again`;
      for (const entry of wanted.get(id) ?? [])
        if (!this.keyOf(entry))
          this.put(this.#key(entry), bytes ? parser.read(bytes, entry.path) : unreadableFile(absence));
      onEach?.(++done, wanted.size);
    };
    onEach?.(done, wanted.size);
    // Reading starts while the parser loads, and parsing overlaps with the reading of the next blobs.
    let parser: Parser | undefined;
    const early: [string, Uint8Array | null][] = [];
    const requests = [...wanted.values()].flatMap((same) => same.slice(-1));
    await Promise.all([
      this.#source.readBlobs(requests, (id, bytes) => (parser ? take(parser, id, bytes) : early.push([id, bytes]))),
      this.#parser().then((loaded) => {
        parser = loaded;
        for (const [id, bytes] of early.splice(0)) take(loaded, id, bytes);
      }),
    ]);
  }

  #key({ id, path, skipped }: TreeEntry): string {
    return skipped ?? `${id} ${this.#missing.has(id) ? "" : baseName(path)}`;
  }
}
