// Words for the rows of a cause: how many there are, where they are, and how the first few moved.

import type { Comparison, Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import type { MeasureId } from "../../model/measures.ts";
import { listOf, plural } from "../../model/number-text.ts";
import type { Cause } from "../../review/causes/types.ts";
import { causeTitle, namedInTitle } from "./cause-titles.ts";
import { describeMove, notableMeasures } from "./moves.ts";
import { callName, firstAndMore, nounOf, rowName, runtimeName } from "./names.ts";
import { clipped } from "./shorten.ts";

const SHORT_TITLE_WORDS = 20;

/** Such as `12 rows in alpha and beta`. */
export function describeReach({ rows }: Cause, comparison: Comparison): string {
  const runtimes = [...new Set(rows.map(({ row }) => runtimeName(row.runtime, comparison)))].filter(Boolean);
  const where = runtimes.length > 2 ? plural(runtimes.length, comparison.words.place) : listOf(runtimes);
  return `${plural(rows.length, "row")}${where && ` in ${where}`}`;
}

/** The rows with most at stake, each function once. A pallet that the cause's title names is not repeated. */
export function describeExamples(cause: Cause, most: number): string {
  const distinct = [...groupBy(cause.rows, ({ row }) => row.extrinsic).values()].flatMap(([first]) => first?.row ?? []);
  const titlesPallet = namedInTitle(cause) === "pallet" ? cause.rows[0]?.row.pallet : undefined;
  const examples = distinct
    .slice(0, most)
    .map((row) => describeExample(cause, row, row.pallet === titlesPallet ? `\`${row.extrinsic}\`` : rowName(row)));
  return examples.join("; ") + (distinct.length > most ? "; …" : "");
}

/** The row with most at stake, without its pallet, for where space is narrow. */
export function describeFirstExample(cause: Cause): string {
  const row = cause.rows[0]?.row;
  return row ? describeExample(cause, row, `\`${row.extrinsic}\``) : "";
}

/** Such as "Now reads `Shelf::Items`: `put` and 3 more calls in 2 runtimes". */
export function describeCauseShortly(cause: Cause, comparison: Comparison): string {
  const title = clipped(causeTitle(cause, comparison), SHORT_TITLE_WORDS);
  const rows = cause.rows.map(({ row }) => row);
  const runtimes = new Set(rows.map(({ runtime }) => runtime).filter((runtime) => runtime !== PALLETS_OWN)).size;
  const where = runtimes > 1 ? ` in ${plural(runtimes, comparison.words.place)}` : "";
  if (namedInTitle(cause) === "function") return title + where;
  // A rename has a row for each of its two names.
  const names = rows.filter((row) => row.new || cause.why.kind !== "renamed").map(callName);
  return `${title}: ${firstAndMore(names, nounOf(rows))}${where}`;
}

/** Such as `21 smaller causes, with 64 rows`. */
export function describePooled(pooled: readonly Cause[]): string {
  const rows = new Set(pooled.flatMap((cause) => cause.rows.map(({ row }) => row)));
  return `${plural(pooled.length, "smaller cause")}, with ${plural(rows.size, "row")}`;
}

function describeExample(cause: Cause, row: Row, name: string): string {
  const moves = measuresToShow(row, cause).map((id) => describeMove(row, id));
  if (moves.length === 0) return name;
  return `${name} ${moves.join(", ")}${cause.mixed.has(row) ? " with other causes" : ""}`;
}

/** The measures that show best what `cause` did to `row`. */
function measuresToShow(row: Row, cause: Cause): readonly MeasureId[] {
  const explained = cause.measures.get(row) ?? [];
  if (!["storage", "accesses", "unrecorded"].includes(cause.why.kind)) return explained;
  return notableMeasures(row, explained, ["reads", "writes"]);
}
