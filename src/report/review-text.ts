// Words for findings, causes and drift, shared by the page and the reports. They keep their `code` spans.

import type { Comparison, Row } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { locate } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import { formatMove, formatRoughPercent, listOf, plural } from "../model/number-text.ts";
import { measureOf } from "../parse/formats.ts";
import type { Cause, Drift, Finding } from "../review/types.ts";
import { describeFormulas, disabledSide } from "./describe.ts";

const NOTABLE_PERCENT = 5;

export const DRIFT_CAVEAT =
  "The median change of time without storage, over re-measured functions whose storage is unchanged. With one sample a side, no statistical significance is claimed.";

function placeOf(runtime: string, { runtimes }: Comparison): string {
  return runtimes.get(runtime) ?? runtime;
}

export function rowName(row: Row): string {
  return `\`${row.pallet}::${row.extrinsic}\``;
}

export function describeFinding({ row, scope, files, runtime, message }: Finding, comparison: Comparison): string {
  const place = placeOf(runtime, comparison);
  if (scope === "runtime") return `${place || "The runtime"} ${message}`;
  const name = row ? rowName(row) : `\`${locate(files[0] ?? "").pallet}\``;
  return `${name}${place && ` in ${place}`} ${message}`;
}

/** Such as `670 ns → 51.80 µs (+7631%)`. */
export function describeMove(row: Row, measure: MeasureId): string {
  const { old = null, new: next = null, percent = null } = row.measures[measure] ?? {};
  const { quantity } = measureOf(measure);
  if (disabledSide(row, row.new ? "new" : "old", measure)) return "disabled";
  // At an assumed range, a gas formula says more than its value.
  if (!row.measures.time && describeFormulas(row)) return describeFormulas(row);
  const unit = quantity === "amount" || quantity === "count" ? ` ${measure}` : "";
  const values = formatMove([old ?? [], next ?? []].flat(), quantity) + unit;
  return percent === null || !Number.isFinite(percent) || quantity === "count"
    ? values
    : `${values} (${formatRoughPercent(percent)})`;
}

/** The measures that show best what `cause` did to `row`. */
function measuresToShow(row: Row, cause: Cause): readonly MeasureId[] {
  const own = cause.measures.get(row) ?? [];
  if (cause.kind !== "storage" && cause.kind !== "accesses") return own;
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
export function describeExamples(cause: Cause, most: number): string {
  const distinct = [...groupBy(cause.rows, ({ row }) => row.extrinsic).values()].flatMap(([first]) => first?.row ?? []);
  const examples = distinct.slice(0, most).map((row) => {
    const name = cause.title.includes(`\`${row.pallet}\``) ? `\`${row.extrinsic}\`` : rowName(row);
    const moves = measuresToShow(row, cause).map((id) => describeMove(row, id));
    const rest = cause.mixed.has(row) && moves.length > 0 ? " with other causes" : "";
    return `${name} ${moves.join(", ")}${rest}`.trimEnd();
  });
  return examples.join("; ") + (distinct.length > most ? "; …" : "");
}

/** Such as `about 21% slower`. */
export function describeTrend({ median, isSteady }: Drift): string {
  if (isSteady) return `no drift (median ${formatRoughPercent(median)})`;
  // Nothing is 100% faster.
  return `about ${Math.round(Math.abs(Math.max(median, -99)))}% ${median > 0 ? "slower" : "faster"}`;
}

/** A sample from a pallet or two says little about the rest of the runtime. */
export function describeSample({ functions, pallets }: Drift): string {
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
