// One line for each runtime: the median compute time of its benchmarks, and the CPU behind it.

import { groupBy } from "../model/group-by.ts";
import { PALLETS_OWN } from "../model/location.ts";
import type { DatedRevision } from "../model/revision.ts";
import { quantile } from "../review/causes/trends.ts";
import { levelsByRevision, type RuntimeLine, type Series } from "./types.ts";

export function runtimeLines(series: readonly Series[], revisions: readonly DatedRevision[]): RuntimeLine[] {
  return [...groupBy(series, ({ runtime }) => runtime)]
    .filter(([runtime]) => runtime !== PALLETS_OWN)
    .map(([runtime, own]) => lineOf(runtime, own, revisions))
    .filter(({ medians }) => medians.some((median) => median !== null))
    .sort((a, b) => (a.runtime < b.runtime ? -1 : 1));
}

function lineOf(runtime: string, series: readonly Series[], revisions: readonly DatedRevision[]): RuntimeLine {
  const samples = revisions.map(() => ({ times: [] as number[], cpus: new Map<string, number>() }));
  for (const own of series) {
    levelsByRevision(own, revisions).forEach((level, index) => {
      const sample = samples[index];
      if (!sample || level?.compute === undefined || level.isDisabled || level.isUnused) return;
      sample.times.push(level.compute);
      if (level.cpu) sample.cpus.set(level.cpu, (sample.cpus.get(level.cpu) ?? 0) + 1);
    });
  }
  return {
    runtime,
    medians: samples.map(({ times }) =>
      times.length > 0 ? Math.round(quantile(Float64Array.from(times).sort(), 0.5)) : null,
    ),
    cpus: samples.map(({ cpus }) => [...cpus].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null),
  };
}

/** The revisions from which another CPU measured most of the runtime. */
export function cpuChanges({ cpus }: RuntimeLine): { readonly index: number; readonly cpu: string }[] {
  return cpus.flatMap((cpu, index) => {
    const earlier = cpus.slice(0, index).findLast(Boolean);
    return cpu && earlier && cpu !== earlier ? { index, cpu } : [];
  });
}
