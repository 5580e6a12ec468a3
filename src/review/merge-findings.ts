// One cause is one finding, however many files and runtimes show it. Each rule says what counts as one cause.

import { groupBy } from "../model/group-by.ts";
import { SEVERITIES, type Severity } from "../model/settings.ts";
import { type Finding, type FindingKind, fingerprintOf, membersOf, ruleOf } from "./finding.ts";
import { samePallet } from "./findings/support/merge-by.ts";
import { aboutChange, extrinsicOf } from "./findings/support/whereabouts.ts";

export function mergeByCause(findings: readonly Finding[]): Finding[] {
  const groups = groupBy(findings, (finding) => {
    const cause = causeOf(finding);
    // A finding without a cause is its own key, and so stays alone.
    return cause === undefined ? finding : `${finding.kind} ${Boolean(finding.isExisting)} ${cause}`;
  });
  return [...groups.values()].flatMap((group) => merged(group));
}

/** A note never joins a warning. Otherwise a filter that leaves only the note could fail a gate. */
export function causeOf<K extends FindingKind>(finding: Finding<K>, severity = finding.severity): string | undefined {
  return withSeverity(ruleOf(finding.kind).mergeBy?.(finding), severity);
}

function withSeverity(cause: string | undefined, severity: Severity): string | undefined {
  return cause === undefined ? undefined : [cause, severity].filter(Boolean).join(":");
}

/**
 * The fingerprints of the merged findings that this one is a member of, or was in an earlier release. What was accepted
 * as a warning stays accepted as a note, but not the other way round.
 */
export function mergedFingerprintsOf<K extends FindingKind>(finding: Finding<K>): string[] {
  const { mergeBy, releasedMergeBy, releasedSeverity } = ruleOf(finding.kind);
  const severities = SEVERITIES.filter(
    (severity, index) => index <= SEVERITIES.indexOf(finding.severity) || severity === releasedSeverity?.(finding),
  );
  return [mergeBy?.(finding), releasedMergeBy?.(finding)]
    .flatMap((cause) => severities.flatMap((severity) => withSeverity(cause, severity) ?? []))
    .map((cause) => fingerprintOf({ ...(finding as Finding), row: undefined, ...aboutChange([], cause) }));
}

/** The overruns of a pallet are one finding, but each function has figures of its own. This is for where those have room. */
export function splitByFunction(finding: Finding): Finding[] {
  return ruleOf(finding.kind).excess ? byFunction(finding).flatMap((members) => merged(members)) : [finding];
}

/** The finding without the functions that a filter hides. One that passes in any runtime keeps all its runtimes. */
export function restrictedTo(passes: (member: Finding) => boolean, finding: Finding): Finding[] {
  const all = byFunction(finding);
  const kept = all.filter((members) => members.some(passes));
  return kept.length === all.length ? [finding] : merged(kept.flat());
}

/** The members that are about no function stay together. */
function byFunction(finding: Finding): Finding[][] {
  const keyOf = (member: Finding): string | undefined =>
    extrinsicOf(member) && `${samePallet(member)} ${extrinsicOf(member)}`;
  return [...groupBy(membersOf(finding), keyOf).values()];
}

function merged<K extends FindingKind>(group: readonly Finding<K>[]): Finding<K>[] {
  const members = group.toSorted((a, b) => b.size - a.size || 0);
  const [largest] = members;
  if (!largest || members.length === 1) return members;
  const places = members.flatMap((member) => member.places);
  return [{ ...largest, row: undefined, members, ...aboutChange(places, causeOf(largest)) }];
}
