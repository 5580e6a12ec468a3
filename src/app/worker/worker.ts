// Downloads and parses off the page's thread. A worker runs one job at a time: starting a job ends the one before it.

import { expose } from "comlink";
import type { History } from "../../history/types.ts";
import type { Progress } from "../../pipeline/change/options.ts";
import type { RefSuggestion } from "../../sources/clone-protocol.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import type { RequestPage } from "../../sources/forge/forge.ts";
import { ServedClone } from "../../sources/served-clone.ts";
import { WorkerCaches } from "./caches.ts";
import type { HistoryJob, Plan, Update } from "./history-job.ts";
import type { Delivery, Job, Outcome, Send, Tokens } from "./job.ts";
import { createOutbox } from "./outbox.ts";
import { loadedParser } from "./parser.ts";
import { connectWith, runComparison } from "./run-comparison.ts";
import { planHistory, runHistory } from "./run-history.ts";
import { type OnRehearsed, warmUp } from "./warm-up.ts";

const NEVER: AbortSignal = new AbortController().signal;

const caches = new WorkerCaches();
let currentJob: AbortController | undefined;

function startJob(): AbortController {
  currentJob?.abort();
  currentJob = new AbortController();
  // The grammar loads during the job's first requests. If that fails, it is reported where the parser is needed.
  loadedParser().catch(() => {});
  return currentJob;
}

const api = {
  /** `knownFiles` are the keys of the parsed files that the page has. Any others are sent to `onFiles`. */
  async compare(
    job: Job,
    knownFiles: readonly string[],
    onProgress: (progress: Progress) => void,
    onFiles: Send,
  ): Promise<Outcome<Delivery>> {
    const controller = startJob();
    const outbox = createOutbox(knownFiles, onFiles);
    const outcome = await runComparison(job, caches, outbox, controller.signal, onProgress);
    // After a failure, requests for the other side may still be under way.
    controller.abort();
    await outbox.flush();
    return outcome;
  },

  planHistory(job: HistoryJob, token: string | undefined): Promise<Plan> {
    return planHistory(job, { token, signal: startJob().signal }, caches);
  },

  readHistory(
    job: HistoryJob,
    plan: Plan,
    token: string | undefined,
    onUpdate: (update: Update) => void,
  ): Promise<History> {
    return runHistory(job, plan, { token, signal: startJob().signal }, caches, onUpdate);
  },

  warmUp(onRehearsed: OnRehearsed): Promise<void> {
    return warmUp(() => currentJob === undefined, onRehearsed);
  },

  cancel(): void {
    currentJob?.abort();
  },

  async refs(repository: RepositoryAddress | undefined, tokens: Tokens): Promise<RefSuggestion[]> {
    return (repository ? await connectWith(repository, tokens, { signal: NEVER }) : new ServedClone(NEVER)).refs();
  },

  async openRequests(repository: RepositoryAddress, page: number, tokens: Tokens): Promise<RequestPage> {
    return (await connectWith(repository, tokens, { signal: NEVER })).openRequests(page);
  },

  clearCache(): Promise<void> {
    caches.trees.clear();
    return caches.blobs.clear();
  },
};

export type WorkerApi = typeof api;

expose(api);
