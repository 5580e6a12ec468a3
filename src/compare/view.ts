// What the filters leave of a comparison. The table, the counts, the charts and every export read this.

import type { MeasureId } from "../model/measures.ts";
import { MEASURE_IDS } from "../parse/formats.ts";
import { bandOf } from "./bands.ts";
import { type Matcher, type Named, type NameFilters, nameTest } from "./names.ts";
import { type Sort, sortRows, WORST_FIRST } from "./sort.ts";
import type { Comparison, Row } from "./types.ts";
import { type JudgedRow, judge, KINDS, type Kind } from "./verdict.ts";

/** A measure, or `all`. */
export type Unit = MeasureId;
export const UNITS: readonly Unit[] = ["all", ...MEASURE_IDS];

export interface Filters extends NameFilters {
  /** Empty for the default: all but hidden rows, and unchanged ones only at threshold 0. */
  readonly kinds: readonly Kind[];
  readonly threshold: number;
  readonly unit: Unit;
  /** A band's id. */
  readonly band: string;
  /** One row's key. */
  readonly only: string;
  /** The id of a cause, a drift or a kind of finding. */
  readonly focus: string;
  readonly sort: Sort;
}

export const DEFAULT_FILTERS: Filters = {
  text: "",
  pallet: "",
  extrinsic: "",
  runtime: "",
  kinds: [],
  threshold: 5,
  unit: "all",
  band: "",
  only: "",
  focus: "",
  sort: WORST_FIRST,
};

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

export function parseThreshold(text: string): number | undefined {
  const digits = text.trim().replace(/\s*%$/, "");
  return /^(\d{1,15}\.?\d*|\.\d+)$/.test(digits) ? Number(digits) : undefined;
}

/** subweight calls time `weight` too. */
export function parseUnit(text: string): Unit | undefined {
  const name = text.toLowerCase();
  return name === "weight" ? "time" : UNITS.find((unit) => unit === name);
}

/** Reads the kinds and subweight's `changed`, which is both directions. */
export function parseKinds(name: string): Kind[] | undefined {
  const lower = name.toLowerCase();
  if (lower === "changed") return ["increased", "decreased"];
  const kind = KINDS.find((candidate) => candidate === lower);
  return kind && [kind];
}

function isListed({ row, kind, headline }: JudgedRow, filters: Filters): boolean {
  if (filters.only) return row.key === filters.only;
  if (filters.band && (!headline || row.switched || bandOf(headline.percent).id !== filters.band)) return false;
  if (filters.kinds.length > 0) return filters.kinds.includes(kind);
  if (kind === "hidden") return filters.band !== "";
  return kind !== "unchanged" || filters.threshold === 0;
}

/** Throws a `UserError` for an invalid regex. The review applies `filters.focus`. */
export function viewOf(comparison: Comparison, filters: Filters, matcher?: Matcher): View {
  const measures = comparison.measures.filter((measure) => filters.unit === "all" || filters.unit === measure);
  const isNamed = nameTest(filters, matcher);
  // Beside other formats, a row that lacks the measure is not unchanged in it.
  const hasMeasure = (row: Row): boolean => filters.unit === "all" || filters.unit in row.measures;
  const named = comparison.rows
    .filter((row) => hasMeasure(row) && isNamed(row))
    .map((row) => judge(row, measures, filters.threshold));
  const counts = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Record<Kind, number>;
  for (const { kind } of named) counts[kind]++;
  const listed = named.filter((item) => isListed(item, filters));
  return { comparison, filters, measures, isNamed, named, counts, rows: sortRows(listed, filters.sort) };
}
