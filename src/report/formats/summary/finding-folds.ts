// The folds about findings: each in full, how to accept an error, and what was there before the change.

import { type Comparison, isOneSided, type Problem } from "../../../compare/types.ts";
import { distinctBy, groupBy } from "../../../model/group-by.ts";
import { PALLETS_OWN } from "../../../model/location.ts";
import { groupDigits, plural } from "../../../model/number-text.ts";
import { POLICY_FILE } from "../../../model/policy.ts";
import type { Severity } from "../../../model/settings.ts";
import { editsOf, type Finding, linesOf, membersOf } from "../../../review/finding.ts";
import { splitByFunction } from "../../../review/merge-findings.ts";
import { notableAcceptances } from "../../../review/policy/notable-acceptances.ts";
import { splitProblems } from "../../../review/problems.ts";
import { describeBlindSpots } from "../../words/blind-spots.ts";
import { describeFinding, describeSeen, findingTitle } from "../../words/finding.ts";
import { runtimeName } from "../../words/names.ts";
import { describeAcceptance } from "../../words/policy.ts";
import { describeSide } from "../../words/problems.ts";
import { clipped, shortName } from "../../words/shorten.ts";
import { acceptEntry } from "../accept-entry.ts";
import { code, paragraphs, prose, sourceLink } from "../markdown.ts";
import type { Draft } from "./budget.ts";
import { type Fold, type FoldItem, item, listFold, textsOf } from "./fold.ts";

const NAMES_A_LINE = 20;
const LONGEST_NAME = 120;

/** Two forms of one fold. The second is for more errors than there is room to describe. */
export function findingsFolds(draft: Draft): Record<"withErrorsDescribed" | "withErrorsNamed", Fold> {
  const { view, budget } = draft;
  const { review, comparison } = view;
  const described = (severity: Severity): FoldItem[] =>
    newFindings(draft, severity).map((finding) => item(severity, findingLine(finding, draft)));
  const accepted = notableAcceptances(view).map((entry) =>
    item("acceptance", `Accepted: ${prose(clippedTo(budget?.findingWords, describeAcceptance(entry)))}`),
  );
  const problems = splitProblems(comparison).inChange;
  const listedProblems = problems.slice(0, budget?.problems);
  const afterErrors = [
    ...accepted,
    ...described("warning"),
    ...describeBlindSpots(comparison).map((text) => item("problem", prose(clippedTo(budget?.blindSpotWords, text)))),
    ...changedLines(draft),
    ...listedProblems.map((problem) => item("problem", `Could not be read: ${problemLine(problem)}`)),
    ...described("note"),
  ];
  const label = review.findings.length + accepted.length > 0 ? "Findings in detail" : "What was not read";
  const foldWith = (errors: readonly FoldItem[]): Fold => ({
    ...listFold(label, [...errors, ...afterErrors]),
    unworded: [item("problem", "", problems.length - listedProblems.length)],
    footnote: budget && describeOlderProblems(comparison),
  });
  return {
    withErrorsDescribed: foldWith(described("error")),
    withErrorsNamed: foldWith(namedErrors(newFindings(draft, "error"), comparison)),
  };
}

/** Only errors get an entry here, since they fail the usual gate. A warning's entry is on the page and in the JSON. */
export function acceptFold(draft: Draft): Fold {
  const errors = newFindings(draft, "error").slice(0, draft.budget?.offeredEntries);
  return {
    label: "If an error is intended",
    items: errors.flatMap((error) => acceptEntry(error) ?? []).map((entry) => item("detail", inertToml(entry))),
    write: (kept) => `Add it to \`${POLICY_FILE}\`, with a reason.\n\n\`\`\`toml\n${paragraphs(textsOf(kept))}\n\`\`\``,
  };
}

/** The findings and problems that were there before the change. */
export function olderFolds(draft: Draft): Fold[] {
  const { review, comparison } = draft.view;
  const tally = review.existing.map(({ kind, findings }) => `${groupDigits(findings.length)} ${kind}`).join(", ");
  const findings = review.existing.flatMap((group) => group.findings).flatMap(splitByFunction);
  const problems = splitProblems(comparison).older;
  return [
    listFold(
      `Already so before this change: ${tally}`,
      findings.map((finding) => item("note", findingLine(finding, draft))),
    ),
    listFold(
      `${plural(problems.length, "problem")} from before this change`,
      problems.map((problem) => item("problem", problemLine(problem))),
    ),
  ];
}

