// Runs a history's job in its worker, and keeps the results of the last few.

import { proxy } from "comlink";
import { useEffect, useState } from "react";
import type { History } from "../../history/types.ts";
import { messageOf } from "../../model/errors.ts";
import { keyOf } from "../../model/key.ts";
import { tokenOf } from "../../sources/forge/token.ts";
import { remembered } from "../../sources/remembered.ts";
import { allTokens, useSettings } from "../state/settings.ts";
import { createWorker } from "../worker/client.ts";
import type { HistoryJob, Plan, Update } from "../worker/history-job.ts";

/** Building a long history keeps the worker from answering for seconds. */
const PATIENCE_MS = 10_000;
const MOST_KEPT = 12;

export type Phase =
  | { readonly kind: "planning" | "done" | "cancelled" }
  | { readonly kind: "asking"; readonly cost: string }
  | ({ readonly kind: "reading" } & Omit<Update, "history">)
  | { readonly kind: "failed"; readonly message: string };

export interface HistoryRun {
  readonly phase: Phase;
  /** As far as it has been read. */
  readonly history?: History;
  /** The clone has no tags, so its commits stand in for releases. */
  readonly hasNoTags?: boolean;
  /** The forge for which a token might help. */
  readonly tokenOrigin?: string;
  /** Accepts the cost, resumes or retries. */
  readonly start: () => void;
  readonly cancel: () => void;
}

/** Histories have a worker to themselves, so that they and the comparison never wait for each other. */
const worker = createWorker();
const kept = new Map<string, History>();
/** A forge's, so that coming back to a history costs no call. */
const plans = new Map<string, Plan>();

/** The tags are listed again each time on a clone, where that is free and a branch may have moved. */
export function useHistory(job: HistoryJob): HistoryRun {
  const key = keyOf(job);
  const [state, setState] = useState<{ key: string } & Pick<HistoryRun, "phase" | "history" | "hasNoTags">>();
  const [wish, setWish] = useState<{ key: string; isCancelled?: boolean }>();
  const own = wish?.key === key ? wish : undefined;
  const token = useSettings(() => job.repository && tokenOf(allTokens(), job.repository));

  // `key` stands for the job. A new token goes on from what a rate limit left in the cache.
  useEffect(() => {
    let isCurrent = true;
    let known: Pick<HistoryRun, "hasNoTags"> = {};
    const show = (phase: Phase, history?: History): void => {
      if (isCurrent)
        setState((last) => ({ ...(last?.key === key && last), ...known, ...(history && { history }), key, phase }));
    };
    async function run(): Promise<void> {
      const makePlan = (): Promise<Plan> => worker.ask((api) => api.planHistory(job, token));
      show({ kind: "planning" });
      const planKey = keyOf([job.repository, job.selection, job.row?.sides, Boolean(token)]);
      const plan = await (job.repository ? remembered(plans, planKey, makePlan, MOST_KEPT) : makePlan());
      known = { hasNoTags: plan.hasNoTags };
      const resultKey = key + keyOf(plan.revisions);
      if (!isCurrent) return;
      if (plan.cost && !own && !kept.has(resultKey)) return show({ kind: "asking", cost: plan.cost });
      let isRead = false;
      // Updates travel on a channel of their own, and can arrive after the result.
      const onUpdate = ({ history, ...progress }: Update): void => {
        if (!isRead) show({ kind: "reading", ...progress }, history);
      };
      const read = (): Promise<History> => worker.ask((api) => api.readHistory(job, plan, token, proxy(onUpdate)));
      const history = await remembered(kept, resultKey, read, MOST_KEPT).finally(() => {
        isRead = true;
      });
      if (history.revisions.some(({ gap, commit }) => gap || !commit)) kept.delete(resultKey);
      show({ kind: "done" }, history);
    }
    if (own?.isCancelled) show({ kind: "cancelled" });
    else run().catch((error: unknown) => show({ kind: "failed", message: messageOf(error) }));
    return () => {
      isCurrent = false;
      void worker.cancel(PATIENCE_MS);
    };
  }, [key, own, token]);

  return {
    ...(state?.key === key ? state : { phase: { kind: "planning" } }),
    tokenOrigin: token ? undefined : job.repository?.origin,
    start: () => setWish({ key }),
    cancel: () => setWish({ key, isCancelled: true }),
  };
}
