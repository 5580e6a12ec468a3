// The worker's side of a history: which revisions it has, and then their series.

import { nameTest } from "../../compare/names.ts";
import { withKnownCauses } from "../../history/known-causes.ts";
import { historyOf } from "../../history/series.ts";
import type { Frame, History } from "../../history/types.ts";
import { keyOf } from "../../model/key.ts";
import { locate } from "../../model/location.ts";
import type { DatedRevision } from "../../model/revision.ts";
import type { HistoryRequest } from "../../pipeline/history-reader.ts";
import { cachedSource, connect } from "../../sources/forge/connect.ts";
import type { Forge } from "../../sources/forge/forge.ts";
import type { HttpOptions } from "../../sources/forge/http.ts";
import { describeCost, forgeLog } from "../../sources/forge/log.ts";
import { TrafficMeter } from "../../sources/forge/traffic.ts";
import { including, type Log, MOST_REVISIONS, selectReleasesOr, selectRevisions } from "../../sources/log.ts";
import { remembered } from "../../sources/remembered.ts";
import { ServedClone } from "../../sources/served-clone.ts";
import type { Source, TreeEntry } from "../../sources/source.ts";
import type { WorkerCaches } from "./caches.ts";
import type { HistoryJob, Plan, Update } from "./history-job.ts";
import { throttled } from "./throttled.ts";

const READING = "Reading revisions";
const COST_OF_PRICES = "For their own prices, the source of the newest runtimes is downloaded too.";
const FIRST_PART_MS = 300;
/** Each part is built from the start, so building may take only this share of the time. */
const PART_SHARE = 0.02;

type Access = HttpOptions & { readonly signal: AbortSignal };

interface Connection {
  /** Absent for the served clone. */
  readonly forge?: Forge;
  readonly source: HistoryRequest["source"];
  readonly log: Log;
  /** Like `log`, but it remembers the date of each commit. */
  readonly dates: HistoryRequest["log"];
}

/** What is known of a commit is kept, so a retry resumes. */
async function open(
  { repository }: HistoryJob,
  given: Access,
  caches: WorkerCaches,
  meter = new TrafficMeter(() => {}),
): Promise<Connection> {
  const access = { ...given, meter };
  const forge = repository && (await connect(repository, access));
  const clone = new ServedClone(access.signal);
  const uncached: Source = forge ? cachedSource(forge, new Map(), meter, caches.blobs) : clone;
  const log: Log = forge ? forgeLog(forge, access) : clone;
  const source: HistoryRequest["source"] = {
    readBlobs: (requests, onBlob) => uncached.readBlobs(requests, onBlob),
    listFiles(revision, pattern) {
      const list = (): Promise<TreeEntry[]> => uncached.listFiles(revision, pattern);
      return revision.commit ? remembered(caches.trees, `${revision.commit} ${pattern}`, list, MOST_REVISIONS) : list();
    },
  };
  const dates: HistoryRequest["log"] = {
    find: (commit) => remembered(caches.dates, commit, () => log.find(commit), MOST_REVISIONS),
  };
  return { forge, source, log, dates };
}

/** Under any of its names, since the file may have moved since. */
function onlyRow(history: History, { files, extrinsic }: NonNullable<HistoryJob["row"]>): History {
  const series = history.series.filter(
    (own) => own.extrinsic === extrinsic && own.levels.some(({ file }) => files.includes(file)),
  );
  return { ...history, series, runtimes: [] };
}

