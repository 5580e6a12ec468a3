import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { plural } from "../../model/number-text.ts";
import { activeFilters, describeEmpty } from "../../report/describe.ts";
import { describeCaveats } from "../../report/settings-text.ts";
import { LazyOverview } from "../charts/lazy.tsx";
import { Notice } from "../common/notice.tsx";
import { Digest } from "../review/digest.tsx";
import { clearFilters, openTarget, setLink, usePage } from "../state/store.ts";
import { ChangesTable } from "../table/changes-table.tsx";
import type { Loaded } from "../worker/job.ts";
import { Counts, type FileList } from "./counts.tsx";
import { Exports } from "./exports.tsx";
import { FileLists } from "./file-lists.tsx";
import { FilterBar } from "./filter-bar.tsx";
import { Heading } from "./heading.tsx";
import { lineLinker } from "./line-links.ts";
import { useView } from "./use-view.ts";

export function Results({ loaded }: { loaded: Loaded }): ReactNode {
  const { subject } = loaded;
  const { view, filterError, isMatching } = useView(loaded.pair);
  // The table answers a change at once; the review and the charts follow.
  const settled = useDeferredValue(view);
  const { comparison } = view;
  const [list, setList] = useState<FileList>();
  const linkTo = useMemo(() => lineLinker(comparison, subject.repository), [comparison, subject]);
  const caveats = useMemo(() => describeCaveats(comparison), [comparison]);

  return (
    <div className="results">
      <div className="results-head">
        <Heading subject={subject} comparison={comparison} />
        <Exports view={view} loaded={loaded} disabled={filterError !== undefined || isMatching} />
      </div>
      {[...subject.notices, ...caveats].map((notice) => (
        <Notice key={notice} text={notice} />
      ))}
      {comparison.old?.commit && comparison.old.commit === comparison.new?.commit && (
        <Notice text="Both sides are the same commit." />
      )}
      {subject.isOutdated && (
        <Notice text="This link pins commits that are no longer the request's latest.">
          <button
            type="button"
            onClick={() => openTarget({ pr: usePage.getState().link.pr, repo: usePage.getState().link.repo })}
          >
            Show the latest
          </button>
        </Notice>
      )}
      <Digest view={settled} />
      <Counts view={view} list={list} onList={setList} />
      <FileLists comparison={comparison} list={list} linkTo={linkTo} onList={setList} />
      {comparison.unreadFiles > 0 && (
        <Notice
          text={`${plural(comparison.unreadFiles, "file")} identical on both sides, not downloaded and not in the counts.`}
        >
          <button type="button" onClick={() => setLink({ readIdentical: true })}>
            Load identical files
          </button>
        </Notice>
      )}
      <LazyOverview view={settled} />
      <FilterBar view={view} isMatching={isMatching} />
      {filterError && <Notice isError text={filterError} />}
      {!filterError && view.rows.length > 0 && <ChangesTable view={view} linkTo={linkTo} />}
      {!filterError && view.rows.length === 0 && (
        <section className="panel status">
          <p role="status">{describeEmpty(view)}</p>
          {activeFilters(view).length > 0 ? (
            <button type="button" onClick={clearFilters}>
              Clear the filters
            </button>
          ) : (
            view.named.length > 0 && (
              <button type="button" onClick={() => setLink({ threshold: 0 })}>
                List every row
              </button>
            )
          )}
        </section>
      )}
    </div>
  );
}
