// How a comparison came out, as data. `report/verdict-text.ts` words it.

import { type Comparison, isCharged, isOneSided, type Problem, type Row } from "../compare/types.ts";
import { type Finding, ruleOf } from "./finding.ts";
import { splitProblems } from "./problems.ts";
import type { ReviewedView, Standout } from "./types.ts";

export type VerdictState = "routine" | "look" | "blocked" | "incomplete";

/** Why some of the change was not seen. */
export type Gap =
  | { readonly kind: "problems"; readonly problems: readonly Problem[] }
  | { readonly kind: "unsearched" | "lockfiles" | "partial" | "empty" | "filtered" };

export interface Outcome {
  readonly state: VerdictState;
  /** Without those that only say what could not be read, which is a gap. */
  readonly errors: readonly Finding[];
  readonly gaps: readonly Gap[];
  readonly standouts: readonly Standout[];
  readonly warnings: readonly Finding[];
  /** Rows that left a file which gained others. Under a new name, a rise of any size has no percentage. */
  readonly replaced: readonly Row[];
}

/** Even as notes, these rule out an all-clear. */
function isNotable(finding: Finding): boolean {
  return finding.severity !== "note" || ruleOf(finding.kind).needsLookAsNote?.(finding) === true;
}

export function outcomeOf(view: ReviewedView): Outcome {
  const { comparison, review, named } = view;
  const findings = review.findings
    .flatMap((group) => group.findings)
    .filter((finding) => isNotable(finding) && !ruleOf(finding.kind).isGap);
  const errors = findings.filter(({ severity }) => severity === "error");
  const warnings = findings.filter(({ severity }) => severity !== "error");
  const namedRows = new Set(named.map(({ row }) => row));
  const standouts = review.standouts.filter(({ row }) => namedRows.has(row));
  const replaced = replacedRows(comparison).filter(view.isNamed);
  const gaps = gapsOf(comparison);
  const hasDoubts = comparison.doubtfulRenames.length > 0 || named.some(({ row }) => row.switched && isCharged(row));
  const needsLook = warnings.length + standouts.length + replaced.length > 0 || hasDoubts;
  if (named.length + comparison.unreadFiles + comparison.problems.length + findings.length === 0)
    gaps.push({ kind: "empty" });
  else if (errors.length === 0 && !needsLook && isHiddenByFilters(view)) gaps.push({ kind: "filtered" });
  const state = errors.length > 0 ? "blocked" : gaps.length > 0 ? "incomplete" : needsLook ? "look" : "routine";
  return { state, errors, gaps, standouts, warnings, replaced };
}

function replacedRows({ rows }: Comparison): Row[] {
  const grown = new Set(rows.flatMap(({ change, source }) => (change === "added" ? source : [])));
  return rows.filter((row) => row.change === "removed" && grown.has(row.source) && isCharged(row));
}

function gapsOf(comparison: Comparison): Gap[] {
  const { inChanged } = splitProblems(comparison);
  const gaps: (Gap | false)[] = [
    inChanged.length > 0 && { kind: "problems", problems: inChanged },
    comparison.unsearched.length > 0 && { kind: "unsearched" },
    comparison.unreadableLockfiles.length > 0 && { kind: "lockfiles" },
    comparison.isPartial === true && { kind: "partial" },
  ];
  return gaps.filter((gap) => gap !== false);
}

/** A filter must not turn a change that needs a look into a routine one. */
function isHiddenByFilters({ comparison, review, named }: ReviewedView): boolean {
  if (review.filteredOut.some(isNotable)) return true;
  if (named.length === comparison.rows.length || isOneSided(comparison)) return false;
  return review.standouts.length > 0 || replacedRows(comparison).length > 0;
}
