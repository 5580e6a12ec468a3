// Sorts rows by a column. The order of the `stake` column is the review's ranking, which is passed in.

import { MEASURE_IDS } from "../model/formats.ts";
import { baseName } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Kind } from "../model/settings.ts";
import { isDisabled } from "../model/weight-file.ts";
import { blockShare } from "./pricing.ts";
import type { MeasureChange, Row } from "./types.ts";
import type { JudgedRow } from "./verdict.ts";

const PARTS = ["old", "new", "percent", "delta"] as const;
export type Part = (typeof PARTS)[number];
export type SortColumn = "stake" | "change" | "runtime" | "pallet" | "extrinsic" | "share" | `${MeasureId}.${Part}`;

export const SORT_COLUMNS: readonly SortColumn[] = [
  "stake",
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
  /** Sorts as the first release did: unused rows stay among the others, and an unsupported call goes by its marker. */
  readonly isAsReleased?: boolean;
}

export const WORST_FIRST: Sort = { column: "change", descending: true };

// No change is below -100%, so these follow every changed row.
const KEY_WITHOUT_PERCENT: Partial<Record<Kind, number>> = { added: -101, removed: -102, unchanged: -103 };

// This is above any percentage between 64-bit values. Rises from zero are ordered among themselves by their other
// measures.
const FROM_ZERO_KEY = 1e30;

type Key = string | number | bigint | null;

export function deltaOf(change: MeasureChange): bigint | null {
  return change.old === null || change.new === null ? null : change.new - change.old;
}

/** The `change` column goes by the signed percentage. Released links and subweight's table rely on this order. */
function changeKey({ kind, headline, runnerUp }: JudgedRow): Key {
  if (headline?.percent === Number.POSITIVE_INFINITY) return FROM_ZERO_KEY * (1 + (runnerUp?.percent ?? 0));
  return headline?.percent ?? KEY_WITHOUT_PERCENT[kind] ?? null;
}

export function isUnsupported(row: Row): boolean {
  const side = row.new ?? row.old;
  return side !== undefined && isDisabled(side.function);
}

/** Whether a row's cell in this column shows no figure. */
function blankTest(column: SortColumn): (row: Row) => boolean {
  if (column === "share") return isUnsupported;
  const [, part] = column.split(".");
  if (part === "old" || part === "new") return (row) => isDisabled(row[part]?.function);
  return (row) => part !== undefined && row.switched !== undefined;
}

/** What is at stake in a row. The review knows it. */
export type StakeOf = (item: JudgedRow) => number;

function keyFor(column: SortColumn, stakeOf: StakeOf | undefined): (item: JudgedRow) => Key {
  if (column === "stake") return stakeOf ?? changeKey;
  if (column === "change") return changeKey;
  if (column === "runtime") return ({ row }) => `${baseName(row.runtime)} ${row.runtime}`;
  if (column === "pallet" || column === "extrinsic") return ({ row }) => row[column];
  if (column === "share") return ({ row }) => blockShare(row)?.share ?? null;
  const [measure, part] = column.split(".") as [MeasureId, Part];
  return ({ row }) => {
    const change = row.measures[measure];
    return !change ? null : part === "delta" ? deltaOf(change) : change[part];
  };
}

/** Stable, so ties keep the order of the files. Empty cells come last in either direction, as unused rows do by change. */
export function sortRows(
  rows: readonly JudgedRow[],
  { column, descending, isAsReleased }: Sort,
  stakeOf?: StakeOf,
): JudgedRow[] {
  const keyOf = keyFor(column, stakeOf);
  const isBlank = blankTest(column);
  const direction = descending ? -1 : 1;
  return rows
    .map((item) => ({
      item,
      key: !isAsReleased && isBlank(item.row) ? null : keyOf(item),
      isLast: !isAsReleased && (column === "change" || column === "stake") && item.row.source.usage.use === "unused",
    }))
    .sort(({ key: a, isLast }, { key: b, isLast: isOtherLast }) => {
      if (isLast !== isOtherLast) return isLast ? 1 : -1;
      if (a === b) return 0;
      if (a === null || b === null) return a === null ? 1 : -1;
      return a < b ? -direction : direction;
    })
    .map(({ item }) => item);
}
