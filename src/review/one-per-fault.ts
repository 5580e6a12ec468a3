// One fault is worth one warning. Where findings of several kinds report it, all but the best become notes.

import { groupBy } from "../model/group-by.ts";
import { type Finding, type FindingKind, ruleOf } from "./finding.ts";
import type { Fault } from "./findings/support/rule.ts";

interface Report {
  readonly finding: Finding;
  readonly fault: Fault;
}

/**
 * An `accepted` finding still stands for its fault, so that one entry settles it. That does not hold for a size: to
 * accept a function's time says nothing of its proof.
 */
export function onePerFault(open: readonly Finding[], accepted: readonly Finding[] = []): Finding[] {
  const settled = accepted.filter(({ kind }) => !ruleOf(kind).excess);
  const reports = [...open, ...settled].flatMap((finding) => reportOf(finding) ?? []);
  const revised = new Map<Finding, Finding>();
  for (const ofFault of groupBy(
    reports,
    ({ finding, fault }) => `${Boolean(finding.isExisting)} ${fault.id}`,
  ).values()) {
    const best = ofFault.reduce((least, { fault }) => Math.min(least, fault.rank), Number.POSITIVE_INFINITY);
    const lowered = ofFault.filter(({ fault }) => fault.rank > best).map(({ finding }) => finding);
    if (lowered.length === 0) continue;
    const explains = [...new Set(lowered.map(({ kind }) => kind))];
    for (const { finding, fault } of ofFault)
      revised.set(finding, fault.rank === best ? { ...finding, explains } : { ...finding, severity: "note" });
  }
  return open.map((finding) => revised.get(finding) ?? finding);
}

function reportOf<K extends FindingKind>(finding: Finding<K>): Report | undefined {
  const fault = finding.severity === "note" ? undefined : ruleOf(finding.kind).fault?.(finding);
  return fault && { finding: finding as Finding, fault };
}
