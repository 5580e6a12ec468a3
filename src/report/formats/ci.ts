// Findings on their lines, for GitHub's annotations and GitLab's Code Quality report.

import { listOf, plural } from "../../model/number-text.ts";
import { SEVERITIES, type Severity } from "../../model/settings.ts";
import { type Finding, fingerprintOf, linesOf, membersOf } from "../../review/finding.ts";
import { splitByFunction } from "../../review/merge-findings.ts";
import type { ReviewedView } from "../../review/types.ts";
import { describeFinding, findingTitle } from "../words/finding.ts";
import { printable, printableJson } from "./printable.ts";

const GITHUB_LEVELS: Record<Severity, string> = { error: "error", warning: "warning", note: "notice" };
const GITLAB_LEVELS: Record<Severity, string> = { error: "critical", warning: "major", note: "info" };
/** GitHub shows no more annotations of a level for one step, and drops the rest without a word. */
const MOST_ANNOTATIONS = 10;

/** A forge annotates only the new side, so this is a line there. A merged finding goes on its first member's line. */
function lineOf(finding: Finding): { path: string; line: number } {
  const [first = finding] = membersOf(finding);
  const weight = first.row?.new;
  const spot = linesOf(first).find(({ side }) => side === "new");
  return spot ?? { path: weight?.path ?? first.places[0]?.file ?? "", line: weight?.function.line ?? 1 };
}

/** The gravest first. Each function that overruns gets a mark on its own line. */
function newFindings({ review }: ReviewedView): Finding[] {
  return review.findings.flatMap(({ findings }) => findings).flatMap(splitByFunction);
}

/** GitHub's workflow commands, a line each. */
export function toAnnotations(view: ReviewedView): string[] {
  const findings = newFindings(view);
  const levels = SEVERITIES.map((severity) => ({
    severity,
    own: findings.filter((each) => each.severity === severity),
  }));
  const isCut = levels.some(({ own }) => own.length > MOST_ANNOTATIONS);
  const lines: string[] = [];
  const leftOut: string[] = [];
  for (const { severity, own } of levels) {
    // The count of what was left out is itself a notice.
    const room = isCut && severity === "note" ? MOST_ANNOTATIONS - 1 : MOST_ANNOTATIONS;
    lines.push(...own.slice(0, room).map((finding) => annotationOf(finding, view)));
    if (own.length > room) leftOut.push(plural(own.length - room, `more ${severity}`));
  }
  if (!isCut) return lines;
  const message = `No room to annotate ${listOf(leftOut)}: GitHub shows ${MOST_ANNOTATIONS} of each level. See the job's summary.`;
  return [...lines, `::notice title=More findings::${message}`];
}

function annotationOf(finding: Finding, { comparison }: ReviewedView): string {
  const data = (text: string): string => printable(text).replaceAll("%", "%25");
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  const { path, line } = lineOf(finding);
  const properties = `file=${property(path)},line=${line},title=${property(findingTitle(finding.kind))}`;
  return `::${GITHUB_LEVELS[finding.severity]} ${properties}::${data(describeFinding(finding, comparison))}`;
}

export function toCodeQuality(view: ReviewedView): string {
  const uses = new Map<string, number>();
  const issues = newFindings(view).map((finding) => {
    const { path, line } = lineOf(finding);
    const fingerprint = fingerprintOf(finding);
    // GitLab keeps only one issue for each fingerprint, so a repeated one gets a number.
    const earlier = uses.get(fingerprint) ?? 0;
    uses.set(fingerprint, earlier + 1);
    return {
      description: describeFinding(finding, view.comparison),
      check_name: finding.kind,
      fingerprint: earlier > 0 ? `${fingerprint}#${earlier}` : fingerprint,
      severity: GITLAB_LEVELS[finding.severity],
      location: { path, lines: { begin: line } },
    };
  });
  return `${printableJson(JSON.stringify(issues, null, 2))}\n`;
}
