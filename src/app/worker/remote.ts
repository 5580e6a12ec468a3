import { type Remote, wrap } from "comlink";

export class WorkerLost extends Error {}

interface Running<Api> {
  readonly api: Remote<Api>;
  readonly lost: Promise<never>;
  readonly end: () => void;
}

/** A worker that starts when it is first asked, and again after it is lost. */
export class RemoteWorker<Api extends { cancel(): void }> {
  readonly #create: () => Worker;
  #running?: Running<Api>;

  constructor(create: () => Worker) {
    this.#create = create;
  }

  /** Rejects, rather than hangs, when the worker is lost. */
  ask<T>(question: (api: Remote<Api>) => Promise<T>): Promise<T> {
    this.#running ??= this.#start();
    return Promise.race([question(this.#running.api), this.#running.lost]);
  }

  /** A worker that does not answer within `patience` milliseconds is stuck, perhaps on a slow pattern, and is ended. */
  async cancel(patience: number): Promise<void> {
    if (!this.#running) return;
    const timer = setTimeout(this.#running.end, patience);
    await this.ask((api) => (api as Remote<{ cancel(): void }>).cancel()).catch(() => {});
    clearTimeout(timer);
  }

  end(): void {
    this.#running?.end();
  }

  #start(): Running<Api> {
    const worker = this.#create();
    let end = (): void => {};
    const lost = new Promise<never>((_, reject) => {
      end = () => {
        worker.terminate();
        if (this.#running?.lost === lost) this.#running = undefined;
        reject(new WorkerLost("The page's worker could not be loaded or has crashed. Retry, or reload the page."));
      };
    });
    worker.addEventListener("error", end);
    return { api: wrap<Api>(worker), lost, end };
  }
}
