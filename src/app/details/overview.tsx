import { type ReactNode, useMemo } from "react";
import type { JudgedRow } from "../../compare/verdict.ts";
import { measureOf } from "../../model/formats.ts";
import type { LinkTo } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { notableMeasures } from "../../report/words/moves.ts";
import type { ReviewedView } from "../../review/types.ts";
import { argumentPlots } from "../charts/argument-plots.ts";
import { ArgumentCharts, Charts, ComponentCharts, SplitChart } from "../charts/lazy.tsx";
import { ChangedStorage } from "./benchmarks.tsx";
import type { Excerpt } from "./excerpt.ts";
import { RowReview } from "./row-review.tsx";
import { RowWiring } from "./row-wiring.tsx";

interface OverviewProps {
  readonly item: JudgedRow;
  readonly view: ReviewedView;
  readonly excerpts: readonly Excerpt[];
  readonly linkTo: LinkTo;
}

/** What a row opens on, made to fit a laptop's screen: its cost over its ranges, then why it moved. */
export function Overview({ item: { row, headline }, view, excerpts, linkTo }: OverviewProps): ReactNode {
  const { comparison } = view;
  const plots = useMemo(() => argumentPlots(row, comparison), [row, comparison]);
  const shown = view.measures.filter((id) => row.measures[id]);
  // A count of one more write may head the row, but its chart would be two flat lines.
  const costs = shown.filter((id) => measureOf(id).quantity !== "count");
  const firstMeasure = notableMeasures(row, costs, [])[0] ?? headline?.measure ?? shown[0] ?? row.format.measures[0].id;
  const hasCurve = row.spans.size > 0 && excerpts.some((excerpt) => !isDisabled(excerpt.function));
  return (
    <>
      {hasCurve && (
        <Charts className="component-charts">
          <ComponentCharts row={row} firstMeasure={firstMeasure} />
        </Charts>
      )}
      {plots.length > 0 && (
        <Charts className="component-charts">
          <ArgumentCharts row={row} plots={plots} firstMeasure={firstMeasure} />
        </Charts>
      )}
      <div className="pair">
        {row.change === "changed" && !row.switched && (
          <Charts className="card split-place">
            <SplitChart row={row} />
          </Charts>
        )}
        {!row.call && row.measures.time && <ChangedStorage excerpts={excerpts} />}
      </div>
      <RowReview row={row} view={view} />
      <RowWiring row={row} comparison={comparison} linkTo={linkTo} />
    </>
  );
}
