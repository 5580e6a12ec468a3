import { slowRegexError } from "../../compare/names.ts";
import { UserError } from "../../model/errors.ts";
import { IS_SAVED } from "../state/saved.ts";
import type { RegexReply, RegexTask } from "./regex-worker.ts";
import InlineWorker from "./regex-worker.ts?worker&inline";

const PATIENCE_MS = 1_500;

const idle: Worker[] = [];

function startWorker(): Worker {
  return IS_SAVED ? new InlineWorker() : new Worker(new URL("./regex-worker.ts", import.meta.url), { type: "module" });
}

export function warmUpRegexWorker(): void {
  if (idle.length === 0) idle.push(startWorker());
}

/** The texts that match. Rejects with a `UserError`, and never settles once `signal` is aborted. */
export function matchOffThread(task: RegexTask, signal: AbortSignal): Promise<Set<string>> {
  const worker = idle.pop() ?? startWorker();
  return new Promise((resolve, reject) => {
    const fail = (error: UserError): void => {
      clearTimeout(timer);
      worker.terminate();
      if (!signal.aborted) reject(error);
    };
    const lost = (): void =>
      fail(new UserError("The regex could not be tried, since its worker failed. Change it to try again."));
    let timer = setTimeout(lost, 10 * PATIENCE_MS);
    worker.onerror = lost;
    worker.onmessage = ({ data }: MessageEvent<RegexReply>) => {
      clearTimeout(timer);
      if (data === "started") {
        timer = setTimeout(() => fail(slowRegexError()), PATIENCE_MS);
        return;
      }
      if (idle.length < 2) idle.push(worker);
      else worker.terminate();
      if (!signal.aborted) resolve(new Set(data));
    };
    worker.postMessage(task);
  });
}
