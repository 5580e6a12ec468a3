// The lines of Markdown that the comment and the full summary share.

import type { Comparison, Problem } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { listOf, plural } from "../../../model/number-text.ts";
import type { LinkTo, Revision } from "../../../model/revision.ts";
import { linesOf, ruleOf } from "../../../review/finding.ts";
import type { SourceLine } from "../../../review/findings/support/rule.ts";
import type { Cause, ReviewedView, Spotlight } from "../../../review/types.ts";
import { causeTitle } from "../../words/cause-titles.ts";
import { describeExamples, describeReach } from "../../words/causes.ts";
import { activeFilters } from "../../words/filters.ts";
import { describeMove } from "../../words/moves.ts";
import { rowName } from "../../words/names.ts";
import { describeSide } from "../../words/problems.ts";
import { describeSettings } from "../../words/settings.ts";
import { code, link, prose } from "../markdown.ts";

const LINKED_LINES = 5;

export function settingLines(view: ReviewedView, comparison: Comparison = view.comparison): string[] {
  const revision = ({ ref, commit }: Revision): string =>
    commit === null || commit === ref ? code(ref) : `${code(ref)} at ${code(commit)}`;
  const chosen = [
    `threshold ${view.filters.threshold}%`,
    `measures ${view.measures.join(", ")}`,
    ...activeFilters(view).map(([label, value]) => `${label} ${code(value)}`),
    ...(comparison.pathPattern ? [`paths ${code(comparison.pathPattern)}`] : []),
  ];
  return [
    ...(comparison.old ? [`Old: ${revision(comparison.old)}`] : []),
    ...(comparison.new ? [`New: ${revision(comparison.new)}`] : []),
    ...describeSettings(comparison).map(([label, value]) => `${label}: ${prose(value)}`),
    `Filters: ${chosen.join("; ")}`,
    ...(comparison.renames.length > 0
      ? [`Followed ${plural(comparison.renames.length, "moved or renamed file")}`]
      : []),
  ];
}

export function spotLink({ side, path, line }: SourceLine, linkTo: LinkTo | undefined): string {
  return link(`${side === "old" ? "old " : ""}line ${line}`, linkTo?.(side, path, line));
}

/** Where to look, for each change that no row shows. */
export function changedLines({ review }: ReviewedView, linkTo: LinkTo | undefined): string[] {
  const spots = review.findings.flatMap(({ kind, findings }) => (ruleOf(kind).edits ? findings.flatMap(linesOf) : []));
  return [...groupBy(spots, ({ path }) => path)].map(([path, own]) => {
    const lines = own.slice(0, LINKED_LINES).map((spot) => spotLink(spot, linkTo));
    return `${code(path)}: ${lines.join(", ")}${own.length > lines.length ? ", …" : ""}`;
  });
}

export function problemLine({ file, line, extrinsic, side, message }: Problem): string {
  return `${code(`${file}:${line}`)}${extrinsic ? ` ${code(extrinsic)}` : ""} (${describeSide(side)}): ${prose(message)}`;
}

export function causeLine(cause: Cause, comparison: Comparison, examples: number): string {
  const title = causeTitle(cause, comparison);
  const rest = `${describeReach(cause, comparison)}. ${describeExamples(cause, examples)}`;
  return `**${prose(title).trim()}**: ${prose(rest)}`;
}

/** One for each function, with its moves in every runtime. */
export function spotlightLines({ measure, rows }: Spotlight, comparison: Comparison): string[] {
  return [...groupBy(rows, ({ row }) => rowName(row))].map(([name, own]) => {
    const parts = [...groupBy(own, ({ row }) => describeMove(row, measure))].map(([move, same]) => {
      const places = listOf(same.flatMap(({ row }) => comparison.runtimes.get(row.runtime) || []));
      return places ? `${move} in ${places}` : move;
    });
    return prose(`${name} ${parts.join("; ")}`);
  });
}
