// Why the command exits as it does, in the few lines that are left after the answer.

import type { Comparison } from "../../../compare/types.ts";
import { distinctBy } from "../../../model/group-by.ts";
import { listOf, plural } from "../../../model/number-text.ts";
import type { Gates } from "../../../model/settings.ts";
import { type Gated, hasFailed } from "../../../review/policy/gates.ts";
import { splitProblems } from "../../../review/problems.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeNoFormula } from "../../words/counts.ts";
import { describeShortly } from "../../words/finding.ts";
import { describeBlindPass, moveLine } from "../../words/gates.ts";
import { describeProblem } from "../../words/problems.ts";
import { problemsInAnswer } from "./findings.ts";
import { fixed, type Page, type Section, sentenceList, writePage } from "./page.ts";
import { paragraph } from "./text.ts";

const LISTED = 3;

export interface Outcome {
  /** The comparison that the answer was written from. */
  readonly answered: Comparison;
  /** The one that decides the exit code. It may have read more files. */
  readonly judged: Comparison;
  /** Absent if problems stopped the run before its gates. */
  readonly gates?: Gated;
}

export function toOutcome({ answered, judged, gates }: Outcome, page: Page): string {
  const keyOf = describeProblem;
  const listed = new Set(problemsInAnswer(answered).map(keyOf));
  const others = distinctBy([...judged.problems, ...answered.problems], keyOf).filter(
    (each) => !listed.has(keyOf(each)),
  );
  const older = new Set([judged, answered].flatMap((each) => splitProblems(each).older).map(keyOf));
  const origin = others.every((each) => older.has(keyOf(each))) ? "from before this change" : "elsewhere";
  const unlisted = `${plural(others.length, "problem")} ${origin}`;
  if (!gates) {
    const count = plural(judged.problems.length, "problem");
    const stop = `weightdiff: exit code 2, for ${count}. Pass --ignore-errors to allow problems.`;
    const reason = paragraph(stop, page, "bold", "red");
    return writePage([fixed(reason), shortList(unlisted, others.map(describeProblem), page)], page);
  }
  const omitted = others.length > 0 ? paragraph(`Not shown: ${unlisted}.`, page, "dim") : "";
  const noFormula = paragraph(describeNoFormula(judged), page, "yellow");
  return writePage([fixed(noFormula, omitted), ...gateSections(gates, page)], page);
}

function gateSections({ settings, result, view }: Gated, page: Page): Section[] {
  const failure = (gate: string, noun: string, lines: readonly string[]): Section =>
    shortList(`weightdiff: ${gate} failed on ${plural(lines.length, noun)}:`, lines, page);
  const { findings, rises, falls } = result;
  const remarks = [
    ...(hasFailed(result) ? [] : describeBlindPass(result, settings, view)),
    ...describeBasis(settings, view),
  ];
  return [
    failure(
      `--fail-on ${settings.failOn}`,
      "finding",
      findings.map((finding) => describeShortly(finding, view.comparison)),
    ),
    failure(`--fail-above ${settings.failAbove}`, "row", rises.map(moveLine)),
    failure(`--fail-below ${settings.failBelow}`, "row", falls.map(moveLine)),
    fixed(...remarks.map((text) => paragraph(text, page))),
  ];
}

/** A limit in percent gives one result in a pipe and at a terminal, so it may judge other figures than those shown. */
function describeBasis({ failAbove, failBelow }: Gates, { comparison, measures }: ReviewedView): string[] {
  if ((failAbove ?? failBelow) === undefined || comparison.options.db !== "standard") return [];
  return [
    `As in a pipe, a limit in percent judges the ${listOf(measures)} of weight functions at RocksDB's prices. Pass --db-weights runtime for the prices above.`,
  ];
}

function shortList(heading: string, lines: readonly string[], page: Page): Section {
  return sentenceList({ heading, style: "red", most: LISTED }, lines, page);
}
