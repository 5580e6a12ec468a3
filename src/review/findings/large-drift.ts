// A whole runtime got much slower or faster, which a change of code seldom does.

import type { Trend } from "../causes/trends.ts";
import { LARGE_FACTOR } from "../rows/factors.ts";
import { chargedFilesByRuntime } from "./support/evidence.ts";
import { hasNewMachine } from "./support/machines.ts";
import type { Rule } from "./support/rule.ts";
import { aboutRuntime } from "./support/whereabouts.ts";

/** A drift in this many pallets or fewer says nothing about the runtime, unless they are half of its files. */
const FEW_PALLETS = 2;

export const largeDrift: Rule<{ readonly trend: Trend; readonly hasNewMachine: boolean }> = {
  reads: "compared-values",
  detect: (evidence) =>
    [...chargedFilesByRuntime(evidence)].flatMap(([runtime, files]) => {
      const trend = evidence.trends.get(runtime);
      if (!trend) return [];
      const factor = factorOf(trend);
      const sampled = files.filter(({ pallet }) => trend.pallets.includes(pallet));
      const weightFiles = files.filter((file) => file.new?.status !== "skipped");
      const isWide = sampled.length > FEW_PALLETS || (sampled.length > 0 && 2 * sampled.length >= weightFiles.length);
      const isOneWay = trend.middleHalf.every((percent) => percent * trend.median > 0);
      if (factor < LARGE_FACTOR || !isWide || !isOneWay) return [];
      const figures = { trend, hasNewMachine: hasNewMachine(files) };
      return { severity: "warning", size: factor, ...figures, ...aboutRuntime(runtime, sampled) };
    }),
  // Whether few pallets are half of the files depends on which of the others are used.
  needsOtherRuntimes: ({ trends }) =>
    [...trends.values()].some((trend) => factorOf(trend) >= LARGE_FACTOR && trend.pallets.length <= FEW_PALLETS),
  mergeBy: ({ trend }) => (trend.median > 0 ? "up" : "down"),
};

function factorOf({ median }: Trend): number {
  return Math.max(100 + median, 100) / Math.min(100 + median, 100);
}
