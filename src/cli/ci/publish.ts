// What a run tells the forge, beside its output and its exit code.

import { appendFile } from "node:fs/promises";
import { addedCallsWithoutNumber, newlyUnreadPallets } from "../../compare/types.ts";
import { messageOf, UserError } from "../../model/errors.ts";
import { toAnnotations } from "../../report/formats/ci.ts";
import { type SummaryOptions, toSummary } from "../../report/formats/summary/summary.ts";
import { isNews } from "../../review/finding.ts";
import { notableAcceptances } from "../../review/policy/notable-acceptances.ts";
import type { ReviewedView } from "../../review/types.ts";
import { sayUnwrapped } from "../log.ts";
import type { Commenter } from "./comment.ts";

export interface Outlets {
  readonly comment?: Commenter;
  /** Write the job's summary and annotations. */
  readonly toActions?: boolean;
}

export async function publish(view: ReviewedView, options: SummaryOptions, outlets: Outlets): Promise<void> {
  const summary = toSummary(view, options);
  const page = outlets.toActions && process.env.GITHUB_STEP_SUMMARY;
  // The runner reads commands on both streams, and standard output may be a file.
  if (outlets.toActions) for (const line of toAnnotations(view)) sayUnwrapped(line);
  if (page) {
    await appendFile(page, summary).catch((error: unknown) => {
      throw new UserError(`Cannot write the job's summary: ${messageOf(error)}`);
    });
  }
  await outlets.comment?.(summary, hasNews(view));
}

function hasNews(view: ReviewedView): boolean {
  return (
    view.named.some(({ row }) => row.change !== "unchanged") ||
    view.review.findings.some(({ findings }) => findings.some(isNews)) ||
    view.comparison.unsearched.length +
      addedCallsWithoutNumber(view.comparison).length +
      newlyUnreadPallets(view.comparison).length +
      notableAcceptances(view).length >
      0
  );
}
