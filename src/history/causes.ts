// Why a series stepped: the review's reasons for the row, and what else changed with it.

import { differingRanges } from "../compare/points.ts";
import type { Row } from "../compare/types.ts";
import { DEFAULT_SETTINGS } from "../model/settings.ts";
import type { Trend } from "../review/causes/trends.ts";
import { computeChange } from "../review/causes/trends.ts";
import { weightReasons } from "../review/causes/weight-reasons.ts";
import type { StorageOf } from "../review/rows/storage.ts";
import type { StepCause } from "./types.ts";

export function causesOf(row: Row, trend: Trend | undefined, storageOf: StorageOf): StepCause[] {
  if (!row.old) return [{ kind: "added", whole: "row" }];
  const causes = row.change === "changed" ? reasonsOf(row, trend, storageOf) : [];
  for (const name of row.spans.keys()) {
    const ranges = differingRanges(row.old.function, row.new?.function, name);
    if (ranges) causes.push({ kind: "range", name, ranges });
  }
  const [old, next] = [row.old.file.header?.cpu, row.new?.file.header?.cpu];
  if (old && next && old !== next) causes.push({ kind: "cpu", old, new: next });
  if (row.old.path !== row.file) causes.push({ kind: "moved", old: row.old.path, new: row.file });
  return causes;
}

function reasonsOf(row: Row, trend: Trend | undefined, storageOf: StorageOf): StepCause[] {
  if (row.switched) return [{ kind: row.switched }];
  if (row.new?.function.instruction) return [{ kind: "instruction" }];
  if (!row.measures.time) {
    const [measure = "", change] = Object.entries(row.measures).find(([, each]) => each?.percent) ?? [];
    return [{ kind: "price", measure, isRise: (change?.percent ?? 0) > 0 }];
  }
  const reasons = weightReasons(row, storageOf(row), trend, DEFAULT_SETTINGS.threshold);
  if (reasons.length === 0) return [timingCause(row, trend?.median ?? 0)];
  const whys = reasons.sort((a, b) => b.stake - a.stake).map(({ why }) => why);
  // The review has a reason for each item, so that rows can share it. A step names them together.
  const items = whys.filter((why) => why.kind === "storage");
  const storage: StepCause = {
    kind: "storage",
    gained: items.flatMap(({ gained }) => gained),
    lost: items.flatMap(({ lost }) => lost),
  };
  return whys.flatMap((why) => (why.kind !== "storage" ? why : why === items[0] ? storage : []));
}

/** A runtime's spread can be wide, so a row within it need not have moved with its median. */
function timingCause(row: Row, median: number): StepCause {
  const own = computeChange(row) ?? 0;
  const isDrift = Math.abs(own - median) <= Math.max(Math.abs(median), DEFAULT_SETTINGS.threshold);
  return isDrift ? { kind: "drift", percent: median } : { kind: "timing", isRise: own > 0, against: "trend" };
}
