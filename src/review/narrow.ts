// Narrows a review to what the filters by name leave. They change what a review lists, and never what it says.

import type { JudgedRow } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import { groupBy } from "../model/group-by.ts";
import type { Place } from "../model/location.ts";
import type { Explained } from "./causes/explain.ts";
import { type Finding, membersOf, ruleOf } from "./finding.ts";
import { restrictedTo } from "./merge-findings.ts";
import type { Sifted } from "./policy/acceptance.ts";
import type { FindingGroup, Review } from "./types.ts";

export function narrow(
  view: View,
  { open, accepted }: Sifted,
  explained: Explained,
): Omit<Review, "largeMoves" | "renames"> {
  const runtimes = new Set(view.named.map(({ row }) => row.runtime));
  const passes = findingTest(view, runtimes);
  const withNamedRows = <Group extends { readonly rows: readonly JudgedRow[] }>(group: Group): Group => ({
    ...group,
    rows: group.rows.filter(({ row }) => view.isNamed(row)),
  });
  const hasRows = ({ rows }: { readonly rows: readonly JudgedRow[] }): boolean => rows.length > 0;
  const brought = open.filter(({ isExisting }) => !isExisting);
  const existing = open.filter(({ isExisting }) => isExisting);
  const shownOf = (finding: Finding): Finding[] => restrictedTo(passes, finding);
  return {
    findings: groupByKind(brought.flatMap(shownOf), "finding"),
    existing: groupByKind(existing.flatMap(shownOf), "existing"),
    filteredOut: brought.filter((finding) => !passes(finding)),
    accepted: accepted.filter(({ finding }) => passes(finding)),
    causes: explained.causes.map(withNamedRows).filter(hasRows),
    narrowCauses: explained.narrowCauses.map(withNamedRows).filter(hasRows),
    drift: explained.drift.filter(({ runtime }) => runtimes.has(runtime)).map(withNamedRows),
    spotlights: explained.spotlights.map(withNamedRows).filter(hasRows),
  };
}

/** Whether a finding passes the filters. A merged finding does if any of its members does. */
function findingTest(view: View, namedRuntimes: ReadonlySet<string>): (finding: Finding) => boolean {
  const filesWithNamedRows = new Set(view.named.map(({ row }) => row.file));
  const filesWithRows = new Set(view.comparison.rows.map(({ file }) => file));
  // A pallet's own code is in no runtime, so the filter by runtime must not hide it.
  const passesByName = (place: Place): boolean =>
    view.isNamed({ ...place, runtime: place.runtime || view.filters.runtime });
  const passesByRows = (place: Place): boolean =>
    filesWithRows.has(place.file) ? filesWithNamedRows.has(place.file) : passesByName(place);
  const passes = ({ kind, row, places, runtime }: Finding): boolean => {
    if (row) return view.isNamed(row);
    const { passesFilters } = ruleOf(kind);
    if (passesFilters === "always" || (passesFilters === "by-runtime" && namedRuntimes.has(runtime))) return true;
    return places.some(passesFilters === "by-file" ? passesByName : passesByRows);
  };
  return (finding) => membersOf(finding).some(passes);
}

/** `findings` come gravest first, so a group has the severity of its first. */
function groupByKind(findings: readonly Finding[], idPrefix: "finding" | "existing"): FindingGroup[] {
  return [...groupBy(findings, ({ kind }) => kind)].map(([kind, ofKind]) => ({
    id: `${idPrefix}:${kind}`,
    kind,
    severity: ofKind[0]?.severity ?? "note",
    findings: ofKind,
  }));
}
