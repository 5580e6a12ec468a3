// Says why the rows moved: each row over the threshold is in a cause, or in its runtime's drift.

import { isCharged, isOneSided } from "../../compare/types.ts";
import { isOverThreshold, type JudgedRow, judge } from "../../compare/verdict.ts";
import type { View } from "../../compare/view.ts";
import type { StorageOf } from "../rows/storage.ts";
import { spotlightsOf } from "../spotlights.ts";
import type { Review } from "../types.ts";
import { causesOf } from "./causes.ts";
import { driftOf } from "./drift.ts";
import { createReasoner } from "./reasons.ts";
import type { Trend } from "./trends.ts";
import type { Explanation } from "./types.ts";

export type Explained = Pick<Review, "causes" | "narrowCauses" | "drift" | "spotlights">;

/** The result depends on the view's threshold and measures. It covers every row, whatever the filters by name. */
export function explain(
  view: View,
  { trends, renames }: Pick<Review, "renames"> & { readonly trends: ReadonlyMap<string, Trend> },
  storageOf: StorageOf,
): Explained {
  const { comparison, named, measures } = view;
  const { threshold } = view.filters;
  if (isOneSided(comparison)) return { causes: [], narrowCauses: [], drift: [], spotlights: [] };
  const isUnfiltered = named.length === comparison.rows.length;
  const judged = isUnfiltered ? named : comparison.rows.map((row) => judge(row, measures, threshold));
  const charged = judged.filter(({ row }) => isCharged(row));
  const reasonsOf = createReasoner(comparison, trends, storageOf, threshold);
  const explanations: Explanation[] = [];
  const drifted: JudgedRow[] = [];
  for (const item of charged.filter(isOverThreshold)) {
    const reasons = reasonsOf(item);
    if (reasons.length === 0) drifted.push(item);
    for (const reason of reasons) explanations.push({ item, reason });
  }
  return {
    ...causesOf(explanations, storageOf, renames.sure),
    drift: driftOf(trends.values(), drifted, comparison),
    spotlights: spotlightsOf(charged, view),
  };
}
