// Lists that name rows one by one, whatever their cause: those that doubled, and the rises of proof alone.

import type { Row } from "../compare/types.ts";
import { againstThreshold, type JudgedRow } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import { groupBy } from "../model/group-by.ts";
import type { MeasureId } from "../model/measures.ts";
import { whatDoubled } from "./rows/large-moves.ts";
import { leadingChange } from "./rows/own-change.ts";

export interface Spotlight {
  /** For `Filters.focus`. Released links and the JSON hold it. */
  readonly id: string;
  readonly kind: "doubled" | "doubled-base" | "proof-only";
  readonly measure: MeasureId;
  /** The greatest rise first. */
  readonly rows: readonly JudgedRow[];
}

/** `charged` are all the rows that a runtime charges, whatever the filters by name. A spotlight may be empty. */
export function spotlightsOf(charged: readonly JudgedRow[], view: View): Spotlight[] {
  const changed = charged.filter(({ row }) => row.change === "changed");
  const doubled = groupBy(changed, ({ row }) => whatDoubled(row));
  const [doubledValue = [], doubledBase = []] = [doubled.get("value"), doubled.get("base")];
  const showsProof = view.measures.includes("proof");
  const proofOnly = changed.filter(({ row }) => showsProof && growsInProofOnly(row, view.filters.threshold));
  return [
    ...[...groupBy(doubledValue, mainMeasureOf)].map(([measure, rows]) =>
      spotlight(`doubled:${measure}`, "doubled", measure, rows),
    ),
    spotlight("doubled:base", "doubled-base", doubledBase[0] ? mainMeasureOf(doubledBase[0]) : "", doubledBase),
    spotlight("proof-only", "proof-only", "proof", proofOnly),
  ];
}

function spotlight(id: string, kind: Spotlight["kind"], measure: MeasureId, rows: readonly JudgedRow[]): Spotlight {
  const riseOf = ({ row }: JudgedRow): number => leadingChange(row, measure)?.percent ?? 0;
  // Two rises from zero are both infinite, and their difference is no number.
  return { id, kind, measure, rows: rows.toSorted((a, b) => riseOf(b) - riseOf(a) || 0) };
}

function mainMeasureOf({ row }: JudgedRow): MeasureId {
  return row.format.measures[0].id;
}

/** Most bots compare time alone, and so never show such a row. */
function growsInProofOnly(row: Row, threshold: number): boolean {
  const isRise = (measure: MeasureId): boolean => {
    const change = leadingChange(row, measure);
    return change !== undefined && (change.percent ?? 0) > 0 && againstThreshold(change, threshold) >= 0;
  };
  return !row.switched && row.measures.time !== undefined && isRise("proof") && !isRise("time");
}
