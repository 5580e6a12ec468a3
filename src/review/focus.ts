// The rows that `Filters.focus` picks: those of a cause, a spotlight, a drift, a kind of finding or a clause of the verdict.

import type { Row } from "../compare/types.ts";
import type { View } from "../compare/view.ts";
import { computeChange } from "./causes/trends.ts";
import { membersOf } from "./finding.ts";
import { rowKeyOf } from "./findings/support/whereabouts.ts";
import { findRowSet } from "./row-sets.ts";
import type { FindingGroup, Review, ReviewedView } from "./types.ts";

type Focused = ReviewedView["focused"];

export function findFocus(review: Review, focus: string, { comparison: { files }, named }: View): Focused {
  const { causes, narrowCauses, spotlights, drift, findings, existing } = review;
  // A link of the first release names a runtime by the folder that its files' paths suggest.
  const runtimeOfOldLink = files.find(({ folder }) => `drift:${folder}` === focus)?.runtime;
  return (
    [...narrowCauses, ...causes].find(({ ids }) => ids.includes(focus)) ??
    [...spotlights, ...drift, ...findings, ...existing].find(({ id }) => id === focus) ??
    drift.find(({ runtime }) => runtime === runtimeOfOldLink) ??
    findRowSet(focus, named, review)
  );
}

/** Rows are matched by key, because a finding may hold a row that was compared at other prices. */
export function focusTest(focused: Focused): (row: Row) => boolean {
  if (!focused) return () => false;
  if ("findings" in focused) return findingsTest(focused);
  // A drift that put no row over the threshold lists its runtime's re-measured rows instead.
  if ("median" in focused && focused.rows.length === 0)
    return (row) => row.runtime === focused.runtime && computeChange(row) !== undefined;
  const keys = new Set(focused.rows.map(({ row }) => row.key));
  return (row) => keys.has(row.key);
}

/** A finding without a row picks every row of its files. */
function findingsTest({ findings }: FindingGroup): (row: Row) => boolean {
  const members = findings.flatMap(membersOf);
  const keys = new Set(members.map(rowKeyOf));
  const files = new Set(
    members.filter(({ scope }) => scope !== "row").flatMap(({ places }) => places.map(({ file }) => file)),
  );
  return (row) => keys.has(row.key) || files.has(row.file);
}
