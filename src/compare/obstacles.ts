import { type Point, unsaturatedAt } from "../model/linear.ts";
import { formatRange } from "../model/ranges.ts";
import type { WeightFunction } from "../model/weight-file.ts";
import type { FunctionPair } from "./file-pair.ts";
import { dependsOn, differingRanges, isExact, MAX_CORNER_COMPONENTS, seeksWorstCorner } from "./points.ts";
import type { Method, Problem, Span } from "./types.ts";

/** Why this method cannot give the pair a number. */
export function obstacleOf(
  pair: FunctionPair,
  spans: ReadonlyMap<string, Span>,
  corner: Point,
  method: Method,
): Problem | undefined {
  const [before, after] = [pair.old?.function, pair.new?.function];
  const isDemanding = isExact(method) || spans.size > MAX_CORNER_COMPONENTS;
  if (!isDemanding && !before?.limits.length && !after?.limits.length) return undefined;
  const used = [...spans].filter(([name]) => dependsOn(before, name) || dependsOn(after, name));
  for (const side of ["new", "old"] as const) {
    const own = pair[side];
    if (!own) continue;
    const reasons = [overflowAt(own.function, corner)];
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

/** Why the formula does not hold at `point`, if some narrow integer in it overflows there. */
function overflowAt(side: WeightFunction, point: Point): string | undefined {
  const limit = side.limits.find(({ value, bits }) => unsaturatedAt(value, point) >> BigInt(bits) > 0n);
  return limit && `an intermediate value does not fit u${limit.bits} within the components' ranges`;
}
