// The summary with nothing left out.

import { plural } from "../../../model/number-text.ts";
import type { LinkTo } from "../../../model/revision.ts";
import { notableAcceptances } from "../../../review/policy/notable-acceptances.ts";
import { splitProblems } from "../../../review/problems.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeCounts } from "../../words/counts.ts";
import { describeAcceptance } from "../../words/policy.ts";
import { describeCaveats } from "../../words/settings.ts";
import { bullets, prose } from "../markdown.ts";
import { causeParts, driftParts, findingParts, list } from "./full-summary-review.ts";
import { rowParts } from "./full-summary-rows.ts";
import { changedLines, problemLine, settingLines } from "./summary-lines.ts";

const SHOWN_LINES = 3;

export function fullSummaryParts(view: ReviewedView, linkTo: LinkTo | undefined): string[] {
  const { comparison } = view;
  const { inChanged, inUnchanged } = splitProblems(comparison);
  const bulleted = (texts: readonly string[]): string[] => texts.map((text) => `- ${text}`);
  const accepted = notableAcceptances(view).map((entry) => prose(describeAcceptance(entry)));
  const heading = `### ${plural(inChanged.length, "problem")}\n\nThese have no number.`;
  return [
    bullets(describeCaveats(comparison).map(prose)),
    ...findingParts(view),
    list("### Accepted", bulleted(accepted), accepted.length),
    list("**The changed lines**", bulleted(changedLines(view, linkTo)), SHOWN_LINES),
    list(heading, bulleted(inChanged.map(problemLine)), SHOWN_LINES),
    list(`${plural(inUnchanged.length, "problem")} in unchanged files`, bulleted(inUnchanged.map(problemLine)), 0),
    ...causeParts(view),
    ...driftParts(view),
    comparison.old && comparison.new ? "### Rows" : "### Values",
    bullets(settingLines(view)),
    `${describeCounts(view)}.`,
    ...rowParts(view),
  ];
}
