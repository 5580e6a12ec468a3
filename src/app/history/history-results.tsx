// A history that has been read, in whole or in part: its filters, notes, chart and table.

import { memo, type ReactNode, useDeferredValue, useMemo } from "react";
import type { History } from "../../history/types.ts";
import { chosenCall, historyView } from "../../history/view.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { Notice } from "../common/notice.tsx";
import { useRegexes } from "../results/use-regexes.ts";
import { usePage } from "../state/store.ts";
import { CallChart } from "./call-chart.tsx";
import { HistoryExports } from "./history-exports.tsx";
import { HistoryFilters } from "./history-filters.tsx";
import { HistoryNotes } from "./history-notes.tsx";
import { HistoryState } from "./history-state.tsx";
import { HistoryTable } from "./history-table.tsx";

interface HistoryResultsProps {
  readonly history: History;
  readonly isWhole: boolean;
  /** Its runtime and pallet decide what is downloaded, so they are chosen with the revisions. */
  readonly isForge: boolean;
}

// Memoised: the page around it renders for every revision that is read.
export const HistoryResults = memo(function HistoryResults({
  history,
  isWhole,
  isForge,
}: HistoryResultsProps): ReactNode {
  const link = usePage((page) => page.link);
  const { text, isWideSearch, runtime, unit, threshold, order, isReversed } = useDeferredValue(link);
  const searched = useMemo(
    () => ({ files: [...history.series, ...history.faults], rows: history.series, problems: [] }),
    [history],
  );
  const { regexes, isPending } = useRegexes(searched, link.pallet, link.extrinsic);
  const { pallet, extrinsic, matcher, error } = regexes;
  const view = useMemo(() => {
    const filters = { text, isWideSearch, runtime, pallet, extrinsic, unit, threshold, sort: order, isReversed };
    return historyView(history, filters, matcher);
  }, [history, text, isWideSearch, runtime, pallet, extrinsic, unit, threshold, order, isReversed, matcher]);
  const runtimeNames = useMemo(() => shortRuntimeNames(history.series.map((series) => series.runtime)), [history]);
  const call = useMemo(() => chosenCall(view), [view]);

  return (
    <>
      <HistoryExports view={view} disabled={!isWhole || isPending || error !== undefined} />
      <HistoryFilters history={history} runtimeNames={runtimeNames} isForge={isForge} />
      <div className="history-state">
        <HistoryState view={view} isWhole={isWhole} isForge={isForge} />
        <HistoryNotes view={view} isWhole={isWhole} isForge={isForge} />
      </div>
      {error && <Notice isError text={error} />}
      {!error && call && <CallChart rows={call} revisions={history.revisions} runtimeNames={runtimeNames} />}
      {!error && view.rows.length > 0 && (
        <HistoryTable view={view} runtimeNames={runtimeNames} isWhole={isWhole} offersRuntimes={!call && !isForge} />
      )}
      {!error && isWhole && view.rows.length === 0 && (
        <Notice
          text={
            view.steady.length > 0
              ? `None of these moved by ${threshold}% in these revisions.`
              : "No function passes the filters."
          }
        />
      )}
    </>
  );
});
