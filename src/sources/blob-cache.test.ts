import { IDBFactory } from "fake-indexeddb";
import { createStore, set } from "idb-keyval";
import { beforeEach, expect, test, vi } from "vitest";
import { BlobCache } from "./blob-cache.ts";
import { blobId } from "./blob-id.ts";

const [a, b, c] = [1, 2, 3].map((fill) => new Uint8Array(10).fill(fill));
const held = async (cache, ...blobs) => [...(await cache.getMany(blobs.map((bytes) => blobId(bytes)))).values()];

async function store(cache, ...blobs) {
  for (const bytes of blobs) cache.put(blobId(bytes), bytes);
  await cache.flush();
  return cache;
}

beforeEach(() => {
  vi.stubGlobal("indexedDB", new IDBFactory());
});

test("blobs outlast the page, and the least recently used go first", async () => {
  await store(new BlobCache(25), a, b);
  const nextVisit = new BlobCache(25);
  expect(await held(nextVisit, a)).toEqual([a]);
  await store(nextVisit, c);
  expect(await held(new BlobCache(25), a, b, c)).toEqual([a, c]);
});

test("a damaged blob is not returned", async () => {
  await set(blobId(a), b, createStore("weightdiff", "blobs"));
  expect(await held(new BlobCache(), a)).toEqual([]);
});

test("without IndexedDB it works from memory, within its bound", async () => {
  vi.stubGlobal("indexedDB", undefined);
  expect(await held(await store(new BlobCache(25), a, b, c), a, b, c)).toEqual([b, c]);
});
