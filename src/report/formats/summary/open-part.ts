// The part of a summary that is in sight: errors, the first causes, the first rows, warnings and acceptances.

import { groupBy } from "../../../model/group-by.ts";
import { groupDigits, plural } from "../../../model/number-text.ts";
import type { LinkTo } from "../../../model/revision.ts";
import { type Finding, linesOf, membersOf } from "../../../review/finding.ts";
import { notableAcceptances } from "../../../review/policy/notable-acceptances.ts";
import { describeCauseShortly } from "../../words/causes.ts";
import { describeFinding, describeShortly, isAlwaysInSight } from "../../words/finding.ts";
import { describeAcceptance } from "../../words/policy.ts";
import { clipped } from "../../words/shorten.ts";
import { bullets, paragraphs, prose, sourceLink } from "../markdown.ts";
import type { Draft } from "./budget.ts";
import type { KeptTest, RankedLine } from "./fit.ts";
import { runtimeTable } from "./runtime-table.ts";
import { OPEN_ROWS, type SummaryTable } from "./table.ts";

const OPEN_CAUSES = 5;
/** No more lines than this can fit, so no more are worded. */
const OPEN_FINDINGS = 40;
const POLICY_WORDS = 40;
/** This many of each stay in sight longer than the rest. */
const FIRST = { errors: 8, rows: 5, causes: 3 };

/** What stays in sight longest comes first. */
const RANKS = ["firstError", "firstCause", "warning", "firstRow", "runtimes", "error", "row", "cause"] as const;

/** The open part as written, with how many lines of the table and how many causes it shows. */
export interface InSight {
  readonly text: string;
  readonly rows: number;
  readonly causes: number;
}

export interface OpenPart {
  /** The lines that may move into the folds if the words run out. */
  readonly lines: readonly RankedLine[];
  readonly write: (isKept: KeptTest) => InSight;
}

/** A line that stands for `count` findings or entries. */
interface CountedLine extends RankedLine {
  readonly count: number;
}

/** A list under a heading such as "3 warnings". `count` may exceed what the lines stand for. */
interface CountedList {
  readonly noun: string;
  readonly count: number;
  readonly lines: readonly CountedLine[];
}

export function createOpenPart(opening: string, draft: Draft, table: SummaryTable): OpenPart {
  const { review, comparison } = draft.view;
  const findings = review.findings.flatMap((group) => group.findings);
  const errors = errorList(findings, draft);
  const lists = [warningList(findings, draft), acceptanceList(draft)];
  const runtimes = ranked(runtimeTable(draft.view), "runtimes");
  const pinnedNotes = findings
    .filter((finding) => finding.severity === "note" && isAlwaysInSight(finding))
    .map((finding) => prose(clipped(describeFinding(finding, comparison), POLICY_WORDS)));
  const rows = table.news
    .slice(0, OPEN_ROWS)
    .map((line, index) => ranked(table.write(line), index < FIRST.rows ? "firstRow" : "row"));
  const causes = review.causes
    .slice(0, OPEN_CAUSES)
    .map((cause, index) =>
      ranked(prose(describeCauseShortly(cause, comparison)), index < FIRST.causes ? "firstCause" : "cause"),
    );
  return {
    lines: [...[errors, ...lists].flatMap(({ lines }) => lines), ...rows, ...causes, runtimes],
    write(isKept) {
      const keptRows = keptTexts(rows, isKept);
      const keptCauses = keptTexts(causes, isKept);
      const text = paragraphs([
        opening,
        writeList(errors, isKept),
        keptCauses.length > 0 ? `**Causes**\n\n${bullets(keptCauses)}` : "",
        keptRows.length > 0 ? [table.head, ...keptRows].join("\n") : "",
        ...keptTexts([runtimes], isKept),
        ...lists.map((list) => writeList(list, isKept)),
        ...pinnedNotes,
      ]);
      return { text, rows: keptRows.length, causes: keptCauses.length };
    },
  };
}

function ranked(text: string, rank: (typeof RANKS)[number], count = 1): CountedLine {
  return { text, rank: RANKS.indexOf(rank), count };
}

function keptTexts(lines: readonly RankedLine[], isKept: KeptTest): string[] {
  return lines.filter(isKept).map(({ text }) => text);
}

function writeList({ noun, count, lines }: CountedList, isKept: KeptTest): string {
  if (count === 0) return "";
  const texts = keptTexts(lines, isKept);
  const folded = lines.filter(isKept).reduce((rest, line) => rest - line.count, count);
  if (folded > 0) texts.push(`${groupDigits(folded)}${folded < count ? " more" : ""} folded below`);
  return `**${plural(count, noun)}**\n\n${bullets(texts)}`;
}

/** The first error of each kind outlasts the others, so that no kind goes unseen. */
function errorList(all: readonly Finding[], draft: Draft): CountedList {
  const errors = all.filter(({ severity }) => severity === "error");
  const firstOfKind = new Set([...groupBy(errors, ({ kind }) => kind).values()].map(([first]) => first));
  const lines = errors
    .filter((error, index) => index < OPEN_FINDINGS || firstOfKind.has(error))
    .map((error, index) =>
      ranked(findingLine(error, [], draft), index < FIRST.errors || firstOfKind.has(error) ? "firstError" : "error"),
    );
  return { noun: "error", count: errors.length, lines };
}

/** One line for each kind. It describes the largest warning, and counts the others. */
function warningList(all: readonly Finding[], draft: Draft): CountedList {
  const warnings = all.filter(({ severity }) => severity === "warning");
  const lines = [...groupBy(warnings, ({ kind }) => kind).values()].flatMap(([first, ...alike]) =>
    first ? ranked(findingLine(first, alike, draft), "warning", 1 + alike.length) : [],
  );
  return { noun: "warning", count: warnings.length, lines };
}

function findingLine(finding: Finding, alike: readonly Finding[], { view, linkTo }: Draft): string {
  return prose(describeShortly(finding, view.comparison, alike)) + linkToFinding(finding, linkTo);
}

/** A link is worth its words for an error, and for a finding that has no row to be found by. */
function linkToFinding(finding: Finding, linkTo: LinkTo | undefined): string {
  const weight = finding.severity === "error" ? membersOf(finding)[0]?.row?.new : undefined;
  const at = weight ? { side: "new" as const, path: weight.path, line: weight.function.line } : linesOf(finding)[0];
  return at && linkTo?.(at.side, at.path, at.line) ? ` (${sourceLink(at, linkTo)})` : "";
}

function acceptanceList({ view }: Draft): CountedList {
  const entries = notableAcceptances(view);
  const lines = entries
    .slice(0, OPEN_FINDINGS)
    .map((entry) => ranked(prose(clipped(describeAcceptance(entry), POLICY_WORDS)), "warning"));
  return { noun: "acceptance", count: entries.length, lines };
}
