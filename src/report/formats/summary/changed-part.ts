// The comment on a change reads the same whether or not the files that the change leaves alone were read. This takes
// out of a view whatever those files could add to it.

import { type Comparison, isOneSided } from "../../../compare/types.ts";
import type { Filters } from "../../../compare/view.ts";
import { FORMATS, type Format, wordsOf } from "../../../model/formats.ts";
import { asParsed } from "../../../model/weight-file.ts";
import { type Finding, ruleOf } from "../../../review/finding.ts";
import type { FindingGroup, ReviewedView } from "../../../review/types.ts";

/** An audit has no change, and keeps all that it has. */
export function changedPart(view: ReviewedView): ReviewedView {
  const { comparison, filters, review } = view;
  if (isOneSided(comparison)) return view;
  const formats = changedFormats(comparison);
  const measures = [...new Set(formats.flatMap((format) => format.measures.map(({ id }) => id)))];
  const findings = review.findings.flatMap(knownFromChangeAlone);
  const keepsUnchanged = asksForUnchangedRows(filters);
  const pricing = touchedPricing(view, findings);
  const hasReadRuntime = [...pricing.values()].some(({ own }) => own.new ?? own.old);
  return {
    ...view,
    measures: filters.unit === "all" ? measures : [filters.unit],
    rows: view.rows.filter(({ row }) => keepsUnchanged || row.change !== "unchanged"),
    review: { ...review, findings },
    comparison: {
      ...comparison,
      measures,
      words: wordsOf(formats),
      pricing,
      runtimePairs: hasReadRuntime ? comparison.runtimePairs : [],
      // Only reading every file can tell that no formula has a component.
      idleRanges: [],
    },
  };
}

/** A threshold of 0 also lists unchanged rows, but nobody asked for them by name. */
function asksForUnchangedRows({ kinds, nearLimits, only, focus, text, isWideSearch }: Filters): boolean {
  return kinds.includes("unchanged") || nearLimits || Boolean(only || focus || (isWideSearch && text));
}

/** A row can change in an identical file, through its runtime's prices. */
function changedFormats({ files, rows }: Comparison): Format[] {
  const ofFiles = files
    .filter((file) => !file.isIdentical)
    .flatMap((file) => asParsed(file.new) ?? asParsed(file.old) ?? []);
  const met = new Set(ofFiles.map(({ format }) => FORMATS[format]));
  for (const row of rows) if (row.change !== "unchanged") met.add(row.format);
  return met.size > 0 ? Object.values(FORMATS).filter((format) => met.has(format)) : [FORMATS.substrate];
}

function knownFromChangeAlone(group: FindingGroup): FindingGroup[] {
  const isAboutChange = (finding: Finding): boolean => !ruleOf(finding.kind).needsUnchangedFiles?.(finding);
  const findings = group.findings.filter(isAboutChange);
  return findings.length > 0 ? [{ ...group, findings }] : [];
}

/** The prices of a runtime without a changed row or a finding bear on nothing in the comment. */
function touchedPricing({ comparison, named }: ReviewedView, groups: readonly FindingGroup[]): Comparison["pricing"] {
  const touched = new Set([
    ...named.filter(({ row }) => row.change !== "unchanged").map(({ row }) => row.runtime),
    ...groups.flatMap(({ findings }) => findings.map(({ runtime }) => runtime)),
  ]);
  return new Map([...comparison.pricing].filter(([runtime]) => touched.has(runtime)));
}
