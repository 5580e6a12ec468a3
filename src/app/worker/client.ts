import { proxy, type Remote, wrap } from "comlink";
import type { Progress } from "../../sources/load.ts";
import { type Delivery, Inbox } from "./inbox.ts";
import type { FileBatch, Job, Outcome } from "./job.ts";
import type { WorkerApi } from "./worker.ts";

/** A worker that does not answer for this long is stuck, perhaps on a slow path pattern. */
const PATIENCE_MS = 1_000;

class WorkerLost extends Error {}

interface Running {
  readonly api: Remote<WorkerApi>;
  readonly lost: Promise<never>;
  readonly end: () => void;
}

let running: Running | undefined;
let latestJob = 0;
let isBusy = false;
/** The last two. */
let kept: Delivery[] = [];

function start(): Running {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let end = (): void => {};
  const lost = new Promise<never>((_, reject) => {
    end = () => {
      worker.terminate();
      if (running?.lost === lost) running = undefined;
      reject(new WorkerLost("The page's worker could not be loaded or has crashed. Retry, or reload the page."));
    };
  });
  worker.addEventListener("error", end);
  return { api: wrap<WorkerApi>(worker), lost, end };
}

/** Starts the worker if need be. Rejects, rather than hangs, when it is lost. */
export function askWorker<T>(ask: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
  running ??= start();
  return Promise.race([ask(running.api), running.lost]);
}

/** Loads the parser while the user is still typing. A failure shows when the parser is needed. */
export function warmUpWorker(): void {
  askWorker((api) => api.warmUp()).catch(() => {});
}

export async function cancelJob(): Promise<void> {
  latestJob++;
  const worker = running;
  if (!worker || !isBusy) return;
  const timer = setTimeout(worker.end, PATIENCE_MS);
  await Promise.race([worker.api.cancel(), worker.lost]).catch(() => {});
  clearTimeout(timer);
}

/** After a crash, a new worker gets one more try. */
export async function runJob(job: Job, onProgress: (progress: Progress) => void): Promise<Outcome> {
  const mustWait = isBusy;
  const cancelled = cancelJob();
  const number = latestJob;
  // Otherwise the job goes out at once, and runs while the page redraws.
  if (mustWait) await cancelled;
  for (let isLastTry = false; number === latestJob; isLastTry = true) {
    isBusy = true;
    try {
      const outcome = await attempt(job, onProgress);
      if (number !== latestJob || outcome.kind !== "failure" || !outcome.isCrash) return outcome;
      running?.end();
      if (isLastTry) return outcome;
    } catch (error) {
      if (isLastTry || !(error instanceof WorkerLost)) throw error;
    } finally {
      if (number === latestJob) isBusy = false;
    }
  }
  return { kind: "failure", message: "Another comparison has begun.", canRetry: true };
}

async function attempt(job: Job, onProgress: (progress: Progress) => void): Promise<Outcome> {
  const inbox = new Inbox(kept);
  const receive = (batch: FileBatch): void => inbox.receive(batch);
  const outcome = await askWorker<Outcome>((api) => api.run(job, inbox.known, proxy(onProgress), proxy(receive)));
  if (outcome.kind !== "comparison") return outcome;
  const delivery = inbox.complete(outcome.pair);
  kept = [...new Set([delivery, ...kept])].slice(0, 2);
  return { ...outcome, pair: delivery.pair };
}

export function clearCaches(): Promise<void> {
  kept = [];
  return askWorker((api) => api.clearCache());
}
