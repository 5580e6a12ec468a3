import { type ReactNode, useMemo } from "react";
import type { JudgedRow } from "../../compare/verdict.ts";
import type { LinkTo } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { describeNote } from "../../report/words/rows.ts";
import type { ReviewedView } from "../../review/types.ts";
import { argumentPlots } from "../charts/argument-plots.ts";
import { ArgumentCharts, Charts, ComponentCharts, SplitChart } from "../charts/lazy.tsx";
import { Notice } from "../common/notice.tsx";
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
  const firstMeasure = headline?.measure ?? view.measures.find((id) => row.measures[id]) ?? row.format.measures[0].id;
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
        <RowReview row={row} view={view} excerpts={excerpts} />
      </div>
      {row.notes.map(describeNote).map((note) => (
        <Notice key={note} text={note} />
      ))}
      <RowWiring row={row} comparison={comparison} linkTo={linkTo} />
    </>
  );
}
