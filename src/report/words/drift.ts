// Words for a runtime's drift.

import type { Comparison } from "../../compare/types.ts";
import { formatPercent, namesOf, plural } from "../../model/number-text.ts";
import type { Trend } from "../../review/causes/trends.ts";
import type { Drift } from "../../review/causes/types.ts";
import { runtimeName } from "./names.ts";

export const DRIFT_CAVEAT =
  "The median change of time without storage, over re-measured functions whose storage is unchanged. With one sample a side, no statistical significance is claimed.";

/** Such as `about 21% slower`. */
export function describeTrend({ median, isSteady }: Trend): string {
  if (isSteady) return `no drift (median ${formatPercent(median)})`;
  // Rounding must not make anything 100% faster.
  return `about ${Math.round(Math.abs(Math.max(median, -99)))}% ${median > 0 ? "slower" : "faster"}`;
}

/** A sample from one or two pallets says little about the rest of the runtime, so those pallets are named. */
export function describeSample({ functions, pallets }: Trend): string {
  return plural(functions, "function") + (pallets.length <= 2 ? `, all in ${namesOf(pallets)}` : "");
}

export function describeDrift(drift: Drift, comparison: Comparison): string {
  const machine = drift.hasNewMachine ? ", on another CPU" : "";
  const clauses = [
    describeTrend(drift) + machine,
    `spread ${drift.spread.map(formatPercent).join(" to ")} over ${describeSample(drift)}`,
    ...(drift.rows.length > 0 ? [`${plural(drift.rows.length, "row")} folded`] : []),
  ];
  return `${runtimeName(drift.runtime, comparison) || "The runtime"}: ${clauses.join("; ")}`;
}
