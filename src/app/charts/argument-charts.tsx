import { type ReactNode, useState } from "react";
import type { Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId } from "../../model/measures.ts";
import { MeasureTabs } from "../common/measure-tabs.tsx";
import type { ArgumentPlot } from "./argument-plots.ts";
import { extrinsicLimit } from "./marks.ts";
import { CurveLegend, curvesOf, RangeChart } from "./range-chart.tsx";

interface ArgumentChartsProps {
  /** The call's. */
  readonly row: Row;
  readonly plots: readonly ArgumentPlot[];
  readonly firstMeasure: MeasureId;
}

/** Each weight function of a call, at the call's prices, up to what the runtime passes to it. */
export default function ArgumentCharts({ row, plots, firstMeasure }: ArgumentChartsProps): ReactNode {
  const [measure, setMeasure] = useState(firstMeasure);
  const charts = plots.map((plot) => ({ ...plot, curves: curvesOf(plot.row, measure, row.pricing) }));
  return (
    <div className="card component-charts">
      <div className="chart-head">
        <h3>Up to the runtime's bound</h3>
        <MeasureTabs measures={row.format.measures} chosen={measure} onChoose={setMeasure} />
        <CurveLegend curves={charts.flatMap(({ curves }) => curves)} />
      </div>
      <div className="chart-grid">
        {charts.map(({ row: { key, extrinsic }, parameter, span, point, curves, marks }) => (
          <div key={`${key} ${parameter}`}>
            <p className="path">
              {extrinsic}({parameter})
            </p>
            <RangeChart
              name={parameter}
              span={span}
              point={point}
              curves={curves}
              quantity={measureOf(measure).quantity}
              limit={extrinsicLimit(row, measure)}
              marks={marks}
            />
          </div>
        ))}
      </div>
    </div>
  );
}
