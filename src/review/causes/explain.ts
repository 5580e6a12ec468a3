import { isCharged, isOneSided } from "../../compare/types.ts";
import { isOverThreshold, type JudgedRow, judge } from "../../compare/verdict.ts";
import type { View } from "../../compare/view.ts";
import { groupBy } from "../../model/group-by.ts";
import { hasNewMachine } from "../findings/support/machines.ts";
import { spotlightsOf } from "../rows/spotlights.ts";
import type { StorageOf } from "../rows/storage.ts";
import type { Explanation, Review } from "../types.ts";
import { causesOf } from "./causes.ts";
import { createReasoner } from "./reasons.ts";
import type { Trend } from "./trends.ts";

export type Explained = Pick<Review, "causes" | "narrowCauses" | "drift" | "spotlights">;

export function explain(
  { comparison, named, measures, filters: { threshold } }: View,
  trends: ReadonlyMap<string, Trend>,
  storageOf: StorageOf,
): Explained {
  if (isOneSided(comparison)) return { causes: [], narrowCauses: [], drift: [], spotlights: [] };
  const judged =
    named.length === comparison.rows.length ? named : comparison.rows.map((row) => judge(row, measures, threshold));
  const all = judged.filter(({ row }) => isCharged(row));
  const reasonsOf = createReasoner(comparison, trends, storageOf, threshold);
  const explanations: Explanation[] = [];
  const folded: JudgedRow[] = [];
  for (const item of all.filter(isOverThreshold)) {
    const reasons = reasonsOf(item);
    if (reasons.length === 0) folded.push(item);
    for (const reason of reasons) explanations.push({ item, reason });
  }
  const byRuntime = groupBy(folded, ({ row }) => row.runtime);
  const drift = [...trends.values()].map((trend) => ({
    ...trend,
    id: `drift:${trend.runtime}`,
    rows: byRuntime.get(trend.runtime) ?? [],
    hasNewMachine: hasNewMachine(comparison.files.filter(({ runtime }) => runtime === trend.runtime)),
  }));
  return {
    ...causesOf(explanations, storageOf),
    drift: drift.sort((a, b) => Math.abs(b.median) - Math.abs(a.median)),
    spotlights: spotlightsOf(all, measures, threshold),
  };
}
