// Words for how far a row moved in one measure.

import type { MeasureChange, Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId } from "../../model/measures.ts";
import { formatMove, formatPercent } from "../../model/number-text.ts";
import { hasTradedPlaces, ownChange, worstChange } from "../../review/rows/own-change.ts";
import { describeFormulas } from "./formulas.ts";
import { isMarkerValue } from "./rows.ts";

const NOTABLE_PERCENT = 5;

/** Such as `670 ns → 51.8 µs (+7,630%)`. Where the point compared misleads, the worst case comes first. */
export function describeMove(row: Row, measure: MeasureId): string {
  if (isMarkerValue(row, row.new ? "new" : "old", measure)) return "disabled";
  // A gas formula is evaluated at an assumed range, so the formula says more than its value.
  if (!row.measures.time && describeFormulas(row)) return describeFormulas(row);
  const compared = row.measures[measure];
  const onOwnRanges = ownChange(row, measure);
  if (!onOwnRanges && !hasTradedPlaces(row, measure)) return describeChange(compared, measure);
  const why = onOwnRanges ? "on each side's own range" : "as base and slope traded places";
  const worst = describeChange(onOwnRanges ?? worstChange(row, measure), measure);
  return `worst case ${worst} ${why} (${formatPercent(compared?.percent ?? 0)} at the point compared)`;
}

function describeChange(change: MeasureChange | undefined, measure: MeasureId): string {
  const { quantity } = measureOf(measure);
  const unit = quantity === "amount" || quantity === "count" ? ` ${measure}` : "";
  const values = [change?.old, change?.new].filter((value) => typeof value === "bigint");
  const percent = change?.percent ?? null;
  const hasPercent = percent !== null && Number.isFinite(percent) && quantity !== "count";
  return formatMove(values, quantity) + unit + (hasPercent ? ` (${formatPercent(percent)})` : "");
}

/** The `measures` that moved enough to be worth showing. If none did, the `fallbacks` that moved at all. */
export function notableMeasures(row: Row, measures: readonly MeasureId[], fallbacks = measures): MeasureId[] {
  const size = (id: MeasureId): number => Math.abs(row.measures[id]?.percent ?? 0);
  const notable = measures.filter((id) => size(id) >= NOTABLE_PERCENT);
  return notable.length > 0 ? notable : fallbacks.filter((id) => size(id) > 0);
}
