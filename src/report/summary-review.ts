// The summary's findings, causes and drift.

import type { Comparison } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { capitalised, groupDigits, listOf, plural } from "../model/number-text.ts";
import type { Cause, FindingGroup, ReviewedView, Spotlight } from "../review/types.ts";
import { FINDING_TITLES } from "../review/types.ts";
import { fixed, type Line, type Section } from "./fit.ts";
import { details, prose } from "./markdown-text.ts";
import {
  DRIFT_CAVEAT,
  describeDrift,
  describeExamples,
  describeFinding,
  describeMove,
  describeReach,
  rowName,
} from "./review-text.ts";
import { clipped, TIERS } from "./summary-tiers.ts";

const SHOWN_FINDINGS = 3;
const SHOWN_CAUSES = 10;
const SHOWN_SPOTLIGHTS = 6;

function item(marker: string, text: string): string {
  return `${marker} ${prose(clipped(text))}`;
}

/** A list whose first lines are in sight, and the rest folded. */
export function list(head: string, texts: readonly string[], shown: number, tier: number): Section {
  // One line takes no more room than its fold would.
  const inSight = texts.length === shown + 1 && shown > 0 ? texts.length : shown;
  const lines = texts.map((text, index) => ({ text, tier: index < inSight ? TIERS.firstScreen : tier, worth: -index }));
  const join = (own: readonly Line[]): string => own.map(({ text }) => text).join("\n");
  return {
    lines,
    write(kept) {
      const [first, rest] = [kept.slice(0, inSight), kept.slice(inSight)];
      const cut = lines.length - kept.length;
      const body = [join(rest), cut > 0 && `${groupDigits(cut)} left out.`].filter(Boolean).join("\n\n");
      if (shown === 0) return body && details(head, body);
      const fold = body && details(`${groupDigits(lines.length - first.length)} more`, body);
      return lines.length === 0 ? "" : [head, join(first), fold].filter(Boolean).join("\n\n");
    },
  };
}

function findingGroup({ kind, severity, findings }: FindingGroup, comparison: Comparison): Section {
  const tally = [...groupBy(findings, (each) => each.severity)].map(([name, own]) => plural(own.length, name));
  const texts = findings.map((finding) => item("-", describeFinding(finding, comparison)));
  // Notes come by the dozen, and would push the causes out of sight.
  if (severity === "note" && findings.length > 1)
    return list(`${FINDING_TITLES[kind]} (<code>${kind}</code>, ${listOf(tally)})`, texts, 0, TIERS.note);
  const grave = findings.filter((each) => each.severity === severity).length;
  const head = `**${FINDING_TITLES[kind]}** (\`${kind}\`, ${listOf(tally)})`;
  return list(head, texts, Math.min(grave, SHOWN_FINDINGS), severity === "error" ? TIERS.problem : TIERS.lesserFinding);
}

export function findingSections({ review: { findings, existing }, comparison }: ReviewedView): Section[] {
  const texts = existing.flatMap(({ kind, findings: own }) =>
    own.map((finding) => item(`- \`${kind}\`:`, describeFinding(finding, comparison))),
  );
  const tally = existing.map(({ kind, findings: own }) => `${groupDigits(own.length)} ${kind}`).join(", ");
  return [
    fixed(findings.length > 0 ? "### Findings" : ""),
    ...findings.map((group) => findingGroup(group, comparison)),
    list(`Already so before this change: ${tally}`, texts, 0, TIERS.existing),
  ];
}

function causeLine(cause: Cause, index: number, comparison: Comparison): string {
  const rest = `${describeReach(cause, comparison)}. ${describeExamples(cause, index < SHOWN_CAUSES ? 2 : 1)}`;
  return `${index + 1}. **${prose(clipped(cause.title)).trim()}**: ${prose(clipped(rest))}`;
}

function spotlight({ title, measure, rows }: Spotlight, comparison: Comparison): Section {
  const texts = [...groupBy(rows, ({ row }) => rowName(row))].map(([name, own]) => {
    const moves = groupBy(own, ({ row }) => describeMove(row, measure));
    const parts = [...moves].map(([move, same]) => {
      const places = listOf(same.flatMap(({ row }) => comparison.runtimes.get(row.runtime) || []));
      return places ? `${move} in ${places}` : move;
    });
    return item("-", `${name} ${parts.join("; ")}`);
  });
  return list(`**${capitalised(title)}** (${plural(rows.length, "row")})`, texts, SHOWN_SPOTLIGHTS, TIERS.spotlight);
}

export function causeSections({ review: { causes, spotlights }, comparison }: ReviewedView): Section[] {
  const texts = causes.map((cause, index) => causeLine(cause, index, comparison));
  return [
    list("### Causes", texts, SHOWN_CAUSES, TIERS.lesserCause),
    ...spotlights.map((each) => spotlight(each, comparison)),
  ];
}

export function driftSections({ review: { drift }, comparison }: ReviewedView): Section[] {
  const texts = drift.map((each) => item("-", describeDrift(each, comparison)));
  return [
    list("### Drift", texts, SHOWN_CAUSES, TIERS.lesserFinding),
    fixed(drift.length > 0 ? `<sub>${DRIFT_CAVEAT}</sub>` : ""),
  ];
}
