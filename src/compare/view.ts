// What the filters leave of a comparison. The table, the counts, the charts and every export read this.

import { messageOf, UserError } from "../model/errors.ts";
import { baseName } from "../model/location.ts";
import { MEASURE_IDS, type MeasureId } from "../model/measures.ts";
import { bandOf } from "./bands.ts";
import { type Sort, sortRows, WORST_FIRST } from "./sort.ts";
import type { Comparison, Row } from "./types.ts";
import { type JudgedRow, judge, KINDS, type Kind } from "./verdict.ts";

export type Unit = MeasureId | "all";
export const UNITS: readonly Unit[] = ["all", ...MEASURE_IDS];

export interface Filters {
  readonly text: string;
  readonly pallet: string;
  readonly extrinsic: string;
  readonly runtime: string;
  /** Empty for the default: all but hidden rows, and unchanged ones only at threshold 0. */
  readonly kinds: readonly Kind[];
  readonly threshold: number;
  readonly unit: Unit;
  /** A band's id. */
  readonly band: string;
  /** One row's key. */
  readonly only: string;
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
  sort: WORST_FIRST,
};

export interface View {
  readonly comparison: Comparison;
  readonly filters: Filters;
  readonly measures: readonly MeasureId[];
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

/** Takes Rust's `(?i)` prefix too, which subweight's users write. */
export function compileRegex(source: string, what: string): RegExp {
  try {
    return source.startsWith("(?i)") ? new RegExp(source.slice(4), "i") : new RegExp(source);
  } catch (error) {
    const reason = messageOf(error).replace(/^.*: /s, "").toLowerCase();
    throw new UserError(
      `The ${what} filter \`${source}\` is not a valid regex: ${reason}. Correct it, or escape the character with \\.`,
    );
  }
}

/** `runtime` is its folder, or that folder's last name. */
export function isInRuntime(row: Row, runtime: string): boolean {
  return row.runtime === runtime || baseName(row.runtime) === runtime;
}

function nameTest(filters: Filters): (row: Row) => boolean {
  const words = filters.text.toLowerCase().split(/\s+/).filter(Boolean);
  const pallet = compileRegex(filters.pallet, "pallet");
  const extrinsic = compileRegex(filters.extrinsic, "extrinsic");
  // Otherwise `system` would match every file under `system-parachains/`.
  const fileText = (row: Row): string => (filters.pallet.includes("/") ? row.file : baseName(row.file));
  return (row) =>
    (filters.runtime === "" || isInRuntime(row, filters.runtime)) &&
    (pallet.test(row.pallet) || pallet.test(fileText(row))) &&
    extrinsic.test(row.extrinsic) &&
    words.every((word) => `${row.key} ${row.oldFile ?? ""}`.toLowerCase().includes(word));
}

function isListed({ row, kind, headline }: JudgedRow, filters: Filters): boolean {
  if (filters.only) return row.key === filters.only;
  if (filters.band && (!headline || bandOf(headline.percent).id !== filters.band)) return false;
  if (filters.kinds.length > 0) return filters.kinds.includes(kind);
  if (kind === "hidden") return filters.band !== "";
  return kind !== "unchanged" || filters.threshold === 0;
}

/** Throws a `UserError` for an invalid regex. */
export function viewOf(comparison: Comparison, filters: Filters): View {
  const measures = comparison.measures.filter((measure) => filters.unit === "all" || filters.unit === measure);
  const named = judge(comparison.rows.filter(nameTest(filters)), measures, filters.threshold);
  const counts = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Record<Kind, number>;
  for (const { kind } of named) counts[kind]++;
  const listed = named.filter((item) => isListed(item, filters));
  return { comparison, filters, measures, named, counts, rows: sortRows(listed, filters.sort) };
}
