// How a comparison came out, as data. `report/words/verdict.ts` words it.

import {
  addedCallsWithoutNumber,
  type ComparedCall,
  type Comparison,
  isCharged,
  isOneSided,
  newlyUnreadPallets,
  type Problem,
  type Row,
} from "../compare/types.ts";
import { type Finding, ruleOf } from "./finding.ts";
import { splitProblems } from "./problems.ts";
import type { LargeMove } from "./rows/large-moves.ts";
import type { ReviewedView } from "./types.ts";

export type VerdictState = "routine" | "look" | "blocked" | "incomplete";

/** Why some of the change was not seen. */
export type Gap =
  | { readonly kind: "problems"; readonly problems: readonly Problem[] }
  | { readonly kind: "pallets" | "unsearched" | "lockfiles" | "partial" | "empty" | "filtered" };

export interface Verdict {
  readonly state: VerdictState;
  /** An error that only says what could not be read is among the gaps instead. */
  readonly errors: readonly Finding[];
  readonly gaps: readonly Gap[];
  readonly largeMoves: readonly LargeMove[];
  /** The warnings, and the notes that need a look. */
  readonly warnings: readonly Finding[];
  /**
   * Rows that were removed from a file which gained others. They may have been renamed, and under a new name a rise of
   * any size has no percentage.
   */
  readonly replaced: readonly Row[];
  /** Calls that were added, and have no number. */
  readonly unpriced: readonly ComparedCall[];
}

export function verdictOf(view: ReviewedView): Verdict {
  const { comparison, review, named } = view;
  const findings = review.findings
    .flatMap((group) => group.findings)
    .filter((finding) => needsLook(finding) && !ruleOf(finding.kind).isGap);
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity !== "error");
  const namedRows = new Set(named.map(({ row }) => row));
  const largeMoves = review.largeMoves.filter(({ row }) => namedRows.has(row));
  const replaced = replacedRows(comparison).filter(view.isNamed);
  const hasDoubts = comparison.doubtfulRenames.length > 0 || named.some(({ row }) => row.switched && isCharged(row));
  const unpriced = addedCallsWithoutNumber(comparison).filter(view.isNamed);
  const isCalm = findings.length + largeMoves.length + replaced.length + unpriced.length === 0 && !hasDoubts;

  const gaps = unreadParts(comparison);
  if (findings.length === 0 && hasNothingToJudge(view)) gaps.push({ kind: "empty" });
  else if (isCalm && filtersHideTrouble(view)) gaps.push({ kind: "filtered" });
  return { state: stateOf(errors, gaps, isCalm), errors, gaps, largeMoves, warnings, replaced, unpriced };
}

function stateOf(errors: readonly Finding[], gaps: readonly Gap[], isCalm: boolean): VerdictState {
  if (errors.length > 0) return "blocked";
  if (gaps.length > 0) return "incomplete";
  return isCalm ? "routine" : "look";
}

function needsLook(finding: Finding): boolean {
  return finding.severity !== "note" || ruleOf(finding.kind).needsLookAsNote?.(finding) === true;
}

function replacedRows({ rows }: Comparison): Row[] {
  const filesWithAdditions = new Set(rows.filter(({ change }) => change === "added").map(({ source }) => source));
  // A call that is charged with a weight function has that function's row to show a rise.
  const standsAlone = (row: Row): boolean => isCharged(row) && !row.call?.old?.functions.length;
  return rows.filter((row) => row.change === "removed" && filesWithAdditions.has(row.source) && standsAlone(row));
}

function unreadParts(comparison: Comparison): Gap[] {
  const { inChanged } = splitProblems(comparison);
  const gaps: Gap[] = [];
  if (inChanged.length > 0) gaps.push({ kind: "problems", problems: inChanged });
  if (newlyUnreadPallets(comparison).length > 0) gaps.push({ kind: "pallets" });
  if (comparison.unsearched.length > 0) gaps.push({ kind: "unsearched" });
  if (comparison.unreadableLockfiles.length > 0) gaps.push({ kind: "lockfiles" });
  if (comparison.isPartial) gaps.push({ kind: "partial" });
  return gaps;
}

/** The filters name no row and no problem. An unchanged file that was not read is taken to have rows. */
function hasNothingToJudge({ comparison, named, isNamed }: ReviewedView): boolean {
  if (named.length > 0) return false;
  const { inChanged, inUnchanged } = splitProblems(comparison);
  const unread = comparison.files.filter((file) => !file.old && !file.new);
  return inChanged.length === 0 && !inUnchanged.some(isNamed) && !unread.some(isNamed);
}

/** A filter must not turn a change that needs a look into a routine one. */
function filtersHideTrouble({ comparison, review, named }: ReviewedView): boolean {
  if (review.filteredOut.some(needsLook) || addedCallsWithoutNumber(comparison).length > 0) return true;
  if (named.length === comparison.rows.length || isOneSided(comparison)) return false;
  return review.largeMoves.length > 0 || replacedRows(comparison).length > 0;
}
