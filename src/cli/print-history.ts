// From the flags of `history` to its output.

import { setFlagsFromString } from "node:v8";
import { isInRuntime, nameTest } from "../compare/names.ts";
import type { HistoryColumn } from "../history/columns.ts";
import { withKnownCauses } from "../history/known-causes.ts";
import { historyOf } from "../history/series.ts";
import { historyView } from "../history/view.ts";
import type { DbSetting } from "../model/database.ts";
import { UserError } from "../model/errors.ts";
import { FORMATS } from "../model/formats.ts";
import { locate } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import { listOf } from "../model/number-text.ts";
import type { Ranges } from "../model/ranges.ts";
import type { DatedRevision } from "../model/revision.ts";
import { layered, type Settings } from "../model/settings.ts";
import { Loader } from "../pipeline/loader.ts";
import { HISTORY_WRITERS, type HistoryFormat } from "../report/formats/history.ts";
import { toHistoryAnswer } from "../report/formats/terminal/history.ts";
import { describeGaps, describeHistorySettings, FILTERED_DRIFT } from "../report/words/history.ts";
import { parseAddress } from "../sources/forge/address.ts";
import { type Log, type Selection, selectReleasesOr, selectRevisions } from "../sources/log.ts";
import type { Source } from "../sources/source.ts";
import { isAddress } from "./compare-command.ts";
import { regexGuard } from "./deadline.ts";
import { cloneLog } from "./git/log.ts";
import { Repository } from "./git/repository.ts";
import { goOffline } from "./git/run.ts";
import { loadInstalledParser } from "./installation.ts";
import { print, say, showsColor, trace } from "./log.ts";
import { showProgress } from "./progress.ts";
import { offerRerun } from "./rerun.ts";
import { closeWith, pageOf, screenOf } from "./screen.ts";

const RECENT_COMMITS = 100;

export interface HistoryFlags
  extends Selection,
    Partial<Pick<Settings, "method" | "pathPattern" | "threshold" | "unit" | "pallet" | "extrinsic" | "runtime">> {
  readonly repo: string;
  readonly dbWeights?: DbSetting;
  readonly range?: Ranges;
  readonly renames: boolean;
  readonly readRuntimes?: boolean;
  readonly sort?: HistoryColumn;
  readonly format: HistoryFormat | "terminal";
  readonly color: boolean;
  readonly offline?: boolean;
}

interface Origin {
  readonly source: Source;
  readonly log: Log;
  /** Only a forge has one. */
  readonly costOf?: (revisions: readonly DatedRevision[]) => string;
}

export async function printHistory(flags: HistoryFlags): Promise<void> {
  // The launcher keeps the young generation small for a short run. This one makes far more garbage.
  setFlagsFromString("--semi-space-growth-factor=8");
  const { repo, offline } = flags;
  if (!isAddress(repo)) {
    if (offline) goOffline();
    const source = await Repository.open(repo);
    return printFrom({ source, log: cloneLog(source) }, flags);
  }
  if (offline) throw new UserError("A URL cannot be read with --offline. Leave that out, or give a clone.");
  const [{ cachedSource }, { describeCost, forgeLog }, { readFromForge }] = await Promise.all([
    import("../sources/forge/connect.ts"),
    import("../sources/forge/log.ts"),
    import("./forge-access.ts"),
  ]);
  await readFromForge(parseAddress(repo).repository, (forge, { token, advice }, http) => {
    const costOf: Origin["costOf"] = (revisions) =>
      `${describeCost(revisions, forge.repository, token !== undefined)} ${advice}`;
    return printFrom({ source: cachedSource(forge, new Map(), http.meter), log: forgeLog(forge, http), costOf }, flags);
  });
}

