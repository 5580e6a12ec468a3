// The one line that says how a comparison came out.

import { isOneSided } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { groupDigits, listOf, plural } from "../model/number-text.ts";
import { FINDING_TITLES, type ReviewedView, SEVERITIES } from "../review/types.ts";
import { countBlindSpots, splitProblems } from "./blind-spots.ts";

export function describeVerdict(view: ReviewedView): string {
  const { comparison, review, counts, named } = view;
  const findings = groupBy(
    review.findings.flatMap((group) => group.findings),
    ({ severity }) => severity,
  );
  const tally = SEVERITIES.flatMap((severity) => {
    const own = findings.get(severity) ?? [];
    const kinds = [...new Set(own.map(({ kind }) => FINDING_TITLES[kind].toLowerCase()))];
    const which = severity === "note" || kinds.length > 2 ? "" : ` (${kinds.join(", ")})`;
    return own.length > 0 ? [plural(own.length, severity) + which] : [];
  });
  const { inChanged, inUnchanged } = splitProblems(comparison);
  const clauses = [
    ...(inChanged.length > 0 ? [`Incomplete, with ${plural(inChanged.length, "problem")}`] : []),
    tally.length > 0 ? listOf(tally) : "No findings",
  ];
  if (isOneSided(comparison)) return [...clauses, plural(named.length, "row")].join(". ").concat(".");

  const presence = (["added", "removed"] as const).flatMap((kind) =>
    counts[kind] > 0 ? [`${groupDigits(counts[kind])} ${kind}`] : [],
  );
  const standing = inUnchanged.length > 0 ? [`${plural(inUnchanged.length, "problem")} in unchanged files`] : [];
  const outcome = [describeMovement(view), ...presence, ...countBlindSpots(comparison), ...standing];
  return `${[...clauses, outcome.join("; ")].join(". ")}.`;
}

function describeMovement({ comparison, review, counts, filters, named }: ReviewedView): string {
  const moved = counts.increased + counts.decreased;
  const folded = review.drift.reduce((sum, { rows }) => sum + rows.length, 0);
  const by = filters.threshold > 0 ? ` by ${filters.threshold}% or more` : "";
  const directions = [
    ...(counts.increased > 0 ? [`${groupDigits(counts.increased)} up`] : []),
    ...(counts.decreased > 0 ? [`${groupDigits(counts.decreased)} down`] : []),
  ];
  const drifted =
    folded > 0
      ? `, ${folded === moved ? "all" : groupDigits(folded)} within the spread of ${folded === 1 ? "its" : "their"} runtime's drift`
      : "";
  const isNarrowed = named.length < comparison.rows.length;
  const scope =
    (filters.unit === "all" ? "" : ` in ${filters.unit}`) +
    (isNarrowed ? ` among the ${plural(named.length, "row")} that the filters leave` : "");
  const hasRangeMoved = review.findings.some(({ kind }) => kind === "range-changed");
  if (moved > 0) return `${plural(moved, "row")} moved${by} (${directions.join(", ")})${scope}${drifted}`;
  if (counts.hidden > 0) return `No row moved${by}${scope}`;
  if (named.length + comparison.unreadFiles === 0)
    return `Nothing was compared${isNarrowed ? ": the filters leave no row" : ""}`;
  const which = counts.added + counts.removed > 0 ? "existing " : "";
  return `No ${which}value changed${hasRangeMoved ? " at the point compared" : ""}${scope}`;
}
