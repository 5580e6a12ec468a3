import { memo, type ReactElement, type ReactNode, useState } from "react";
import { Bar, BarChart, type BarShapeProps, ResponsiveContainer, XAxis, YAxis } from "recharts";
import type { Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { baseName } from "../../model/location.ts";
import type { MeasureId } from "../../model/measures.ts";
import { formatPercent } from "../../model/number-text.ts";
import { pickRows, usePage } from "../state/store.ts";
import { ChartButton } from "./chart-button.tsx";

const COUNT = 8;
const ROW_HEIGHT = 19;
const VALUE_ROOM = 118;
const NAME_SHARE = 0.48;
const CHARACTER_WIDTH = 6.7;

interface Mover {
  readonly row: Row;
  readonly measure: MeasureId;
  readonly percent: number;
  /** Doublings or halvings. A change from or to zero has no ratio, and gets the longest bar. */
  readonly size: number;
}

/** Half rises and half falls, where there are enough of both. */
function moversOf(rows: readonly JudgedRow[]): Mover[] {
  const all = rows.flatMap(({ row, headline, runnerUp, kind }) =>
    headline && kind !== "hidden" ? [{ row, ...(runnerUp ?? headline) }] : [],
  );
  all.sort((a, b) => (a.percent === b.percent ? 0 : a.percent < b.percent ? 1 : -1));
  const [rises, falls] = [all.filter(({ percent }) => percent > 0), all.filter(({ percent }) => percent < 0)];
  // Rises from zero have their own bar in the distribution, and must not crowd out all others here.
  const finite = rises.filter(({ percent }) => Number.isFinite(percent));
  const riseCount = Math.max(COUNT / 2, COUNT - falls.length);
  const fromZero = rises.slice(0, Math.min(rises.length - finite.length, Math.max(1, riseCount - finite.length)));
  const up = [...fromZero, ...finite].slice(0, riseCount);
  const chosen = [...up, ...falls.toReversed().slice(0, COUNT - up.length)];
  const sizes = chosen.map(({ percent }) => Math.abs(Math.log2(1 + percent / 100)));
  const longest = Math.max(0.01, ...sizes.filter(Number.isFinite));
  return chosen.map((mover, index) => ({ ...mover, size: Math.min(sizes[index] ?? 0, longest) }));
}

export const Movers = memo(function Movers({ rows }: { rows: readonly JudgedRow[] }): ReactNode {
  const [width, setWidth] = useState(0);
  const movers = moversOf(rows);
  if (movers.length === 0) return <p className="chart dim">No change reaches the threshold.</p>;
  return (
    <div className="chart">
      <ResponsiveContainer height={movers.length * ROW_HEIGHT} onResize={setWidth}>
        <BarChart
          layout="vertical"
          data={movers}
          barCategoryGap={0}
          margin={{ left: width * NAME_SHARE, right: VALUE_ROOM }}
          accessibilityLayer={false}
        >
          <XAxis type="number" hide domain={[0, "dataMax"]} />
          <YAxis type="category" dataKey="row.key" hide />
          <Bar dataKey="size" shape={drawMover} minPointSize={2} isAnimationActive={false} />
        </BarChart>
      </ResponsiveContainer>
    </div>
  );
});

function drawMover(props: BarShapeProps): ReactElement {
  return <MoverBar {...props} />;
}

function shorten(text: string, room: number): string {
  return text.length <= room ? text : room < 4 ? "" : `${text.slice(0, room - 1)}…`;
}

function MoverBar({ x, y, width, height, payload }: BarShapeProps): ReactNode {
  const { row, measure, percent } = payload as Mover;
  const isOn = usePage((page) => page.link.only === row.key);
  const room = Math.floor((x - 12) / CHARACTER_WIDTH);
  const name = shorten(row.extrinsic, room);
  const place = baseName(row.runtime) || row.pallet;
  const tone = percent > 0 ? "increased" : "decreased";
  const baseline = y + height / 2 + 4;
  return (
    <ChartButton
      label={`${row.extrinsic} in ${place} ${row.pallet}: ${measure} ${formatPercent(percent)}`}
      isOn={isOn}
      area={{ x: 0, y, width: "100%", height }}
      onPress={() => pickRows(isOn ? {} : { only: row.key, row: row.key })}
    >
      <text className="name" x={4} y={baseline}>
        {name} <tspan className="axis">{shorten(place, room - name.length - 1)}</tspan>
      </text>
      <rect className={`bar ${tone}`} x={x} y={y + 4} width={width} height={height - 8} rx={2} />
      <text className="bar-count" x={x + width + 6} y={baseline}>
        {formatPercent(percent)} <tspan className="axis">{measure}</tspan>
      </text>
    </ChartButton>
  );
}
