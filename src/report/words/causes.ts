// Words for causes and drift, shared by the page and the reports. They keep their `code` spans.

import type { Comparison, MeasureChange, Row } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { groupBy } from "../../model/group-by.ts";
import type { MeasureId } from "../../model/measures.ts";
import { formatMove, formatRoughPercent, listOf, plural } from "../../model/number-text.ts";
import { hasTradedPlaces, ownChange, worstChange } from "../../review/rows/own-change.ts";
import type { Cause, Drift, Trend } from "../../review/types.ts";
import { describeFormulas, disabledSide } from "./rows.ts";

const NOTABLE_PERCENT = 5;

export const DRIFT_CAVEAT =
  "The median change of time without storage, over re-measured functions whose storage is unchanged. With one sample a side, no statistical significance is claimed.";

export function placeOf(runtime: string, { runtimes }: Comparison): string {
  return runtimes.get(runtime) ?? runtime;
}

export function rowName(row: Row): string {
  return `\`${row.pallet}::${row.extrinsic}\``;
}

/** Such as `670 ns → 51.80 µs (+7631%)`. Where the point compared misleads, the worst case comes first. */
export function describeMove(row: Row, measure: MeasureId): string {
  if (disabledSide(row, row.new ? "new" : "old", measure)) return "disabled";
  // At an assumed range, a gas formula says more than its value.
  if (!row.measures.time && describeFormulas(row)) return describeFormulas(row);
  const compared = row.measures[measure];
  const own = ownChange(row, measure);
  if (!own && !hasTradedPlaces(row, measure)) return describeChange(compared, measure);
  const why = own ? "on each side's own range" : "as base and slope traded places";
  const worst = describeChange(own ?? worstChange(row, measure), measure);
  return `worst case ${worst} ${why} (${formatRoughPercent(compared?.percent ?? 0)} at the point compared)`;
}

function describeChange(change: MeasureChange | undefined, measure: MeasureId): string {
  const { old = null, new: next = null, percent = null } = change ?? {};
  const { quantity } = measureOf(measure);
  const unit = quantity === "amount" || quantity === "count" ? ` ${measure}` : "";
  const values = formatMove([old ?? [], next ?? []].flat(), quantity) + unit;
  return percent === null || !Number.isFinite(percent) || quantity === "count"
    ? values
    : `${values} (${formatRoughPercent(percent)})`;
}

/** The measures that show best what `cause` did to `row`. */
function measuresToShow(row: Row, cause: Cause): readonly MeasureId[] {
  const own = cause.measures.get(row) ?? [];
  if (cause.why.kind !== "storage" && cause.why.kind !== "accesses") return own;
  return notableMeasures(row, own, ["reads", "writes"]);
}

/** Those of `measures` that moved enough to show, else those of `otherwise` that moved at all. */
export function notableMeasures(row: Row, measures: readonly MeasureId[], otherwise = measures): MeasureId[] {
  const size = (id: MeasureId): number => Math.abs(row.measures[id]?.percent ?? 0);
  const notable = measures.filter((id) => size(id) >= NOTABLE_PERCENT);
  return notable.length > 0 ? notable : otherwise.filter((id) => size(id) > 0);
}

export function describeReach({ rows }: Cause, comparison: Comparison): string {
  const places = [...new Set(rows.map(({ row }) => placeOf(row.runtime, comparison)))].filter(Boolean);
  const where = places.length > 2 ? plural(places.length, comparison.words.place) : listOf(places);
  return `${plural(rows.length, "row")}${where && ` in ${where}`}`;
}

/** Its rows with most at stake, each name once. */
export function describeExamples(cause: Cause, title: string, most: number): string {
  const distinct = [...groupBy(cause.rows, ({ row }) => row.extrinsic).values()].flatMap(([first]) => first?.row ?? []);
  const examples = distinct.slice(0, most).map((row) => {
    const name = title.includes(`\`${row.pallet}\``) ? `\`${row.extrinsic}\`` : rowName(row);
    const moves = measuresToShow(row, cause).map((id) => describeMove(row, id));
    const rest = cause.mixed.has(row) && moves.length > 0 ? " with other causes" : "";
    return `${name} ${moves.join(", ")}${rest}`.trimEnd();
  });
  return examples.join("; ") + (distinct.length > most ? "; …" : "");
}

/** Such as `about 21% slower`. */
export function describeTrend({ median, isSteady }: Trend): string {
  if (isSteady) return `no drift (median ${formatRoughPercent(median)})`;
  // Nothing is 100% faster.
  return `about ${Math.round(Math.abs(Math.max(median, -99)))}% ${median > 0 ? "slower" : "faster"}`;
}

/** A sample from a pallet or two says little about the rest of the runtime. */
export function describeSample({ functions, pallets }: Trend): string {
  const where = pallets.length <= 2 ? `, all in ${listOf(pallets.map((pallet) => `\`${pallet}\``))}` : "";
  return plural(functions, "function") + where;
}

function describeSpread(drift: Drift): string {
  const folded = drift.rows.length > 0 ? `; ${plural(drift.rows.length, "row")} folded` : "";
  return `spread ${drift.spread.map(formatRoughPercent).join(" to ")} over ${describeSample(drift)}${folded}`;
}

export function describeDrift(drift: Drift, comparison: Comparison): string {
  const machine = drift.hasNewMachine ? ", on another CPU" : "";
  return `${placeOf(drift.runtime, comparison) || "The runtime"}: ${describeTrend(drift)}${machine}; ${describeSpread(drift)}`;
}
