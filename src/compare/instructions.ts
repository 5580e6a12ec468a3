// Tells an XCM instruction that was changed from one that only follows its benchmark.

import { sameLinear, scale, ZERO } from "../model/linear.ts";
import { folderOf } from "../model/location.ts";
import { type MeasureId, sameCost } from "../model/measures.ts";
import { type RowSide, rowKey } from "./types.ts";

/** The key of the benchmark's row, if nothing but that moved the instruction. */
export function benchmarkBehind(oldSide: RowSide | undefined, newSide: RowSide | undefined): string | undefined {
  const [before, after] = [oldSide?.function, newSide?.function];
  const [old, next] = [before?.instruction, after?.instruction];
  if (!before || !after || !old || !next || !hasSameBenchmarks(oldSide, newSide)) return undefined;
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

/** A benchmark of the same name in another file is another benchmark, unless it has moved along with the weigher. */
function hasSameBenchmarks(old: RowSide | undefined, next: RowSide | undefined): boolean {
  const [before = [], after = []] = [old, next].map((side) => side?.function.instruction?.benchmarks);
  const nearWeigher = (file: string, side?: RowSide): string => file.replace(folderOf(side?.path ?? ""), "");
  return (
    before.length === after.length &&
    after.every(({ name, file }, index) => {
      const earlier = before[index];
      return (
        name === earlier?.name && (file === earlier.file || nearWeigher(file, next) === nearWeigher(earlier.file, old))
      );
    })
  );
}
