// The reason why a row's compute time moved, where its runtime's drift is not it.

import type { MeasureChange, Row } from "../../compare/types.ts";
import { hasTradedPlaces, isHeld, ownChange, sharedChange } from "../rows/own-change.ts";
import { hasDoubled } from "../rows/spotlights.ts";
import { stakeOf } from "../rows/stake.ts";
import type { Reason, Why } from "../types.ts";
import type { Trend } from "./trends.ts";
import { isWithinSpread } from "./trends.ts";

/** Timing is noisy, where a change of storage is a change of code. */
const TIMING_DISCOUNT = 0.5;
/** Another line through much the same measurements says less still. */
const REFIT_DISCOUNT = 0.25;

export function timingReason(row: Row, percent: number, trend: Trend | undefined): Reason {
  const pace = paceReason(row, percent, trend);
  if (row.source.isSameRun) return pace;
  const own = ownChange(row, "time");
  const instead = (id: string, against: "range" | "fit", stake: number): Reason => ({
    id,
    alias: pace.id,
    why: { kind: "timing", isRise: ((own ?? row.measures.time)?.percent ?? 0) > 0, against },
    stake,
    measures: pace.measures,
  });
  if (own && isDownToRange(row, own)) return instead(`range:${row.pallet}`, "range", pace.stake);
  return hasTradedPlaces(row, "time") ? instead("refit", "fit", pace.stake * REFIT_DISCOUNT) : pace;
}

/** It is not if the range hardly bears on the figures, or if the row moved one way wherever one looks. */
function isDownToRange(row: Row, own: MeasureChange): boolean {
  const [compared, shared] = [row.measures.time, sharedChange(row, "time")];
  if (isHeld(own.old, compared?.old) && isHeld(own.new, compared?.new)) return false;
  const directions = new Set([own, compared, shared].map((change) => Math.sign(change?.percent ?? 0)));
  return directions.size > 1 || isHeld(shared?.old, shared?.new);
}

function paceReason(row: Row, percent: number, trend: Trend | undefined): Reason {
  const isEdited = row.source.isSameRun;
  const departs = trend && !isWithinSpread(trend, percent);
  const isRise = percent > (departs ? trend.median : 0);
  const pace = isRise ? "slower" : "faster";
  const reason = (id: string, against: (Why & { kind: "timing" })["against"]): Reason => ({
    id,
    why: { kind: "timing", isRise, against },
    stake: stakeOf(row, ["time"]) * (isEdited || hasDoubled(row) ? 1 : TIMING_DISCOUNT),
    measures: ["time"],
  });
  if (isEdited) return reason(`edited:${row.pallet}`, "benchmark");
  if (!departs) return reason(`${pace}:${row.pallet}`, "itself");
  const against = trend.pallets.every((pallet) => pallet === row.pallet) ? "rest" : "trend";
  const ifAlone = hasDoubled(row) ? undefined : reason(`${pace}-than-trend`, "lone");
  return { ...reason(`${pace}-than-${against}:${row.pallet}`, against), ifAlone };
}
