// The sections about findings: errors, what could not be read, warnings, acceptances and notes.

import { type Comparison, isOneSided, type Problem } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { groupDigits, listOf, plural } from "../../../model/number-text.ts";
import type { Severity } from "../../../model/settings.ts";
import { type Finding, linesOf, ruleOf } from "../../../review/finding.ts";
import { notableAcceptances } from "../../../review/policy/notable-acceptances.ts";
import { splitProblems } from "../../../review/problems.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeFinding, describeShortly, findingTitle, isAlwaysInSight } from "../../words/finding.ts";
import { describeAcceptance } from "../../words/policy.ts";
import { describeFault, describeProblem } from "../../words/problems.ts";
import { describeCaveats } from "../../words/settings.ts";
import { clipped } from "../../words/shorten.ts";
import { bullet, type Entry, entry, list, MOST_ENTRIES, type Rank, type Section, sentenceList } from "./page.ts";
import { type Screen, type Style, sentence, styled } from "./text.ts";

/** So few errors and warnings are told in full, with their advice. */
const TOLD_IN_FULL = 3;
/** More findings of one severity get a line for each kind, which describes the largest and counts the others. */
const TOLD_SINGLY: Record<Severity, number> = { error: Number.POSITIVE_INFINITY, warning: 8, note: 3 };
const MOST_WORDS = 110;
const NAMED_KINDS = 7;

const STYLES: Record<Severity, Style | undefined> = { error: "red", warning: "yellow", note: undefined };
/** The first finding of each kind outlasts the others, so that no kind goes unseen. */
const RANKS: Record<Severity, { readonly firstOfKind: Rank; readonly other: Rank }> = {
  error: { firstOfKind: "first", other: "high" },
  warning: { firstOfKind: "high", other: "low" },
  note: { firstOfKind: "low", other: "low" },
};

/** The problems that the answer lists. In a comparison, the others were there before and hide no part of the change. */
export function problemsInAnswer(comparison: Comparison): readonly Problem[] {
  return isOneSided(comparison) ? comparison.problems : splitProblems(comparison).inChange;
}

export function findingSections(view: ReviewedView, screen: Screen): Section[] {
  const { comparison } = view;
  const problems = problemsInAnswer(comparison).map(isOneSided(comparison) ? describeFault : describeProblem);
  const counted = (noun: string, texts: readonly string[], style?: Style): Section =>
    sentenceList({ heading: plural(texts.length, noun), style }, texts, screen);
  return [
    severitySection("error", view, screen),
    counted("problem", problems, "red"),
    severitySection("warning", view, screen),
    counted("acceptance", notableAcceptances(view).map(describeAcceptance)),
    severitySection("note", view, screen),
    counted("caveat", describeCaveats(comparison)),
  ];
}

function severitySection(severity: Severity, { review, comparison }: ReviewedView, screen: Screen): Section {
  const all = review.findings.flatMap((group) => group.findings);
  const findings = all.filter((finding) => finding.severity === severity);
  const isFull = severity !== "note" && all.filter((finding) => finding.severity !== "note").length <= TOLD_IN_FULL;
  const firsts = new Set([...groupBy(findings, ({ kind }) => kind).values()].map(([first]) => first));
  const groups = groupsOf(findings, comparison).filter(([first], index) => index < MOST_ENTRIES || firsts.has(first));
  const told = new Map<Entry, readonly Finding[]>();
  for (const [first, ...alike] of groups) {
    if (!first) continue;
    const text = isFull ? inFull(first, comparison) : describeShortly(first, comparison, alike);
    const spans = [styled(`${findingTitle(first.kind)}: `, "bold"), ...sentence(text, screen)];
    const rank = isPinnedNote(first) ? "high" : RANKS[severity][firsts.has(first) ? "firstOfKind" : "other"];
    told.set(entry(bullet(spans, screen, STYLES[severity]), rank, 1 + alike.length), [first, ...alike]);
  }
  const describeRest = (kept: readonly Entry[]): string => {
    const shown = new Set(kept.flatMap((each) => told.get(each) ?? []));
    return tallyKinds(findings.filter((finding) => !shown.has(finding)));
  };
  const heading = plural(findings.length, severity);
  return list(
    { heading, style: STYLES[severity], total: findings.length, entries: [...told.keys()], describeRest },
    screen,
  );
}

/** Each group gets one entry. The findings are all of one severity. */
function groupsOf(findings: readonly Finding[], comparison: Comparison): Finding[][] {
  const severity = findings[0]?.severity ?? "note";
  if (findings.length <= TOLD_SINGLY[severity]) return findings.map((finding) => [finding]);
  // The notes of a change come by the dozen and ask for nothing, so they are only counted.
  const worded = severity === "note" && !isOneSided(comparison) ? findings.filter(isPinnedNote) : findings;
  return [...groupBy(worded, ({ kind }) => kind).values()];
}

function isPinnedNote(finding: Finding): boolean {
  const needsLook = ruleOf(finding.kind).needsLookAsNote?.(finding) === true;
  return finding.severity === "note" && (needsLook || isAlwaysInSight(finding));
}

function inFull(finding: Finding, comparison: Comparison): string {
  const [spot] = linesOf(finding);
  return clipped(describeFinding(finding, comparison), MOST_WORDS) + (spot ? ` (${spot.path}:${spot.line})` : "");
}

/** Such as `Component lost (5) and Not regenerated`. */
function tallyKinds(findings: readonly Finding[]): string {
  const kinds = [...groupBy(findings, ({ kind }) => kind)];
  const tally = kinds.map(([kind, { length }]) => findingTitle(kind) + (length > 1 ? ` (${groupDigits(length)})` : ""));
  return listOf(tally, NAMED_KINDS, "kind");
}
