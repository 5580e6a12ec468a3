// Sets aside the findings that `weightdiff.toml` accepts.

import type { Comparison } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import type { MeasureId } from "../../model/measures.ts";
import { type Acceptance, addedAcceptances } from "../../model/policy.ts";
import { type Finding, fingerprintOf } from "../finding.ts";
import { peakPastOf } from "../findings/limit-findings.ts";
import { unmatchedEntry } from "../findings/policy-findings.ts";
import { membersOf, mergeByCause } from "../merge-findings.ts";
import { digestOf } from "./digest.ts";
import { scopeTest } from "./scope.ts";

export interface Accepted {
  readonly finding: Finding;
  readonly entry: Acceptance;
}

export interface Sifted {
  readonly open: Finding[];
  readonly accepted: Accepted[];
}

/** The measures in which a finding is too large. */
export function excessMeasures(finding: Finding): readonly MeasureId[] {
  if (finding.kind === "implausible-proof") return ["proof"];
  if (finding.kind === "many-storage-ops") return finding.measures;
  return "limit" in finding ? [finding.measure] : [];
}

/** Those that share a cause are judged one by one, so that accepting one leaves the others. */
export function siftFindings(findings: readonly Finding[], comparison: Comparison): Sifted {
  const { policies } = comparison;
  const merged = mergeByCause(findings);
  if (!policies?.proposed.acceptances.length) return { open: merged, accepted: [] };
  const entries = policies.proposed.acceptances.map((entry) => ({ entry, matches: matcherOf(entry) }));
  const idle = new Set(policies.proposed.acceptances);
  const open: Finding[] = [];
  const taken: Accepted[] = [];
  for (const whole of merged) {
    for (const finding of membersOf(whole)) {
      const own = entries.flatMap(({ entry, matches }) => (matches(finding, whole) ? entry : []));
      for (const entry of own) idle.delete(entry);
      const entry = own.find((each) => outgrown(finding, each, comparison).length === 0);
      if (entry) taken.push({ finding, entry });
      else open.push(own[0] ? broughtBack(finding, own[0], comparison) : finding);
    }
  }
  // An older entry may be about a file that was not read.
  const added = addedAcceptances(policies);
  const unmatched = [...idle].filter((entry) => comparison.unreadFiles === 0 || added.includes(entry));
  return {
    open: [...mergeByCause(open), ...unmatched.map((entry) => unmatchedEntry(policies, "accept", entry, entry.kind))],
    accepted: [...groupBy(taken, ({ entry }) => entry)].flatMap(([entry, own]) =>
      mergeByCause(own.map(({ finding }) => finding)).map((finding) => ({ finding, entry })),
    ),
  };
}

function matcherOf(entry: Acceptance): (finding: Finding, whole: Finding) => boolean {
  const covers = scopeTest(entry);
  const hasFigures = Object.keys(entry.figures).length > 0;
  return (finding, whole) =>
    finding.kind === entry.kind &&
    (!entry.fingerprint || [finding, whole].map(fingerprintOf).includes(entry.fingerprint)) &&
    (!entry.digest || entry.digest === digestOf(finding)) &&
    (finding.row ? covers(finding.row) : finding.places.every(covers)) &&
    // To accept a time says nothing of a proof.
    (!hasFigures || (finding.row !== undefined && excessMeasures(finding).every((id) => id in entry.figures)));
}

/** Where it is a tenth worse than the entry records. */
function outgrown({ row }: Finding, { figures }: Acceptance, comparison: Comparison): { hasGrown: boolean }[] {
  return Object.entries(figures).flatMap(([measure, figure]) => {
    const past = row && peakPastOf(row, comparison);
    const [before = 0n, value = 0n] = [past?.old?.values[measure], past?.new?.values[measure]];
    return value > figure && 10n * value >= 11n * figure ? { hasGrown: value > before } : [];
  });
}

/** It is this change's doing if this change added to it, however little. */
function broughtBack(finding: Finding, entry: Acceptance, comparison: Comparison): Finding {
  const hasGrown = outgrown(finding, entry, comparison).some((each) => each.hasGrown);
  return { ...finding, isExisting: finding.isExisting && !hasGrown, outgrew: entry };
}
