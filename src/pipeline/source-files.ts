// The text of a revision's files on demand. What is asked for at about the same time is read in one go.

import { UserError } from "../model/errors.ts";
import { decodeSource } from "../parse/decode.ts";
import type { SourceFiles } from "../runtime/project.ts";
import { type BlobRequest, type Input, readAll } from "../sources/source.ts";

/** Source text by blob id, for both sides of a comparison. */
export class Texts {
  readonly #source: Input["source"];
  readonly #bytes = new Map<string, Promise<Uint8Array | null | undefined>>();
  readonly #texts = new Map<string, Promise<string | undefined>>();
  #batch?: { readonly requests: BlobRequest[]; readonly blobs: Promise<(Uint8Array | null)[]> };

  constructor(source: Input["source"]) {
    this.#source = source;
  }

  /** Nothing for a blob that is missing, too large or no text. */
  read(request: BlobRequest): Promise<string | undefined> {
    const text = this.#texts.get(request.id) ?? this.#bytesOf(request).then(textOf);
    this.#texts.set(request.id, text);
    return text;
  }

  /** Decoding a whole file to see its header would be most of the cost. */
  async readStart(request: BlobRequest, length: number): Promise<string> {
    return textOf((await this.#bytesOf(request))?.subarray(0, length)) ?? "";
  }

  #bytesOf(request: BlobRequest): Promise<Uint8Array | null | undefined> {
    const bytes = this.#bytes.get(request.id) ?? this.#fetch(request);
    this.#bytes.set(request.id, bytes);
    return bytes;
  }

  async #fetch(request: BlobRequest): Promise<Uint8Array | null | undefined> {
    if (!this.#batch) {
      const requests: BlobRequest[] = [];
      const blobs = new Promise((resolve) => setTimeout(resolve)).then(() => {
        this.#batch = undefined;
        return readAll(this.#source, requests);
      });
      this.#batch = { requests, blobs };
    }
    const index = this.#batch.requests.push({ ...request, skipped: undefined }) - 1;
    return (await this.#batch.blobs)[index];
  }
}

function textOf(bytes: Uint8Array | null | undefined): string | undefined {
  try {
    return bytes ? decodeSource(bytes) : undefined;
  } catch (error) {
    if (error instanceof UserError) return undefined;
    throw error;
  }
}

export function sourceFilesOf(byPath: ReadonlyMap<string, BlobRequest>, texts: Texts): SourceFiles {
  return {
    paths: [...byPath.keys()],
    has: (path) => byPath.has(path),
    async read(path) {
      const entry = byPath.get(path);
      return entry && texts.read(entry);
    },
  };
}
