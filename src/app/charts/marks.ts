// What a call's chart marks beside its curves.

import type { Row } from "../../compare/types.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Range } from "../../model/ranges.ts";
import type { Side } from "../../model/revision.ts";

export interface Marks {
  readonly benchmarked?: Range;
  /** The most that the runtime allows. A side has none if the caller chooses. */
  readonly bounds: Readonly<Partial<Record<Side, bigint>>>;
}

/** Undefined for a weight function's row, whose chart spans just what was benchmarked. */
export function marksOf(row: Row, component: string): Marks | undefined {
  if (!row.call) return undefined;
  const on = (side: Side): { bound?: bigint; benchmarked?: Range } => {
    const charge = row.call?.[side]?.charge;
    const [name = component] = [...(row[side]?.renamed ?? [])].find(([, heir]) => heir === component) ?? [];
    const range = charge?.ranges.get(name);
    return charge?.bounded.has(name)
      ? { bound: range?.max, benchmarked: charge.bounded.get(name) }
      : { benchmarked: range };
  };
  const [old, next] = [on("old"), on("new")];
  const isOnNewSide = row.new?.function.components.includes(component);
  return { benchmarked: (isOnNewSide ? next : old).benchmarked, bounds: { old: old.bound, new: next.bound } };
}

/** What one extrinsic may use. */
export function extrinsicLimit(row: Row, measure: MeasureId): bigint | null {
  const { extrinsic } = row.pricing.limitsBySide[row.new ? "new" : "old"];
  return measure === "time" || measure === "proof" ? extrinsic[measure] : null;
}
