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
  rowKey,
} from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { type Finding, membersOf, ruleOf } from "./finding.ts";
import { splitProblems } from "./problems.ts";
import { type Story, storiesOf } from "./stories.ts";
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
  /** The warnings that come before the stories: they put the chain itself at risk, or bear on all its users. */
  readonly leading: readonly Finding[];
  /** The runtimes that the change adds. Their calls are all new, so no single one of them is a story. */
  readonly newRuntimes: readonly NewRuntime[];
  readonly stories: readonly Story[];
  /** The other warnings, and the notes that need a look. */
  readonly warnings: readonly Finding[];
  /** Removed rows that may live on under a new name, at a very different cost. */
  readonly replaced: readonly Row[];
  /** Calls that were added, and have no number. */
  readonly unpriced: readonly ComparedCall[];
}

export interface NewRuntime {
  readonly runtime: string;
  readonly rows: readonly Row[];
}

export function verdictOf(view: ReviewedView): Verdict {
  const { comparison, review, named } = view;
  const findings = review.findings
    .flatMap((group) => group.findings)
    .filter((finding) => needsLook(finding) && !ruleOf(finding.kind).isGap);
  const errors = findings.filter(({ severity }) => severity === "error");
  const others = findings.filter(({ severity }) => severity !== "error");
  const dangers = others.filter(endangersChain);
  const newRuntimes = newRuntimesOf(view);
  const namedRows = new Set(named.map(({ row }) => row));
  const largeMoves = review.largeMoves.filter(({ row }) => namedRows.has(row));
  const stories = storiesOf(largeMoves, review.causes, toldOtherwise([...errors, ...dangers], newRuntimes, view));
  const leading = [...dangers, ...others.filter((finding) => outweighs(finding, stories[0]))];
  const warnings = others.filter((finding) => !leading.includes(finding));
  const replaced = review.renames.doubtful.filter(view.isNamed);
  const hasDoubts = comparison.doubtfulRenames.length > 0 || named.some(({ row }) => row.switched && isCharged(row));
  const unpriced = addedCallsWithoutNumber(comparison).filter(view.isNamed);
  const isCalm = [findings, newRuntimes, stories, replaced, unpriced].every(({ length }) => length === 0) && !hasDoubts;

  const gaps = unreadParts(comparison);
  if (findings.length === 0 && hasNothingToJudge(view)) gaps.push({ kind: "empty" });
  else if (isCalm && filtersHideTrouble(view)) gaps.push({ kind: "filtered" });
  const state = stateOf(errors, gaps, isCalm);
  return { state, errors, gaps, leading, newRuntimes, stories, warnings, replaced, unpriced };
}

function endangersChain(finding: Finding): boolean {
  return !finding.isInIdlePallet && ruleOf(finding.kind).endangersChain?.(finding) === true;
}

function outweighs(finding: Finding, story: Story | undefined): boolean {
  const isInStory = ({ runtime }: Finding): boolean => story?.lead.row.pricing.runtimes.includes(runtime) === true;
  return ruleOf(finding.kind).movesEveryCall?.(finding) === true && membersOf(finding).some(isInStory);
}

/** Only a runtime whose source was read counts. A new folder of weight files may be a pallet's. */
function newRuntimesOf({ comparison, named }: ReviewedView): NewRuntime[] {
  if (isOneSided(comparison)) return [];
  const added = new Set(comparison.runtimePairs.filter(({ old }) => !old).map(({ folder }) => folder));
  if (added.size === 0) return [];
  const rows = named.map(({ row }) => row).filter((row) => added.has(row.runtime) && row.new && isCharged(row));
  return [...groupBy(rows, ({ runtime }) => runtime)]
    .map(([runtime, own]) => ({ runtime, rows: own }))
    .filter((each) => each.rows.every(({ old }) => !old));
}

/** Tells the rows that are no story: an earlier clause is about them, or they are new in a pallet that no runtime has. */
function toldOtherwise(
  findings: readonly Finding[],
  newRuntimes: readonly NewRuntime[],
  { comparison }: ReviewedView,
): (row: Row) => boolean {
  const keys = new Set(findings.flatMap(membersOf).flatMap(({ row }) => row?.key ?? []));
  const isTold = ({ key, call }: Row): boolean =>
    keys.has(key) || call?.new?.functions.some(({ file = "", name }) => keys.has(rowKey(file, name))) === true;
  const hasRuntimes = comparison.runtimePairs.length > 0;
  const isIdle = ({ old, source }: Row): boolean => hasRuntimes && !old && source.usage.idleCrate !== undefined;
  const isInNewRuntime = (row: Row): boolean => newRuntimes.some(({ runtime }) => runtime === row.runtime);
  return (row) => isTold(row) || isIdle(row) || isInNewRuntime(row);
}

function stateOf(errors: readonly Finding[], gaps: readonly Gap[], isCalm: boolean): VerdictState {
  if (errors.length > 0) return "blocked";
  if (gaps.length > 0) return "incomplete";
  return isCalm ? "routine" : "look";
}

function needsLook(finding: Finding): boolean {
  return finding.severity !== "note" || ruleOf(finding.kind).needsLookAsNote?.(finding) === true;
}

function unreadParts(comparison: Comparison): Gap[] {
  const { inChange } = splitProblems(comparison);
  const gaps: Gap[] = [];
  if (inChange.length > 0) gaps.push({ kind: "problems", problems: inChange });
  if (newlyUnreadPallets(comparison).length > 0) gaps.push({ kind: "pallets" });
  if (comparison.unsearched.length > 0) gaps.push({ kind: "unsearched" });
  if (comparison.unreadableLockfiles.length > 0) gaps.push({ kind: "lockfiles" });
  if (comparison.isPartial) gaps.push({ kind: "partial" });
  return gaps;
}

/** The filters name no row and no problem. An unchanged file that was not read is taken to have rows. */
function hasNothingToJudge({ comparison, named, isNamed }: ReviewedView): boolean {
  if (named.length > 0) return false;
  const { inChange, older } = splitProblems(comparison);
  const unread = comparison.files.filter((file) => !file.old && !file.new);
  return inChange.length === 0 && !older.some(isNamed) && !unread.some(isNamed);
}

/** A filter must not turn a change that needs a look into a routine one. */
function filtersHideTrouble({ comparison, review, named }: ReviewedView): boolean {
  if (review.filteredOut.some(needsLook) || addedCallsWithoutNumber(comparison).length > 0) return true;
  if (named.length === comparison.rows.length || isOneSided(comparison)) return false;
  const addsRuntime = comparison.runtimePairs.some(({ old }) => !old);
  return addsRuntime || review.largeMoves.length > 0 || review.renames.doubtful.length > 0;
}
