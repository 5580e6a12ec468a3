import { type ReactNode, useState } from "react";
import { CartesianGrid, Line, LineChart, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import { percentChange } from "../../compare/row.ts";
import type { Row, Span } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { measureOf } from "../../model/formats.ts";
import { type Linear, type Point, valueAt } from "../../model/linear.ts";
import type { MeasureId, Quantity } from "../../model/measures.ts";
import { formatPercent, formatValue, groupDigits } from "../../model/number-text.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { describePoint } from "../../report/words/formulas.ts";
import { MeasureTabs } from "../common/measure-tabs.tsx";
import { RangeField } from "../details/range-field.tsx";

const SAMPLES = 40n;
/** About one a pixel, so that no bend falls between two of them. */
const SAMPLES_OF_A_CURVE = 600n;
/** A limit is drawn once a curve reaches this share of it. Further off, it would flatten the curves. */
const NEAR_LIMIT = 0.25;
const TICK = { fill: "var(--dim)" };
const TOOLTIP = { background: "var(--surface)", borderColor: "var(--line-strong)", borderRadius: 6 };

type Curves = readonly { readonly side: Side; readonly formula: Linear }[];

/** Old against new along each component, with the others where their sliders put them. */
export default function ComponentCharts({ row, firstMeasure }: { row: Row; firstMeasure: MeasureId }): ReactNode {
  const [measure, setMeasure] = useState(firstMeasure);
  const [moved, setMoved] = useState<Point>(new Map());
  // The range may have been changed since a slider was moved.
  const isInSpan = ([name, value]: readonly [string, bigint]): boolean =>
    value >= (row.spans.get(name)?.min ?? 0n) && value <= (row.spans.get(name)?.max ?? 0n);
  const point: Point = new Map([...(row.measures[measure]?.at ?? []), ...[...moved].filter(isInSpan)]);
  const { quantity } = measureOf(measure);
  const curves: Curves = SIDES.flatMap((side) =>
    row[side] && !isDisabled(row[side].function)
      ? [{ side, formula: formulaOf(row[side].function.cost, measure, row.pricing.db[side]) }]
      : [],
  );
  const values = curves.map(({ formula }) => valueAt(formula, point));
  const [before, after] = values;
  const { extrinsic } = row.pricing.limitsBySide[row.new ? "new" : "old"];
  const limit = measure === "time" || measure === "proof" ? extrinsic[measure] : null;

  return (
    <div className="card component-charts">
      <div className="chart-head">
        <h3>Across the ranges</h3>
        <MeasureTabs measures={row.format.measures} chosen={measure} onChoose={setMeasure} />
        {curves.map(({ side }) => (
          <span key={side} className={`legend ${side}`}>
            {side}
          </span>
        ))}
        <output>
          <span className="dim">at {describePoint(point)}:</span>{" "}
          {values.map((value) => formatValue(value, quantity)).join(" → ")}
          {before !== undefined && after !== undefined && ` (${formatPercent(percentChange(before, after))})`}
        </output>
      </div>
      <div className="chart-grid">
        {[...row.spans].map(([name, span]) => (
          <div key={name}>
            <RangeChart name={name} span={span} point={point} curves={curves} quantity={quantity} limit={limit} />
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
              <RangeField name={name} span={span} />
            </div>
          </div>
        ))}
      </div>
    </div>
  );
}

interface RangeChartProps {
  readonly name: string;
  readonly span: Span;
  readonly point: Point;
  readonly curves: Curves;
  readonly quantity: Quantity;
  /** What one extrinsic may use. */
  readonly limit: bigint | null;
}

function RangeChart({ name, span: { min, max }, point, curves, quantity, limit }: RangeChartProps): ReactNode {
  const samples = curves.every(({ formula }) => !formula.curves) ? SAMPLES : SAMPLES_OF_A_CURVE;
  const steps = new Set(
    Array.from({ length: Number(samples) + 1 }, (_, step) => min + ((max - min) * BigInt(step)) / samples),
  );
  // Plotted in KiB or MiB where they are due, so that the axis gets round ticks.
  const highest = Math.max(
    1,
    ...curves.flatMap(({ formula }) => [...steps].map((x) => Number(valueAt(formula, new Map(point).set(name, x))))),
  );
  const unit = quantity === "bytes" ? 1024 ** Math.floor(Math.log2(Math.max(1, highest / 4)) / 10) : 1;
  const data = [...steps].map((x) => {
    const at = new Map(point).set(name, x);
    return {
      x: Number(x),
      ...Object.fromEntries(curves.map(({ side, formula }) => [side, Number(valueAt(formula, at)) / unit])),
    };
  });
  const format = (value: unknown): string => formatValue(BigInt(Math.round(Number(value) * unit)), quantity);
  return (
    <LineChart
      responsive
      className="chart"
      data={data}
      margin={{ top: 8, right: 16 }}
      title={`Old and new as ${name} goes from ${min} to ${max}`}
    >
      <CartesianGrid vertical={false} stroke="var(--line)" />
      <XAxis
        tick={TICK}
        dataKey="x"
        type="number"
        domain={["dataMin", "dataMax"]}
        allowDecimals={false}
        height={22}
        tickFormatter={groupDigits}
        stroke="var(--line-strong)"
      />
      <YAxis tick={TICK} width={74} tickFormatter={format} allowDecimals={false} axisLine={false} tickLine={false} />
      <Tooltip
        contentStyle={TOOLTIP}
        formatter={format}
        labelFormatter={(x) => `${name} = ${x}`}
        isAnimationActive={false}
      />
      <ReferenceLine x={Number(point.get(name))} stroke="var(--line-strong)" />
      {limit !== null && highest >= Number(limit) * NEAR_LIMIT && (
        <ReferenceLine
          y={Number(limit) / unit}
          ifOverflow="extendDomain"
          stroke="var(--up)"
          strokeDasharray="2 3"
          label={{
            value: `Extrinsic limit, ${formatValue(limit, quantity)}`,
            position: "insideTopLeft",
            fill: "var(--up)",
          }}
        />
      )}
      {curves.map(({ side }) => (
        <Line
          key={side}
          dataKey={side}
          stroke={side === "old" ? "var(--dim)" : "var(--accent)"}
          strokeDasharray={side === "old" ? "5 4" : undefined}
          strokeWidth={2}
          dot={min === max}
          isAnimationActive={false}
        />
      ))}
    </LineChart>
  );
}
