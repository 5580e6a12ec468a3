// The few words that the verdict has for each thing that matters.

import { type ComparedCall, type Comparison, isCharged, newlyUnreadPallets, type Row } from "../../compare/types.ts";
import { isOverThreshold, type JudgedRow } from "../../compare/verdict.ts";
import { countKinds } from "../../compare/view.ts";
import { groupBy } from "../../model/group-by.ts";
import { PALLETS_OWN } from "../../model/location.ts";
import { formatShare, groupDigits, listOf, plural } from "../../model/number-text.ts";
import { type Finding, membersOf, ruleOf } from "../../review/finding.ts";
import { extrinsicOf } from "../../review/findings/support/whereabouts.ts";
import type { CostMove, LargeMove } from "../../review/rows/large-moves.ts";
import { movesOf } from "../../review/rows/large-moves.ts";
import { blockMove, combinedStake } from "../../review/rows/stake.ts";
import type { ReviewedView } from "../../review/types.ts";
import type { Gap } from "../../review/verdict.ts";
import { findingPredicate } from "./finding.ts";
import { runtimeName } from "./names.ts";
import { formatFactor, shortName } from "./shorten.ts";

function quoted(name: string): string {
  return `\`${shortName(name)}\``;
}

/** Such as "`transfer` and 2 more". Each name counts once. */
function firstAndMore(names: readonly string[]): string {
  const others = new Set(names).size - 1;
  return `${names[0]}${others > 0 ? ` and ${groupDigits(others)} more` : ""}`;
}

/** Such as "`transfer` and 2 more over the block limit", for findings of one kind. */
export function findingClause(findings: readonly Finding[], comparison: Comparison): string {
  const members = findings.flatMap(membersOf);
  const subject = members.every(({ scope }) => scope === "runtime")
    ? describeRuntimes(members, comparison)
    : firstAndMore(members.map((each) => quoted(extrinsicOf(each) ?? each.places[0]?.pallet ?? each.runtime)));
  return members[0] ? `${subject} ${findingPredicate(members[0])}` : "";
}

/** One runtime is named, and several are counted. */
function describeRuntimes(findings: readonly Finding[], comparison: Comparison): string {
  const { place } = comparison.words;
  const nameOf = ({ runtime }: Finding): string =>
    runtime === PALLETS_OWN ? "pallets' own weights" : shortName(runtimeName(runtime, comparison)) || `the ${place}`;
  const names = [...new Set(findings.map(nameOf))];
  return names.length > 1 ? plural(names.length, place) : (names[0] ?? "");
}

export function unpricedClause(calls: readonly ComparedCall[]): string {
  return `${firstAndMore(calls.map(({ extrinsic }) => quoted(extrinsic)))} added, with a weight that cannot be evaluated`;
}

export function gapClause(gap: Gap, comparison: Comparison): string {
  switch (gap.kind) {
    case "problems":
      return `${firstAndMore(gap.problems.map(({ extrinsic, pallet }) => quoted(extrinsic ?? pallet)))} could not be read`;
    case "pallets":
      return `the calls of ${firstAndMore(newlyUnreadPallets(comparison).map(({ pallet }) => quoted(pallet)))} could not all be read`;
    case "unsearched":
      return `${plural(comparison.unsearched.length, "changed Rust file")} not read`;
    case "lockfiles":
      return "`Cargo.lock` could not be read";
    case "partial":
      return "files are still being read";
    case "empty":
      return comparison.rows.length + comparison.unreadFiles > 0 ? "the filters leave no row" : "nothing was compared";
    case "filtered":
      return "the filters hide what needs a look";
  }
}

/** Names up to `most` calls, and counts the rest. A call's moves in all its runtimes count together. */
export function largeMovesClause(largeMoves: readonly LargeMove[], most: number): string {
  const stakeOf = (call: readonly LargeMove[]): number => combinedStake(call.map(({ stake }) => stake));
  const calls = [...groupBy(largeMoves, ({ row }) => row.extrinsic).values()].sort((a, b) => stakeOf(b) - stakeOf(a));
  // A second call of the same pallet mostly repeats the first one's story, so each pallet's first call goes ahead.
  const byPallet = groupBy(calls, ([first]) => first?.row.pallet);
  const firstOfEachPallet = [...byPallet.values()].flatMap((ofPallet) => ofPallet.slice(0, 1));
  const named = [...new Set([...firstOfEachPallet, ...calls])].slice(0, most);
  const texts = named.flatMap(([first, ...others]) => (first ? moveClause(first, others) : []));
  const rest = calls.length - named.length;
  return listOf([...texts, ...(rest > 0 ? [plural(rest, "more large move")] : [])]);
}

