// One series as a line of the history's table.

import { ChevronRight } from "lucide-react";
import { memo, type ReactNode } from "react";
import type { HistoryColumn } from "../../history/columns.ts";
import { type History, retirementOf } from "../../history/types.ts";
import type { Summary } from "../../history/view.ts";
import { plottedValues } from "../../report/formats/history.ts";
import { describeStep, RETIREMENTS } from "../../report/words/history.ts";
import { Figure } from "../common/figure.tsx";
import { setLink } from "../state/store.ts";
import { Percent } from "./percent.tsx";
import { Sparkline } from "./step-line.tsx";

interface FigureColumn {
  readonly column: HistoryColumn;
  readonly title: string;
  readonly hint: string;
  readonly cell: (row: Summary) => ReactNode;
}

export const FIGURES: readonly FigureColumn[] = [
  {
    column: "last",
    title: "Last",
    hint: "The last value that it had",
    cell: ({ last, measure }) => last !== undefined && <Figure value={last} quantity={measure.quantity} />,
  },
  {
    column: "total",
    title: "Total",
    hint: "From its first value to its last",
    cell: ({ total }) => <Percent value={total} />,
  },
  {
    column: "net",
    title: "Without drift",
    hint: "The total, less what its whole runtime's timing moved",
    cell: ({ net }) => <Percent value={net} />,
  },
  {
    column: "creep",
    title: "Creep",
    hint: "Without drift, and without any step that rose by half or fell by a third",
    cell: ({ creep }) => <Percent value={creep} />,
  },
  {
    column: "step",
    title: "Largest step",
    hint: "The largest change between two neighbouring revisions",
    cell: ({ step }) => <Percent value={step?.percent} />,
  },
];

interface SeriesRowProps {
  readonly row: Summary;
  readonly history: History;
  /** Its short name. */
  readonly runtime?: string;
  readonly isOpen: boolean;
}

// Memoised: the table renders for every frame of a scroll.
export const SeriesRow = memo(function SeriesRow({ row, history, runtime, isOpen }: SeriesRowProps): ReactNode {
  const { series, measure, event, step } = row;
  const told = event ?? step?.level;
  const retirement = retirementOf(series);
  return (
    <tr className="series" onClick={() => setLink({ row: isOpen ? "" : series.key })}>
      <td className="name">
        {/* Its click, from the keyboard too, bubbles to the row. */}
        <button type="button" aria-expanded={isOpen}>
          <ChevronRight />
          {series.extrinsic}
        </button>
        <p className="dim" title={series.file}>
          {runtime && <span>{runtime} </span>}
          <span>{series.pallet} </span>
          {retirement && <span className="retired">{RETIREMENTS[retirement]}</span>}
        </p>
      </td>
      <td className="line">
        <Sparkline label={`${measure.label} of ${series.extrinsic}`} values={plottedValues(row, { history })} />
      </td>
      {FIGURES.map(({ column, cell }) => (
        <td key={column} className="figure">
          {cell(row)}
        </td>
      ))}
      <td className="why">
        {told && (
          <>
            {history.revisions[told.from]?.ref} <span className="dim">{describeStep(told).replaceAll("`", "")}</span>
          </>
        )}
      </td>
    </tr>
  );
});
