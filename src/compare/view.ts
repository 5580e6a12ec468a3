// What the filters leave of a comparison. The table, the counts, the charts and every export read this.

import type { MeasureId } from "../model/measures.ts";
import { DEFAULT_SETTINGS, KINDS, type Kind, type Settings } from "../model/settings.ts";
import type { Named, NameFilters } from "./names.ts";
import { type Sort, WORST_FIRST } from "./sort.ts";
import type { Comparison } from "./types.ts";
import type { JudgedRow } from "./verdict.ts";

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

/** The released tables, and the JSON's `rows` and `counts`, are those of weight functions alone. */
export function withoutCalls({ comparison, filters, measures, isNamed, named, rows }: View): View {
  const isFunction = ({ row }: JudgedRow): boolean => !row.call;
  const ofFunctions = named.filter(isFunction);
  return {
    comparison: { ...comparison, rows: comparison.rows.filter(({ call }) => !call) },
    filters,
    measures,
    isNamed,
    named: ofFunctions,
    counts: countKinds(ofFunctions),
    rows: rows.filter(isFunction),
  };
}

export function countKinds(rows: readonly JudgedRow[]): Record<Kind, number> {
  const counts = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Record<Kind, number>;
  for (const { kind } of rows) counts[kind]++;
  return counts;
}
