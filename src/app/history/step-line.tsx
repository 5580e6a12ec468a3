import type { ReactNode } from "react";

interface StepLineProps {
  /** One for each revision; null is a gap. */
  readonly values: readonly (number | null)[];
  /** The value at the bottom edge. Without it, the lowest. */
  readonly floor?: number;
  /** The revisions that get an upright rule. */
  readonly marks?: readonly number[];
  readonly className: string;
  readonly label: string;
}

/** Each revision is one unit wide, and the line holds its value across it. */
export function StepLine({ values, floor, marks = [], className, label }: StepLineProps): ReactNode {
  const known = values.filter((value) => value !== null);
  const [low, high] = [floor ?? Math.min(...known), Math.max(...known)];
  const heightOf = (value: number): string =>
    (high > low ? 94 - (88 * (value - low)) / (high - low) : floor === undefined ? 50 : 94).toFixed(1);
  const path = values.map((value, index) => {
    if (value === null) return "";
    return `${(values[index - 1] ?? null) === null ? `M${index} ` : "V"}${heightOf(value)}h1`;
  });
  return (
    <svg
      className={className}
      viewBox={`0 0 ${values.length} 100`}
      preserveAspectRatio="none"
      role="img"
      aria-label={label}
    >
      <path className="marks" d={marks.map((index) => `M${index} 0V100`).join("")} />
      <path d={path.join("")} />
    </svg>
  );
}
