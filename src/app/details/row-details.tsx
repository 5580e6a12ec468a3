import { type ReactNode, useMemo } from "react";
import { isInstruction } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { type LinkTo, SIDES } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { describeNote } from "../../report/words/rows.ts";
import type { ReviewedView } from "../../review/types.ts";
import { CallCard } from "../calls/call-card.tsx";
import { FunctionCard } from "../calls/function-card.tsx";
import { argumentPlots } from "../charts/argument-plots.ts";
import { ArgumentCharts, Charts, ComponentCharts, SplitChart } from "../charts/lazy.tsx";
import { Path } from "../common/links.tsx";
import { Notice } from "../common/notice.tsx";
import { RowContext } from "../history/lazy.tsx";
import { Benchmarks } from "./benchmarks.tsx";
import { excerptOf } from "./excerpt.ts";
import { Formulas } from "./formulas.tsx";
import { RowReview } from "./row-review.tsx";
import { RowWiring } from "./row-wiring.tsx";
import { SourcePane } from "./source-pane.tsx";

interface RowDetailsProps {
  readonly item: JudgedRow;
  readonly view: ReviewedView;
  readonly linkTo: LinkTo;
}

export function RowDetails({ item: { row, headline }, view, linkTo }: RowDetailsProps): ReactNode {
  const excerpts = useMemo(() => SIDES.flatMap((side) => (row[side] ? [excerptOf(side, row[side])] : [])), [row]);
  const { comparison } = view;
  const plots = useMemo(() => argumentPlots(row, comparison), [row, comparison]);
  const firstMeasure = headline?.measure ?? view.measures.find((id) => row.measures[id]) ?? row.format.measures[0].id;
  const hasCurve = row.spans.size > 0 && excerpts.some((excerpt) => !isDisabled(excerpt.function));
  return (
    <section className="details" aria-label={`Details of ${row.extrinsic}`}>
      <p>
        <Path path={row.file} />
        {row.oldFile && (
          <>
            <span className="dim"> was </span>
            <Path path={row.oldFile} />
          </>
        )}
      </p>
      {!row.call && <RowWiring row={row} comparison={comparison} linkTo={linkTo} />}
      {row.notes.map(describeNote).map((note) => (
        <Notice key={note} text={note} />
      ))}
      <div className="pair">
        {row.change === "changed" && !row.switched && (
          <Charts className="card split-place">
            <SplitChart row={row} />
          </Charts>
        )}
        <RowReview row={row} view={view} excerpts={excerpts} />
      </div>
      {row.call && <CallCard row={row} sides={row.call} comparison={comparison} linkTo={linkTo} />}
      {!row.call && row.measures.time && !isInstruction(row) && (
        <FunctionCard row={row} comparison={comparison} linkTo={linkTo} />
      )}
      <RowContext row={row} comparison={comparison} />
      <Formulas row={row} />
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
      {!row.call && row.measures.time && <Benchmarks excerpts={excerpts} />}
      {!row.call && (
        <div className="pair">
          {excerpts.map((excerpt) => (
            <SourcePane
              key={excerpt.side}
              excerpt={excerpt}
              other={excerpts.find(({ side }) => side !== excerpt.side)}
              linkTo={linkTo}
            />
          ))}
        </div>
      )}
    </section>
  );
}
