import { memo, type ReactElement, type ReactNode } from "react";
import { Bar, BarChart, type BarShapeProps, XAxis, YAxis } from "recharts";
import { BANDS, type Band, bandOf } from "../../compare/bands.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { groupDigits, plural } from "../../model/number-text.ts";
import { pickRows, usePage } from "../state/store.ts";
import { ChartButton } from "./chart-button.tsx";

const LABEL_ROOM = 16;
const AXIS_ROOM = 20;

interface Bin {
  readonly band: Band;
  readonly count: number;
  readonly hidden: number;
  /** Bars grow with the square root, or a few large changes would vanish beside the noise. */
  readonly size: number;
}

function binsOf(rows: readonly JudgedRow[]): Bin[] {
  const tallies = new Map(BANDS.map((band) => [band, { count: 0, hidden: 0 }]));
  for (const { headline, kind } of rows) {
    const tally = headline && tallies.get(bandOf(headline.percent));
    if (!tally) continue;
    tally.count++;
    if (kind === "hidden") tally.hidden++;
  }
  return [...tallies].map(([band, tally]) => ({ band, ...tally, size: Math.sqrt(tally.count) }));
}

export const Distribution = memo(function Distribution({ rows }: { rows: readonly JudgedRow[] }): ReactNode {
  return (
    <BarChart
      responsive
      className="chart"
      data={binsOf(rows)}
      barCategoryGap={0}
      margin={{ top: LABEL_ROOM, bottom: AXIS_ROOM }}
      accessibilityLayer={false}
    >
      <XAxis dataKey="band.id" hide />
      <YAxis hide domain={[0, (max: number) => Math.max(max, 1)]} />
      <Bar dataKey="size" shape={drawBin} minPointSize={1} isAnimationActive={false} />
    </BarChart>
  );
});

function drawBin(props: BarShapeProps): ReactElement {
  return <BinBar {...props} />;
}

function BinBar({ x, y, width, height, payload }: BarShapeProps): ReactNode {
  const { band, count, hidden } = payload as Bin;
  const isOn = usePage((page) => page.link.band === band.id);
  const isFall = band.id.startsWith("down");
  const floor = y + height;
  const isFromZero = !Number.isFinite(band.from);
  // Each bar labels its edge nearer to zero; on a narrow screen, every other one.
  const isLabelled = width >= 34 || [0, 10, 50, 250].includes(band.from);
  const edge = band.from === 0 ? (isFall ? "" : "0%") : `${isFall ? "-" : "+"}${band.from === 1000 ? "1k" : band.from}`;
  return (
    <>
      <ChartButton
        label={`${band.label}: ${plural(count, "row")}`}
        isOn={isOn}
        area={{ x, y: 0, width, height: floor }}
        onPress={() => pickRows(isOn ? {} : { band: band.id })}
      >
        <rect
          className={`bar ${count === hidden ? "hidden" : isFall ? "decreased" : "increased"}`}
          x={x + 1.5}
          y={y}
          width={Math.max(0, width - 3)}
          height={height}
          rx={2}
        />
        {count > 0 && (
          <text
            className={width < 34 ? "bar-count small" : "bar-count"}
            x={x + width / 2}
            y={y - 4}
            textAnchor="middle"
          >
            {groupDigits(count)}
          </text>
        )}
      </ChartButton>
      {(isLabelled || isFromZero) && (
        <text
          className="axis"
          x={isFall || isFromZero ? x + width : x}
          y={floor + 15}
          textAnchor={isFromZero ? "end" : "middle"}
        >
          {isFromZero ? "from 0" : edge}
        </text>
      )}
    </>
  );
}
