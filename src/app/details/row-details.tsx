import { lazy, type ReactNode, Suspense, useMemo } from "react";
import type { JudgedRow } from "../../compare/verdict.ts";
import type { View } from "../../compare/view.ts";
import { SIDES } from "../../model/revision.ts";
import { Boundary } from "../common/boundary.tsx";
import { Path } from "../common/links.tsx";
import { Notice } from "../common/notice.tsx";
import type { LinkTo } from "../results/line-links.ts";
import { Benchmarks } from "./benchmarks.tsx";
import { excerptOf } from "./excerpt.ts";
import { Formulas } from "./formulas.tsx";
import { SourcePane } from "./source-pane.tsx";

const ComponentCharts = lazy(() => import("../charts/component-charts.tsx"));

export function RowDetails({
  item: { row, headline },
  view,
  linkTo,
}: {
  item: JudgedRow;
  view: View;
  linkTo: LinkTo;
}): ReactNode {
  const excerpts = useMemo(() => SIDES.flatMap((side) => (row[side] ? [excerptOf(side, row[side])] : [])), [row]);
  const { db } = view.comparison.options;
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
      {row.notes.map((note) => (
        <Notice key={note} text={note} />
      ))}
      <Formulas row={row} db={db} />
      {row.spans.size > 0 && (
        <Boundary what="The charts">
          <Suspense fallback={<div className="component-charts" />}>
            <ComponentCharts row={row} db={db} firstMeasure={headline?.measure ?? view.measures[0] ?? "time"} />
          </Suspense>
        </Boundary>
      )}
      <Benchmarks excerpts={excerpts} />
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
    </section>
  );
}
