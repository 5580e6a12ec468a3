// The Markdown that a reviewer posts: it must make sense without the page.

import { capitalised } from "../../../model/number-text.ts";
import { type LinkTo, SIDES, shortCommit } from "../../../model/revision.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { clipped } from "../../words/shorten.ts";
import { describeVerdict } from "../../words/verdict.ts";
import { code, escapeMarkdown, link, paragraphs, prose } from "../markdown.ts";
import { toComment } from "./comment.ts";
import { fullSummaryParts } from "./full-summary.ts";

/** By this a bot finds its own comment. */
export const SUMMARY_MARKER = "<!-- weightdiff-summary -->";
const REF_WORDS = 4;
const TITLE_WORDS = 14;

/** What was compared, where that is more than two refs. */
export interface Subject {
  readonly title: string;
  readonly url?: string;
}

export interface SummaryOptions {
  readonly subject?: Subject;
  readonly linkTo?: LinkTo;
  /** Nothing is cut, however long it gets. */
  readonly isFull?: boolean;
}

export function toSummary(view: ReviewedView, { subject, linkTo, isFull }: SummaryOptions = {}): string {
  const opening = `${SUMMARY_MARKER}\n**${prose(describeVerdict(view))}**\n\n${origin(view, subject)}`;
  return `${isFull ? paragraphs([opening, ...fullSummaryParts(view, linkTo)]) : toComment(opening, view, linkTo)}\n`;
}

function origin({ comparison }: ReviewedView, subject: Subject | undefined): string {
  const refs = SIDES.flatMap((side) => {
    const { ref, commit } = comparison[side] ?? {};
    return ref === undefined ? [] : [code(ref === commit ? shortCommit(ref) : clipped(ref, REF_WORDS))];
  });
  const title = subject && link(escapeMarkdown(clipped(subject.title, TITLE_WORDS)), subject.url);
  return `${capitalised(comparison.words.cost)}s of ${refs.join(" → ")}${title ? `: ${title}` : ""}`;
}
