import type { ReactNode } from "react";
import { formatPercent } from "../../model/number-text.ts";

/** A rounded change, with more of its digits on hover. */
export function Percent({ value }: { value: number | undefined }): ReactNode {
  if (value === undefined) return null;
  const className = value > 0 ? "increased" : value < 0 ? "decreased" : "dim";
  const title = Number.isFinite(value) ? `${value > 0 ? "+" : ""}${Number(value.toFixed(4))}%` : undefined;
  return (
    <span className={className} title={title}>
      {formatPercent(value)}
    </span>
  );
}
