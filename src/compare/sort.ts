import { baseName } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import { MEASURE_IDS } from "../parse/formats.ts";
import { blockShare } from "./pricing.ts";
import type { MeasureChange } from "./types.ts";
import type { JudgedRow, Kind } from "./verdict.ts";

const PARTS = ["old", "new", "percent", "delta"] as const;
export type Part = (typeof PARTS)[number];
export type SortColumn = "change" | "runtime" | "pallet" | "extrinsic" | "share" | `${MeasureId}.${Part}`;

export const SORT_COLUMNS: readonly SortColumn[] = [
  "change",
  "runtime",
  "pallet",
  "extrinsic",
  "share",
  ...MEASURE_IDS.flatMap((measure) => PARTS.map((part) => `${measure}.${part}` as const)),
];

export interface Sort {
  readonly column: SortColumn;
  readonly descending: boolean;
}

export const WORST_FIRST: Sort = { column: "change", descending: true };

// No change is below -100%, so these follow every changed row.
const RANK_WITHOUT_PERCENT: Partial<Record<Kind, number>> = { added: -101, removed: -102, unchanged: -103 };

// Above any percentage of 64-bit values; rises from zero are ordered among themselves by their other measures.
const FROM_ZERO_RANK = 1e30;

type Key = string | number | bigint | null;

export function deltaOf(change: MeasureChange): bigint | null {
  return change.old === null || change.new === null ? null : change.new - change.old;
}

function rankOf({ kind, headline, runnerUp }: JudgedRow): Key {
  if (headline?.percent === Number.POSITIVE_INFINITY) return FROM_ZERO_RANK * (1 + (runnerUp?.percent ?? 0));
  return headline?.percent ?? RANK_WITHOUT_PERCENT[kind] ?? null;
}

function keyFor(column: SortColumn): (item: JudgedRow) => Key {
  if (column === "change") return rankOf;
  if (column === "runtime") return ({ row }) => `${baseName(row.runtime)} ${row.runtime}`;
  if (column === "pallet" || column === "extrinsic") return ({ row }) => row[column];
  if (column === "share") return ({ row }) => blockShare(row)?.share ?? null;
  const [measure, part] = column.split(".") as [MeasureId, Part];
  return ({ row }) => {
    const change = row.measures[measure];
    return !change ? null : part === "delta" ? deltaOf(change) : change[part];
  };
}

/** Stable, so ties keep the order of the files. Empty cells come last in either direction. */
export function sortRows(rows: readonly JudgedRow[], { column, descending }: Sort): JudgedRow[] {
  const keyOf = keyFor(column);
  const direction = descending ? -1 : 1;
  return rows
    .map((item) => ({ item, key: keyOf(item) }))
    .sort(({ key: a }, { key: b }) => {
      if (a === b) return 0;
      if (a === null || b === null) return a === null ? 1 : -1;
      return a < b ? -direction : direction;
    })
    .map(({ item }) => item);
}