/** Such as "`claim_assets` up to 51×". `lead` is the call's move with most at stake, and `others` are in other runtimes. */
function moveClause(lead: CostMove, others: readonly CostMove[]): string {
  const { row, measure, part } = lead;
  const name = quoted(row.extrinsic);
  if (!row.old) return `${name} added at ${formatShare(blockMove(row, measure))} of a block`;
  const factors = [lead, ...others]
    .filter((move) => move.measure === measure && move.part === part && move.row.old)
    .map((move) => move.factor);
  const factor = lead.factor > 1 ? Math.max(lead.factor, ...factors.filter(Number.isFinite)) : Math.min(...factors);
  const isMainMeasure = measure === row.format.measures[0].id;
  const what = part === "base" ? " base cost" : isMainMeasure ? "" : ` ${measure}`;
  const isLargestOfSeveral = factor >= 2 && Number.isFinite(factor) && factors.length > 1;
  const direction = isLargestOfSeveral ? "up to" : factor > 1 ? "up" : "down";
  const where = part === "bottom" ? " for small inputs" : "";
  return `${name}${what} ${direction} ${withoutSign(formatFactor(factor))}${where}`;
}

function withoutSign(number: string): string {
  return number.startsWith("+") || number.startsWith("-") ? number.slice(1) : number;
}

/**
 * What moved, for a verdict without a large move. That nothing moved is said only if `isCalm`, because beside a warning
 * it would sound like an all-clear. `removalsNamed` removed rows already have a clause.
 */
export function movementClauses(view: ReviewedView, isCalm: boolean, removalsNamed: number): string[] {
  const changed = view.named.filter(({ row }) => row.change !== "unchanged");
  const charged = changed.filter(({ row }) => isCharged(row));
  const moved = charged.filter(({ kind }) => kind === "increased" || kind === "decreased");
  const { added, removed } = countKinds(charged);
  const unused = changed.filter((item) => item.row.source.usage.use === "unused" && isOverThreshold(item)).length;
  const clauses: string[] = [];
  if (moved.length > 0) clauses.push(describeMoved(view, moved));
  else if (isCalm) clauses.push(describeStillness(view, changed));
  if (added > 0) clauses.push(`${plural(added, "row")} added`);
  if (removed > removalsNamed) clauses.push(`${plural(removed, "row")} removed`);
  if (unused > 0) clauses.push(`${plural(unused, "row")} in unused files left aside`);
  return clauses;
}

function describeMoved(view: ReviewedView, moved: readonly JudgedRow[]): string {
  const drifted = view.review.drift.reduce((sum, { rows }) => sum + rows.length, 0);
  const drift = drifted === moved.length ? " with the runtime's drift" : "";
  const [largest] = moved.flatMap(({ row }) => (row.switched ? [] : movesOf(row))).sort((a, b) => b.stake - a.stake);
  const example = largest?.stake ? `, ${moved.length > 1 ? "led by " : ""}${moveClause(largest, [])}` : "";
  return `${plural(moved.length, "row")} moved${describeScope(view)}${drift}${example}`;
}

/** No charged row is over the threshold. The words claim no more than is so. */
function describeStillness(view: ReviewedView, changed: readonly JudgedRow[]): string {
  const counts = countKinds(changed.filter(({ row }) => isCharged(row)));
  if (counts.hidden > 0) return `no row moved by ${view.filters.threshold}% or more${describeScope(view)}`;
  const hasUncharged = changed.some(({ row }) => !isCharged(row));
  const which = counts.added + counts.removed > 0 ? "existing " : hasUncharged ? "charged " : "";
  const isPointInDoubt = view.review.findings.some(({ kind }) => ruleOf(kind).doubtsPointCompared);
  return `no ${which}value changed${isPointInDoubt ? " at the point compared" : ""}${describeScope(view)}`;
}

/** The filters are mentioned only if they hide a row that changed, so unchanged files need not have been read. */
function describeScope({ comparison, filters, named }: ReviewedView): string {
  const isChanged = (row: Row): boolean => row.change !== "unchanged";
  const hidesChange = named.filter(({ row }) => isChanged(row)).length < comparison.rows.filter(isChanged).length;
  return (filters.unit === "all" ? "" : ` in ${filters.unit}`) + (hidesChange ? " under these filters" : "");
}
