import type { ReactNode } from "react";
import type { Measure, MeasureId } from "../../model/measures.ts";

interface MeasureTabsProps {
  readonly measures: readonly Measure[];
  readonly chosen: MeasureId;
  readonly onChoose: (measure: MeasureId) => void;
}

export function MeasureTabs({ measures, chosen, onChoose }: MeasureTabsProps): ReactNode {
  if (measures.length < 2) return null;
  return (
    <div className="joined">
      {measures.map(({ id, label }) => (
        <button key={id} type="button" aria-pressed={id === chosen} onClick={() => onChoose(id)}>
          {label}
        </button>
      ))}
    </div>
  );
}
