// Downloads blobs in batches that shrink on failure, then one by one. Each is checked against its id.

import pLimit from "p-limit";
import { matchesBlobId } from "../blob-id.ts";
import type { BlobRequest, BlobSource, OnBlob } from "../source.ts";
import { ForgeError, failedAs } from "./http.ts";

const PARALLEL_FILES = 6;
const PARALLEL_BATCHES = 3;

/** Gives the text of each request, or nothing where it was cut short or left out. */
export type BatchReader = (batch: readonly BlobRequest[]) => Promise<(string | null | undefined)[]>;

/** Returns the requests that are still open. A batch holds blobs of one commit. */
export async function downloadBatches(
  requests: readonly BlobRequest[],
  firstSize: number,
  read: BatchReader,
  onBlob: OnBlob,
): Promise<BlobRequest[]> {
  let queue = [...requests];
  const left: BlobRequest[] = [];
  let size = firstSize;
  async function work(): Promise<void> {
    while (queue.length > 0 && size > 1) {
      // The two sides of each file are asked for in turn, so a commit's blobs do not stand together.
      const batch = queue.filter(({ commit }) => commit === queue[0]?.commit).slice(0, size);
      const taken = new Set(batch);
      queue = queue.filter((request) => !taken.has(request));
      const texts = await read(batch).catch((error: unknown) => {
        // A token that GraphQL refuses may still do for single files, which will say if not.
        if (failedAs(error, "access", "missing")) size = 0;
        else if (failedAs(error, "server", "network", "reply")) size = Math.min(size, Math.ceil(batch.length / 2));
        else {
          size = 0;
          throw error;
        }
      });
      if (!texts) {
        queue.unshift(...batch);
        continue;
      }
      for (const [index, request] of batch.entries()) {
        // JSON cannot carry every byte, so a file that is not clean UTF-8 fails this check too.
        const bytes = new TextEncoder().encode(texts[index] ?? "");
        if (matchesBlobId(bytes, request.id)) onBlob(request.id, bytes);
        else left.push(request);
      }
    }
  }
  await awaitAll(Array.from({ length: PARALLEL_BATCHES }, work));
  return [...left, ...queue];
}

export async function downloadEach(
  requests: readonly BlobRequest[],
  read: (request: BlobRequest) => Promise<Uint8Array>,
  onBlob: OnBlob,
): Promise<void> {
  let hasFailed = false;
  const limit = pLimit(PARALLEL_FILES);
  async function download(request: BlobRequest): Promise<void> {
    for (let attempt = 0; attempt < 2; attempt++) {
      const bytes = await read(request);
      if (matchesBlobId(bytes, request.id)) return onBlob(request.id, bytes);
    }
    throw new ForgeError(
      "reply",
      `The download of \`${request.path}\` does not match its blob id. Retry; if it stays so, a proxy may be altering it.`,
    );
  }
  const unlessFailed = async (request: BlobRequest): Promise<void> => {
    if (hasFailed) return;
    await download(request).catch((error: unknown) => {
      hasFailed = true;
      throw error;
    });
  };
  await awaitAll(requests.map((request) => limit(unlessFailed, request)));
}

/** A weight file is asked for once to be parsed and once as a runtime's source, perhaps while it is still on its way. */
export function downloadingOnce(download: BlobSource["readBlobs"]): BlobSource["readBlobs"] {
  const arrived = new Map<string, Uint8Array | null>();
  const underWay = new Map<string, Promise<void>>();
  return async (requests, onBlob) => {
    const isAsked = ({ id }: BlobRequest): boolean => arrived.has(id) || underWay.has(id);
    const repeated = requests.filter(isAsked);
    const fresh = requests.filter((request) => !isAsked(request));
    const own = download(fresh, (id, bytes) => {
      arrived.set(id, bytes);
      onBlob(id, bytes);
    }).finally(() => {
      for (const { id } of fresh) underWay.delete(id);
    });
    for (const { id } of fresh) underWay.set(id, own);
    await awaitAll([own, ...repeated.flatMap(({ id }) => (arrived.has(id) ? [] : (underWay.get(id) ?? [])))]);
    for (const { id } of repeated) onBlob(id, arrived.get(id) ?? null);
  };
}

/** Lets downloads under way arrive before the first failure is thrown, so that a retry has them. */
async function awaitAll(tasks: readonly Promise<void>[]): Promise<void> {
  for (const result of await Promise.allSettled(tasks)) if (result.status === "rejected") throw result.reason;
}
