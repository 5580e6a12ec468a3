import { type ReactElement, type ReactNode, useState } from "react";
import { Bar, BarChart, type BarShapeProps, XAxis, YAxis } from "recharts";
import type { Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import type { Measure, MeasureId } from "../../model/measures.ts";
import { formatDelta, formatExact, formatValue } from "../../model/number-text.ts";
import { describePoint } from "../../report/words/formulas.ts";
import { notableMeasures } from "../../report/words/moves.ts";
import { MeasureTabs } from "../common/measure-tabs.tsx";
import { partsOf, type ShownPart } from "./split-parts.ts";

const ROW_HEIGHT = 21;
const MARGIN = { left: 128, right: 96 };

const PART_NAMES: Record<ShownPart["kind"], string> = {
  base: "Base",
  slope: "Slope of",
  bound: "Bound of",
  joint: "Components together",
  reads: "Reads",
  writes: "Writes",
  price: "Database weights",
  saturation: "Capped at MAX",
};

interface Step {
  readonly label: string;
  readonly text: string;
  readonly exact: string;
  readonly tone: string;
  readonly span: readonly [number, number];
}

function stepsOf(row: Row, measure: MeasureId): Step[] {
  const { quantity } = measureOf(measure);
  const total = (label: string, value: bigint): Step => ({
    label,
    text: formatValue(value, quantity),
    exact: formatExact(value, quantity),
    tone: label.toLowerCase(),
    span: [0, Number(value)],
  });
  const before = row.measures[measure]?.old ?? 0n;
  let level = before;
  const parts = partsOf(row, measure).map(({ kind, component, delta }): Step => {
    const ends = [Number(level), Number(level + delta)];
    level += delta;
    return {
      label: [PART_NAMES[kind], component].filter(Boolean).join(" "),
      text: formatDelta(delta, quantity),
      exact: formatExact(delta, quantity),
      tone: delta === 0n ? "same" : delta > 0n ? "increased" : "decreased",
      span: [Math.min(...ends), Math.max(...ends)],
    };
  });
  return [total("Old", before), ...parts, total("New", level)];
}

/** The main measure has the most parts to show, unless it hardly moved. */
function firstShown(row: Row, measures: readonly Measure[]): MeasureId {
  const ids = measures.map(({ id }) => id);
  return notableMeasures(row, ids)[0] ?? ids[0] ?? "";
}

/** A waterfall from the old value to the new. */
export default function SplitChart({ row }: { row: Row }): ReactNode {
  const measures = row.format.measures.filter(({ quantity }) => quantity !== "count");
  const [measure, setMeasure] = useState(() => firstShown(row, measures));
  const steps = stepsOf(row, measure);
  const at = row.measures[measure]?.at;
  return (
    <section className="card" aria-label="Why it moved">
      <div className="chart-head">
        <h3>
          Why it moved <span className="dim">{at?.size ? `at ${describePoint(at)}` : ""}</span>
        </h3>
        <MeasureTabs measures={measures} chosen={measure} onChoose={setMeasure} />
      </div>
      <BarChart
        responsive
        className="chart split"
        style={{ height: steps.length * ROW_HEIGHT }}
        layout="vertical"
        data={steps}
        barCategoryGap={0}
        margin={MARGIN}
        accessibilityLayer={false}
      >
        <XAxis type="number" hide domain={[0, (max: number) => Math.max(max, 1)]} />
        <YAxis type="category" dataKey="label" hide />
        <Bar dataKey="span" shape={drawStep} minPointSize={1} isAnimationActive={false} />
      </BarChart>
    </section>
  );
}

function drawStep({ x, y, width, height, payload }: BarShapeProps): ReactElement {
  const { label, text, exact, tone } = payload as Step;
  const baseline = y + height / 2 + 4;
  return (
    <g>
      <title>{exact}</title>
      <text className={tone === "same" ? "axis" : "label"} x={0} y={baseline}>
        {label}
      </text>
      <rect className={`bar ${tone}`} x={x} y={y + 4} width={Math.max(width, 1)} height={height - 8} rx={2} />
      <text className={tone === "same" ? "axis" : "bar-count"} x="100%" y={baseline} textAnchor="end">
        {text}
      </text>
    </g>
  );
}
