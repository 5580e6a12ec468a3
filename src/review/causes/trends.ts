// How each runtime's compute time moved as a whole. With one sample a side, this is a description and no statistical
// test.

import { percentChange } from "../../compare/row.ts";
import type { Row } from "../../compare/types.ts";
import { sameLinear, unsaturatedAt } from "../../model/linear.ts";
import { isDisabled } from "../../model/weight-file.ts";
import type { StorageOf } from "../rows/storage.ts";

/** How a runtime's compute time moved, in percent, over its re-measured functions whose storage is unchanged. */
export interface Trend {
  readonly runtime: string;
  readonly functions: number;
  /** The pallets that those functions are in. */
  readonly pallets: readonly string[];
  readonly median: number;
  readonly middleHalf: readonly [number, number];
  /** From the lowest to the highest change that is no outlier. */
  readonly spread: readonly [number, number];
  /** The median is too small to call a drift. */
  readonly isSteady: boolean;
}

const MIN_FUNCTIONS = 20;
const STEADY_PERCENT = 2;
/**
 * A change is an outlier beyond three standard deviations from the median. They are estimated from the median absolute
 * deviation, which outliers cannot widen. In a normal sample, one standard deviation is 1.4826 of those.
 */
const DEVIATIONS = 3 * 1.4826;
/**
 * A reach is the distance from the median at which outliers begin, as a logarithm, because changes of speed multiply.
 * It is at least 2%, so that rounding alone makes no outlier where nearly all changes are equal.
 */
const LEAST_REACH = Math.log(1.02);
/** However scattered the sample, a change this far from its median is not put down to drift. */
const MOST_REACH = Math.log(1.5);

/** The percent change of time without storage, if its formula changed. */
export function computeChange(row: Row): number | undefined {
  const before = row.old?.function;
  const after = row.new?.function;
  const at = row.measures.time?.at;
  if (!before?.cost.time || !after?.cost.time || !at || isDisabled(before) || isDisabled(after)) return undefined;
  if (sameLinear(before.cost.time, after.cost.time)) return undefined;
  return percentChange(unsaturatedAt(before.cost.time, at), unsaturatedAt(after.cost.time, at));
}

/** By runtime, for each that has enough re-measured functions. */
export function trendsOf(rows: readonly Row[], storageOf: StorageOf): Map<string, Trend> {
  const samples = new Map<string, { percents: number[]; pallets: Set<string> }>();
  for (const row of rows) {
    const percent = computeChange(row);
    if (percent === undefined || percent <= -100 || !Number.isFinite(percent)) continue;
    if (!storageOf(row).isUnchanged || row.source.isSameRun) continue;
    const sample = samples.get(row.runtime) ?? { percents: [], pallets: new Set() };
    sample.percents.push(percent);
    sample.pallets.add(row.pallet);
    samples.set(row.runtime, sample);
  }
  const trends = new Map<string, Trend>();
  for (const [runtime, { percents, pallets }] of samples) {
    if (percents.length >= MIN_FUNCTIONS)
      trends.set(runtime, { runtime, pallets: [...pallets], ...statisticsOf(percents) });
  }
  return trends;
}

export function quantile(sorted: Float64Array, share: number): number {
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)] ?? 0;
  const above = sorted[Math.ceil(position)] ?? 0;
  return below + (above - below) * (position % 1);
}

function statisticsOf(percents: readonly number[]): Omit<Trend, "runtime" | "pallets"> {
  const sorted = Float64Array.from(percents).sort();
  const median = quantile(sorted, 0.5);
  const distance = (percent: number): number => Math.abs(Math.log((100 + percent) / (100 + median)));
  const reach = Math.min(MOST_REACH, Math.max(LEAST_REACH, DEVIATIONS * quantile(sorted.map(distance).sort(), 0.5)));
  const near = sorted.filter((percent) => distance(percent) <= reach);
  return {
    functions: sorted.length,
    median,
    middleHalf: [quantile(sorted, 0.25), quantile(sorted, 0.75)],
    spread: [near[0] ?? median, near.at(-1) ?? median],
    isSteady: Math.abs(median) < STEADY_PERCENT,
  };
}

export function isWithinSpread({ spread }: Trend, percent: number): boolean {
  return percent >= spread[0] && percent <= spread[1];
}
