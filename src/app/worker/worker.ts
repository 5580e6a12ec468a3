// Downloads and parses off the page's thread.

import { expose } from "comlink";
import type { SnapshotPair } from "../../compare/types.ts";
import { Loader, type Progress } from "../../pipeline/loader.ts";
import { BlobCache } from "../../sources/blob-cache.ts";
import type { RefSuggestion } from "../../sources/clone-protocol.ts";
import { exampleSides } from "../../sources/example.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import type { RequestPage } from "../../sources/forge/forge.ts";
import { ServedClone } from "../../sources/served-clone.ts";
import type { Delivery, Job, Outcome, Send, Tokens } from "./job.ts";
import { createOutbox } from "./outbox.ts";
import { loadedParser } from "./parser.ts";
import { connectWith, runJob, type Workshop } from "./run-job.ts";

const PROGRESS_INTERVAL_MS = 250;
const WARM_UP_ROUNDS = 30;
const NEVER: AbortSignal = new AbortController().signal;

let current: AbortController | undefined;

const workshop: Workshop = {
  loader: new Loader(loadedParser),
  blobs: new BlobCache(),
  trees: new Map(),
  commits: new Map(),
  resolved: new Map(),
};

/** The last two, as on the page. The loader gives the same object for a comparison that it remembers. */
let delivered: Required<Delivery>[] = [];

function deliver(pair: SnapshotPair<string>, known: readonly string[]): Delivery {
  // Not a counter: the page outlives a worker that crashes.
  const entry = delivered.find((each) => each.pair === pair) ?? { id: String(Math.random()), pair };
  delivered = [entry, ...delivered.filter((each) => each !== entry)].slice(0, 2);
  return known.includes(entry.id) ? { id: entry.id } : entry;
}

const api = {
  /** Ends the job before it. */
  async run(
    job: Job,
    knownFiles: readonly string[],
    knownPairs: readonly string[],
    onProgress: (progress: Progress) => void,
    onFiles: Send,
  ): Promise<Outcome<Delivery>> {
    current?.abort();
    const controller = new AbortController();
    current = controller;
    // Loading the grammar overlaps with the first requests; its failure is reported where it is awaited.
    loadedParser().catch(() => {});
    let reportedAt = 0;
    const outbox = createOutbox(knownFiles, onFiles);
    const outcome = await runJob(job, workshop, outbox, controller.signal, (progress) => {
      if (progress.done && performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
      reportedAt = performance.now();
      onProgress(progress);
    });
    // After a failure, requests for the other side may still be under way.
    controller.abort();
    await outbox.flush();
    return outcome.kind === "comparison" ? { ...outcome, content: deliver(outcome.content, knownPairs) } : outcome;
  },

  /** Code is compiled when it first runs, and optimised when it has run for a while, so the example is read. */
  async warmUp(): Promise<void> {
    const parse = await loadedParser();
    const { files } = exampleSides().new;
    for (let round = 0; round < WARM_UP_ROUNDS && !current; round++) {
      for (const { bytes, path } of files) parse.read(bytes, path);
      // A job that arrives goes first.
      await new Promise((resolve) => setTimeout(resolve));
    }
  },

  cancel(): void {
    current?.abort();
  },

  async refs(repository: RepositoryAddress | undefined, tokens: Tokens): Promise<RefSuggestion[]> {
    return (repository ? await connectWith(repository, tokens, NEVER) : new ServedClone(NEVER)).refs();
  },

  async openRequests(repository: RepositoryAddress, page: number, tokens: Tokens): Promise<RequestPage> {
    return (await connectWith(repository, tokens, NEVER)).openRequests(page);
  },

  clearCache(): Promise<void> {
    workshop.trees.clear();
    return workshop.blobs.clear();
  },
};

export type WorkerApi = typeof api;

expose(api);
