// Step lines over the revisions, on one axis that starts at zero.

import type { ReactNode } from "react";
import type { Measure } from "../../model/measures.ts";
import type { DatedRevision } from "../../model/revision.ts";
import { Figure } from "../common/figure.tsx";
import { StepLines, stepPath } from "./step-line.tsx";

interface PlottedLine {
  /** One for each revision. */
  readonly costs: readonly (bigint | undefined)[];
  readonly className?: string;
}

interface PlotProps {
  readonly label: string;
  readonly measure: Measure;
  readonly revisions: readonly DatedRevision[];
  /** A later one is drawn over an earlier one. */
  readonly lines: readonly PlottedLine[];
  /** A span for each revision, which lies behind the lines. */
  readonly children: ReactNode;
}

export function Plot({ label, measure, revisions, lines, children }: PlotProps): ReactNode {
  const top = lines.flatMap(({ costs }) => costs).reduce<bigint>((most, cost = 0n) => (cost > most ? cost : most), 0n);
  const heightOf = (cost: bigint | undefined): number | null =>
    cost === undefined ? null : Number(cost) / Number(top || 1n);
  return (
    <div className="plot-frame">
      <p className="costs dim">
        <span>{top > 0n && <Figure value={top} quantity={measure.quantity} />}</span>
        <span>0</span>
      </p>
      <div className="plot">
        {children}
        <StepLines revisionCount={revisions.length} label={label}>
          {lines.map(({ costs, className }, index) => (
            <path key={index} className={className} d={stepPath(costs.map(heightOf))} />
          ))}
        </StepLines>
      </div>
      <p className="refs dim">
        <span>{revisions[0]?.ref}</span>
        {/* Among a few revisions, the middle of the axis would point between two. */}
        {revisions.length > 8 && <span>{revisions[Math.floor(revisions.length / 2)]?.ref}</span>}
        <span>{revisions.at(-1)?.ref}</span>
      </p>
    </div>
  );
}
