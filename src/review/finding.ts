// A finding is data: its kind, its figures, how grave it is, and where it is. `report/words/finding.ts` words it.

import { distinctBy } from "../model/group-by.ts";
import type { Acceptance } from "../model/policy.ts";
import { otherSide } from "../model/revision.ts";
import { SEVERITIES } from "../model/settings.ts";
import { RULES } from "./findings/index.ts";
import type { Edit } from "./findings/support/accounting.ts";
import type { Detected, Rule, SourceLine } from "./findings/support/rule.ts";
import { extrinsicOf } from "./findings/support/whereabouts.ts";

export type FindingKind = keyof typeof RULES;

/** By kind, the figures that its rule declares. */
type Figures = { [K in FindingKind]: (typeof RULES)[K] extends Rule<infer Declared> ? Declared : never };

/** What the review adds to the report of a detector. */
interface Additions<K extends FindingKind> {
  readonly kind: K;
  /** For a merged finding, the findings that it stands for, the largest first. It has the figures of the first. */
  readonly members?: readonly Finding<K>[];
  /** The entry that accepted it while it was smaller. */
  readonly outgrew?: Acceptance;
  /** The kinds of the findings that come of the same fault, and are notes for that reason. */
  readonly explains?: readonly FindingKind[];
  /** None of the repository's runtimes has its pallet. */
  readonly isInIdlePallet?: boolean;
}

export type Finding<K extends FindingKind = FindingKind> = { [P in K]: Detected<Figures[P]> & Additions<P> }[K];

/** In the order in which they are shown, within a severity. */
export const FINDING_KINDS = Object.keys(RULES) as readonly FindingKind[];

export const ACCEPTABLE_KINDS: readonly FindingKind[] = FINDING_KINDS.filter((kind) => !RULES[kind].cannotBeAccepted);

/** The same table, typed so that the compiler lets a finding be passed to the rule of its own kind. */
const RULE_BY_KIND: { readonly [K in FindingKind]: Rule<Figures[K]> } = RULES;

export function ruleOf<K extends FindingKind>(kind: K): Rule<Figures[K]> {
  return RULE_BY_KIND[kind];
}

export function gravestFirst(a: Finding, b: Finding): number {
  return (
    SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
    FINDING_KINDS.indexOf(a.kind) - FINDING_KINDS.indexOf(b.kind) ||
    b.size - a.size ||
    0
  );
}

/** Whether it is worth a new comment on a pull request, even if no row changed. */
export function isNews(finding: Finding): boolean {
  return !ruleOf(finding.kind).isNoNews?.(finding);
}

/** The findings that this one stands for: itself, unless it was merged. */
export function membersOf<K extends FindingKind>(finding: Finding<K>): readonly Finding<K>[] {
  return finding.members ?? [finding];
}

/** Names a finding from run to run. It holds no figure, line or wording. */
export function fingerprintOf(finding: Finding): string {
  const { kind, scope, runtime, places, cause } = finding;
  const where = scope === "change" ? "" : scope === "runtime" ? runtime : places[0]?.file;
  return [kind, where, extrinsicOf(finding), ruleOf(kind).fingerprintPart?.(finding), cause].filter(Boolean).join(":");
}

/** The changed code that a finding is about. Most kinds have none. */
export function editsOf(finding: Finding): readonly Edit[] {
  const edits = membersOf(finding).flatMap((member) => ruleOf(member.kind).edits?.(member) ?? []);
  // Several runtimes can lead to one edit.
  const keyOf = ({ name, old, new: next }: Edit): string => [name, old?.path, old?.line, next?.path, next?.line].join();
  return distinctBy(edits, keyOf);
}

/** The lines to look at, for a finding that has no row to be found by. */
export function linesOf(finding: Finding): SourceLine[] {
  const { lines } = ruleOf(finding.kind);
  if (lines) return lines(finding);
  const edits = editsOf(finding);
  if (edits.length > 0) return edits.flatMap((edit) => firstChangedLine(edit) ?? []);
  const [place] = finding.places;
  return finding.line && place ? [{ side: "new", path: place.file, line: finding.line }] : [];
}

/** On the new side, unless the code was removed. */
function firstChangedLine(edit: Edit): SourceLine | undefined {
  const side = edit.new ? "new" : "old";
  const passage = edit[side];
  if (!passage) return undefined;
  const otherLines = edit[otherSide(side)]?.text.split("\n");
  const offset = passage.text.split("\n").findIndex((text, index) => text.trim() !== otherLines?.[index]?.trim());
  return { side, path: passage.path, line: passage.line + Math.max(0, offset) };
}
