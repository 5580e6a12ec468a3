// Narrows a review to what the filters by name leave.

import type { JudgedRow } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import { groupBy } from "../model/group-by.ts";
import type { Place } from "../model/location.ts";
import type { Explained } from "./causes/explain.ts";
import { type Finding, isAboutPolicy } from "./finding.ts";
import { membersOf } from "./merge-findings.ts";
import type { Sifted } from "./policy/acceptance.ts";
import type { FindingGroup, Review } from "./types.ts";

export function narrow(
  view: View,
  { open: all, accepted }: Sifted,
  { causes, narrowCauses, drift, spotlights }: Explained,
): Omit<Review, "standouts"> {
  const narrowed = <T extends { readonly rows: readonly JudgedRow[] }>(group: T): T => ({
    ...group,
    rows: group.rows.filter(({ row }) => view.isNamed(row)),
  });
  const runtimes = new Set(view.named.map(({ row }) => row.runtime));
  const namedFiles = new Set(view.named.map(({ row }) => row.file));
  const filesWithRows = new Set(view.comparison.rows.map(({ file }) => file));
  const isNamed = ({ row, places, kind, runtime }: Finding): boolean => {
    if (row) return view.isNamed(row);
    if (isAboutPolicy(kind)) return true;
    // Every call of the runtime pays these.
    if ((kind === "db-weights-changed" || kind === "limits-changed") && runtimes.has(runtime)) return true;
    // What no row shows cannot be told apart by a row's name, and a pallet's own code is in no runtime.
    const isRowless = (place: Place): boolean =>
      kind === "unreadable" || kind === "unexplained-change" || !filesWithRows.has(place.file);
    return places.some((place) =>
      isRowless(place)
        ? view.isNamed({ ...place, runtime: place.runtime || view.filters.runtime })
        : namedFiles.has(place.file),
    );
  };
  const parted = groupBy(all, (finding) => membersOf(finding).some(isNamed));
  const findings = parted.get(true) ?? [];
  return {
    findings: grouped(findings, false),
    existing: grouped(findings, true),
    filteredOut: parted.get(false)?.filter(({ isExisting }) => !isExisting) ?? [],
    accepted: accepted.filter(({ finding }) => membersOf(finding).some(isNamed)),
    causes: causes.map(narrowed).filter(({ rows }) => rows.length > 0),
    narrowCauses: narrowCauses.map(narrowed).filter(({ rows }) => rows.length > 0),
    drift: drift.filter(({ runtime }) => runtimes.has(runtime)).map(narrowed),
    spotlights: spotlights.map(narrowed).filter(({ rows }) => rows.length > 0),
  };
}

/** A group is as grave as its gravest finding. */
function grouped(findings: readonly Finding[], areExisting: boolean): FindingGroup[] {
  const wanted = findings.filter(({ isExisting = false }) => isExisting === areExisting);
  return [...groupBy(wanted, ({ kind }) => kind)].map(([kind, own]) => ({
    id: `${areExisting ? "existing" : "finding"}:${kind}`,
    kind,
    severity: own[0]?.severity ?? "note",
    findings: own,
  }));
}
