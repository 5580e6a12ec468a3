// How many rows rose and fell in each runtime, for a change that moves several.

import { isCharged } from "../../../compare/types.ts";
import { countKinds } from "../../../compare/view.ts";
import { groupBy } from "../../../model/group-by.ts";
import { capitalised, groupDigits, plural } from "../../../model/number-text.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { runtimeName } from "../../words/names.ts";
import { shortName } from "../../words/shorten.ts";
import { markdownTable } from "../markdown.ts";

/** Further runtimes share the last line. */
const MOST_LINES = 8;

/** It counts the charged rows that are over the threshold. Empty unless several runtimes have some. */
export function runtimeTable({ named, comparison }: ReviewedView): string {
  const moved = named.filter(({ row, kind }) => (kind === "increased" || kind === "decreased") && isCharged(row));
  const runtimes = [...groupBy(moved, ({ row }) => row.runtime)]
    .map(([runtime, rows]) => ({ name: shortName(runtimeName(runtime, comparison)), rows }))
    .sort((a, b) => b.rows.length - a.rows.length);
  if (runtimes.length < 2) return "";
  const { place } = comparison.words;
  const pooled = runtimes.length > MOST_LINES ? runtimes.splice(MOST_LINES - 1) : [];
  if (pooled.length > 0)
    runtimes.push({ name: plural(pooled.length, `more ${place}`), rows: pooled.flatMap(({ rows }) => rows) });
  return markdownTable({
    header: [capitalised(place), "Rose", "Fell"],
    numeric: [false, true, true],
    rows: runtimes.map(({ name, rows }) => {
      const { increased, decreased } = countKinds(rows);
      return [name, groupDigits(increased), groupDigits(decreased)];
    }),
  });
}
