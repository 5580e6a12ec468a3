// The page's inputs: the link, and what was loaded for it. Everything shown is derived from these.

import { create } from "zustand";
import { DEFAULT_FILTERS } from "../../compare/view.ts";
import type { Progress } from "../../pipeline/change/options.ts";
import type { LooseSides } from "../../sources/loose-files.ts";
import { cancelJob } from "../worker/client.ts";
import type { Loaded, Outcome } from "../worker/job.ts";
import { CLONE } from "./clone.ts";
import { requestNumberIn } from "./fields.ts";
import {
  DEFAULT_LINK,
  LINK_VERSION,
  type Link,
  NO_TARGET,
  readQuery,
  settingsFromFile,
  settingsOf,
  type Target,
  writeQuery,
} from "./link.ts";
import { IS_SAVED, openSaved } from "./saved.ts";
import { addRecent, allTokens } from "./settings.ts";
import { loadInStages } from "./stages.ts";

export type Status =
  | { readonly kind: "start" | "cancelled" | "history" }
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

const NO_PICK = { kinds: [], band: "", only: "", focus: "", nearLimits: false };
/** Filters that name things in one comparison, and would empty the next. */
const SPECIFIC_FILTERS: Partial<Link> = {
  tags: "",
  refs: "",
  commits: "",
  last: "",
  ...NO_PICK,
  names: "",
  runtime: "",
  row: "",
  findings: "",
  list: "",
  readIdentical: false,
};

let latestRun = 0;
/** Requests that the user has asked the clone to fetch; a link alone never does. */
const approvedFetches = new Set<number>();

function loadKey({ view, repo, pr, old, new: next, names, source, pathPattern, readIdentical, config }: Link): string {
  const file = config === "none" ? { config } : {};
  return writeQuery({
    ...DEFAULT_LINK,
    ...file,
    view,
    repo,
    pr,
    old,
    new: next,
    names,
    source,
    pathPattern,
    readIdentical,
  });
}

function stop(status: Status): void {
  latestRun++;
  void cancelJob();
  usePage.setState({ status });
}

/** The file's settings go into the link once, where the controls show them and can change them. */
function adoptSettings({ content }: Loaded): void {
  const before = usePage.getState().link;
  const settings = settingsFromFile(content.pair.policies?.inForce, location.search);
  if (before.config !== "" || Object.keys(settings).length === 0) return;
  const link: Link = { ...before, ...settings, config: "link" };
  usePage.setState({ link });
  writeHistory(link, false);
}

/** One repository's settings must not pass for the user's own in the next. */
function withoutFileSettings(): Partial<Link> {
  const { link, status } = usePage.getState();
  const policy = status.kind === "comparison" ? status.content.pair.policies?.inForce : undefined;
  const keys = Object.keys(link.config === "link" ? settingsFromFile(policy) : {}) as (keyof Link)[];
  return { ...Object.fromEntries(keys.map((key) => [key, DEFAULT_LINK[key]])), config: "" };
}

/** `refresh` asks the forge again where its refs point; otherwise the last answer is used. */
export async function load(refresh = false): Promise<void> {
  if (IS_SAVED) return;
  const { link, files } = usePage.getState();
  if (link.view === "history") return stop({ kind: "history" });
  const hasFiles = link.source === "files" && (files.old ?? files.new) !== null;
  const hasTarget = link.repo || link.pr || link.old || link.new || link.source === "example" || hasFiles;
  if (!hasTarget || (link.view === "audit" && !link.new)) return stop({ kind: "start" });
  const number = link.repo || !CLONE ? undefined : requestNumberIn(link.pr);
  if (number !== undefined && !approvedFetches.has(number)) return stop({ kind: "confirm-fetch", number });

  const run = ++latestRun;
  const show = (status: Status): void => {
    if (run !== latestRun) return;
    if (status.kind === "comparison") adoptSettings(status);
    usePage.setState({ status });
  };
  show({ kind: "loading", progress: { label: "Starting" } });
  const outcome = await loadInStages(
    { link, refresh, clone: CLONE, tokens: allTokens(), files: hasFiles ? files : undefined },
    { show, isWanted: () => run === latestRun, settings: () => settingsOf(usePage.getState().link) },
  );
  if (run === latestRun && outcome.kind === "comparison" && !link.source) {
    const { title, place } = outcome.subject;
    addRecent({
      title,
      detail: place,
      query: writeQuery({
        ...readQuery(loadKey(link)).link,
        readIdentical: false,
        version: link.version,
        db: link.db === "runtime" ? link.db : "",
      }),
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
  const hasTarget = Object.values(target).some(Boolean);
  openLink(
    isSame
      ? next
      : {
          ...next,
          ...withoutFileSettings(),
          ...SPECIFIC_FILTERS,
          version: hasTarget ? LINK_VERSION : DEFAULT_LINK.version,
        },
  );
}

/** Changes the view of the current comparison, and loads again only if that is needed. Back undoes a step. */
export function setLink(change: Partial<Link>, isStep = false): void {
  const before = usePage.getState().link;
  const link = { ...before, ...change };
  usePage.setState({ link });
  writeHistory(link, isStep);
  if (loadKey(link) !== loadKey(before)) void load();
}

/** For a count, a chart or a part of the review: each replaces what another chose. */
export function pickRows(
  choice: Partial<Pick<Link, "kinds" | "band" | "only" | "focus" | "nearLimits" | "sort" | "row">>,
): void {
  setLink({ ...NO_PICK, ...choice }, true);
}

/** Lists this row alone, and opens it. The filters by name go, since they might hide it. */
export function showRow(key: string): void {
  setLink({ ...NO_PICK, text: "", pallet: "", extrinsic: "", runtime: "", only: key, row: key }, true);
}

/** The change to a link that leaves no filter but those given. The order of the rows stays. */
export function onlyFilters(filters: Partial<Link>): Partial<Link> {
  return { ...DEFAULT_FILTERS, sort: usePage.getState().link.sort, isWideSearch: false, ...filters };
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
    version: LINK_VERSION,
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

/** A report's own address keeps the view, as the site's does. */
export async function showSaved(): Promise<void> {
  usePage.setState({ status: { kind: "loading", progress: { label: "Opening the report" } } });
  try {
    const { loaded, query } = await openSaved();
    if (!location.search) writeHistory(readQuery(query).link, false);
    followLocation();
    usePage.setState({ status: loaded });
  } catch {
    const message = "This report is damaged, perhaps cut short on its way. Ask for it again.";
    usePage.setState({ status: { kind: "failure", message, canRetry: false } });
  }
}
