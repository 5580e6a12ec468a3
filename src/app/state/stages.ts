// Loads a comparison in stages: the first rows, then the review of the change, then all that the change leaves alone.

import { DEFAULT_FILTERS } from "../../compare/view.ts";
import { messageOf } from "../../model/errors.ts";
import type { Settings } from "../../model/settings.ts";
import type { Analysis } from "../../pipeline/analysis.ts";
import type { Progress, Scope } from "../../pipeline/change/options.ts";
import type { Reviewer } from "../../review/reviewer.ts";
import { nextTask } from "../common/next-task.ts";
import { runJob, warmUpWorker } from "../worker/client.ts";
import type { Job, Loaded, Outcome } from "../worker/job.ts";

const PAINT_MS = 100;

type Request = Omit<Job, "kept" | "scope">;

export interface Screen {
  readonly show: (status: Outcome | { readonly kind: "loading"; readonly progress: Progress }) => void;
  /** False once the user has cancelled, or asked for something else. */
  readonly isWanted: () => boolean;
  readonly settings: () => Settings;
  /** It shows the rows of an earlier stage. */
  readonly hasRows?: boolean;
}

/** Shows each stage, and resolves with the one that has the verdict. */
export async function loadInStages(request: Request, screen: Screen): Promise<Outcome> {
  const { link } = request;
  const again = { ...request, refresh: false };
  const lacksRest = (outcome: Outcome): outcome is Loaded =>
    outcome.kind === "comparison" && outcome.content.pair.isNarrowed === true && screen.isWanted();
  const first = await load(request, link.source || link.readIdentical ? "everything" : "affected", screen);
  const needsAllRuntimes = lacksRest(first) && first.content.reviewer(screen.settings()).needsAllRuntimes();
  const reviewed = needsAllRuntimes ? await load(again, "runtimes", screen) : first;
  // From a forge, the rest costs downloads, so it waits until the user asks for it.
  const readsRest = lacksRest(reviewed) && reviewed.isLocal;
  screen.show(readsRest ? { ...reviewed, isReadingRest: true } : reviewed);
  if (readsRest) void loadRest(again, reviewed, screen);
  return reviewed;
}

async function loadRest(request: Request, reviewed: Loaded, screen: Screen): Promise<void> {
  // The verdict is painted before the worker starts to compete for the processor.
  await new Promise((resolve) => setTimeout(resolve, PAINT_MS));
  if (!screen.isWanted()) return;
  const whole = await load(request, "everything", { ...screen, show: () => {}, hasRows: true });
  // After a failure the review still stands, and the page offers to load the rest.
  screen.show(whole.kind === "comparison" ? whole : reviewed);
}

/** Shows the progress and the first rows, and resolves with the result. */
async function load(request: Request, scope: Scope, screen: Screen): Promise<Outcome> {
  let part: Loaded | undefined;
  let isDone = false;
  // Progress travels on a channel of its own, and can arrive after the result.
  const onProgress = (progress: Progress): void => {
    if (!isDone) screen.show(part ? { ...part, progress } : { kind: "loading", progress });
  };
  const onPart = (loaded: Loaded): void => {
    part = loaded;
    onProgress({ label: "Reading files", traffic: loaded.traffic });
  };
  try {
    const outcome = await runJob({ ...request, scope }, onProgress, onPart);
    isDone = true;
    if (outcome.kind === "comparison" && (part || screen.hasRows)) await reviewInSteps(outcome.content, screen);
    return outcome;
  } catch (error) {
    isDone = true;
    return { kind: "failure", message: messageOf(error), canRetry: true };
  }
}

/** In one go, the review of a large change would freeze the rows that are already on screen. */
async function reviewInSteps(
  analysis: Analysis,
  { isWanted, settings }: Pick<Screen, "isWanted" | "settings">,
): Promise<Reviewer> {
  analysis.match(settings().followRenames);
  await nextTask();
  const reviewer = analysis.reviewer(settings());
  do await nextTask();
  while (isWanted() && reviewer.advance());
  return reviewer;
}

/** Reviews a made-up change while the user types, so that the code of a review is compiled before it is needed. */
export function warmUp(screen: Pick<Screen, "isWanted" | "settings">): void {
  warmUpWorker(async (analysis) => {
    if (!screen.isWanted()) return;
    const reviewer = await reviewInSteps(analysis, screen);
    if (screen.isWanted()) void reviewer.view(DEFAULT_FILTERS).review;
  });
}
