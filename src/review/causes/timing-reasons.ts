// The reason why a row's compute time moved, where its runtime's drift does not explain it.

import type { MeasureChange, Row } from "../../compare/types.ts";
import { hasDoubled } from "../rows/large-moves.ts";
import { hasTradedPlaces, isHeld, ownChange, sharedChange } from "../rows/own-change.ts";
import { stakeOf } from "../rows/stake.ts";
import { isWithinSpread, type Trend } from "./trends.ts";
import type { Reason, TimingBaseline } from "./types.ts";

/** A change of storage is a change of code, but a change of timing may be noise, so it counts for less. */
const TIMING_DISCOUNT = 0.5;
/** Another line through much the same measurements counts for less still. */
const REFIT_DISCOUNT = 0.25;

/** `percent` is the change of the row's compute time. */
export function timingReason(row: Row, percent: number, trend: Trend | undefined): Reason {
  const speed = speedReason(row, percent, trend);
  if (row.source.isSameRun) return speed;
  const onOwnRanges = ownChange(row, "time");
  const isRise = ((onOwnRanges ?? row.measures.time)?.percent ?? 0) > 0;
  const insteadOfSpeed = (id: string, against: TimingBaseline, stake: number): Reason => ({
    id,
    alias: speed.id,
    why: { kind: "timing", isRise, against },
    stake,
    measures: speed.measures,
  });
  if (onOwnRanges && isDueToRange(row, onOwnRanges)) return insteadOfSpeed(`range:${row.pallet}`, "range", speed.stake);
  return hasTradedPlaces(row, "time") ? insteadOfSpeed("refit", "fit", speed.stake * REFIT_DISCOUNT) : speed;
}

/** A moved range is not the reason if it hardly changes the figures, or if the row moved the same way at every point. */
function isDueToRange(row: Row, onOwnRanges: MeasureChange): boolean {
  const compared = row.measures.time;
  if (isHeld(onOwnRanges.old, compared?.old) && isHeld(onOwnRanges.new, compared?.new)) return false;
  const shared = sharedChange(row, "time");
  const directions = new Set([onOwnRanges, compared, shared].map((change) => Math.sign(change?.percent ?? 0)));
  return directions.size > 1 || isHeld(shared?.old, shared?.new);
}

/** The row is slower or faster: than before or, if it departs from its runtime's drift, than that drift. */
function speedReason(row: Row, percent: number, trend: Trend | undefined): Reason {
  const isEdited = row.source.isSameRun;
  const departsFromTrend = trend && !isWithinSpread(trend, percent);
  const isRise = percent > (departsFromTrend ? trend.median : 0);
  const pace = isRise ? "slower" : "faster";
  const reason = (id: string, against: TimingBaseline): Reason => ({
    id,
    why: { kind: "timing", isRise, against },
    stake: stakeOf(row, ["time"]) * (isEdited || hasDoubled(row) ? 1 : TIMING_DISCOUNT),
    measures: ["time"],
  });
  if (isEdited) return reason(`edited:${row.pallet}`, "benchmark");
  if (!departsFromTrend) return reason(`${pace}:${row.pallet}`, "itself");
  const against = trend.pallets.every((pallet) => pallet === row.pallet) ? "rest" : "trend";
  const ifAlone = hasDoubled(row) ? undefined : reason(`${pace}-than-trend`, "lone");
  return { ...reason(`${pace}-than-${against}:${row.pallet}`, against), ifAlone };
}
