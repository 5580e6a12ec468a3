// The one line that says how a comparison came out: a state, then what matters most. It keeps its `code` spans.

import { isOneSided } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { groupDigits, listOf, plural } from "../../model/number-text.ts";
import { SEVERITIES } from "../../model/settings.ts";
import type { Finding } from "../../review/finding.ts";
import { splitProblems } from "../../review/problems.ts";
import { combinedStake } from "../../review/rows/stake.ts";
import type { ReviewedView, Standout } from "../../review/types.ts";
import { type Outcome, outcomeOf, type VerdictState } from "../../review/verdict.ts";
import { findingTitle, tallyFindings } from "./finding.ts";
import { countWords } from "./shorten.ts";
import { findingClause, gapClause, moveClause, movementClauses } from "./verdict-clauses.ts";

export type { VerdictState };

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
  /** Those that are counted at the end if there is no room for it. */
  readonly findings?: readonly Finding[];
}

export function verdictState(view: ReviewedView): VerdictState {
  return outcomeOf(view).state;
}

export function describeVerdict(view: ReviewedView): string {
  if (isOneSided(view.comparison)) return describeAudit(view);
  const outcome = outcomeOf(view);
  const clauses = clausesOf(view, outcome);
  const write = (count: number): string => {
    const rest = tallyFindings(
      // Few notes have a clause, so a count of those would pass for all of them.
      clauses.slice(count).flatMap(({ findings = [] }) => findings.filter(({ severity }) => severity !== "note")),
      clauses.slice(0, count).some(({ findings }) => findings) ? "more " : "",
    );
    const texts = [...clauses.slice(0, count).map(({ text }) => text), ...(rest ? [rest] : [])];
    return `${OPENINGS[outcome.state]}: ${texts.join("; ")}.`;
  };
  let count = clauses.length;
  while (count > 1 && countWords(write(count)) > MOST_WORDS) count--;
  return write(count);
}

/** The gravest first. */
function clausesOf(view: ReviewedView, { errors, gaps, standouts, warnings, replaced }: Outcome): Clause[] {
  const { comparison } = view;
  const byKind = (findings: readonly Finding[]): Clause[] =>
    [...groupBy(findings, ({ kind }) => kind)].map(([kind, own]) => ({
      text: findingClause(kind, own, comparison),
      findings: own,
    }));
  const plain = (texts: readonly (string | false)[]): Clause[] => texts.flatMap((text) => (text ? { text } : []));
  const [firstError, ...otherErrors] = byKind(errors);
  const { inUnchanged } = splitProblems(comparison);
  const removed = comparison.doubtfulRenames.length;
  const isGrave = errors.length + gaps.length > 0;
  return [
    ...(firstError ? [firstError] : []),
    ...plain(gaps.map((gap) => gapClause(gap, comparison))),
    ...otherErrors,
    ...plain([standouts.length > 0 && describeStandouts(standouts, isGrave ? 1 : NAMED_MOVES)]),
    ...byKind(warnings),
    ...plain([
      removed > 0 && `${plural(removed, "removed file")} may have been renamed`,
      replaced.length > 0 && `${plural(replaced.length, `removed ${comparison.words.row}`)} may have been renamed`,
      inUnchanged.length > 0 &&
        `${plural(new Set(inUnchanged.map(({ file }) => file)).size, "unchanged file")} could not be read in full`,
      ...(standouts.length === 0 && !isGrave
        ? movementClauses(view, warnings.length + replaced.length + removed === 0, replaced.length)
        : []),
    ]),
  ];
}

function describeStandouts(standouts: readonly Standout[], most: number): string {
  const stakeOf = (call: readonly Standout[]): number => combinedStake(call.map(({ stake }) => stake));
  const calls = [...groupBy(standouts, ({ row }) => row.extrinsic).values()].sort((a, b) => stakeOf(b) - stakeOf(a));
  // A second call of the same pallet mostly repeats the first one's story.
  const leads = [...groupBy(calls, ([first]) => first?.row.pallet).values()].flatMap((own) => own.slice(0, 1));
  const named = [...new Set([...leads, ...calls])].slice(0, most);
  const texts = named.flatMap(([first, ...others]) => (first ? moveClause([first, ...others]) : []));
  const rest = calls.length - named.length;
  return listOf([...texts, ...(rest > 0 ? [`${groupDigits(rest)} more large move${rest === 1 ? "" : "s"}`] : [])]);
}

/** One side has no change to approve, so it gets a count of what stands. */
function describeAudit({ comparison, review, named }: ReviewedView): string {
  const findings = review.findings.flatMap((group) => group.findings);
  const counts = SEVERITIES.flatMap((severity) => {
    const own = findings.filter((each) => each.severity === severity);
    const [kind, other] = new Set(own.map((each) => findingTitle(each.kind).toLowerCase()));
    return own.length > 0 ? plural(own.length, severity) + (severity === "note" || other ? "" : ` (${kind})`) : [];
  });
  const { problems } = comparison;
  const sentences = [
    ...(problems.length > 0 ? [`Incomplete: ${gapClause({ kind: "problems", problems }, comparison)}`] : []),
    counts.length > 0 ? listOf(counts) : "No findings",
    plural(named.length, "row"),
  ];
  return `${sentences.join(". ")}.`;
}
