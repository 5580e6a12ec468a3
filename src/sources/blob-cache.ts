// Downloaded blobs by id: in memory, and in IndexedDB where the browser allows it.
// Both drop the least recently used first. No failure of the storage reaches the caller.

import { clear, createStore, delMany, getMany, keys, setMany, type UseStore, update } from "idb-keyval";
import { matchesBlobId } from "./blob-id.ts";

const DEFAULT_CAPACITY_BYTES = 100 * 2 ** 20;
/** Holds each blob's id and size, oldest first. */
const INDEX_KEY = "index";
const FLUSH_EVERY = 100;
/** A blocked database can hang rather than fail. */
const PATIENCE_MS = 3_000;

export class BlobCache {
  readonly #capacity: number;
  readonly #memory = new Map<string, Uint8Array>();
  #unsaved = new Map<string, Uint8Array>();
  #saving: Promise<unknown> = Promise.resolve();
  #store: UseStore | undefined;

  constructor(capacityBytes: number = DEFAULT_CAPACITY_BYTES) {
    this.#capacity = capacityBytes;
  }

  async getMany(ids: readonly string[]): Promise<Map<string, Uint8Array>> {
    const absent = ids.filter((id) => !this.#memory.has(id));
    const stored = await this.#attempt((store) => getMany<unknown>(absent, store));
    for (const [index, id] of absent.entries()) {
      const bytes = stored?.[index];
      if (bytes instanceof Uint8Array && matchesBlobId(bytes, id)) this.#memory.set(id, bytes);
    }
    const found = new Map<string, Uint8Array>();
    for (const id of ids) {
      const bytes = this.#memory.get(id);
      if (bytes) found.set(id, bytes);
    }
    for (const [id, bytes] of found) touch(this.#memory, id, bytes);
    this.#save(found, false);
    return found;
  }

  put(id: string, bytes: Uint8Array): void {
    touch(this.#memory, id, bytes);
    this.#unsaved.set(id, bytes);
    if (this.#unsaved.size >= FLUSH_EVERY) void this.flush();
  }

  async flush(): Promise<void> {
    evict(this.#memory, (bytes) => bytes.length, this.#capacity);
    this.#save(this.#unsaved, true);
    this.#unsaved = new Map();
    await patiently(this.#saving);
  }

  async clear(): Promise<void> {
    this.#memory.clear();
    await this.#attempt(clear);
  }

  #save(blobs: ReadonlyMap<string, Uint8Array>, areNew: boolean): void {
    if (blobs.size === 0) return;
    const save = async (store: UseStore): Promise<void> => {
      let evicted = new Set<string>();
      let isDamaged = false;
      // The index goes first, so that no blob is ever stored without counting against the bound.
      await update<unknown>(
        INDEX_KEY,
        (entries) => {
          const index = new Map(isIndex(entries) ? entries : []);
          isDamaged = entries !== undefined && !isIndex(entries);
          for (const [id, bytes] of blobs) touch(index, id, bytes.length);
          evicted = evict(index, (size) => size, this.#capacity);
          return [...index];
        },
        store,
      );
      // Blobs that a damaged index no longer lists would never be dropped.
      if (isDamaged)
        evicted = new Set((await keys<string>(store)).filter((key) => key !== INDEX_KEY && !blobs.has(key)));
      await delMany([...evicted], store);
      if (areNew)
        await setMany(
          [...blobs].filter(([id]) => !evicted.has(id)),
          store,
        );
    };
    this.#saving = this.#saving.then(() => this.#attempt(save));
  }

  async #attempt<T>(use: (store: UseStore) => Promise<T>): Promise<T | undefined> {
    try {
      this.#store ??= createStore("weightdiff", "blobs");
      return await patiently(use(this.#store));
    } catch {
      return undefined;
    }
  }
}

function isIndex(value: unknown): value is [string, number][] {
  return (
    Array.isArray(value) &&
    value.every((entry) => Array.isArray(entry) && typeof entry[0] === "string" && Number.isFinite(entry[1]))
  );
}

function patiently<T>(work: Promise<T>): Promise<T | undefined> {
  return Promise.race([work, new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS))]);
}

function touch<T>(entries: Map<string, T>, id: string, value: T): void {
  entries.delete(id);
  entries.set(id, value);
}

function evict<T>(entries: Map<string, T>, sizeOf: (value: T) => number, capacity: number): Set<string> {
  const evicted = new Set<string>();
  let total = [...entries.values()].reduce((sum, value) => sum + sizeOf(value), 0);
  for (const [id, value] of entries) {
    if (total <= capacity) break;
    total -= sizeOf(value);
    entries.delete(id);
    evicted.add(id);
  }
  return evicted;
}