export async function planHistory(job: HistoryJob, access: Access, caches: WorkerCaches): Promise<Plan> {
  const { forge, log, dates } = await open(job, access, caches);
  const dated = async (own: DatedRevision): Promise<DatedRevision> =>
    own.commit && !own.date ? { ...own, date: (await dates.find(own.commit)).date } : own;
  // On a forge, a listing that nobody asked for would spend the rate limit.
  const { revisions: selected, hasNoTags } = forge
    ? { revisions: await selectRevisions(log, job.selection), hasNoTags: false }
    : await selectReleasesOr(log, job.selection, job.withoutTags);
  // Dates cost calls on a forge, so there the sides are placed only once the cost is accepted.
  const sides = await Promise.all((job.row?.sides ?? []).map((side) => (forge ? side : dated(side))));
  const revisions = including(selected, sides);
  if (!forge) return { revisions, hasNoTags };
  const cost = describeCost(revisions, forge.repository, access.token !== undefined);
  return { revisions, hasNoTags, cost: job.options.db === "runtime" ? `${cost} ${COST_OF_PRICES}` : cost };
}

export async function runHistory(
  job: HistoryJob,
  plan: Plan,
  access: Access,
  caches: WorkerCaches,
  onUpdate: (update: Update) => void,
): Promise<History> {
  let step: Update = { label: READING, done: 0, total: plan.revisions.length };
  const meter: TrafficMeter = new TrafficMeter(throttled(() => onUpdate({ ...step, traffic: meter.traffic })));
  const { forge, source, dates } = await open(job, access, caches, meter);
  const { row, options, pathPattern, filters } = job;
  const build = (frames: readonly Frame[]): History => {
    const history = withKnownCauses(historyOf(frames, options), frames);
    return row ? onlyRow(history, row) : history;
  };
  const revisions = row && forge ? await placed(plan.revisions, row.sides, dates) : plan.revisions;
  const total = revisions.length;
  let due = performance.now() + FIRST_PART_MS;
  const request: HistoryRequest = {
    source,
    log: dates,
    revisions,
    pathPattern,
    signal: access.signal,
    isLocal: !forge,
    followRenames: options.followRenames,
    isWanted: row
      ? ({ file }) => row.files.includes(file)
      : nameTest({ text: "", extrinsic: "", runtime: "", pallet: "", ...filters }),
    runtimesOf: options.db === "runtime" ? "newest" : "none",
    onFrames(frames, done) {
      const start = performance.now();
      // One revision has no step, so its table would be empty until the next part.
      const isDue = start >= due && done > 1 && done < total;
      step = { label: READING, done, total };
      onUpdate({ ...step, traffic: forge && meter.traffic, history: isDue ? build(frames) : undefined });
      if (isDue) due = performance.now() + Math.max(FIRST_PART_MS, (performance.now() - start) / PART_SHARE);
    },
  };
  if (!row || forge) return build(await caches.loader.loadHistory(request));
  // The drift takes the runtime's other weights, and use takes its source, so they follow the values.
  const folders = [...new Set(row.files.map((file) => locate(file).folder))];
  const inspect = async (): Promise<Frame[]> => {
    const label = "Checking the drift, and where the file was in use";
    onUpdate({ label, done: 0, total, history: build(await caches.loader.loadHistory(request)) });
    return caches.loader.loadHistory({
      ...request,
      isWanted: ({ folder }) => folders.includes(folder),
      runtimesOf: "all",
      onFrames: (_, done) => onUpdate({ label, done, total }),
    });
  };
  const isPinned = revisions.every(({ commit }) => commit);
  const key = keyOf([revisions, folders, pathPattern, options.followRenames]);
  return build(await (isPinned ? remembered(caches.rowFrames, key, inspect) : inspect()));
}

/** Puts the comparison's sides where their dates belong. */
async function placed(
  revisions: readonly DatedRevision[],
  sides: readonly DatedRevision[],
  log: HistoryRequest["log"],
): Promise<DatedRevision[]> {
  const dated: DatedRevision[] = [];
  for (const own of revisions) dated.push({ ...own, date: own.date ?? (await log.find(own.commit ?? "")).date });
  const isSide = ({ ref, commit }: DatedRevision): boolean =>
    sides.some((side) => side.commit === commit && side.ref === ref);
  return including(
    dated.filter((own) => !isSide(own)),
    dated.filter(isSide),
  );
}
