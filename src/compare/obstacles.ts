import { type Point, unsaturatedAt } from "../model/linear.ts";
import type { Location } from "../model/location.ts";
import { formatRange } from "../model/ranges.ts";
import type { Method } from "../model/settings.ts";
import type { WeightFunction } from "../model/weight-file.ts";
import type { FunctionPair } from "./file-pair.ts";
import { dependsOn, differingRanges, isExact, MAX_CORNER_COMPONENTS, seeksWorstCorner } from "./points.ts";
import { isSearchedInFull } from "./search.ts";
import type { Problem, Span } from "./types.ts";

/** Why this method cannot give the pair a number. */
export function obstacleOf(
  pair: FunctionPair,
  spans: ReadonlyMap<string, Span>,
  points: readonly Point[],
  method: Method,
): Omit<Problem, keyof Location> | undefined {
  const [before, after] = [pair.old?.function, pair.new?.function];
  const isDemanding = isExact(method) || spans.size > MAX_CORNER_COMPONENTS;
  if (!isDemanding && !before?.limits.length && !after?.limits.length) return undefined;
  const used = [...spans].filter(([name]) => dependsOn(before, name) || dependsOn(after, name));
  for (const side of ["new", "old"] as const) {
    const own = pair[side];
    if (!own) continue;
    const reasons = [overflowAt(own.function, points)];
    for (const [name, { origin }] of isExact(method) ? used : []) {
      if (origin === "chosen") continue;
      const ranges = differingRanges(before, after, name)?.map(formatRange);
      if (ranges) reasons.push(`${method} needs equal ranges, but \`${name}\` went from ${ranges[0]} to ${ranges[1]}`);
      if (own.function.ranges.get(name)?.merged)
        reasons.push(`${method} needs one range for \`${name}\`, and several are given`);
      if (dependsOn(own.function, name) && !own.function.ranges.has(name)) {
        reasons.push(`${method} needs a range for \`${name}\`, and none is given`);
      }
    }
    if (method === "exact-worst" && before && after && !isSearchedInFull([before, after], spans))
      reasons.push(
        `${method} cannot try every point of a formula that is no straight line, since its ranges are too wide`,
      );
    if (before && after && seeksWorstCorner(method) && used.length > MAX_CORNER_COMPONENTS) {
      reasons.push(
        `${method} handles at most ${MAX_CORNER_COMPONENTS} components, and this function has ${used.length}`,
      );
    }
    const message = reasons.filter(Boolean).join("; ");
    if (message) return { file: own.path, extrinsic: pair.extrinsic, line: own.function.line, side, message };
  }
  return undefined;
}

/** Why the formula does not hold, if Rust would overflow or divide by zero at one of `points`. */
function overflowAt(side: WeightFunction, points: readonly Point[]): string | undefined {
  const limit = side.limits.find(({ value, most }) => points.some((point) => unsaturatedAt(value, point) > most));
  return limit && `${limit.otherwise} within the components' ranges`;
}
