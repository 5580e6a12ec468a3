// The command's second thread. It runs the same bundle, and reads the clone through a git process of its own.
//
// It is a child process and not a worker thread: under the launcher's V8 flags, a worker thread compiles Node's own
// modules anew, and so takes twice as long to start.

import { fork } from "node:child_process";
import { type Endpoint, expose, wrap } from "comlink";
import {
  createInspectionService,
  type InspectionService,
  type SecondThread,
} from "../pipeline/change/second-thread.ts";
import type { BlobSource } from "../sources/source.ts";
import { StoredBlobs } from "./git/blobs.ts";
import { goOffline } from "./git/run.ts";
import { LAUNCHER, loadInstalledParser, THREAD_ARGUMENT } from "./installation.ts";

interface Channel {
  send?(message: object): boolean;
  on(event: "message", listener: (message: unknown) => void): unknown;
}

export function startInspectionThread(cloneFolder: string): SecondThread {
  const child = fork(LAUNCHER, [THREAD_ARGUMENT, cloneFolder], {
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const service = wrap<InspectionService>(endpointOf(child));
  const lost = new Promise<never>((_, reject) => child.on("error", reject).on("exit", reject));
  lost.catch(() => {});
  return {
    prepare: (sides, folders) => Promise.race([service.prepare(sides, folders), lost]),
    finish: (tasks) => Promise.race([service.finish(tasks), lost]),
    end: () => void child.kill(),
  };
}

export function serveInspections(cloneFolder: string): void {
  // If a partial clone lacks a file, the first thread does the work instead, and fetches the file if it may.
  goOffline();
  const blobs = new StoredBlobs(cloneFolder);
  const source: BlobSource = {
    readBlobs: (requests, onBlob) =>
      blobs.read(
        requests.map(({ id }) => id),
        onBlob,
      ),
  };
  expose(createInspectionService(source, loadInstalledParser()), endpointOf(process));
}

/** Comlink speaks to something that behaves like a browser's worker. */
function endpointOf(channel: Channel): Endpoint {
  const events = new EventTarget();
  channel.on("message", (data) => events.dispatchEvent(Object.assign(new Event("message"), { data })));
  return {
    postMessage: (message: object) => void channel.send?.(message),
    addEventListener: (type, listener) => events.addEventListener(type, listener),
    removeEventListener: (type, listener) => events.removeEventListener(type, listener),
  };
}
