// Reads histories apart from the comparison's worker, so that neither waits for the other.

import { expose } from "comlink";
import { nameTest } from "../../compare/names.ts";
import { historyOf } from "../../history/series.ts";
import type { Frame, History } from "../../history/types.ts";
import { locate } from "../../model/location.ts";
import type { DatedRevision } from "../../model/revision.ts";
import { HistoryLoader, type HistoryRequest } from "../../pipeline/history-loader.ts";
import { keyOf } from "../../pipeline/key.ts";
import { BlobCache } from "../../sources/blob-cache.ts";
import { cachedSource, connect } from "../../sources/forge/connect.ts";
import { describeCost, forgeLog } from "../../sources/forge/log.ts";
import { including, type Log, MOST_REVISIONS, selectRevisions } from "../../sources/log.ts";
import { remembered } from "../../sources/remembered.ts";
import { ServedClone } from "../../sources/served-clone.ts";
import type { Source, TreeEntry } from "../../sources/source.ts";
import { loadedParser } from "../worker/parser.ts";
import type { HistoryJob, Plan, Update } from "./job.ts";

const FIRST_PART_MS = 300;
/** Each part is built from the start, so building may take only this share of the time. */
const PART_SHARE = 0.1;

let current = new AbortController();

const loader = new HistoryLoader(loadedParser);
const blobs = new BlobCache();
const listings = new Map<string, TreeEntry[]>();
const found = new Map<string, DatedRevision>();
/** A runtime's other rows need the same frames. */
const rowFrames = new Map<string, Frame[]>();

/** Ends the job before it. What is known of a commit is kept, so a retry resumes. */
async function open({ repository }: HistoryJob, token: string | undefined) {
  current.abort();
  current = new AbortController();
  const { signal } = current;
  const forge = repository && (await connect(repository, { token, signal }));
  const clone = new ServedClone(signal);
  const plain: Source = forge ? cachedSource(forge, new Map(), blobs) : clone;
  const plainLog: Log = forge ? forgeLog(forge, { token, signal }) : clone;
  const source: HistoryRequest["source"] = {
    readBlobs: (requests, onBlob) => plain.readBlobs(requests, onBlob),
    listFiles(revision, pattern) {
      const list = (): Promise<TreeEntry[]> => plain.listFiles(revision, pattern);
      return revision.commit ? remembered(listings, `${revision.commit} ${pattern}`, list, MOST_REVISIONS) : list();
    },
  };
  const dates: HistoryRequest["log"] = {
    find: (commit) => remembered(found, commit, () => plainLog.find(commit), MOST_REVISIONS),
  };
  return { forge, source, log: plainLog, dates, signal };
}

/** Under any of its names, since the file may have moved since. */
function onlyRow(history: History, { files, extrinsic }: NonNullable<HistoryJob["row"]>): History {
  const series = history.series.filter(
    (own) => own.extrinsic === extrinsic && own.levels.some(({ file }) => files.includes(file)),
  );
  return { ...history, series, runtimes: [] };
}

const api = {
  async plan(job: HistoryJob, token: string | undefined): Promise<Plan> {
    const { forge, log, dates } = await open(job, token);
    const dated = async (own: DatedRevision): Promise<DatedRevision> =>
      own.commit && !own.date ? { ...own, date: (await dates.find(own.commit)).date } : own;
    const selected = await selectRevisions(log, job.selection);
    // Dates cost calls on a forge, so there the sides are placed only once the cost is accepted.
    const sides = await Promise.all((job.row?.sides ?? []).map((side) => (forge ? side : dated(side))));
    const revisions = including(selected, sides);
    return { revisions, cost: forge && describeCost(revisions, forge.repository, token !== undefined) };
  },

  async read(
    job: HistoryJob,
    plan: Plan,
    token: string | undefined,
    onUpdate: (update: Update) => void,
  ): Promise<History> {
    const { forge, source, dates, signal } = await open(job, token);
    const { row, options, pathPattern, filters } = job;
    const build = (frames: readonly Frame[]): History => {
      const history = historyOf(frames, options);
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
      signal,
      followRenames: options.followRenames,
      isWanted: row
        ? ({ file }) => row.files.includes(file)
        : nameTest({ text: "", extrinsic: "", runtime: "", pallet: "", ...filters }),
      runtimesOf: options.db === "runtime" ? "newest" : "none",
      onFrames(frames, done) {
        const start = performance.now();
        const isDue = start >= due && done < total;
        onUpdate({ label: "Reading revisions", done, total, history: isDue ? build(frames) : undefined });
        if (isDue) due = performance.now() + Math.max(FIRST_PART_MS, (performance.now() - start) / PART_SHARE);
      },
    };
    if (!row || forge) return build(await loader.load(request));
    // The drift takes the runtime's other weights, and use takes its source, so they follow the values.
    const folders = [...new Set(row.files.map((file) => locate(file).folder))];
    const inspect = async (): Promise<Frame[]> => {
      const label = "Checking the drift, and where the file was in use";
      onUpdate({ label, done: 0, total, history: build(await loader.load(request)) });
      return loader.load({
        ...request,
        isWanted: ({ folder }) => folders.includes(folder),
        runtimesOf: "all",
        onFrames: (_, done) => onUpdate({ label, done, total }),
      });
    };
    const isPinned = revisions.every(({ commit }) => commit);
    const key = keyOf([revisions, folders, pathPattern, options.followRenames]);
    return build(await (isPinned ? remembered(rowFrames, key, inspect) : inspect()));
  },

  cancel(): void {
    current.abort();
  },
};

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

export type HistoryApi = typeof api;

expose(api);
