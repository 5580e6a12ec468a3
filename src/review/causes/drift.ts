// Each runtime's trend, with the rows that it explains.

import type { Comparison, Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { groupBy } from "../../model/group-by.ts";
import { hasNewMachine } from "../findings/support/machines.ts";
import type { CostMove } from "../rows/large-moves.ts";
import type { Trend } from "./trends.ts";
import type { Drift } from "./types.ts";

/** `drifted` are the rows that are over the threshold for no other reason. The largest drift comes first. */
export function driftOf(trends: Iterable<Trend>, drifted: readonly JudgedRow[], { files }: Comparison): Drift[] {
  const byRuntime = groupBy(drifted, ({ row }) => row.runtime);
  const drift = Array.from(trends, (trend) => ({
    ...trend,
    id: `drift:${trend.runtime}`,
    rows: byRuntime.get(trend.runtime) ?? [],
    hasNewMachine: hasNewMachine(files.filter(({ runtime }) => runtime === trend.runtime)),
  }));
  return drift.sort((a, b) => Math.abs(b.median) - Math.abs(a.median));
}

/** The rows that a table may fold away as drift. The verdict can name a large move, so that has to stay in sight. */
export function foldableRows(review: {
  readonly drift: readonly Drift[];
  readonly largeMoves: readonly CostMove[];
}): Row[] {
  const large = new Set(review.largeMoves.map(({ row }) => row));
  return review.drift.flatMap(({ rows }) => rows.map(({ row }) => row)).filter((row) => !large.has(row));
}
