import { type ReactNode, useDeferredValue, useMemo } from "react";
import type { Comparison } from "../../compare/types.ts";
import { lineLinker } from "../../sources/forge/address.ts";
import type { Subject } from "../../sources/forge/resolve.ts";
import { describeTraffic } from "../../sources/forge/traffic.ts";
import { SoughtCalls } from "../calls/unpriced-calls.tsx";
import { Notice } from "../common/notice.tsx";
import { ROWS_ID } from "../common/rows-focus.ts";
import { Digest } from "../review/digest.tsx";
import { FindingTitles } from "../review/finding-titles.tsx";
import { Findings } from "../review/findings.tsx";
import { Rail } from "../review/rail.tsx";
import { useOpenFindings } from "../review/use-open-findings.ts";
import { Verdict } from "../review/verdict.tsx";
import { StillReading } from "../source/status-views.tsx";
import { openTarget, usePage } from "../state/store.ts";
import { ChangesTable } from "../table/changes-table.tsx";
import { useListing } from "../table/use-listing.ts";
import type { Loaded } from "../worker/job.ts";
import { Caveats, caveatsInSight } from "./caveats.tsx";
import { Counts } from "./counts.tsx";
import { Exports } from "./exports.tsx";
import { FileLists } from "./file-lists.tsx";
import { FilterBar, useHasControls } from "./filter-bar.tsx";
import { Heading } from "./heading.tsx";
import { NoRows } from "./no-rows.tsx";
import { RowCount } from "./row-count.tsx";
import { SettingsLine } from "./settings-line.tsx";
import { useView } from "./use-view.ts";

export function Results({ loaded }: { loaded: Loaded }): ReactNode {
  const { subject } = loaded;
  const { view, whole, filterError, isMatching, prepareFilters, prepareMethods } = useView(loaded.content);
  // The table answers a change at once; the review and the charts follow.
  const deferred = useDeferredValue(view);
  // The first review does not wait for that, or the table would be drawn twice: without its drift folded, then with.
  const listing = useListing(view, deferred.comparison.isPartial ? view : deferred);
  const { comparison } = view;
  const list = usePage(({ link }) => link.list);
  const openFindings = useOpenFindings(whole);
  const hasControls = useHasControls(view, whole);
  const linkTo = useMemo(() => lineLinker(comparison, subject.repository), [comparison, subject]);
  const caveats = useMemo(() => caveatsInSight(deferred), [deferred]);
  const isComplete = !comparison.isPartial && !loaded.isReadingRest;
  const hasWholeCounts = isComplete && deferred.comparison.files === comparison.files;

  return (
    <div className="results" data-complete={isComplete || undefined}>
      <div className="results-head">
        <Heading subject={subject} comparison={comparison} />
        <Exports
          view={view}
          loaded={loaded}
          disabled={filterError !== undefined || isMatching || comparison.isPartial === true}
        />
        {whole ? <Verdict view={whole} /> : <StillReading progress={loaded.progress} />}
        <SourceNotices subject={subject} comparison={comparison} />
      </div>
      {whole && openFindings && <Findings view={whole} open={openFindings} linkTo={linkTo} />}
      <Rail closedFindings={openFindings ? undefined : whole?.review} caveatCount={caveats.length}>
        {whole && !openFindings && <FindingTitles view={whole} />}
        {!deferred.comparison.isPartial && <Digest view={deferred} />}
        <div className="panel tally">
          {hasWholeCounts && <Counts view={deferred} />}
          <SettingsLine comparison={deferred.comparison} />
          {isComplete && loaded.traffic && <p className="dim traffic">{describeTraffic(loaded.traffic)}.</p>}
        </div>
        <Caveats caveats={caveats} unreadFiles={comparison.unreadFiles} isReadingRest={loaded.isReadingRest} />
      </Rail>
      <div className="workspace">
        <h2 className="unseen">Rows</h2>
        <FileLists comparison={comparison} list={list} linkTo={linkTo} />
        {hasControls && (
          <section className="filters" aria-label="Filters">
            <FilterBar view={view} onFieldFocus={prepareFilters} onMethodFocus={prepareMethods} />
            <RowCount view={view} whole={whole} listing={listing} isMatching={isMatching} />
          </section>
        )}
        {list !== "unpriced" && <SoughtCalls view={view} linkTo={linkTo} />}
        <div id={ROWS_ID} tabIndex={-1}>
          {filterError ? (
            <Notice isError text={filterError} />
          ) : listing.lines.length > 0 ? (
            <ChangesTable view={view} listing={listing} linkTo={linkTo} />
          ) : (
            isComplete && <NoRows view={view} />
          )}
        </div>
      </div>
    </div>
  );
}

/** What to know about the two sides before trusting the verdict. */
function SourceNotices({ subject, comparison }: { subject: Subject; comparison: Comparison }): ReactNode {
  const showLatest = (): void => {
    const { pr, repo } = usePage.getState().link;
    openTarget({ pr, repo });
  };
  return (
    <>
      {comparison.old?.commit && comparison.old.commit === comparison.new?.commit && (
        <Notice text="Both sides are the same commit." />
      )}
      {subject.isOutdated && (
        <Notice text="This link pins commits that are no longer the request's latest.">
          <button type="button" onClick={showLatest}>
            Show the latest
          </button>
        </Notice>
      )}
      {subject.notices.map((notice) => (
        <Notice key={notice} text={notice} />
      ))}
    </>
  );
}
