import { type ReactNode, useState } from "react";
import { percentChange } from "../../compare/row.ts";
import type { Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { type Point, valueAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import { formatExact, formatMove, formatPercent, groupDigits } from "../../model/number-text.ts";
import { describePoint } from "../../report/words/formulas.ts";
import { MeasureTabs } from "../common/measure-tabs.tsx";
import { RangeField } from "../details/range-field.tsx";
import { extrinsicLimit, marksOf } from "./marks.ts";
import { CurveLegend, curvesOf, RangeChart } from "./range-chart.tsx";

/** Old against new along each component, with the others where their sliders put them. */
export default function ComponentCharts({ row, firstMeasure }: { row: Row; firstMeasure: MeasureId }): ReactNode {
  const [measure, setMeasure] = useState(firstMeasure);
  const [moved, setMoved] = useState<Point>(new Map());
  // The range may have been changed since a slider was moved.
  const isInSpan = ([name, value]: readonly [string, bigint]): boolean =>
    value >= (row.spans.get(name)?.min ?? 0n) && value <= (row.spans.get(name)?.max ?? 0n);
  const point: Point = new Map([...(row.measures[measure]?.at ?? []), ...[...moved].filter(isInSpan)]);
  const { quantity } = measureOf(measure);
  const curves = curvesOf(row, measure, row.pricing);
  const values = curves.map(({ formula }) => valueAt(formula, point));
  const [before, after] = values;
  const limit = extrinsicLimit(row, measure);

  return (
    <div className="card component-charts">
      <div className="chart-head">
        <h3>Across the ranges</h3>
        <MeasureTabs measures={row.format.measures} chosen={measure} onChoose={setMeasure} />
        <CurveLegend curves={curves} />
        <output title={values.map((value) => formatExact(value, quantity)).join(" → ")}>
          <span className="dim">at {describePoint(point)}:</span> {formatMove(values, quantity)}
          {before !== undefined && after !== undefined && ` (${formatPercent(percentChange(before, after))})`}
        </output>
      </div>
      <div className="chart-grid">
        {[...row.spans].map(([name, span]) => (
          <div key={name}>
            <RangeChart
              name={name}
              span={span}
              point={point}
              curves={curves}
              quantity={quantity}
              limit={limit}
              marks={marksOf(row, name)}
            />
            <div className="slider">
              <span>
                {name} = {groupDigits(point.get(name) ?? 0n)}
              </span>
              <input
                type="range"
                aria-label={`Component ${name}`}
                min={String(span.min)}
                max={String(span.max)}
                value={String(point.get(name))}
                onChange={(event) => setMoved(new Map(moved).set(name, BigInt(Math.round(event.target.valueAsNumber))))}
              />
              {!row.call && <RangeField name={name} span={span} />}
            </div>
          </div>
        ))}
      </div>
    </div>
  );
}
