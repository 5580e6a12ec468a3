// One cause is one finding, however many files and runtimes show it. Each rule says what counts as one cause.

import { groupBy } from "../model/group-by.ts";
import { type Finding, type FindingKind, fingerprintOf, ruleOf } from "./finding.ts";
import { aboutChange } from "./findings/support/whereabouts.ts";

export function mergeByCause(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, (finding) => {
    const cause = causeOf(finding);
    // A finding without a cause is its own key, and so stays alone.
    return cause === undefined ? finding : `${finding.kind} ${Boolean(finding.isExisting)} ${cause}`;
  });
  return [...groups.values()].flatMap((group) => merged(group));
}

/** A note never joins a warning. Otherwise a filter that leaves only the note could fail a gate. */
function causeOf<K extends FindingKind>(finding: Finding<K>, severity = finding.severity): string | undefined {
  const cause = ruleOf(finding.kind).mergeBy?.(finding);
  return cause === undefined ? undefined : [cause, severity].filter(Boolean).join(":");
}

/** The fingerprint that the finding had as a member of a merged one, if its severity has changed since. */
export function releasedFingerprintOf(finding: Finding): string | undefined {
  const severity = ruleOf(finding.kind).releasedSeverity?.(finding);
  return severity && fingerprintOf({ ...finding, row: undefined, ...aboutChange([], causeOf(finding, severity)) });
}

function merged<K extends FindingKind>(group: readonly Finding<K>[]): Finding<K>[] {
  const members = group.toSorted((a, b) => b.size - a.size || 0);
  const [largest] = members;
  if (!largest || members.length === 1) return members;
  const places = members.flatMap((member) => member.places);
  return [{ ...largest, row: undefined, members, ...aboutChange(places, causeOf(largest)) }];
}
