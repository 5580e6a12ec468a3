// The one line that says how a comparison came out: a state, and then what matters most.

import { isOneSided, newlyUnreadPallets } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { listOf, plural } from "../../model/number-text.ts";
import { SEVERITIES } from "../../model/settings.ts";
import type { Finding } from "../../review/finding.ts";
import type { ReviewedView } from "../../review/types.ts";
import { type Verdict, type VerdictState, verdictOf } from "../../review/verdict.ts";
import { findingTitle, tallyFindings } from "./finding.ts";
import { countWords } from "./shorten.ts";
import { findingClause, gapClause, largeMovesClause, movementClauses, unpricedClause } from "./verdict-clauses.ts";

const MOST_WORDS = 30;
const NAMED_MOVES = 2;

const OPENINGS: Record<VerdictState, string> = {
  routine: "Looks routine",
  look: "Needs a look",
  blocked: "Blocked",
  incomplete: "Incomplete",
};

interface Clause {
  readonly text: string;
  /** The findings that it is about. If there is no room for the clause, they are counted at the end. */
  readonly findings?: readonly Finding[];
}

export function verdictState(view: ReviewedView): VerdictState {
  return verdictOf(view).state;
}

export function describeVerdict(view: ReviewedView): string {
  if (isOneSided(view.comparison)) return describeAudit(view);
  const verdict = verdictOf(view);
  const clauses = clausesOf(view, verdict);
  const withFirst = (count: number): string =>
    `${OPENINGS[verdict.state]}: ${joinClauses(clauses.slice(0, count), clauses.slice(count))}.`;
  let count = clauses.length;
  while (count > 1 && countWords(withFirst(count)) > MOST_WORDS) count--;
  return withFirst(count);
}

function joinClauses(kept: readonly Clause[], dropped: readonly Clause[]): string {
  // Only a few notes have a clause. A count of those few would be taken for a count of all notes.
  const unnamed = dropped.flatMap(({ findings = [] }) => findings).filter(({ severity }) => severity !== "note");
  const tally = tallyFindings(unnamed, kept.some(({ findings }) => findings) ? "more " : "");
  return [...kept.map(({ text }) => text), ...(tally ? [tally] : [])].join("; ");
}

/** The gravest first. */
function clausesOf(view: ReviewedView, { errors, gaps, largeMoves, warnings, replaced, unpriced }: Verdict): Clause[] {
  const { comparison } = view;
  const byKind = (findings: readonly Finding[]): Clause[] =>
    [...groupBy(findings, ({ kind }) => kind).values()].map((ofKind) => ({
      text: findingClause(ofKind, comparison),
      findings: ofKind,
    }));
  const plain = (texts: readonly string[]): Clause[] => texts.map((text) => ({ text }));
  const mayBeRenamed = (count: number, noun: string): string[] =>
    count > 0 ? [`${plural(count, `removed ${noun}`)} may have been renamed`] : [];

  const errorClauses = byKind(errors);
  const isGrave = errors.length + gaps.length > 0;
  const doubts = [
    ...mayBeRenamed(comparison.doubtfulRenames.length, "file"),
    ...mayBeRenamed(replaced.length, comparison.words.row),
    ...(unpriced.length > 0 ? [unpricedClause(unpriced)] : []),
  ];
  const isCalm = warnings.length + doubts.length === 0;
  return [
    ...errorClauses.slice(0, 1),
    ...plain(gaps.map((gap) => gapClause(gap, comparison))),
    ...errorClauses.slice(1),
    ...plain(largeMoves.length > 0 ? [largeMovesClause(largeMoves, isGrave ? 1 : NAMED_MOVES)] : []),
    ...byKind(warnings),
    ...plain(doubts),
    ...plain(largeMoves.length === 0 && !isGrave ? movementClauses(view, isCalm, replaced.length) : []),
  ];
}

/** An audit has no change to approve, so its verdict counts what stands. */
function describeAudit({ comparison, review, named }: ReviewedView): string {
  const findings = review.findings.flatMap((group) => group.findings);
  const counts = SEVERITIES.flatMap((severity) => {
    const ofSeverity = findings.filter((finding) => finding.severity === severity);
    if (ofSeverity.length === 0) return [];
    const titles = [...new Set(ofSeverity.map(({ kind }) => findingTitle(kind).toLowerCase()))];
    return plural(ofSeverity.length, severity) + (severity !== "note" && titles.length === 1 ? ` (${titles[0]})` : "");
  });
  const { problems } = comparison;
  const sentences = [
    ...(problems.length > 0 ? [`Incomplete: ${gapClause({ kind: "problems", problems }, comparison)}`] : []),
    ...(newlyUnreadPallets(comparison).length > 0 ? [`Incomplete: ${gapClause({ kind: "pallets" }, comparison)}`] : []),
    counts.length > 0 ? listOf(counts) : "No findings",
    plural(named.length, "row"),
  ];
  return `${sentences.join(". ")}.`;
}
