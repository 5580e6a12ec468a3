// Tells an XCM instruction that was changed from one that only follows its benchmark.

import { sameLinear, scale, ZERO } from "../model/linear.ts";
import { type MeasureId, sameCost } from "../model/measures.ts";
import type { Instruction, WeightFunction } from "../model/weight-file.ts";
import { rowKey } from "./types.ts";

/** The key of the benchmark's row, if nothing but that moved the instruction. */
export function benchmarkBehind(
  before: WeightFunction | undefined,
  after: WeightFunction | undefined,
): string | undefined {
  const [old, next] = [before?.instruction, after?.instruction];
  if (!before || !after || !old || !next) return undefined;
  const namesOf = ({ benchmarks }: Instruction): string => benchmarks.map(({ name }) => name).join();
  if (namesOf(old) !== namesOf(next)) return undefined;
  const moved = next.benchmarks.find(({ cost }, index) => !sameCost(cost, old.benchmarks[index]?.cost ?? cost));
  const [was, is] = [old.benchmarks[0]?.cost, next.benchmarks[0]?.cost];
  // Other code may still charge the same multiple of the benchmark.
  const isSameMultiple = (id: MeasureId): boolean =>
    sameLinear(
      scale(before.cost[id] ?? ZERO, is?.[id]?.constant ?? 0n),
      scale(after.cost[id] ?? ZERO, was?.[id]?.constant ?? 0n),
    );
  const isKept =
    old.recipe === next.recipe || (next.benchmarks.length === 1 && Object.keys(after.cost).every(isSameMultiple));
  // With the same code and benchmarks, it moved as its benchmark did: by the price of storage.
  const behind = moved ?? (sameCost(before.cost, after.cost) || after.needsPrices ? next.benchmarks[0] : undefined);
  return behind && isKept ? rowKey(behind.file, behind.name) : undefined;
}
