// The rows that `Filters.focus` picks: those of a cause, a spotlight, a drift or a kind of finding.

import type { Comparison, Row } from "../compare/types.ts";
import { computeChange } from "./causes/trends.ts";
import { membersOf } from "./finding.ts";
import type { Review, ReviewedView } from "./types.ts";

type Focused = ReviewedView["focused"];

export function findFocus(
  { causes, narrowCauses, spotlights, drift, findings, existing }: Review,
  focus: string,
  { files }: Comparison,
): Focused {
  // A link of the first release names a runtime by the folder that its paths suggest.
  const renamed = files.find(({ folder }) => `drift:${folder}` === focus)?.runtime;
  const others = [...spotlights, ...drift, ...findings, ...existing];
  return (
    [...narrowCauses, ...causes].find(({ ids }) => ids.includes(focus)) ??
    others.find(({ id }) => id === focus) ??
    drift.find(({ runtime }) => runtime === renamed)
  );
}

export function focusTest(focused: Focused): (row: Row) => boolean {
  if (!focused) return () => false;
  if ("median" in focused && focused.rows.length === 0)
    return (row) => row.runtime === focused.runtime && computeChange(row) !== undefined;
  const findings = "findings" in focused ? focused.findings.flatMap(membersOf) : [];
  const rows = new Set(("rows" in focused ? focused.rows : findings).map(({ row }) => row?.key));
  const files = new Set(findings.flatMap(({ row, places }) => (row ? [] : places.map(({ file }) => file))));
  return (row) => rows.has(row.key) || files.has(row.file);
}
