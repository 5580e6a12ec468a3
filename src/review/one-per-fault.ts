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
  const reports = [...open, ...settled].flatMap(reportsOf);
  const lowered = new Set<Finding>();
  const explained = new Map<Finding, FindingKind[]>();
  const faultOf = ({ finding, fault }: Report): string => `${Boolean(finding.isExisting)} ${fault.id}`;
  for (const ofFault of groupBy(reports, faultOf).values()) {
    const best = ofFault.reduce((least, { fault }) => Math.min(least, fault.rank), Number.POSITIVE_INFINITY);
    const lesser = ofFault.filter(({ fault }) => fault.rank > best).map(({ finding }) => finding);
    if (lesser.length === 0) continue;
    for (const finding of lesser) lowered.add(finding);
    const kinds = [...new Set(lesser.map(({ kind }) => kind))];
    for (const { finding, fault } of ofFault) if (fault.rank === best) explained.set(finding, kinds);
  }
  return open.map((finding) => {
    if (lowered.has(finding)) return { ...finding, severity: "note" };
    return explained.has(finding) ? { ...finding, explains: explained.get(finding) } : finding;
  });
}

function reportsOf(finding: Finding): Report[] {
  if (finding.severity === "note") return [];
  return [ruleOf(finding.kind).fault?.(finding) ?? []].flat().map((fault) => ({ finding, fault }));
}