/** Only those in changed files and in their runtimes, since a comment need not have read any others. */
function describeOlderProblems(comparison: Comparison): string {
  const { older } = splitProblems(comparison);
  if (older.length === 0 || isOneSided(comparison)) return "";
  const changedFiles = comparison.files.filter(({ isIdentical }) => !isIdentical);
  const isNear = ({ file, runtime }: Problem): boolean =>
    changedFiles.some((each) => each.file === file || (each.runtime === runtime && runtime !== PALLETS_OWN));
  const kept = new Set(comparison.files.flatMap((file) => (file.new ? file.file : [])));
  const files = new Set(older.filter(isNear).flatMap(({ file }) => (kept.has(file) ? file : [])));
  return files.size > 0 ? `As before this change, ${plural(files.size, "file")} could not be read in full.` : "";
}

function newFindings({ view }: Draft, severity: Severity): Finding[] {
  const findings = view.review.findings.flatMap((group) => group.findings);
  return findings.filter((finding) => finding.severity === severity).flatMap(splitByFunction);
}

function clippedTo(words: number | undefined, text: string): string {
  return words === undefined ? text : clipped(text, words);
}

function findingLine(finding: Finding, { view: { comparison }, budget }: Draft): string {
  const { kind, severity } = finding;
  if (!budget)
    return `**${findingTitle(kind)}** (\`${kind}\`, ${severity}): ${prose(describeFinding(finding, comparison))}`;
  // Notes come by the dozen, so under a budget they go without their advice.
  const text = severity === "note" ? describeSeen(finding, comparison) : describeFinding(finding, comparison);
  return `**${findingTitle(kind)}** (${severity}): ${prose(clipped(text, budget.findingWords))}`;
}

/** Lines of names alone, under each kind and runtime. */
function namedErrors(errors: readonly Finding[], comparison: Comparison): FoldItem[] {
  const nameOf = (error: Finding): string => {
    const { row, places } = membersOf(error)[0] ?? error;
    return code(shortName(row ? `${row.pallet}::${row.extrinsic}` : (places[0]?.pallet ?? ""), LONGEST_NAME));
  };
  const headingOf = ({ kind, runtime }: Finding): string => {
    const name = shortName(runtimeName(runtime, comparison));
    return `**${findingTitle(kind)}**${name && ` in ${code(name)}`}`;
  };
  const items: FoldItem[] = [];
  for (const [heading, group] of groupBy(errors, headingOf)) {
    for (let start = 0; start < group.length; start += NAMES_A_LINE) {
      const names = group.slice(start, start + NAMES_A_LINE).map(nameOf);
      items.push(item("error", `${heading}: ${names.join(", ")}`, names.length));
    }
  }
  return items;
}

/** Where to look in each file, for the findings that are about changed code. */
function changedLines({ view, linkTo, budget }: Draft): FoldItem[] {
  const findings = view.review.findings.flatMap((group) => group.findings).filter((each) => editsOf(each).length > 0);
  return [...groupBy(findings.flatMap(linesOf), ({ path }) => path)].map(([path, all]) => {
    const lines = distinctBy(all, ({ side, line }) => `${side} ${line}`).sort((a, b) => a.line - b.line);
    const links = lines.slice(0, budget?.linkedLines).map((line) => sourceLink(line, linkTo));
    return item(
      "detail",
      `Changed lines of ${code(path)}: ${links.join(", ")}${lines.length > links.length ? ", …" : ""}`,
    );
  });
}

function problemLine({ file, line, extrinsic, side, message }: Problem): string {
  return `${code(`${file}:${line}`)}${extrinsic ? ` ${code(extrinsic)}` : ""} (${describeSide(side)}): ${prose(message)}`;
}

/**
 * A name from the repository could end the code block, forge the summary's marker or make a link. Markdown has no
 * escapes in a code block, so every character that could do so is written with TOML's escapes.
 */
function inertToml(text: string): string {
  const escaped = (character: string): string => {
    const hex = (character.codePointAt(0) ?? 0).toString(16);
    return character.length > 1 ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`;
  };
  return text.replace(/[^\w\n "[\]=./:()\\µ,-]|:(?=\/\/)|(?<=www)\./giu, escaped);
}
