// A finding about a function holds for a runtime that charges it, and several may.

import { isNewlyCharged } from "../compare/pricing.ts";
import { groupBy } from "../model/group-by.ts";
import { SEVERITIES } from "../model/settings.ts";
import { type Finding, ruleOf } from "./finding.ts";

/**
 * Takes the findings of one kind. Trouble was there before only if the runtime charged that weight before. And a function
 * that is judged in several runtimes, or under a switch as well as in its file, keeps only its gravest finding.
 */
export function judgedPerRuntime(findings: readonly Finding[]): Finding[] {
  const judged = findings.map((finding) =>
    finding.isExisting && finding.row && isNewlyCharged(finding.row) ? { ...finding, isExisting: false } : finding,
  );
  const subjectOf = (finding: Finding): unknown => {
    const { row, kind, cause } = finding;
    const weight = row?.new?.function;
    return weight
      ? [row.file, weight.line, weight.name, ruleOf(kind).fingerprintPart?.(finding), cause].join()
      : finding;
  };
  return [...groupBy(judged, subjectOf).values()].flatMap((alike) => alike.toSorted(gravestFirst).slice(0, 1));
}

function gravestFirst(a: Finding, b: Finding): number {
  return (
    Number(a.isExisting === true) - Number(b.isExisting === true) ||
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    b.size - a.size ||
    0
  );
}
