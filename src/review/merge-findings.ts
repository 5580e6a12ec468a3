// One cause is one finding, however many files and runtimes show it. Each rule says what counts as one cause.

import { groupBy } from "../model/group-by.ts";
import { type Finding, type FindingKind, ruleOf } from "./finding.ts";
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
function causeOf<K extends FindingKind>(finding: Finding<K>): string | undefined {
  const cause = ruleOf(finding.kind).mergeBy?.(finding);
  return cause === undefined ? undefined : [cause, finding.severity].filter(Boolean).join(":");
}

function merged<K extends FindingKind>(group: readonly Finding<K>[]): Finding<K>[] {
  const members = group.toSorted((a, b) => b.size - a.size || 0);
  const [largest] = members;
  if (!largest || members.length === 1) return members;
  const places = members.flatMap((member) => member.places);
  return [{ ...largest, row: undefined, members, ...aboutChange(places, causeOf(largest)) }];
}
