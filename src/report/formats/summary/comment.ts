// The comment for a pull request: what a reviewer needs to decide in sight, the rest folded, and all of it bounded.

import { groupBy } from "../../../model/group-by.ts";
import { groupDigits, plural } from "../../../model/number-text.ts";
import type { LinkTo } from "../../../model/revision.ts";
import { notableAcceptances } from "../../../review/policy/notable-acceptances.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeCauseShortly } from "../../words/causes.ts";
import { activeFilters } from "../../words/filters.ts";
import { describeFinding, isAlwaysInSight } from "../../words/finding.ts";
import { describeAcceptance } from "../../words/policy.ts";
import { byteLength, clipped, countWords } from "../../words/shorten.ts";
import { bullets, paragraphs, prose } from "../markdown.ts";
import { shortFinding } from "./comment-findings.ts";
import { createFolder } from "./comment-folds.ts";
import { createTable, entriesOf, OPEN_ROWS } from "./comment-table.ts";
import { fit, type Line } from "./fit.ts";

/** Short of 300, since no two tools count words quite alike. */
const MOST_VISIBLE_WORDS = 295;
/** The rest is for the folds, which must have room to name the errors. */
const MOST_OPEN_BYTES = 8_000;
const OPEN_CAUSES = 5;
/** No more lines than this can fit, so no more are worded. */
const OPEN_FINDINGS = 40;
const POLICY_WORDS = 40;
const FIRST = { errors: 8, rows: 5, causes: 3 };

/** What stays in sight longest comes first. */
const RANKS = ["firstError", "firstOfKind", "firstRow", "error", "firstCause", "warning", "row", "cause"] as const;

function ranked(text: string, rank: (typeof RANKS)[number]): Line {
  return { text, rank: RANKS.indexOf(rank) };
}

export function toComment(opening: string, view: ReviewedView, linkTo: LinkTo | undefined): string {
  const { review, comparison } = view;
  const bySeverity = groupBy(
    review.findings.flatMap(({ findings }) => findings),
    ({ severity }) => severity,
  );
  const lists = (["error", "warning"] as const).map((severity) => {
    const all = bySeverity.get(severity) ?? [];
    const leads = new Set([...groupBy(all, ({ kind }) => kind).values()].map(([first]) => first));
    const lines = all
      .filter((finding, index) => index < OPEN_FINDINGS || leads.has(finding))
      .map((finding, index) => {
        const isFirstError = severity === "error" && (index < FIRST.errors || leads.has(finding));
        const rank = isFirstError ? "firstError" : leads.has(finding) ? "firstOfKind" : severity;
        return ranked(shortFinding(finding, comparison, linkTo), rank);
      });
    return { noun: String(severity), count: all.length, lines };
  });
  const acceptances = notableAcceptances(view);
  lists.push({
    noun: "acceptance",
    count: acceptances.length,
    lines: acceptances
      .slice(0, OPEN_FINDINGS)
      .map((entry) => ranked(prose(clipped(describeAcceptance(entry), POLICY_WORDS)), "firstOfKind")),
  });
  const policyChanges = (bySeverity.get("note") ?? [])
    .filter(isAlwaysInSight)
    .map((finding) => prose(clipped(describeFinding(finding, comparison), POLICY_WORDS)));
  const entries = entriesOf(view);
  const table = createTable(view, linkTo);
  const rows = entries
    .slice(0, OPEN_ROWS)
    .filter(({ isNews }) => isNews)
    .map((entry, index) => ranked(table.line(entry), index < FIRST.rows ? "firstRow" : "row"));
  const causes = review.causes
    .slice(0, OPEN_CAUSES)
    .map((cause, index) =>
      ranked(prose(describeCauseShortly(cause, comparison)), index < FIRST.causes ? "firstCause" : "cause"),
    );

  const write = (isKept: (line: Line) => boolean): string => {
    const kept = (lines: readonly Line[]): string[] => lines.filter(isKept).map(({ text }) => text);
    const headed = (head: string, body: string): string => body && `${head}${body}`;
    return paragraphs([
      opening + describeFilters(view),
      ...lists.map(({ noun, count, lines }) => {
        const rest = count - kept(lines).length;
        const more = rest > 0 ? [`${groupDigits(rest)}${rest < count ? " more" : ""} folded below`] : [];
        return headed(`**${plural(count, noun)}**\n\n`, bullets([...kept(lines), ...more]));
      }),
      ...policyChanges,
      headed(`${table.head}\n`, kept(rows).join("\n")),
      headed("**Causes**\n\n", bullets(kept(causes))),
    ]);
  };
  const fold = createFolder(view, { entries, table, linkTo });
  return fit(
    [...lists.flatMap(({ lines }) => lines), ...rows, ...causes],
    (isKept) => fold(write(isKept), { rows: rows.filter(isKept).length, causes: causes.filter(isKept).length }),
    isBrief,
  ).text;
}

function isBrief(comment: string): boolean {
  const visible = comment.replace(/^<details>\n<summary>(.*)<\/summary>$[\s\S]*?^<\/details>$/gm, "$1");
  // The marker, a table's rules and a list's bullets are not read.
  const words = countWords(visible.replace(/^<!--.*|^- |^\| ---.*|(?<=^| )\|(?= |$)/gm, ""));
  return words <= MOST_VISIBLE_WORDS && byteLength(visible) <= MOST_OPEN_BYTES;
}

/** A reader who does not know of a filter takes a part for the whole. */
function describeFilters(view: ReviewedView): string {
  const labels = activeFilters(view).map(([label]) => label);
  return labels.length > 0 ? `, filtered by ${labels.join(", ")}` : "";
}