async function printFrom({ source, log, costOf }: Origin, flags: HistoryFlags): Promise<void> {
  const { format } = flags;
  const isTerminal = format === "terminal";
  const settings = layered(
    isTerminal ? { db: "runtime" } : {},
    { threshold: 0, db: flags.dbWeights, ranges: flags.range, followRenames: flags.renames },
    flags,
  );
  const filters = { ...settings, text: "", sort: flags.sort ?? (isTerminal ? "moved" : "creep") };
  const guarded = regexGuard(filters.pallet, filters.extrinsic);
  // A clone's other pallets cost little, and the drift is measured on them.
  const isRead = nameTest({ ...filters, pallet: costOf ? filters.pallet : "" });
  const isFileRead = memoised((file: string) => guarded(() => isRead({ file, ...locate(file) })));
  // A bad regex should fail before it costs a request.
  nameTest(filters);
  // On a forge, a listing that nobody asked for would spend the rate limit.
  const { revisions, remark, selectingFlags } = await chooseRevisions(log, flags, isTerminal && !costOf);
  if (costOf) say(costOf(revisions));
  if (remark && !isTerminal) say(remark);
  showProgress("work", `Read 0 of ${revisions.length} revisions`);
  const frames = await new Loader(loadInstalledParser).loadHistory({
    ...settings,
    source,
    log,
    revisions,
    isWanted: (place) => (costOf ? isFileRead(place.file) : isRead(place)),
    isLocal: !costOf,
    runtimesOf: flags.readRuntimes ? "all" : settings.db === "runtime" ? "newest" : "none",
    onFrames: (_, done) => reportProgress(done, revisions.length),
  });
  showProgress("work", "Following each function");
  const followed = historyOf(frames, settings);
  const history = isTerminal ? withKnownCauses(followed, frames) : followed;
  trace(`followed ${history.series.length} functions`);
  const view = guarded(() => historyView(history, filters));
  const known = frames.flatMap(({ snapshot }) => snapshot?.files ?? []).filter((file) => file.runtime);
  if (filters.runtime && !known.some((file) => isInRuntime(file, filters.runtime))) {
    const names = [...new Set(known.map(({ runtime }) => runtime))].sort().join(", ");
    throw new UserError(
      `There is no runtime \`${filters.runtime}\`. ${names ? `Choose from: ${names}` : "Leave out --runtime"}.`,
    );
  }
  const { unit } = filters;
  const measures = new Set(history.series.flatMap(({ format }) => FORMATS[format].measures.map(({ id }) => id)));
  if (unit !== "all" && measures.size > 0 && !measures.has(unit))
    throw new UserError(
      `These files have no measure \`${unit}\`, only ${listOf([...measures])}. Choose another --unit.`,
    );
  const caveats = costOf && filters.pallet ? [FILTERED_DRIFT] : [];
  if (isTerminal) {
    const screen = screenOf(flags);
    // `human` has another order and other prices unless it is told these.
    const same = [...(flags.sort ? [] : ["--sort", "moved"]), ...(flags.dbWeights ? [] : ["--db-weights", "runtime"])];
    closeWith(
      offerRerun("Every function and gap, in a wide table", [...selectingFlags, ...same, "--format", "human"], screen),
    );
    const remarks = [...(remark ? [remark] : []), ...caveats];
    await print(`${toHistoryAnswer(view, pageOf(screen), { db: settings.db, remarks })}\n`);
  } else {
    await print(HISTORY_WRITERS[format](view, { color: flags.color && showsColor() }));
    for (const line of [describeHistorySettings(view), ...describeGaps(view), ...caveats]) say(line);
  }
  trace("done");
}

interface Chosen {
  readonly revisions: DatedRevision[];
  /** How they were chosen, if the user did not say. */
  readonly remark?: string;
  /** What a format that does not fall back to commits must be told, to choose the same. */
  readonly selectingFlags: readonly string[];
}

async function chooseRevisions(log: Log, flags: HistoryFlags, mayFallBack: boolean): Promise<Chosen> {
  const recent = { commits: "HEAD", last: flags.last ?? RECENT_COMMITS };
  const { revisions, hasNoTags } = mayFallBack
    ? await selectReleasesOr(log, flags, recent)
    : { revisions: await selectRevisions(log, flags), hasNoTags: false };
  if (hasNoTags) {
    const selectingFlags = ["--commits", recent.commits, ...(flags.last ? [] : ["--last", String(recent.last)])];
    return { revisions, selectingFlags, remark: "This clone has no tags, so these are its latest commits." };
  }
  if (flags.tags || flags.commits || flags.refs?.length) return { revisions, selectingFlags: [] };
  const remark = `The releases are taken to be the tags like \`${revisions.at(-1)?.ref}\`. Choose others with --tags.`;
  return { revisions, selectingFlags: [], remark };
}

function reportProgress(done: number, total: number): void {
  trace(`read ${done} of ${total} revisions`);
  showProgress("work", `Read ${done} of ${total} revisions`);
}
