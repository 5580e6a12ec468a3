import type { ReactNode } from "react";
import { CartesianGrid, Line, LineChart, ReferenceArea, ReferenceLine, Tooltip, XAxis, YAxis } from "recharts";
import type { Pricing, Row } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { type Linear, type Point, valueAt } from "../../model/linear.ts";
import type { MeasureId, Quantity } from "../../model/measures.ts";
import { formatValue, groupDigits } from "../../model/number-text.ts";
import { formatRange, type Range } from "../../model/ranges.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import type { Marks } from "./marks.ts";

const SAMPLES = 40n;
/** About one a pixel, so that no bend falls between two of them. */
const SAMPLES_OF_A_CURVE = 600n;
/** A limit is drawn once a curve reaches this share of it. Further off, it would flatten the curves. */
const NEAR_LIMIT = 0.25;
const TICK = { fill: "var(--dim)" };
const TOOLTIP = { background: "var(--surface)", borderColor: "var(--line-strong)", borderRadius: 6 };

type Curves = readonly { readonly side: Side; readonly formula: Linear }[];

export function curvesOf(row: Row, measure: MeasureId, { db }: Pricing): Curves {
  return SIDES.flatMap((side) =>
    row[side] && !isDisabled(row[side].function)
      ? [{ side, formula: formulaOf(row[side].function.cost, measure, db[side]) }]
      : [],
  );
}

export function CurveLegend({ curves }: { curves: Curves }): ReactNode {
  return SIDES.filter((side) => curves.some((curve) => curve.side === side)).map((side) => (
    <span key={side} className={`legend ${side}`}>
      {side}
    </span>
  ));
}

interface RangeChartProps {
  readonly name: string;
  readonly span: Range;
  readonly point: Point;
  readonly curves: Curves;
  readonly quantity: Quantity;
  /** What one extrinsic may use. */
  readonly limit: bigint | null;
  /** Only a call has them. */
  readonly marks?: Marks;
}

/** Old against new along one component. */
export function RangeChart({
  name,
  span: { min, max },
  point,
  curves,
  quantity,
  limit,
  marks,
}: RangeChartProps): ReactNode {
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
  const isLimitNear = limit !== null && highest >= Number(limit) * NEAR_LIMIT;
  const { benchmarked, bounds = {} } = marks ?? {};
  const within = (x: bigint): number => Number(x < min ? min : x > max ? max : x);
  // An old bound that stayed is the new one's line.
  const boundedSides = SIDES.filter(
    (side) => bounds[side] !== undefined && (side === "new" || bounds.old !== bounds.new),
  );
  const limitText = limit === null ? undefined : formatValue(limit, quantity) + (isLimitNear ? "" : ", far above");
  const chart = (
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
      <YAxis
        tick={TICK}
        width={74}
        tickFormatter={(value) => (value === 0 ? "0" : format(value))}
        allowDecimals={false}
        axisLine={false}
        tickLine={false}
      />
      <Tooltip
        contentStyle={TOOLTIP}
        formatter={format}
        labelFormatter={(x) => `${name} = ${groupDigits(Number(x))}`}
        isAnimationActive={false}
      />
      {benchmarked && (
        <ReferenceArea
          x1={within(benchmarked.min)}
          x2={within(benchmarked.max)}
          fill="var(--down-bar)"
          fillOpacity={0.16}
        />
      )}
      <ReferenceLine x={Number(point.get(name))} stroke="var(--line-strong)" />
      {boundedSides.map((side) => (
        <ReferenceLine
          key={side}
          x={Number(bounds[side])}
          stroke="var(--warn)"
          strokeWidth={2}
          strokeDasharray={side === "old" ? "5 4" : undefined}
        />
      ))}
      {isLimitNear && (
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
  return (
    <>
      {chart}
      {marks && <MarkLegend marks={marks} curves={curves} limit={limitText} />}
    </>
  );
}

interface MarkLegendProps {
  readonly marks: Marks;
  readonly curves: Curves;
  readonly limit: string | undefined;
}

function MarkLegend({ marks: { benchmarked, bounds }, curves, limit }: MarkLegendProps): ReactNode {
  const bounded = SIDES.filter((side) => bounds[side] !== undefined);
  const tops = new Set(bounded.map((side) => groupDigits(bounds[side] ?? 0n)));
  const where = bounded.length < curves.length ? `, on the ${bounded[0]} side` : "";
  return (
    <ul className="chart-marks">
      {benchmarked ? (
        <li className="benchmarked">benchmarked {formatRange(benchmarked)}</li>
      ) : (
        <li>no benchmarked range</li>
      )}
      {bounded.length > 0 ? (
        <li className="bound">runtime's bound {[...tops].join(" → ") + where}</li>
      ) : (
        <li>no bound is known</li>
      )}
      {limit && <li className="limit">extrinsic limit {limit}</li>}
    </ul>
  );
}
