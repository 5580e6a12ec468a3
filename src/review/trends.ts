// How each runtime's compute time moved as a whole. There is one sample a side, so this describes and tests nothing.

import { percentChange } from "../compare/row.ts";
import type { Row } from "../compare/types.ts";
import { sameLinear, unsaturatedAt } from "../model/linear.ts";
import { isDisabled } from "../model/weight-file.ts";
import { storageChange } from "./storage.ts";
import type { Trend } from "./types.ts";

const MIN_FUNCTIONS = 20;
const STEADY_PERCENT = 2;
/** Tukey's rule for outliers, in interquartile ranges. It is applied to logarithms, since speeds multiply. */
const FENCE = 1.5;
/** Where nearly all changes are equal, rounding alone must not make an outlier. */
const LEAST_REACH = Math.log(1.02);

/** The percent change of time without storage, if the function was re-measured. */
export function computeChange(row: Row): number | undefined {
  const before = row.old?.function;
  const after = row.new?.function;
  const at = row.measures.time?.at;
  if (!before?.cost.time || !after?.cost.time || !at || isDisabled(before) || isDisabled(after)) return undefined;
  if (sameLinear(before.cost.time, after.cost.time)) return undefined;
  return percentChange(unsaturatedAt(before.cost.time, at), unsaturatedAt(after.cost.time, at));
}

export function trendsOf(rows: readonly Row[]): Map<string, Trend> {
  const samples = new Map<string, number[]>();
  for (const row of rows) {
    const percent = computeChange(row);
    if (percent === undefined || percent <= -100 || !Number.isFinite(percent)) continue;
    if (!storageChange(row).isUnchanged) continue;
    const earlier = samples.get(row.runtime);
    if (earlier) earlier.push(percent);
    else samples.set(row.runtime, [percent]);
  }
  const trends = new Map<string, Trend>();
  for (const [runtime, percents] of samples) {
    if (percents.length >= MIN_FUNCTIONS) trends.set(runtime, trendOf(runtime, Float64Array.from(percents).sort()));
  }
  return trends;
}

function trendOf(runtime: string, sorted: Float64Array): Trend {
  const quantile = (share: number): number => {
    const position = (sorted.length - 1) * share;
    const [below = 0, above = 0] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
    return below + (above - below) * (position % 1);
  };
  const log = (percent: number): number => Math.log1p(percent / 100);
  const [lower, median, upper] = [quantile(0.25), quantile(0.5), quantile(0.75)];
  const reach = Math.max(LEAST_REACH, FENCE * (log(upper) - log(lower)));
  const lowest = sorted.find((percent) => log(percent) >= log(lower) - reach) ?? lower;
  const highest = sorted.findLast((percent) => log(percent) <= log(upper) + reach) ?? upper;
  return {
    runtime,
    functions: sorted.length,
    median,
    middleHalf: [lower, upper],
    spread: [lowest, highest],
    isSteady: Math.abs(median) < STEADY_PERCENT,
  };
}

export function isWithinSpread({ spread }: Trend, percent: number): boolean {
  return percent >= spread[0] && percent <= spread[1];
}
