// The page's inputs: the link, and what was loaded for it. Everything shown is derived from these.

import { create } from "zustand";
import { DEFAULT_FILTERS } from "../../compare/view.ts";
import { parseDbSetting } from "../../model/database.ts";
import { messageOf } from "../../model/errors.ts";
import type { Progress } from "../../sources/load.ts";
import type { LooseSides } from "../../sources/loose-files.ts";
import { cancelJob, runJob } from "../worker/client.ts";
import type { Outcome } from "../worker/job.ts";
import { CLONE } from "./clone.ts";
import { prepare } from "./derive.ts";
import { requestNumberIn } from "./fields.ts";
import { DEFAULT_LINK, type Link, NO_TARGET, readQuery, type Target, writeQuery } from "./link.ts";
import { addRecent, allTokens } from "./settings.ts";

export type Status =
  | { readonly kind: "start" | "cancelled" }
  | { readonly kind: "confirm-fetch"; readonly number: number }
  | { readonly kind: "loading"; readonly progress: Progress }
  | Outcome;

interface Page {
  readonly link: Link;
  readonly status: Status;
  /** About the link that was opened. */
  readonly notices: readonly string[];
  readonly files: LooseSides;
}

export const usePage = create<Page>(() => ({
  link: DEFAULT_LINK,
  status: { kind: "start" },
  notices: [],
  files: { old: null, new: null },
}));

/** Filters that name things in one comparison, and would empty the next. */
const SPECIFIC_FILTERS: Partial<Link> = {
  runtime: "",
  kinds: [],
  band: "",
  only: "",
  focus: "",
  row: "",
  readIdentical: false,
};

let latestRun = 0;
/** Requests that the user has asked the clone to fetch; a link alone never does. */
const approvedFetches = new Set<number>();

function loadKey({ repo, pr, old, new: next, source, pathPattern, readIdentical, db }: Link): string {
  const loadedDb = parseDbSetting(db) === "runtime" ? { db: "runtime" } : {};
  return writeQuery({ ...DEFAULT_LINK, repo, pr, old, new: next, source, pathPattern, readIdentical, ...loadedDb });
}

function stop(status: Status): void {
  latestRun++;
  void cancelJob();
  usePage.setState({ status });
}

/** `refresh` asks the forge again where its refs point; otherwise the last answer is used. */
export async function load(refresh = false): Promise<void> {
  const { link, files } = usePage.getState();
  const hasFiles = link.source === "files" && (files.old ?? files.new) !== null;
  if (!(link.repo || link.pr || link.old || link.source === "example" || hasFiles)) return stop({ kind: "start" });
  const number = link.repo || !CLONE ? undefined : requestNumberIn(link.pr);
  if (number !== undefined && !approvedFetches.has(number)) return stop({ kind: "confirm-fetch", number });

  const run = ++latestRun;
  const show = (status: Status): void => {
    if (run === latestRun) usePage.setState({ status });
  };
  show({ kind: "loading", progress: { label: "Starting" } });
  let isDone = false;
  const job = { link, refresh, clone: CLONE, tokens: allTokens(), files: hasFiles ? files : undefined };
  // Progress travels on a channel of its own, and can arrive after the result.
  const outcome = await runJob(job, (progress) => isDone || show({ kind: "loading", progress })).catch(
    (error: unknown): Outcome => ({ kind: "failure", message: messageOf(error), canRetry: true }),
  );
  isDone = true;
  if (run === latestRun && outcome.kind === "comparison") await prepare(outcome.pair, usePage.getState().link);
  show(outcome);
  if (run === latestRun && outcome.kind === "comparison" && !link.source) {
    const { title, place } = outcome.subject;
    addRecent({
      title,
      detail: place,
      query: loadKey({ ...link, readIdentical: false }),
      clone: outcome.isLocal ? CLONE?.name : undefined,
    });
  }
}

export function cancel(): void {
  stop({ kind: "cancelled" });
}

export function approveFetch(number: number): void {
  approvedFetches.add(number);
}

function writeHistory(link: Link, isNewEntry: boolean): void {
  const url = location.pathname + writeQuery(link);
  try {
    if (isNewEntry && url !== location.pathname + location.search) history.pushState(null, "", url);
    else history.replaceState(null, "", url);
  } catch {
    // Safari limits how often the history may change; the page must keep working.
  }
}

/** Starts a comparison, as a new entry in the history. */
export function openLink(link: Link, notices: readonly string[] = []): void {
  usePage.setState({ link, notices });
  writeHistory(link, true);
  void load(true);
}

export function openTarget(target: Partial<Target>): void {
  const { link } = usePage.getState();
  const next = { ...link, ...NO_TARGET, ...target };
  const isSame = loadKey(next) === loadKey(link);
  openLink(isSame ? next : { ...next, ...SPECIFIC_FILTERS });
}

/** Changes the view of the current comparison, and loads again only if that is needed. */
export function setLink(change: Partial<Link>): void {
  const before = usePage.getState().link;
  const link = { ...before, ...change };
  usePage.setState({ link });
  writeHistory(link, false);
  if (loadKey(link) !== loadKey(before)) void load();
}

/** For a count, a chart or a part of the review: each replaces what another chose. */
export function pickRows(choice: Partial<Pick<Link, "kinds" | "band" | "only" | "focus" | "row">>): void {
  setLink({ kinds: [], band: "", only: "", focus: "", ...choice });
}

export function clearFilters(): void {
  const { threshold, unit, sort } = usePage.getState().link;
  setLink({ ...DEFAULT_FILTERS, threshold, unit, sort });
}

export function openFiles(files: LooseSides): void {
  usePage.setState({ files });
  // A pattern chosen for a repository would match none of these.
  const { link } = usePage.getState();
  openLink({
    ...link,
    ...NO_TARGET,
    ...SPECIFIC_FILTERS,
    source: "files",
    pathPattern: link.source === "files" ? link.pathPattern : DEFAULT_LINK.pathPattern,
  });
}

export function followLocation(): void {
  const read = (isFirst: boolean): void => {
    const before = usePage.getState().link;
    const { link, notices } = readQuery(location.search, location.hash);
    usePage.setState({ link, notices });
    // A clone's branch may have moved since, and asking costs nothing.
    if (isFirst || loadKey(link) !== loadKey(before)) void load(!link.repo && !link.pr);
  };
  addEventListener("popstate", () => read(false));
  read(true);
}
