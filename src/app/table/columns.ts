import type { Part, SortColumn } from "../../compare/sort.ts";
import { type Comparison, hasWeights, isOneSided } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId } from "../../model/measures.ts";
import { showsFormulas } from "../../report/words/formulas.ts";

export interface ValueColumn {
  readonly id: SortColumn;
  readonly measure: MeasureId;
  readonly part: Part;
  /** Above the label, on a measure's first column. */
  readonly group: string;
  readonly label: string;
  /** For screen readers and tooltips. */
  readonly name: string;
  readonly className: string;
  /** The measure's only column, beside fuller ones. */
  readonly isBrief: boolean;
}

const PART_LABELS: Record<Part, [short: string, full: string]> = {
  old: ["Old", "old"],
  new: ["New", "new"],
  percent: ["%", "percent change"],
  delta: ["Δ", "absolute change"],
};

export interface Layout {
  readonly values: readonly ValueColumn[];
  readonly hasShare: boolean;
  readonly hasFormulas: boolean;
  readonly isAlone: boolean;
  /** It has so many figures that, in a narrow table, each measure takes two lines. */
  readonly isCrowded: boolean;
}

export function layoutOf(comparison: Comparison, measures: readonly MeasureId[]): Layout {
  const values = valueColumns(comparison, measures);
  return {
    values,
    isCrowded: values.length > (showsFormulas(comparison) ? 3 : 4),
    hasShare: hasWeights(comparison),
    hasFormulas: showsFormulas(comparison),
    isAlone: isOneSided(comparison),
  };
}

function valueColumns(comparison: Comparison, measures: readonly MeasureId[]): ValueColumn[] {
  const isAlone = isOneSided(comparison);
  return measures.flatMap((measure) => {
    const { label, quantity } = measureOf(measure);
    const isBrief = quantity === "count" && measures.length > 1;
    const parts: Part[] = isAlone
      ? [comparison.old ? "old" : "new"]
      : isBrief
        ? ["delta"]
        : ["old", "new", "percent", "delta"];
    return parts.map((part, index) => ({
      id: `${measure}.${part}` as const,
      measure,
      part,
      isBrief,
      group: index === 0 ? label : "",
      label: isAlone ? "Value" : PART_LABELS[part][0],
      name: isAlone ? `${label} value` : `${label} ${PART_LABELS[part][1]}`,
      className: `value ${isAlone ? "alone" : isBrief ? "brief" : part}${index === 0 ? " first" : ""}`,
    }));
  });
}
