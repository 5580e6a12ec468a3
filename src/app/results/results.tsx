import { lazy, type ReactNode, Suspense, useMemo, useState } from "react";
import { isOneSided } from "../../compare/types.ts";
import { activeFilters, describeEmpty } from "../../report/describe.ts";
import { plural } from "../../report/numbers.ts";
import { Boundary } from "../common/boundary.tsx";
import { Notice } from "../common/notice.tsx";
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

const Overview = lazy(() => import("../charts/overview.tsx"));

export function Results({ loaded }: { loaded: Loaded }): ReactNode {
  const { subject } = loaded;
  const { view, filterError } = useView(loaded.pair);
  const { comparison } = view;
  const [list, setList] = useState<FileList>();
  const linkTo = useMemo(() => lineLinker(comparison, subject.repository), [comparison, subject]);
  const hasChanges = comparison.rows.some((row) => row.change === "changed");

  return (
    <div className="results">
      <div className="results-head">
        <Heading subject={subject} comparison={comparison} />
        <Exports view={view} loaded={loaded} disabled={filterError !== undefined} />
      </div>
      {subject.notices.map((notice) => (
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
      {hasChanges && !isOneSided(comparison) && (
        <Boundary what="The charts">
          <Suspense fallback={<div className="overview" />}>
            <Overview view={view} />
          </Suspense>
        </Boundary>
      )}
      <FilterBar view={view} />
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
