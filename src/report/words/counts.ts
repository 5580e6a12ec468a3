// Words for a view as a whole: how many rows it has of each kind, or why it lists none.

import { type Comparison, isCharged, isOneSided } from "../../compare/types.ts";
import { isOverThreshold } from "../../compare/verdict.ts";
import type { View } from "../../compare/view.ts";
import { groupBy } from "../../model/group-by.ts";
import { groupDigits, listOf, namesOf, plural } from "../../model/number-text.ts";
import { KINDS } from "../../model/settings.ts";
import { findingsThatTableMisses } from "../../review/detect.ts";

const NAMED_CALLS = 3;

/** Accounts for every function and file, listed or not. */
export function describeCounts({ comparison, counts, named }: View): string {
  const kinds = isOneSided(comparison)
    ? [plural(named.length, "row")]
    : KINDS.map((kind) => `${groupDigits(counts[kind])} ${kind === "hidden" ? "hidden below the threshold" : kind}`);
  const folded = named.filter((item) => item.row.foldedUnder && isOverThreshold(item));
  const followers = Array.from(
    groupBy(folded, ({ row }) => (row.call ? "call" : "XCM instruction")),
    ([noun, rows]) => plural(rows.length, noun),
  );
  const filteredOut = comparison.rows.length - named.length;
  return [
    ...kinds,
    ...(followers.length > 0 ? [`${listOf(followers)} among them following a benchmark`] : []),
    ...(filteredOut > 0 ? [`${groupDigits(filteredOut)} filtered out`] : []),
    ...(comparison.unreadFiles > 0 ? [`${plural(comparison.unreadFiles, "identical file")} not read`] : []),
    `${plural(comparison.skipped.length, "file")} skipped`,
    ...(comparison.problems.length > 0 ? [plural(comparison.problems.length, "problem")] : []),
  ].join(", ");
}

/** For a table, which lists weight functions alone. */
export function describeUnlistedCalls({ comparison, named }: View): string[] {
  const calls = named.filter((item) => item.row.call && isCharged(item.row) && isOverThreshold(item));
  if (calls.length === 0 || isOneSided(comparison)) return [];
  const names = namesOf([...new Set(calls.map(({ row }) => row.extrinsic))], NAMED_CALLS);
  return [
    `This table leaves out ${plural(calls.length, "call")} whose charge changed: ${names}. See --format summary.`,
  ];
}

/** Empty unless every file was read and skipped, which a wrong path pattern causes. */
export function describeNoFormula({ rows, problems, unreadFiles, skipped }: Comparison): string {
  if (rows.length + problems.length + unreadFiles > 0) return "";
  const files = skipped.slice(0, 3).map(({ file, reason }) => `${file} (${reason})`);
  return `weightdiff: no weight formula was found in ${plural(skipped.length, "file")}: ${files.join(", ")}.`;
}

/** Why no row is listed, and what to try. */
export function describeEmpty(view: View): string {
  const { reason, advice } = whyEmpty(view);
  return advice ? `${reason} ${advice}` : reason;
}

/** The advice is for whoever runs the comparison. A reader of its report needs only the reason. */
export function whyEmpty({ comparison, filters, counts, named }: View): { reason: string; advice?: string } {
  const { cost } = comparison.words;
  if (comparison.rows.length === 0 && comparison.unreadFiles === 0) {
    if (comparison.problems.length > 0) return { reason: "Nothing could be compared; the problems say why." };
    return {
      reason: "None of the files holds a weight formula.",
      advice: "Check the path pattern against the skipped files.",
    };
  }
  if (named.length === 0 && comparison.rows.length > 0)
    return { reason: "No row matches the filters.", advice: "Loosen or clear them." };
  if (filters.kinds.length > 0 || filters.band || filters.only || filters.focus)
    return { reason: "No row of that kind is left.", advice: "Loosen or clear the filters." };
  if (counts.hidden > 0) {
    return {
      reason: `No change reaches ${filters.threshold}%.`,
      advice: `Lower the threshold to see the ${plural(counts.hidden, "smaller change")}.`,
    };
  }
  const elsewhere = named.filter(({ row }) => row.change === "changed").length;
  if (elsewhere > 0) {
    return {
      reason: `No ${cost} changed in ${filters.unit}, but ${plural(elsewhere, "row")} did in another measure.`,
      advice: "Show all measures (--unit all).",
    };
  }
  const measure = filters.unit === "all" ? "" : ` in ${filters.unit}`;
  const scope = named.length < comparison.rows.length ? " among the rows that the filters leave" : "";
  return {
    reason: `No ${cost} changed${measure}${scope}${hasUncomparedParts(comparison) ? ", but some could not be compared" : ""}.`,
    advice: "If you expected a change, check both sides and the path pattern. A threshold of 0 lists every value.",
  };
}

function hasUncomparedParts(comparison: Comparison): boolean {
  const { problems, unsearched, doubtfulRenames } = comparison;
  if (problems.length + unsearched.length + doubtfulRenames.length > 0) return true;
  return findingsThatTableMisses(comparison).code.length > 0;
}
