// Words for findings, causes and drift, shared by the page and the reports. They keep their `code` spans.

import { type Comparison, isOneSided, type Row } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { locate } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import { formatMove, formatRoughPercent, groupDigits, listOf, plural } from "../model/number-text.ts";
import { measureOf } from "../parse/formats.ts";
import {
  type Cause,
  type Drift,
  type Finding,
  type FindingKind,
  type ReviewedView,
  SEVERITIES,
} from "../review/types.ts";
import { describeFormulas } from "./describe.ts";

export const FINDING_TITLES: Record<FindingKind, string> = {
  "implausible-proof": "Implausible proof size",
  "over-block-limit": "Over the block limit",
  zero: "Costs nothing",
  disabled: "Disabled",
  enabled: "Enabled",
  "few-samples": "Few samples",
  "machine-changed": "Machine changed",
  "many-storage-ops": "Many reads or writes",
  "component-lost": "Component lost",
  "range-changed": "Range changed",
  stale: "Not regenerated",
};

export const DRIFT_CAVEAT =
  "The median change of time without storage, over re-measured functions whose storage is unchanged. With one sample a side, no statistical significance is claimed.";

export function describeVerdict({ comparison, review, counts, filters, named }: ReviewedView): string {
  const findings = groupBy(
    review.findings.flatMap((group) => group.findings),
    ({ severity }) => severity,
  );
  const tally = SEVERITIES.flatMap((severity) => {
    const own = findings.get(severity) ?? [];
    const kinds = [...new Set(own.map(({ kind }) => FINDING_TITLES[kind].toLowerCase()))];
    const which = severity === "note" || kinds.length > 2 ? "" : ` (${kinds.join(", ")})`;
    return own.length > 0 ? [plural(own.length, severity) + which] : [];
  });
  const { length: problems } = comparison.problems;
  const clauses = [
    ...(problems > 0 ? [`Incomplete, with ${plural(problems, "problem")}`] : []),
    tally.length > 0 ? listOf(tally) : "No findings",
  ];
  if (isOneSided(comparison)) return [...clauses, plural(named.length, "row")].join(". ").concat(".");

  const moved = counts.increased + counts.decreased;
  const folded = review.drift.reduce((sum, { rows }) => sum + rows.length, 0);
  const by = filters.threshold > 0 ? ` by ${filters.threshold}% or more` : "";
  const directions = [
    ...(counts.increased > 0 ? [`${groupDigits(counts.increased)} up`] : []),
    ...(counts.decreased > 0 ? [`${groupDigits(counts.decreased)} down`] : []),
  ];
  const drifted =
    folded > 0 ? `, ${folded === moved ? "all" : groupDigits(folded)} of them within their runtime's drift` : "";
  const movement =
    moved > 0
      ? `${plural(moved, "row")} moved${by} (${directions.join(", ")})${drifted}`
      : counts.hidden > 0
        ? `No row moved${by}`
        : "No value changed";
  const presence = (["added", "removed"] as const).flatMap((kind) =>
    counts[kind] > 0 ? [`${groupDigits(counts[kind])} ${kind}`] : [],
  );
  return `${[...clauses, [movement, ...presence].join("; ")].join(". ")}.`;
}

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
  const values = formatMove([old ?? [], next ?? []].flat(), quantity) + (quantity === "amount" ? ` ${measure}` : "");
  return percent === null || !Number.isFinite(percent) ? values : `${values} (${formatRoughPercent(percent)})`;
}

/** The measures that show best what `cause` did to `row`. */
function measuresToShow(row: Row, { kind }: Cause): MeasureId[] {
  const all = row.format.measures.filter(({ quantity }) => quantity !== "count").map(({ id }) => id);
  if (kind === "proof") return ["proof"];
  if (kind === "timing" || row.change !== "changed") return all.slice(0, 1);
  const size = (id: MeasureId): number => Math.abs(row.measures[id]?.percent ?? 0);
  const notable = all.filter((id) => size(id) >= 5);
  return notable.length > 0 ? notable : all.toSorted((a, b) => size(b) - size(a)).slice(0, 1);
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
    if (!row.measures.time && describeFormulas(row)) return `${name} ${describeFormulas(row)}`;
    return row.switched
      ? name
      : `${name} ${measuresToShow(row, cause)
          .map((id) => describeMove(row, id))
          .join(", ")}`;
  });
  return examples.join("; ") + (distinct.length > most ? "; …" : "");
}

/** Such as `about 21% slower`. */
export function describeTrend({ median, isSteady }: Drift): string {
  if (isSteady) return `no drift (median ${formatRoughPercent(median)})`;
  return `about ${Math.round(Math.abs(median))}% ${median > 0 ? "slower" : "faster"}`;
}

export function describeSpread({ spread, functions, rows }: Drift): string {
  const ends = spread.map(formatRoughPercent).join(" to ");
  return `spread ${ends} over ${plural(functions, "function")}${rows.length > 0 ? `; accounts for ${plural(rows.length, "row")}` : ""}`;
}

export function describeDrift(drift: Drift, comparison: Comparison): string {
  const machine = drift.hasNewMachine ? ", on another CPU" : "";
  return `${placeOf(drift.runtime, comparison) || "The runtime"}: ${describeTrend(drift)}${machine}; ${describeSpread(drift)}`;
}
