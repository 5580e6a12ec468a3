// The one line that says how a comparison came out: a state, and then what matters most.

import { isOneSided, newlyUnreadPallets, type Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { listOf, plural } from "../../model/number-text.ts";
import { SEVERITIES } from "../../model/settings.ts";
import type { Finding } from "../../review/finding.ts";
import { rowSetId } from "../../review/row-sets.ts";
import type { ReviewedView } from "../../review/types.ts";
import { type Gap, type Verdict, type VerdictState, verdictOf } from "../../review/verdict.ts";
import { findingTitle, findingVerdict, tallyFindings } from "./finding.ts";
import { callName, nounOf } from "./names.ts";
import { countWords } from "./shorten.ts";
import { storyClause } from "./stories.ts";
import {
  ADDED_AND_REMOVED,
  findingClause,
  gapClause,
  movementClauses,
  newRuntimesClause,
  unpricedClause,
} from "./verdict-clauses.ts";
import type { VerdictClause, VerdictParts } from "./verdict-parts.ts";

const MOST_WORDS = 30;
const TOLD_STORIES = 2;

const OPENINGS: Record<VerdictState, string> = {
  routine: "Looks routine",
  look: "Needs a look",
  blocked: "Blocked",
  incomplete: "Incomplete",
};

/** Its text is empty if it is only ever counted. */
interface Clause extends VerdictClause {
  /** The rows whose large moves it tells. */
  readonly rows?: readonly Row[];
  /** The findings that it is about. If there is no room for the clause, they are counted at the end. */
  readonly findings?: readonly Finding[];
}

export function describeVerdict(view: ReviewedView): string {
  return sentenceOf(verdictParts(view));
}

function sentenceOf(parts: VerdictParts): string {
  return (parts.opening && `${parts.opening}: `) + describeClauses(parts);
}

/** All that follows the opening. */
export function describeClauses({ clauses, separator }: VerdictParts): string {
  return `${clauses.map(({ text }) => text).join(separator)}.`;
}

export function verdictParts(view: ReviewedView): VerdictParts {
  const verdict = verdictOf(view);
  const { state } = verdict;
  if (isOneSided(view.comparison)) return auditParts(view, state);
  const clauses = clausesOf(view, verdict);
  const worded = clauses.filter(({ text }) => text);
  const withFirst = (count: number): VerdictParts => {
    const kept = worded.slice(0, count);
    const dropped = clauses.filter((clause) => !kept.includes(clause));
    return { state, opening: OPENINGS[state], clauses: [...kept, ...countsOf(dropped, kept)], separator: "; " };
  };
  let count = worded.length;
  while (count > 1 && countWords(sentenceOf(withFirst(count))) > MOST_WORDS) count--;
  return withFirst(count);
}

/** What has no room is counted at the end. */
function countsOf(dropped: readonly Clause[], kept: readonly Clause[]): VerdictClause[] {
  const callsOf = (clauses: readonly Clause[]): Row[] => clauses.flatMap(({ rows = [] }) => rows);
  const told = new Set(callsOf(kept).map(callName));
  const untold = callsOf(dropped).filter((row) => !told.has(callName(row)));
  const calls = plural(new Set(untold.map(callName)).size, `${told.size > 0 ? "more " : ""}${nounOf(untold)}`);
  // Only a few notes have a clause. A count of those few would be taken for a count of all notes.
  const unnamed = dropped.flatMap(({ findings = [] }) => findings).filter(({ severity }) => severity !== "note");
  const tally = tallyFindings(unnamed, kept.some(({ findings }) => findings) ? "more " : "");
  const where = tally && unnamed.every(({ isInIdlePallet }) => isInIdlePallet) ? " in pallets that no runtime has" : "";
  const counts: VerdictClause[] = [];
  if (untold.length > 0) counts.push({ text: `${calls} moved far`, topic: { rows: { focus: largeMovesOf(untold) } } });
  if (tally) counts.push({ text: tally + where, topic: { findings: "all" } });
  return counts;
}

/** What is at stake for the chain comes first, then what its users will notice, and then how the numbers came about. */
function clausesOf(view: ReviewedView, verdict: Verdict): Clause[] {
  const { errors, gaps, leading, newRuntimes, stories, warnings, replaced, unpriced } = verdict;
  const { comparison } = view;
  const byKind = (findings: readonly Finding[]): Clause[] =>
    [...groupBy(findings, (finding) => `${finding.kind} ${findingVerdict(finding)}`).values()].map((alike) => ({
      text: findingClause(alike, comparison),
      topic: { findings: alike[0]?.kind ?? "all" },
      findings: alike,
    }));
  const mayBeRenamed = (count: number, noun: string): Clause[] =>
    count > 0 ? [{ text: `${plural(count, `removed ${noun}`)} may have been renamed`, topic: ADDED_AND_REMOVED }] : [];

  const errorClauses = byKind(errors);
  const isGrave = errors.length + gaps.length > 0;
  const doubts = [
    ...mayBeRenamed(comparison.doubtfulRenames.length, "file"),
    ...mayBeRenamed(replaced.length, comparison.words.row),
    ...(unpriced.length > 0 ? [unpricedClause(unpriced)] : []),
  ];
  const isCalm = leading.length + warnings.length + doubts.length === 0;
  const large = new Set(view.review.largeMoves.map(({ row }) => row));
  const storyClauses = stories.map((story, index) => ({
    text: index < (isGrave ? 1 : TOLD_STORIES) ? storyClause(story, view) : "",
    topic: { rows: { focus: story.cause?.id ?? largeMovesOf(story.moves.map(({ row }) => row)) } },
    rows: story.moves.map(({ row }) => row).filter((row) => large.has(row)),
  }));
  const hasLead = isGrave || stories.length + newRuntimes.length > 0 || (leading.length > 0 && large.size > 0);
  return [
    ...errorClauses.slice(0, 1),
    ...gaps.map((gap) => gapClause(gap, comparison)),
    ...errorClauses.slice(1),
    ...(newRuntimes.length > 0 ? [newRuntimesClause(newRuntimes, comparison)] : []),
    ...byKind(leading),
    ...storyClauses,
    ...byKind(warnings),
    ...doubts,
    ...(hasLead ? [] : movementClauses(view, isCalm, replaced.length)),
  ];
}

/** The focus that lists the large moves of these rows' calls. */
function largeMovesOf(rows: readonly Row[]): string {
  return rowSetId(
    "large",
    rows.map(({ extrinsic }) => extrinsic),
  );
}

/** An audit has no change to approve, so its verdict counts what stands. */
function auditParts({ comparison, review, named }: ReviewedView, state: VerdictState): VerdictParts {
  const findings = review.findings.flatMap((group) => group.findings);
  const counts = SEVERITIES.flatMap((severity) => {
    const ofSeverity = findings.filter((finding) => finding.severity === severity);
    if (ofSeverity.length === 0) return [];
    const titles = [...new Set(ofSeverity.map(({ kind }) => findingTitle(kind).toLowerCase()))];
    return plural(ofSeverity.length, severity) + (severity !== "note" && titles.length === 1 ? ` (${titles[0]})` : "");
  });
  const { problems } = comparison;
  const gaps: Gap[] = [];
  if (problems.length > 0) gaps.push({ kind: "problems", problems });
  if (newlyUnreadPallets(comparison).length > 0) gaps.push({ kind: "pallets" });
  const clauses: VerdictClause[] = [
    ...gaps.map((gap, index) => {
      const { text, topic } = gapClause(gap, comparison);
      // Each is a sentence of its own, and only the first follows the opening.
      return { text: index === 0 ? text : `${OPENINGS.incomplete}: ${text}`, topic };
    }),
    counts.length > 0 ? { text: listOf(counts), topic: { findings: "all" } } : { text: "No findings" },
    { text: plural(named.length, "row"), topic: { rows: {} } },
  ];
  return { state, opening: gaps.length > 0 ? OPENINGS.incomplete : "", clauses, separator: ". " };
}
