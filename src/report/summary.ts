// The Markdown that a reviewer posts: it must make sense without the page.

import type { Problem } from "../compare/types.ts";
import { capitalised, groupDigits, plural } from "../model/number-text.ts";
import { type Revision, SIDES, shortCommit } from "../model/revision.ts";
import type { ReviewedView } from "../review/types.ts";
import { splitProblems } from "./blind-spots.ts";
import { activeFilters, describeCounts, describeSide } from "./describe.ts";
import { fit, fixed, type Line, type Section } from "./fit.ts";
import { code, escapeMarkdown, prose } from "./markdown-text.ts";
import { describeCaveats, describeSettings } from "./settings-text.ts";
import { causeSections, driftSections, findingSections, list } from "./summary-review.ts";
import { isRowLine, rowSections } from "./summary-rows.ts";
import { clipped, TIERS } from "./summary-tiers.ts";
import { describeVerdict } from "./verdict-text.ts";

/** By this a bot finds its own comment. */
export const SUMMARY_MARKER = "<!-- weightdiff-summary -->";
const COMMENT_LIMIT = 65_536;
const SHOWN_PROBLEMS = 3;

/** What was compared, where that is more than two refs. */
export interface Subject {
  readonly title: string;
  readonly url?: string;
}

export interface SummaryOptions {
  readonly subject?: Subject;
  /** Nothing is cut, however long it gets. */
  readonly isFull?: boolean;
}

export function toSummary(view: ReviewedView, { subject, isFull }: SummaryOptions = {}): string {
  const sections = [
    fixed(`${SUMMARY_MARKER}\n**${describeVerdict(view)}**`),
    fixed(origin(view, subject)),
    caveats(view),
    ...findingSections(view),
    ...problems(view),
    ...causeSections(view),
    ...driftSections(view),
    fixed(heading(view)),
    facts(view),
    fixed(`${describeCounts(view)}.`),
    ...rowSections(view),
  ];
  return fit(sections, isFull ? Number.POSITIVE_INFINITY : COMMENT_LIMIT, describeCut);
}

function describeCut(cut: readonly Line[]): string {
  if (cut.length === 0) return "";
  const rows = cut.filter(isRowLine).length;
  const others = cut.length > rows ? ` and ${plural(cut.length - rows, "other line")}` : "";
  return `_To fit a comment of ${groupDigits(COMMENT_LIMIT)} characters, the ${plural(rows, "least important row")}${others} were left out. The full export has everything._`;
}

function origin({ comparison }: ReviewedView, subject: Subject | undefined): string {
  const refs = SIDES.flatMap((side) => {
    const { ref, commit } = comparison[side] ?? {};
    return ref === undefined ? [] : [code(ref === commit ? shortCommit(ref) : clipped(ref))];
  });
  const text = subject && escapeMarkdown(clipped(subject.title));
  const title = subject?.url ? `[${text}](<${encodeURI(clipped(subject.url))}>)` : text;
  return `${capitalised(comparison.words.cost)}s of ${refs.join(" → ")}${title ? `: ${title}` : ""}`;
}

function heading({ comparison }: ReviewedView): string {
  return comparison.old && comparison.new ? "### Rows" : "### Values";
}

function facts(view: ReviewedView): Section {
  const { comparison, filters, measures } = view;
  const revision = ({ ref, commit }: Revision): string =>
    commit === null || commit === ref ? code(clipped(ref)) : `${code(clipped(ref))} at ${code(commit)}`;
  const chosen = [
    `threshold ${filters.threshold}%`,
    `measures ${measures.join(", ")}`,
    ...activeFilters(view).map(([label, value]) => `${label} ${code(clipped(value))}`),
    ...(comparison.pathPattern ? [`paths ${code(clipped(comparison.pathPattern))}`] : []),
  ];
  const texts = [
    comparison.old && `Old: ${revision(comparison.old)}`,
    comparison.new && `New: ${revision(comparison.new)}`,
    ...describeSettings(comparison).map(([label, value]) => `${label}: ${prose(clipped(value))}`),
    `Filters: ${chosen.join("; ")}`,
    comparison.renames.length > 0 && `Followed ${plural(comparison.renames.length, "moved or renamed file")}`,
  ];
  return bullets(texts);
}

function caveats({ comparison }: ReviewedView): Section {
  return bullets(describeCaveats(comparison).map((caveat) => prose(clipped(caveat))));
}

function bullets(texts: readonly (string | false | null)[]): Section {
  const lines = texts.flatMap((text, index) =>
    text ? [{ text: `- ${text}`, tier: TIERS.firstScreen, worth: -index }] : [],
  );
  return { lines, write: (kept) => kept.map(({ text }) => text).join("\n") };
}

function problems({ comparison }: ReviewedView): Section[] {
  const item = ({ file, line, extrinsic, side, message }: Problem): string => {
    const name = extrinsic ? ` ${code(clipped(extrinsic))}` : "";
    return `- ${code(`${clipped(file)}:${line}`)}${name} (${describeSide(side)}): ${prose(clipped(message))}`;
  };
  const { inChanged, inUnchanged } = splitProblems(comparison);
  return [
    list(
      `### ${plural(inChanged.length, "problem")}\n\nThese have no number.`,
      inChanged.map(item),
      SHOWN_PROBLEMS,
      TIERS.problem,
    ),
    list(`${plural(inUnchanged.length, "problem")} in unchanged files`, inUnchanged.map(item), 0, TIERS.existing),
  ];
}
