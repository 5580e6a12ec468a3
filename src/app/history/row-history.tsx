import { type ReactNode, useState } from "react";
import type { Comparison, Row } from "../../compare/types.ts";
import { SIDES } from "../../model/revision.ts";
import { describeUnread } from "../../report/words/history.ts";
import type { Selection } from "../../sources/log.ts";
import { PageLink } from "../common/links.tsx";
import { Notice } from "../common/notice.tsx";
import { usePage } from "../state/store.ts";
import type { HistoryJob } from "../worker/history-job.ts";
import { RunStatus } from "./run-status.tsx";
import { SeriesChart } from "./series-chart.tsx";
import { historyQuery, LAST, repositoryOf } from "./target.ts";
import { useHistory } from "./use-history.ts";
import "../styles/history.css";

const SPANS = { releases: "Releases", commits: "Commits to this file" };
type SpanId = keyof typeof SPANS;

interface RowHistoryProps {
  readonly row: Row;
  readonly comparison: Comparison;
}

/** A forge is asked nothing until the reader chooses a span. */
export default function RowHistory({ row, comparison }: RowHistoryProps): ReactNode {
  const repository = repositoryOf(usePage.getState().link);
  const [span, setSpan] = useState<SpanId | undefined>(repository ? undefined : "releases");
  const last = repository ? LAST.forge : LAST.clone;
  const newest = (row.new ? comparison.new : comparison.old)?.commit ?? "HEAD";
  const commits: Selection = { commits: newest, path: row.file, last };
  const at = row.measures[row.format.measures[0].id]?.at ?? new Map<string, bigint>();
  const job: HistoryJob = {
    repository,
    selection: span === "commits" ? commits : { last, like: comparison.new?.ref },
    withoutTags: commits,
    pathPattern: comparison.pathPattern,
    options: {
      ...comparison.options,
      db: row.pricing.db.new,
      ranges: new Map([...at].map(([name, value]) => [name, { min: value, max: value }])),
    },
    row: {
      files: [row.file, ...(row.oldFile ? [row.oldFile] : [])],
      extrinsic: row.extrinsic,
      sides: SIDES.flatMap((side) => (comparison[side] ? { ...comparison[side], date: null } : [])),
    },
  };
  return (
    <section className="card row-history" aria-label="History">
      <div className="history-head">
        <h3>History</h3>
        <div className="joined">
          {(Object.keys(SPANS) as SpanId[]).map((id) => (
            <button key={id} type="button" aria-pressed={span === id} onClick={() => setSpan(id)}>
              {SPANS[id]}
            </button>
          ))}
        </div>
        <PageLink
          query={historyQuery({
            text: row.pallet,
            runtime: row.runtime,
            pallet: repository ? row.pallet : "",
            last: repository ? String(last) : "",
          })}
        >
          The whole {row.format.words.file}'s history
        </PageLink>
      </div>
      {span ? (
        <Chart job={job} />
      ) : (
        <p className="dim">Choose one. That takes a call to the forge; you then see what the rest would cost.</p>
      )}
    </section>
  );
}

function Chart({ job }: { job: HistoryJob }): ReactNode {
  const run = useHistory(job);
  const { history } = run;
  const series = history?.series.findLast(({ levels }) => levels.some(({ file }) => file === job.row?.files[0]));
  const isDone = run.phase.kind === "done";
  const compared = job.row?.sides.map(
    (side) => history?.revisions.findIndex(({ commit }) => commit === side.commit) ?? 0,
  );
  return (
    <>
      {run.hasNoTags && <p className="dim">This clone has no tags, so these are the commits to this file.</p>}
      {history && series && (
        <SeriesChart series={series} revisions={history.revisions} compared={compared} isWhole={isDone} />
      )}
      {isDone && !series && <p className="dim">It has no number of its own in these revisions.</p>}
      {isDone && history && describeUnread(history.revisions).map((text) => <Notice key={text} text={text} />)}
      {isDone && job.repository && (
        <p className="dim">
          Only this file was read, so any drift is its own. A clone also shows where it was not in use.
        </p>
      )}
      <RunStatus run={run} />
    </>
  );
}
