// The Markdown that a reviewer posts. What is needed to decide is in sight, and the rest is folded. It must make sense
// without the page.

import { capitalised } from "../../../model/number-text.ts";
import { type LinkTo, SIDES, shortCommit } from "../../../model/revision.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { activeFilters } from "../../words/filters.ts";
import { byteLength, clipped, countWords } from "../../words/shorten.ts";
import { describeVerdict } from "../../words/verdict.ts";
import { code, escapeMarkdown, link, prose } from "../markdown.ts";
import { COMMENT_BUDGET, type Draft } from "./budget.ts";
import { changedPart } from "./changed-part.ts";
import { fit } from "./fit.ts";
import { createFolder } from "./folder.ts";
import { createOpenPart } from "./open-part.ts";
import { createTable } from "./table.ts";

/** By this a bot finds its own comment. */
export const SUMMARY_MARKER = "<!-- weightdiff-summary -->";
const REF_WORDS = 4;
const TITLE_WORDS = 14;
/** Short of 300, since no two tools count words quite alike. */
const MOST_VISIBLE_WORDS = 295;
/** The rest of a comment's bytes are for the folds, which must have room to name the errors. */
const MOST_VISIBLE_BYTES = 8_000;
/** Markdown that a reader does not read as words: the marker, a list's bullets, and a table's rule and bars. */
const MARKUP = /^<!--.*|^- |^\| ---.*|(?<=^| )\|(?= |$)/gm;

/** What was compared, where that is more than two refs. */
export interface Subject {
  readonly title: string;
  readonly url?: string;
}

export interface SummaryOptions {
  readonly subject?: Subject;
  readonly linkTo?: LinkTo;
  /** There is no budget: the folds hold everything, including what the change leaves alone. */
  readonly isFull?: boolean;
}

export function toSummary(whole: ReviewedView, { subject, linkTo, isFull }: SummaryOptions = {}): string {
  const view = isFull ? whole : changedPart(whole);
  const draft: Draft = { view, linkTo, budget: isFull ? undefined : COMMENT_BUDGET };
  const table = createTable(view, linkTo);
  const openPart = createOpenPart(openingOf(view, subject), draft, table);
  const addFolds = createFolder(draft, table);
  const { document } = fit(
    openPart.lines,
    (isKept) => addFolds(openPart.write(isKept)),
    ({ visible }) =>
      countWords(visible.replace(MARKUP, "")) <= MOST_VISIBLE_WORDS && byteLength(visible) <= MOST_VISIBLE_BYTES,
  );
  return `${document.text}\n`;
}

function openingOf(view: ReviewedView, subject: Subject | undefined): string {
  const { comparison } = view;
  const refs = SIDES.flatMap((side) => {
    const { ref, commit } = comparison[side] ?? {};
    return ref === undefined ? [] : code(ref === commit ? shortCommit(ref) : clipped(ref, REF_WORDS));
  });
  const title = subject ? `: ${link(escapeMarkdown(clipped(subject.title, TITLE_WORDS)), subject.url)}` : "";
  // A reader who does not know of a filter would take a part for the whole.
  const filters = activeFilters(view).map(([label]) => label);
  const filtered = filters.length > 0 ? `, filtered by ${filters.join(", ")}` : "";
  const origin = `${capitalised(comparison.words.cost)}s of ${refs.join(" → ")}${title}${filtered}`;
  return `${SUMMARY_MARKER}\n**${prose(describeVerdict(view))}**\n\n${origin}`;
}
