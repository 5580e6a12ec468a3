// What the filters leave of a comparison. The table, the counts, the charts and every export read this.

import type { MeasureId } from "../model/measures.ts";
import { memoisedLast } from "../model/memoised.ts";
import { DEFAULT_SETTINGS, KINDS, type Kind, type Settings, type Unit } from "../model/settings.ts";
import { bandOf } from "./bands.ts";
import { type Matcher, type Named, type NameFilters, nameTest } from "./names.ts";
import { isUnsupported, type Sort, type StakeOf, sortRows, WORST_FIRST } from "./sort.ts";
import { type Comparison, isCharged, isInstruction, type Row } from "./types.ts";
import { type JudgedRow, judge } from "./verdict.ts";

export interface Filters extends NameFilters, Pick<Settings, "kinds" | "threshold" | "unit"> {
  /** A band's id. */
  readonly band: string;
  /** One row's key. */
  readonly only: string;
  /** The id of a cause, a drift or a kind of finding. */
  readonly focus: string;
  /** Lists the calls that take most of a block, changed or not. */
  readonly nearLimits: boolean;
  readonly sort: Sort;
}

export function filtersOf({ pallet, extrinsic, runtime, kinds, threshold, unit }: Settings): Filters {
  const picks = { band: "", only: "", focus: "", nearLimits: false, sort: WORST_FIRST };
  return { text: "", pallet, extrinsic, runtime, kinds, threshold, unit, ...picks };
}

export const DEFAULT_FILTERS: Filters = filtersOf(DEFAULT_SETTINGS);

export interface View {
  readonly comparison: Comparison;
  readonly filters: Filters;
  readonly measures: readonly MeasureId[];
  readonly isNamed: (named: Named) => boolean;
  /** The rows whose names pass the filters, of any kind. */
  readonly named: readonly JudgedRow[];
  readonly counts: Readonly<Record<Kind, number>>;
  /** Listed, in order. */
  readonly rows: readonly JudgedRow[];
}

function isListed({ row, kind, headline }: JudgedRow, filters: Filters): boolean {
  if (filters.only) return row.key === filters.only;
  // An instruction that follows its benchmark would only repeat that row, unless it is asked for.
  if (row.foldedUnder && !(filters.text || filters.extrinsic || filters.kinds.length > 0 || filters.threshold === 0))
    return false;
  if (filters.band && (!headline || row.switched || bandOf(headline.percent).id !== filters.band)) return false;
  if (filters.kinds.length > 0) return filters.kinds.includes(kind);
  if (filters.isWideSearch && filters.text.trim()) return true;
  if (kind === "hidden") return filters.band !== "";
  return kind !== "unchanged" || filters.threshold === 0;
}

const NEAREST_COUNT = 50;

function nearestLimits(rows: readonly JudgedRow[]): JudgedRow[] {
  const charged = rows.filter(
    ({ row }) =>
      row.measures.time && row.change !== "removed" && isCharged(row) && !isInstruction(row) && !isUnsupported(row),
  );
  return sortRows(charged, { column: "share", descending: true }).slice(0, NEAREST_COUNT);
}

export function countKinds(rows: readonly JudgedRow[]): Record<Kind, number> {
  const counts = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Record<Kind, number>;
  for (const { kind } of rows) counts[kind]++;
  return counts;
}

/** Throws a `UserError` for an invalid regex. The review applies `filters.focus`. */
export type Viewer = (filters: Filters, matcher?: Matcher, stakeOf?: StakeOf) => View;

/**
 * A view is made in three steps: find the rows by name, judge them, and list them in order. The first two keep their
 * last result, so that a new threshold does not search again, and a new order does neither.
 */
export function createViewer(comparison: Comparison): Viewer {
  const findByName = memoisedLast(
    (
      text: string,
      isWideSearch: boolean | undefined,
      pallet: string,
      extrinsic: string,
      runtime: string,
      matcher: Matcher | undefined,
    ) => {
      const isNamed = nameTest({ text, isWideSearch, pallet, extrinsic, runtime }, matcher);
      return { isNamed, rows: comparison.rows.filter(isNamed) };
    },
  );
  const judgeAll = memoisedLast((rows: readonly Row[], unit: Unit, threshold: number) => {
    const measures = comparison.measures.filter((measure) => unit === "all" || unit === measure);
    // Beside other formats, a row that lacks the measure is not unchanged in it.
    const measured = unit === "all" ? rows : rows.filter((row) => unit in row.measures);
    const named = measured.map((row) => judge(row, measures, threshold));
    return { measures, named, counts: countKinds(named) };
  });
  return (filters, matcher, stakeOf) => {
    const { text, isWideSearch, pallet, extrinsic, runtime } = filters;
    const { isNamed, rows } = findByName(text, isWideSearch, pallet, extrinsic, runtime, matcher);
    const { measures, named, counts } = judgeAll(rows, filters.unit, filters.threshold);
    const listed = filters.nearLimits ? nearestLimits(named) : named.filter((item) => isListed(item, filters));
    return { comparison, filters, measures, isNamed, named, counts, rows: sortRows(listed, filters.sort, stakeOf) };
  };
}
