// The sets of rows that the verdict counts. Each can be listed by its id, so that a link shows what was counted.

import { isCharged } from "../compare/types.ts";
import { isOverThreshold, type JudgedRow } from "../compare/verdict.ts";
import type { Review, RowSet } from "./types.ts";

const ID = /^rows:(moved|added|removed|unused|large)(?::(.*))?$/s;
/** More names would make a link too long to open, so it then lists every large move. */
const MOST_NAMES = 100;

/** `extrinsics` narrows the set to the rows of those names. */
export function rowSetId(kind: RowSet["kind"], extrinsics: readonly string[] = []): string {
  const names = [...new Set(extrinsics)];
  return `rows:${kind}${names.length > 0 && names.length <= MOST_NAMES ? `:${names.join(",")}` : ""}`;
}

export function findRowSet(id: string, named: readonly JudgedRow[], review: Review): RowSet | undefined {
  const [, kind, names] = ID.exec(id) ?? [];
  if (!kind) return undefined;
  const extrinsics = names?.split(",") ?? [];
  const rows = rowsOfSet(kind as RowSet["kind"], named, review).filter(
    ({ row }) => extrinsics.length === 0 || extrinsics.includes(row.extrinsic),
  );
  return { kind: kind as RowSet["kind"], extrinsics, rows };
}

/** A renamed function is neither added nor removed, unless the filters by name leave only one of its names. */
export function rowsOfSet(kind: RowSet["kind"], named: readonly JudgedRow[], review: Review): JudgedRow[] {
  switch (kind) {
    case "moved":
      return named.filter((item) => isCharged(item.row) && (item.kind === "increased" || item.kind === "decreased"));
    case "unused":
      return named.filter(
        (item) => item.row.source.usage.use === "unused" && item.row.change !== "unchanged" && isOverThreshold(item),
      );
    case "large": {
      const large = new Set(review.largeMoves.map(({ row }) => row));
      return named.filter(({ row }) => large.has(row));
    }
    default: {
      const rows = new Set(named.map(({ row }) => row));
      const pairs = review.renames.sure.map((rename) => [rename.old, rename.new]);
      const renamed = new Set(pairs.filter((pair) => pair.every((row) => rows.has(row))).flat());
      return named.filter((item) => item.kind === kind && isCharged(item.row) && !renamed.has(item.row));
    }
  }
}
