import { proxy } from "comlink";
import type { Analysis } from "../../pipeline/analysis.ts";
import { type Progress, type Scope, scopeOf } from "../../pipeline/change/options.ts";
import type { Delivery, Job, Loaded, Outcome, Send } from "./job.ts";
import { analysisOf } from "./lazy-analysis.ts";
import { RemoteWorker, WorkerLost } from "./remote.ts";
import type { OnRehearsed } from "./warm-up.ts";
import type { WorkerApi } from "./worker.ts";

const PATIENCE_MS = 1_000;
const MOST_KEPT = 2;

type Request = Omit<Job, "kept">;

export function createWorker(): RemoteWorker<WorkerApi> {
  return new RemoteWorker(() => new Worker(new URL("./worker.ts", import.meta.url), { type: "module" }));
}

export const worker: RemoteWorker<WorkerApi> = createWorker();
let latestJob = 0;
let isBusy = false;
/** The last comparisons, the newest first, so that their files are neither read nor sent again. */
let kept: readonly { readonly key?: string; readonly analysis: Analysis }[] = [];

/** Loads the parser while the user is still typing. A failure shows when the parser is needed. */
export function warmUpWorker(onRehearsed: (analysis: Analysis) => void): void {
  const receive: OnRehearsed = (pair, files) => void analysisOf(pair, files).then(onRehearsed, () => {});
  worker.ask((api) => api.warmUp(proxy(receive))).catch(() => {});
}

export async function cancelJob(): Promise<void> {
  latestJob++;
  if (isBusy) await worker.cancel(PATIENCE_MS);
}

/** After a crash, a new worker gets one more try. */
export async function runJob(
  job: Request,
  onProgress: (progress: Progress) => void,
  onPart: (part: Loaded) => void,
): Promise<Outcome> {
  const mustWait = isBusy;
  const cancelled = cancelJob();
  const number = latestJob;
  // Otherwise the job goes out at once, and runs while the page redraws.
  if (mustWait) await cancelled;
  for (let isLastTry = false; number === latestJob; isLastTry = true) {
    isBusy = true;
    try {
      const outcome = await attempt(job, onProgress, onPart);
      if (number !== latestJob || outcome.kind !== "failure" || !outcome.isCrash) return outcome;
      worker.end();
      if (isLastTry) return outcome;
    } catch (error) {
      if (isLastTry || !(error instanceof WorkerLost)) throw error;
    } finally {
      if (number === latestJob) isBusy = false;
    }
  }
  return { kind: "failure", message: "Another comparison has begun.", canRetry: true };
}

async function attempt(
  job: Request,
  onProgress: (progress: Progress) => void,
  onPart: (part: Loaded) => void,
): Promise<Outcome> {
  const known = kept;
  const files = new Map(known.flatMap(({ analysis }) => [...analysis.files]));
  const scopes = new Map<string, Scope>();
  for (const { key, analysis } of known) if (key) scopes.set(key, scopeOf(analysis.pair));
  const receive: Send = (batch, part) => {
    for (const [key, file] of batch) files.set(key, file);
    if (!part) return;
    // If this fails, so does the result, which says why.
    analysisOf(part.content, files).then(
      (content) => onPart({ ...part, content }),
      () => {},
    );
  };
  const outcome = await worker.ask<Outcome<Delivery>>((api) =>
    api.compare({ ...job, kept: scopes }, [...files.keys()], proxy(onProgress), proxy(receive)),
  );
  if (outcome.kind !== "comparison") return outcome;
  const { key, pair } = outcome.content;
  const analysis = pair ? await analysisOf(pair, files) : known.find((each) => each.key === key)?.analysis;
  if (!analysis) throw new Error("the comparison was not delivered");
  kept = [{ key, analysis }, ...kept.filter((each) => each.key !== key)].slice(0, MOST_KEPT);
  return { ...outcome, content: analysis };
}

export function clearCaches(): Promise<void> {
  kept = [];
  return worker.ask((api) => api.clearCache());
}
