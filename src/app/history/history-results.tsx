// A history that has been read, in whole or in part: its filters, lines, table and exports.

import { memo, type ReactNode, useDeferredValue, useMemo } from "react";
import type { History } from "../../history/types.ts";
import { historyView } from "../../history/view.ts";
import { FORMATS } from "../../model/formats.ts";
import { shortRuntimeNames } from "../../model/location.ts";
import { plural } from "../../model/number-text.ts";
import { SYNTAX } from "../../model/settings.ts";
import { describeGaps, describeHistorySettings, FILTERED_DRIFT } from "../../report/words/history.ts";
import { SelectField, TextField } from "../common/field.tsx";
import { Notice, Prose } from "../common/notice.tsx";
import { useRegexes } from "../results/use-regexes.ts";
import { setLink, usePage } from "../state/store.ts";
import { HistoryExports } from "./history-exports.tsx";
import { HistoryTable } from "./history-table.tsx";
import { RuntimeLines } from "./runtime-lines.tsx";

const OPEN_GAPS = 3;

interface HistoryResultsProps {
  readonly history: History;
  readonly isWhole: boolean;
  /** Its runtime and pallet decide what is downloaded, so the form above has them. */
  readonly isForge: boolean;
}

// Memoised: the page around it renders for every revision that is read.
export const HistoryResults = memo(function HistoryResults({
  history,
  isWhole,
  isForge,
}: HistoryResultsProps): ReactNode {
  const link = usePage((page) => page.link);
  const { text, runtime, unit, threshold, order, isReversed } = useDeferredValue(link);
  const searched = useMemo(
    () => ({ files: [...history.series, ...history.faults], rows: history.series, problems: [] }),
    [history],
  );
  const { regexes, isPending } = useRegexes(searched, link.pallet, link.extrinsic);
  const { pallet, extrinsic, matcher, error } = regexes;
  const view = useMemo(
    () => historyView(history, { text, runtime, pallet, extrinsic, unit, threshold, sort: order, isReversed }, matcher),
    [history, text, runtime, pallet, extrinsic, unit, threshold, order, isReversed, matcher],
  );
  const [runtimes, units] = useMemo(() => {
    const measures = [...new Set(history.series.map(({ format }) => format))].flatMap((id) => FORMATS[id].measures);
    return [
      shortRuntimeNames(
        history.series
          .map((series) => series.runtime)
          .filter(Boolean)
          .sort(),
      ),
      new Map(measures.slice(1).map(({ id, label }) => [id, label])).set("all", measures[0]?.label ?? "Any"),
    ];
  }, [history]);
  const gaps = useMemo(() => (isWhole ? describeGaps(view) : []), [view, isWhole]);

  return (
    <>
      <RuntimeLines view={view} />
      <div className="history-fields">
        <TextField label="Search" value={link.text} onChange={(value) => setLink({ text: value })} />
        {!isForge && (
          <SelectField
            label="Runtime"
            value={link.runtime}
            options={[["", "All"], ...runtimes]}
            onChange={(value) => setLink({ runtime: value })}
          />
        )}
        {!isForge && (
          <TextField label="Pallet regex" value={link.pallet} onChange={(value) => setLink({ pallet: value })} />
        )}
        <TextField label="Extrinsic regex" value={link.extrinsic} onChange={(value) => setLink({ extrinsic: value })} />
        <SelectField
          label="Measure"
          value={link.unit}
          options={[...units].reverse()}
          onChange={(value) => setLink({ unit: value })}
        />
        <TextField
          label="Threshold %"
          type="number"
          min={0}
          step="any"
          className="narrow"
          value={link.threshold}
          onChange={(value) => setLink({ threshold: SYNTAX.threshold.read(value) ?? 0 })}
        />
        <HistoryExports view={view} disabled={!isWhole || isPending || error !== undefined} />
      </div>
      <p className="dim">
        <Prose text={`${describeHistorySettings(view)} ${isForge && link.pallet ? FILTERED_DRIFT : ""}`} />
      </p>
      {gaps.length > 0 && (
        <details open={gaps.length <= OPEN_GAPS}>
          <summary>{plural(gaps.length, "gap")}</summary>
          {gaps.map((gap) => (
            <Notice key={gap} text={gap} />
          ))}
        </details>
      )}
      {error ? (
        <Notice isError text={error} />
      ) : view.rows.length > 0 ? (
        <HistoryTable view={view} />
      ) : (
        isWhole && <Notice text="No function passes the filters. Clear one, or lower the threshold." />
      )}
    </>
  );
});
