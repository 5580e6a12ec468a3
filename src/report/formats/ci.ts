// Findings on their lines, for GitHub's annotations and GitLab's Code Quality report.

import type { Severity } from "../../model/settings.ts";
import { type Finding, fingerprintOf, linesOf, membersOf } from "../../review/finding.ts";
import type { ReviewedView } from "../../review/types.ts";
import { describeFinding, findingTitle } from "../words/finding.ts";
import { printable, printableJson } from "./printable.ts";

const GITHUB_LEVELS: Record<Severity, string> = { error: "error", warning: "warning", note: "notice" };
const GITLAB_LEVELS: Record<Severity, string> = { error: "critical", warning: "major", note: "info" };

/** A forge annotates only the new side, so this is a line there. A merged finding goes on its first member's line. */
function lineOf(finding: Finding): { path: string; line: number } {
  const [first = finding] = membersOf(finding);
  const weight = first.row?.new;
  const spot = linesOf(first).find(({ side }) => side === "new");
  return spot ?? { path: weight?.path ?? first.places[0]?.file ?? "", line: weight?.function.line ?? 1 };
}

function newFindings({ review }: ReviewedView): Finding[] {
  return review.findings.flatMap(({ findings }) => findings);
}

/** GitHub's workflow commands, a line each. */
export function toAnnotations(view: ReviewedView): string[] {
  const data = (text: string): string => printable(text).replaceAll("%", "%25");
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  return newFindings(view).map((finding) => {
    const { path, line } = lineOf(finding);
    const properties = `file=${property(path)},line=${line},title=${property(findingTitle(finding.kind))}`;
    return `::${GITHUB_LEVELS[finding.severity]} ${properties}::${data(describeFinding(finding, view.comparison))}`;
  });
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
