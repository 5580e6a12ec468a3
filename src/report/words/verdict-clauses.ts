// The few words that the verdict has for each thing that matters.

import {
  type ComparedCall,
  type Comparison,
  isCharged,
  newlyUnreadPallets,
  type Problem,
  type Row,
} from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { countKinds } from "../../compare/view.ts";
import { isOverheadFile, PALLETS_OWN } from "../../model/location.ts";
import { namesOf, plural } from "../../model/number-text.ts";
import type { Kind } from "../../model/settings.ts";
import { type Finding, membersOf, ruleOf } from "../../review/finding.ts";
import { wholeRuntimes } from "../../review/findings/support/runs.ts";
import { extrinsicOf } from "../../review/findings/support/whereabouts.ts";
import { rowSetId, rowsOfSet } from "../../review/row-sets.ts";
import { movesOf } from "../../review/rows/large-moves.ts";
import type { Rename } from "../../review/rows/renames.ts";
import type { ReviewedView, RowSet } from "../../review/types.ts";
import type { Gap, NewRuntime } from "../../review/verdict.ts";
import { findingVerdict } from "./finding.ts";
import { callName, firstAndMore, isOfXcm, nounOf, palletName, quoted, runtimeName } from "./names.ts";
import { shortName } from "./shorten.ts";
import { moveClause } from "./stories.ts";
import type { ClauseTopic, VerdictClause } from "./verdict-parts.ts";

/** From this many calls of one pallet on, they are counted and not named. */
const FEWEST_COUNTED = 3;
const PLURAL_VERBS: Record<string, string> = { is: "are", has: "have", was: "were" };

export const ADDED_AND_REMOVED = rowsOfKind("added", "removed");

function rowsOfKind(...kinds: Kind[]): ClauseTopic {
  return { rows: { kinds } };
}

interface Subject {
  readonly text: string;
  readonly isPlural: boolean;
}

/** Such as "`transfer` and 2 more calls are over the block limit", for findings of one kind. */
export function findingClause(findings: readonly Finding[], comparison: Comparison): string {
  const [first] = findings;
  if (!first) return "";
  const verdict = findingVerdict(first);
  if (typeof verdict !== "string") return verdict.clause;
  // Findings of one kind can say opposite things, as that a call is now free and that another no longer is.
  const members = findings.flatMap(membersOf).filter((member) => findingVerdict(member) === verdict);
  const { text, isPlural } = subjectOf(members, comparison);
  const idle = members.every(({ isInIdlePallet }) => isInIdlePallet) ? ", though in no runtime" : "";
  return `${text} ${isPlural ? verdict.replace(/^\w+/, (verb) => PLURAL_VERBS[verb] ?? verb) : verdict}${idle}`;
}

function subjectOf(findings: readonly Finding[], comparison: Comparison): Subject {
  if (findings.every(({ scope }) => scope === "runtime")) return runtimesSubject(findings, comparison);
  const pallets = new Set(findings.map(({ places: [place], runtime }) => (place ? palletName(place) : runtime)));
  if (!findings.every(extrinsicOf)) return { text: firstAndMore([...pallets], "pallet"), isPlural: pallets.size > 1 };
  const calls = new Set(findings.map((finding) => callName({ extrinsic: extrinsicOf(finding) ?? "" })));
  const noun = nounOf(findings.flatMap(({ row }) => row ?? []));
  const [pallet = "", another] = pallets;
  const isCounted = calls.size >= FEWEST_COUNTED && another === undefined;
  const text = isCounted ? `${plural(calls.size, noun)} of ${quoted(pallet)}` : firstAndMore([...calls], noun);
  return { text, isPlural: calls.size > 1 };
}

/** One runtime is named, and several are counted. */
function runtimesSubject(findings: readonly Finding[], comparison: Comparison): Subject {
  const { place } = comparison.words;
  const [runtime = "", ...others] = new Set(findings.map((finding) => finding.runtime));
  if (others.length > 0) return { text: plural(others.length + 1, place), isPlural: true };
  if (runtime === PALLETS_OWN) return { text: "pallets' own weights", isPlural: true };
  const name = shortName(runtimeName(runtime, comparison));
  return { text: name && name !== place ? name : `the ${place}`, isPlural: false };
}

/** Such as "a new runtime, alpha, with 120 calls". */
export function newRuntimesClause(runtimes: readonly NewRuntime[], comparison: Comparison): VerdictClause {
  const isCall = (row: Row): boolean => !isOfXcm(row) && !isOverheadFile(row.file) && !row.call?.new?.functions.length;
  const calls = plural(runtimes.flatMap(({ rows }) => rows).filter(isCall).length, "call");
  if (runtimes.length > 1)
    return { text: `${plural(runtimes.length, "new runtime")}, with ${calls}`, topic: rowsOfKind("added") };
  const runtime = runtimes[0]?.runtime ?? "";
  const text = `a new runtime, ${quoted(runtimeName(runtime, comparison))}, with ${calls}`;
  return { text, topic: { rows: { runtime } } };
}

