import type { SecondThread } from "../../pipeline/change/second-thread.ts";
import type { InspectionApi } from "./job.ts";
import { RemoteWorker } from "./remote.ts";

/** Starts another copy of this worker, as its second thread for a served clone. */
export function startInspectionWorker(): SecondThread {
  const worker = new RemoteWorker<InspectionApi>(() => new Worker(location.href, { type: "module" }));
  return {
    prepare: (sides, folders) => worker.ask((api) => api.prepareInspection(sides, folders)),
    finish: (tasks) => worker.ask((api) => api.finishInspection(tasks)),
    end: () => worker.end(),
  };
}
