// A whole runtime got much slower or faster, which a change of code seldom does.

import type { Trend } from "../causes/trends.ts";
import { chargedFilesByRuntime } from "./support/evidence.ts";
import { hasNewMachine } from "./support/machines.ts";
import type { Rule } from "./support/rule.ts";
import { aboutRuntime } from "./support/whereabouts.ts";

/** Up by half, or down by a third. */
const LARGE_FACTOR = 1.5;
/** A drift in this many pallets or fewer says nothing about the runtime, unless they are half of its files. */
const FEW_PALLETS = 2;

export const largeDrift: Rule<{ readonly trend: Trend; readonly hasNewMachine: boolean }> = {
  reads: "compared-values",
  detect: (evidence) =>
    [...chargedFilesByRuntime(evidence)].flatMap(([runtime, files]) => {
      const trend = evidence.trends.get(runtime);
      if (!trend) return [];
      const factor = Math.max(100 + trend.median, 100) / Math.min(100 + trend.median, 100);
      const sampled = files.filter(({ pallet }) => trend.pallets.includes(pallet));
      const weightFiles = files.filter((file) => file.new?.status !== "skipped");
      const isWide = sampled.length > FEW_PALLETS || (sampled.length > 0 && 2 * sampled.length >= weightFiles.length);
      const isOneWay = trend.middleHalf.every((percent) => percent * trend.median > 0);
      if (factor < LARGE_FACTOR || !isWide || !isOneWay) return [];
      const figures = { trend, hasNewMachine: hasNewMachine(files) };
      return { severity: "warning", size: factor, ...figures, ...aboutRuntime(runtime, sampled) };
    }),
  mergeBy: ({ trend }) => (trend.median > 0 ? "up" : "down"),
};
