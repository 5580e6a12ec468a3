// The full summary's findings, causes and drift.

import type { Comparison } from "../../../compare/types.ts";
import { groupDigits, plural } from "../../../model/number-text.ts";
import type { FindingGroup, ReviewedView } from "../../../review/types.ts";
import { spotlightTitle } from "../../words/cause-titles.ts";
import { DRIFT_CAVEAT, describeDrift } from "../../words/drift.ts";
import { describeFinding, findingTitle, tallyFindings } from "../../words/finding.ts";
import { details, paragraphs, prose } from "../markdown.ts";
import { causeLine, spotlightLines } from "./summary-lines.ts";

const SHOWN_FINDINGS = 3;
const SHOWN_CAUSES = 10;
const SHOWN_SPOTLIGHTS = 6;

/** A list whose first lines are in sight, and the rest folded. */
export function list(head: string, lines: readonly string[], shown: number): string {
  if (lines.length === 0) return "";
  if (shown === 0) return details(head, lines.join("\n"));
  // One line takes no more room than its fold would.
  const inSight = lines.length === shown + 1 ? lines.length : shown;
  const rest = lines.slice(inSight);
  return paragraphs([head, lines.slice(0, inSight).join("\n"), list(`${groupDigits(rest.length)} more`, rest, 0)]);
}

function findingGroup({ kind, severity, findings }: FindingGroup, comparison: Comparison): string {
  const lines = findings.map((finding) => `- ${prose(describeFinding(finding, comparison))}`);
  const tally = tallyFindings(findings);
  // Notes come by the dozen, and would push the causes out of sight.
  if (severity === "note" && findings.length > 1)
    return list(`${findingTitle(kind)} (<code>${kind}</code>, ${tally})`, lines, 0);
  const grave = findings.filter((each) => each.severity === severity).length;
  return list(`**${findingTitle(kind)}** (\`${kind}\`, ${tally})`, lines, Math.min(grave, SHOWN_FINDINGS));
}

export function findingParts({ review: { findings, existing }, comparison }: ReviewedView): string[] {
  const lines = existing.flatMap(({ kind, findings: own }) =>
    own.map((finding) => `- \`${kind}\`: ${prose(describeFinding(finding, comparison))}`),
  );
  const tally = existing.map(({ kind, findings: own }) => `${groupDigits(own.length)} ${kind}`).join(", ");
  return [
    findings.length > 0 ? "### Findings" : "",
    ...findings.map((group) => findingGroup(group, comparison)),
    list(`Already so before this change: ${tally}`, lines, 0),
  ];
}

export function causeParts({ review: { causes, spotlights }, comparison }: ReviewedView): string[] {
  const lines = causes.map(
    (cause, index) => `${index + 1}. ${causeLine(cause, comparison, index < SHOWN_CAUSES ? 2 : 1)}`,
  );
  return [
    list("### Causes", lines, SHOWN_CAUSES),
    ...spotlights.map((each) =>
      list(
        `**${spotlightTitle(each)}** (${plural(each.rows.length, "row")})`,
        spotlightLines(each, comparison).map((line) => `- ${line}`),
        SHOWN_SPOTLIGHTS,
      ),
    ),
  ];
}

export function driftParts({ review: { drift }, comparison }: ReviewedView): string[] {
  const lines = drift.map((each) => `- ${prose(describeDrift(each, comparison))}`);
  return [list("### Drift", lines, SHOWN_CAUSES), drift.length > 0 ? `<sub>${DRIFT_CAVEAT}</sub>` : ""];
}
