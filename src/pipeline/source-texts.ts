// The text of files on demand, by blob id. All that is asked for in one turn of the event loop is read in one batch.

import { UserError } from "../model/errors.ts";
import { decodeSource } from "../parse/decode.ts";
import type { BlobRequest, BlobSource } from "../sources/source.ts";

interface Batch {
  readonly requests: BlobRequest[];
  readonly done: Promise<void>;
}

export class SourceTexts {
  readonly #source: BlobSource;
  readonly #batchOf = new Map<string, Batch>();
  /** A blob is kept as bytes until its text is asked for. Null stands for a blob that has no text. */
  readonly #blobs = new Map<string, Uint8Array | string | null>();
  #nextBatch?: Batch;
  hasMissingBlobs = false;

  constructor(source: BlobSource) {
    this.#source = source;
  }

  /** Undefined for a blob that is missing, too large or not text. */
  async read(request: BlobRequest): Promise<string | undefined> {
    await this.#fetch(request);
    const blob = this.#blobs.get(request.id);
    const text = blob instanceof Uint8Array ? textOf(blob) : (blob ?? undefined);
    this.#blobs.set(request.id, text ?? null);
    return text;
  }

  /** About the first `length` characters of each blob. Decoding a whole file to see its header would cost far more. */
  async readStarts(requests: readonly BlobRequest[], length: number): Promise<string[]> {
    await Promise.all(new Set(requests.map((request) => this.#fetch(request))));
    return requests.map(({ id }) => {
      const blob = this.#blobs.get(id);
      return (blob instanceof Uint8Array ? textOf(blob.subarray(0, length)) : blob?.slice(0, length)) ?? "";
    });
  }

  #fetch(request: BlobRequest): Promise<void> {
    let batch = this.#batchOf.get(request.id);
    if (!batch) {
      this.#nextBatch ??= this.#startBatch();
      batch = this.#nextBatch;
      batch.requests.push(request);
      this.#batchOf.set(request.id, batch);
    }
    return batch.done;
  }

  #startBatch(): Batch {
    const requests: BlobRequest[] = [];
    const done = new Promise((resolve) => setTimeout(resolve)).then(() => {
      this.#nextBatch = undefined;
      return this.#source.readBlobs(requests, (id, bytes) => {
        this.hasMissingBlobs ||= bytes === null;
        this.#blobs.set(id, bytes);
      });
    });
    return { requests, done };
  }
}

function textOf(bytes: Uint8Array): string | undefined {
  try {
    return decodeSource(bytes);
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
