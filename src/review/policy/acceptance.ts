// Sets aside the findings that `weightdiff.toml` accepts.

import type { Comparison } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Acceptance } from "../../model/policy.ts";
import { type Finding, fingerprintOf, membersOf, ruleOf } from "../finding.ts";
import { unmatchedAcceptances } from "../findings/unmatched-entry.ts";
import { mergeByCause, mergedFingerprintsOf } from "../merge-findings.ts";
import { onePerFault } from "../one-per-fault.ts";
import { atPeaks, worstCasePair } from "../rows/worst-case.ts";
import { digestOf } from "./digest.ts";
import { asItsFunctions, scopeTest } from "./scope.ts";

export interface Accepted {
  readonly finding: Finding;
  readonly entry: Acceptance;
}

export interface Sifted {
  /** The findings that no entry accepts. */
  readonly open: readonly Finding[];
  readonly accepted: readonly Accepted[];
}

/** By measure, the values for which a finding is too large. Empty for a kind that is not about a size. */
export function excessOf(finding: Finding): Readonly<Record<MeasureId, bigint>> {
  return ruleOf(finding.kind).excess?.(finding) ?? {};
}

/**
 * Merges the findings, and parts them into open and accepted ones. The members of a merged finding are judged one by
 * one, so that accepting a finding in one runtime leaves it open in the others.
 */
export function siftFindings(findings: readonly Finding[], comparison: Comparison): Sifted {
  const entries = comparison.policies?.proposed.acceptances ?? [];
  if (entries.length === 0) return { open: mergeByCause(onePerFault(findings)), accepted: [] };
  const matchers = entries.map((entry) => ({ entry, matches: matcherOf(entry) }));
  const idle = new Set(entries);
  const open: Finding[] = [];
  const accepted: Accepted[] = [];
  for (const merged of mergeByCause(findings)) {
    for (const finding of membersOf(merged)) {
      const matching = matchers.filter(({ matches }) => matches(finding, merged)).map(({ entry }) => entry);
      for (const entry of matching) idle.delete(entry);
      const entry = matching.find((each) => outgrownFigures(finding, each, comparison).length === 0);
      if (entry) accepted.push({ finding, entry });
      else open.push(matching[0] ? reopened(finding, matching[0], comparison) : finding);
    }
  }
  const unmatched = unmatchedAcceptances([...idle], comparison).map(
    (detected): Finding => ({ ...detected, kind: "unmatched-entry" }),
  );
  const standing = onePerFault(
    open,
    accepted.map(({ finding }) => finding),
  );
  return { open: [...mergeByCause(standing), ...unmatched], accepted: mergeByEntry(accepted) };
}

/** `merged` is the finding that `finding` is a member of. An entry may hold the fingerprint of either. */
function matcherOf(entry: Acceptance): (finding: Finding, merged: Finding) => boolean {
  const covers = scopeTest(entry);
  const hasFigures = Object.keys(entry.figures).length > 0;
  return (finding, merged) => {
    if (finding.kind !== entry.kind) return false;
    // A call's overrun takes the place of its function's, which an entry may have accepted.
    const functions = finding.row ? asItsFunctions(finding.row) : [];
    if (entry.fingerprint) {
      const asFunctions = functions.map((place) => ({ ...finding, places: [place], cause: undefined }));
      const fingerprints = [...[finding, merged, ...asFunctions].map(fingerprintOf), ...mergedFingerprintsOf(finding)];
      if (!fingerprints.includes(entry.fingerprint)) return false;
    }
    if (entry.digest && entry.digest !== digestOf(finding)) return false;
    // Figures are a function's, so an entry that has them accepts nothing about a file or a runtime.
    if (!finding.row) return !hasFigures && finding.places.every(covers);
    // To accept a time says nothing of a proof.
    const hasEveryFigure = Object.keys(excessOf(finding)).every((measure) => measure in entry.figures);
    return [finding.row, ...functions].some(covers) && (!hasFigures || hasEveryFigure);
  };
}

/** The function's old and new worst case, in each measure where it now exceeds the entry's figure by a tenth. */
function outgrownFigures({ row }: Finding, entry: Acceptance, comparison: Comparison): { old: bigint; new: bigint }[] {
  if (!row) return [];
  return Object.entries(entry.figures).flatMap(([measure, figure]) => {
    const worst = atPeaks(row, worstCasePair(row, comparison));
    const value = worst.new?.values[measure] ?? 0n;
    return value > figure && 10n * value >= 11n * figure ? { old: worst.old?.values[measure] ?? 0n, new: value } : [];
  });
}

/** A finding that has outgrown its entry counts as this change's if the change added to it, however little. */
function reopened(finding: Finding, entry: Acceptance, comparison: Comparison): Finding {
  const hasGrown = outgrownFigures(finding, entry, comparison).some((values) => values.new > values.old);
  return { ...finding, isExisting: finding.isExisting && !hasGrown, outgrew: entry };
}

function mergeByEntry(accepted: readonly Accepted[]): Accepted[] {
  return [...groupBy(accepted, ({ entry }) => entry)].flatMap(([entry, group]) =>
    mergeByCause(group.map(({ finding }) => finding)).map((finding) => ({ finding, entry })),
  );
}
