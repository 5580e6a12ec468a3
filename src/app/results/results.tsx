import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { lineLinker } from "../../sources/forge/address.ts";
import { describeTraffic } from "../../sources/forge/traffic.ts";
import { SoughtCalls } from "../calls/unpriced-calls.tsx";
import { Notice } from "../common/notice.tsx";
import { ROWS_ID } from "../common/rows-focus.ts";
import { Digest } from "../review/digest.tsx";
import { Rail } from "../review/rail.tsx";
import { Verdict } from "../review/verdict.tsx";
import { StillReading } from "../source/status-views.tsx";
import { openTarget, usePage } from "../state/store.ts";
import { ChangesTable } from "../table/changes-table.tsx";
import { useListing } from "../table/use-listing.ts";
import type { Loaded } from "../worker/job.ts";
import { Caveats } from "./caveats.tsx";
import { Counts, type FileList } from "./counts.tsx";
import { Exports } from "./exports.tsx";
import { FileLists } from "./file-lists.tsx";
import { FilterBar } from "./filter-bar.tsx";
import { Heading } from "./heading.tsx";
import { NoRows } from "./no-rows.tsx";
import { SettingsLine } from "./settings-line.tsx";
import { useView } from "./use-view.ts";

export function Results({ loaded }: { loaded: Loaded }): ReactNode {
  const { subject } = loaded;
  const { view, filterError, isMatching, prepareFilters, prepareMethods } = useView(loaded.content);
  // The table answers a change at once; the review and the charts follow.
  const deferred = useDeferredValue(view);
  // The first verdict does not wait for that, or the table would be drawn twice: without its drift folded, then with.
  const reviewed = deferred.comparison.isPartial ? view : deferred;
  const listing = useListing(view, reviewed);
  const { comparison } = view;
  const [list, setList] = useState<FileList>();
  const linkTo = useMemo(() => lineLinker(comparison, subject.repository), [comparison, subject]);
  const isWhole = !comparison.isPartial && !loaded.isReadingRest;
  const hasWholeCounts = isWhole && deferred.comparison.files === comparison.files;

  return (
    <div className="results">
      <div className="results-head">
        <Heading subject={subject} comparison={comparison} />
        <Exports
          view={view}
          loaded={loaded}
          disabled={filterError !== undefined || isMatching || comparison.isPartial === true}
        />
        {reviewed.comparison.isPartial ? <StillReading progress={loaded.progress} /> : <Verdict view={reviewed} />}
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
      </div>
      <Rail>
        {subject.notices.map((notice) => (
          <Notice key={notice} text={notice} />
        ))}
        {!deferred.comparison.isPartial && <Digest view={deferred} linkTo={linkTo} />}
        <div className="panel tally extra">
          {hasWholeCounts && <Counts view={deferred} list={list} onList={setList} />}
          <SettingsLine comparison={deferred.comparison} />
          {isWhole && loaded.traffic && <p className="dim traffic">{describeTraffic(loaded.traffic)}.</p>}
        </div>
        <Caveats view={deferred} unreadFiles={comparison.unreadFiles} isReadingRest={loaded.isReadingRest} />
      </Rail>
      <div className="workspace">
        <FileLists comparison={comparison} list={list} linkTo={linkTo} onList={setList} />
        <FilterBar
          view={view}
          listing={listing}
          isMatching={isMatching}
          onFieldFocus={prepareFilters}
          onMethodFocus={prepareMethods}
        />
        {list !== "unpriced" && <SoughtCalls view={view} linkTo={linkTo} />}
        <div id={ROWS_ID} tabIndex={-1}>
          {filterError ? (
            <Notice isError text={filterError} />
          ) : listing.lines.length > 0 ? (
            <ChangesTable view={view} listing={listing} linkTo={linkTo} />
          ) : (
            isWhole && <NoRows view={view} />
          )}
        </div>
      </div>
    </div>
  );
}