export function unpricedClause(calls: readonly ComparedCall[]): VerdictClause {
  const names = calls.map(({ extrinsic }) => extrinsic);
  const text = `${firstAndMore(names, "call")} added, with a weight that cannot be evaluated`;
  return { text, topic: { list: "unpriced" } };
}

const GAP_TOPICS: Partial<Record<Gap["kind"], ClauseTopic>> = {
  problems: { list: "problems" },
  pallets: { list: "caveats" },
  unsearched: { list: "caveats" },
  lockfiles: { list: "caveats" },
};

export function gapClause(gap: Gap, comparison: Comparison): VerdictClause {
  return { text: describeGap(gap, comparison), topic: GAP_TOPICS[gap.kind] };
}

function describeGap(gap: Gap, comparison: Comparison): string {
  switch (gap.kind) {
    case "problems":
      return `${problemsSubject(gap.problems)} could not be read`;
    case "pallets":
      return `the calls of ${firstAndMore(newlyUnreadPallets(comparison).map(palletName), "pallet")} could not all be read`;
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

function problemsSubject(problems: readonly Problem[]): string {
  const ofFiles = problems.filter(({ extrinsic }) => !extrinsic);
  if (ofFiles.length > 0) return firstAndMore([...ofFiles, ...problems].map(palletName), "file");
  return firstAndMore(
    problems.map(({ extrinsic }) => extrinsic ?? ""),
    "function",
  );
}

/**
 * What moved, for a verdict without a large move. That nothing moved is said only if `isCalm`, because beside a warning
 * it would sound like an all-clear. `removalsNamed` removed rows already have a clause.
 */
export function movementClauses(view: ReviewedView, isCalm: boolean, removalsNamed: number): VerdictClause[] {
  const changed = view.named.filter(({ row }) => row.change !== "unchanged");
  const setOf = (kind: RowSet["kind"]): JudgedRow[] => rowsOfSet(kind, changed, view.review);
  const [moved, added, removed, unused] = [setOf("moved"), setOf("added"), setOf("removed"), setOf("unused")];
  const renames = view.review.renames.sure.filter((rename) => view.isNamed(rename.new) && view.isNamed(rename.old));
  const clauses: VerdictClause[] = [];
  const say = (text: string, kind: RowSet["kind"]): void => {
    clauses.push({ text, topic: { rows: { focus: rowSetId(kind) } } });
  };
  if (moved.length > 0) say(describeMoved(view, moved), "moved");
  else if (isCalm) {
    const topic = view.counts.hidden > 0 ? rowsOfKind("hidden") : undefined;
    clauses.push({ text: describeStillness(view, changed), topic });
  }
  if (renames.length > 0) clauses.push({ text: describeRenames(renames), topic: ADDED_AND_REMOVED });
  if (added.length > 0) say(`${plural(added.length, "row")} added`, "added");
  if (removed.length > removalsNamed)
    say(`${plural(removed.length, "row")} removed${describeRemovedRuntimes(view)}`, "removed");
  if (unused.length > 0) say(`${plural(unused.length, "row")} in unused files left aside`, "unused");
  return clauses;
}

function describeRenames(renames: readonly Rename[]): string {
  const [first = "", ...others] = new Set(
    renames.map((each) => `${quoted(each.old.extrinsic)} renamed to ${quoted(each.new.extrinsic)}`),
  );
  return `${others.length > 0 ? `${plural(others.length + 1, "function")} renamed` : first} at the same cost`;
}

function describeRemovedRuntimes({ comparison }: ReviewedView): string {
  const gone = [...wholeRuntimes(comparison.files, "old").keys()].filter((runtime) => {
    const own = comparison.pricing.get(runtime)?.own;
    return own?.old && !own.new;
  });
  const names = gone.map((runtime) => shortName(runtimeName(runtime, comparison)));
  return gone.length > 0 ? `, with the runtime${gone.length > 1 ? "s" : ""} ${namesOf(names, 2)}` : "";
}

function describeMoved(view: ReviewedView, moved: readonly JudgedRow[]): string {
  const drifted = view.review.drift.reduce((sum, { rows }) => sum + rows.length, 0);
  const drift = drifted === moved.length ? " with the runtime's drift" : "";
  const [largest] = moved.flatMap(({ row }) => (row.switched ? [] : movesOf(row))).sort((a, b) => b.stake - a.stake);
  const example = largest?.stake ? `, ${moved.length > 1 ? "led by " : ""}${moveClause(largest)}` : "";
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
