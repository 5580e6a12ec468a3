// A line that holds its value across each revision.

import type { ReactNode } from "react";
import { sparklineHeights } from "../../history/scale.ts";

/** For each revision, from 0 at the bottom to 1 at the top; null is a gap. */
type Heights = readonly (number | null)[];

/** In a box 100 high, where each revision is one unit wide. */
export function stepPath(heights: Heights): string {
  const steps = heights.map((height, index) => {
    if (height === null) return "";
    const isJoined = (heights[index - 1] ?? null) !== null;
    return `${isJoined ? "V" : `M${index} `}${(100 - 100 * height).toFixed(1)}h1`;
  });
  return steps.join("");
}

interface StepLinesProps {
  readonly revisionCount: number;
  readonly label: string;
  readonly className?: string;
  readonly children: ReactNode;
}

/** The box that the paths are drawn in. It stretches to any size. */
export function StepLines({ revisionCount, label, className = "", children }: StepLinesProps): ReactNode {
  return (
    <svg
      className={`step-line ${className}`}
      viewBox={`0 0 ${revisionCount} 100`}
      preserveAspectRatio="none"
      role="img"
      aria-label={label}
    >
      {children}
    </svg>
  );
}

interface SparklineProps {
  /** One for each revision; null is a gap. */
  readonly values: readonly (number | null)[];
  /** The revisions that get an upright rule. */
  readonly marks?: readonly number[];
  readonly label: string;
}

export function Sparkline({ values, marks = [], label }: SparklineProps): ReactNode {
  return (
    <StepLines className="sparkline" revisionCount={values.length} label={label}>
      {marks.length > 0 && <path className="marks" d={marks.map((index) => `M${index} 0V100`).join("")} />}
      <path d={stepPath(sparklineHeights(values))} />
    </StepLines>
  );
}
