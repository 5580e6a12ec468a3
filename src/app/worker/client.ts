import { proxy, type Remote, wrap } from "comlink";
import type { Progress } from "../../sources/load.ts";
import type { Job, Outcome } from "./job.ts";
import type { WorkerApi } from "./worker.ts";

let running: { api: Remote<WorkerApi>; crashed: Promise<never> } | undefined;

/** Starts the worker if need be. Rejects, rather than hangs, when its script cannot be loaded. */
export function askWorker<T>(ask: (api: Remote<WorkerApi>) => Promise<T>): Promise<T> {
  if (!running) {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const crashed = new Promise<never>((_, reject) => {
      worker.addEventListener("error", () => {
        worker.terminate();
        running = undefined;
        reject(new Error("The page's worker could not be loaded or has crashed. Retry, or reload the page."));
      });
    });
    running = { api: wrap<WorkerApi>(worker), crashed };
  }
  return Promise.race([ask(running.api), running.crashed]);
}

export function runJob(job: Job, onProgress: (progress: Progress) => void): Promise<Outcome> {
  return askWorker<Outcome>((api) => api.run(job, proxy(onProgress)));
}

export function cancelJob(): void {
  void running?.api.cancel();
}
