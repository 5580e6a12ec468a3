import type { SnapshotPair } from "../../compare/types.ts";
import type { WeightFile } from "../../model/weight-file.ts";
import type { ParsedFileCache } from "../../pipeline/parsed-files.ts";
import type { Loaded, Send } from "./job.ts";

/** A batch of this many files takes the page a few milliseconds to take in. */
const BATCH_SIZE = 40;

export interface Outbox extends ParsedFileCache {
  /** Resolves once the page has every file, and `part` after them. */
  flush(part?: Loaded<SnapshotPair<string>>): Promise<unknown>;
}

/** Hands parsed files to the page as they come, and keeps none itself. */
export function createOutbox(known: readonly string[], send: Send): Outbox {
  const sent = new Set(known);
  const deliveries: unknown[] = [];
  const batch: [string, WeightFile][] = [];
  return {
    has: (key) => sent.has(key),
    set(key, file) {
      sent.add(key);
      if (batch.push([key, file]) >= BATCH_SIZE) deliveries.push(send(batch.splice(0)));
    },
    flush: (part) => Promise.all([...deliveries, send(batch.splice(0), part)]),
  };
}
