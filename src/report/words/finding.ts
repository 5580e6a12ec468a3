// A finding in words, long or short, put together from what its kind says in `findings/`.

import type { Comparison } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { listOf, plural } from "../../model/number-text.ts";
import { SEVERITIES } from "../../model/settings.ts";
import { type Finding, type FindingKind, membersOf } from "../../review/finding.ts";
import type { FindingGroup } from "../../review/types.ts";
import { WORDINGS } from "./findings/index.ts";
import { countOthers, describeOthers, subjectOf } from "./findings/support/subjects.ts";
import type { VerdictWords } from "./findings/support/wording.ts";
import { describeFigures } from "./policy.ts";
import { clipped, countWords } from "./shorten.ts";

/** The words that a short form may have. An error is worth more of them than a warning. */
const SHORT_WORDS = {
  /** With any clauses after the first. */
  warning: 14,
  /** For the first clause alone, before the kind's `short` takes its place. */
  firstClause: 24,
  most: 30,
};

const SAID_AGAIN = 3;

export function findingTitle(kind: FindingKind): string {
  return WORDINGS[kind].title;
}

/** What the verdict says of the functions, files or runtimes that have this kind of finding. */
export function findingVerdict<K extends FindingKind>(finding: Finding<K>): VerdictWords {
  const { verdict = `(${findingTitle(finding.kind).toLowerCase()})` } = WORDINGS[finding.kind];
  return typeof verdict === "string" ? verdict : verdict(finding);
}

export function isAlwaysInSight({ kind }: Finding): boolean {
  return WORDINGS[kind].isAlwaysInSight === true;
}

/** Such as `2 errors and 1 warning`. */
export function tallyFindings(findings: readonly Finding[], adjective = ""): string {
  const bySeverity = groupBy(findings, ({ severity }) => severity);
  return listOf([...bySeverity].map(([severity, group]) => plural(group.length, adjective + severity)));
}

/** The same, the gravest first, for whole groups. */
export function tallyGroups(groups: readonly FindingGroup[]): string {
  const findings = groups.flatMap((group) => group.findings);
  return tallyFindings(SEVERITIES.flatMap((severity) => findings.filter((each) => each.severity === severity)));
}

/** The long form: what was seen, why it matters and what to do. */
export function describeFinding(finding: Finding, comparison: Comparison): string {
  return withSubject(finding, findingMessage(finding, comparison), comparison);
}

/** The long form without its subject, for a place that already names the function. */
export function findingMessage<K extends FindingKind>(finding: Finding<K>, comparison: Comparison): string {
  const { advice } = WORDINGS[finding.kind];
  const { outgrew } = finding;
  const sentences = [
    seenInFull(finding, comparison),
    typeof advice === "function" ? advice(finding) : advice,
    outgrew && `It was accepted at ${describeFigures(outgrew)}, and is a tenth worse or more`,
  ];
  return sentences.filter(Boolean).join(". ");
}

/** All that was seen, without the advice. */
export function describeSeen(finding: Finding, comparison: Comparison): string {
  return withSubject(finding, seenInFull(finding, comparison), comparison);
}

/** The short form, for one line. It counts the members of a merged finding that it does not describe, and the `alike`. */
export function describeShortly<K extends FindingKind>(
  finding: Finding<K>,
  comparison: Comparison,
  alike: readonly Finding[] = [],
): string {
  const { clauses, others } = observe(finding, comparison);
  const upTo = (count: number): string => withSubject(finding, clauses.slice(0, count).join("; "), comparison);
  const allowed = finding.severity === "error" ? SHORT_WORDS.most : SHORT_WORDS.warning;
  let count = clauses.length;
  while (count > 1 && countWords(upTo(count)) > allowed) count--;
  const { short } = WORDINGS[finding.kind];
  const isTooLong = countWords(upTo(count)) > Math.max(allowed, SHORT_WORDS.firstClause);
  const text = isTooLong && short ? withSubject(finding, short(finding, comparison), comparison) : upTo(count);
  const described = membersOf(finding).filter((member) => !others.includes(member));
  const more = countOthers(described, [...others, ...alike.flatMap(membersOf)]);
  const remarks = [finding.isInIdlePallet && "in no runtime", more].filter(Boolean);
  return clipped(text, SHORT_WORDS.most) + (remarks.length > 0 ? ` (${remarks.join("; ")})` : "");
}

function withSubject<K extends FindingKind>(finding: Finding<K>, text: string, comparison: Comparison): string {
  return finding.scope === "change" ? text : `${subjectOf(finding, comparison)} ${text}`;
}

interface Observation<K extends FindingKind> {
  readonly clauses: readonly string[];
  /** The members of a merged finding that the clauses do not cover. */
  readonly others: readonly Finding<K>[];
}

function observe<K extends FindingKind>(finding: Finding<K>, comparison: Comparison): Observation<K> {
  const { seen, seenTogether } = WORDINGS[finding.kind];
  const members = membersOf(finding);
  if (members.length > 1 && seenTogether) return { clauses: [seenTogether(members, comparison)], others: [] };
  const [first = finding, ...later] = members;
  const [opening = "", ...rest] = [seen(first, comparison)].flat();
  // "Likewise" says nothing of a member with the same subject, such as a call's overrun in its other measure.
  const subject = subjectOf(first, comparison);
  const again = later.filter((member) => subjectOf(member, comparison) === subject).slice(0, SAID_AGAIN);
  const further = new Set(again.flatMap((member) => [seen(member, comparison)].flat().slice(0, 1)));
  further.delete(opening);
  // A merged finding is about the whole change, so its example has to bring its own subject.
  return {
    clauses: [
      later.length > 0 ? withSubject(first, opening, comparison) : opening,
      ...rest,
      ...[...further].map((clause) => `it also ${clause}`),
    ],
    others: later.filter((member) => !again.includes(member)),
  };
}

function seenInFull<K extends FindingKind>(finding: Finding<K>, comparison: Comparison): string {
  const { clauses, others } = observe(finding, comparison);
  const [first = finding] = membersOf(finding);
  const likewise = others.length > 0 ? [`likewise ${describeOthers(first, others, comparison)}`] : [];
  const idle = finding.isInIdlePallet ? ["no runtime here has this pallet yet"] : [];
  const titles = (finding.explains ?? []).map((kind) => `"${findingTitle(kind)}"`);
  const explained = titles.length > 0 ? [`see also the notes ${listOf(titles)}`] : [];
  return [...clauses, ...likewise, ...idle, ...explained].join("; ");
}
