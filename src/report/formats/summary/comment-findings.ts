// The comment's findings: a short line each in sight, and the whole of each in a fold.

import type { Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import { groupDigits } from "../../../model/number-text.ts";
import type { LinkTo } from "../../../model/revision.ts";
import type { Finding } from "../../../review/finding.ts";
import { membersOf } from "../../../review/merge-findings.ts";
import { placeOf } from "../../words/causes.ts";
import { describeFinding, findingTitle } from "../../words/finding.ts";
import { spotsOf } from "../../words/findings/change-text.ts";
import { clipped, countWords, shortName } from "../../words/shorten.ts";
import { code, prose } from "../markdown.ts";
import { spotLink } from "./summary-lines.ts";

/** A line has the clauses that end within the words wanted, or else the first, cut at its colon if it is long. */
const LINE_WORDS = { wanted: 14, clause: 24, most: 30 };
const FOLDED_WORDS = 150;
const NAMES_A_LINE = 20;

/** What was seen, without the advice and the further examples. */
export function shortFinding(finding: Finding, comparison: Comparison, linkTo: LinkTo | undefined): string {
  const whole = describeFinding(finding, comparison);
  const seen = firstSentence(whole).replace(/; likewise .*/s, "");
  const endsAt = (sign: RegExp): string[] => [...masked(seen).matchAll(sign)].map(({ index }) => seen.slice(0, index));
  const within = (words: number) => (text: string) => countWords(text) <= words;
  const clauses = endsAt(/; |$/g);
  const text =
    clauses.findLast(within(finding.severity === "error" ? LINE_WORDS.most : LINE_WORDS.wanted)) ??
    clauses.find(within(LINE_WORDS.clause)) ??
    endsAt(/: /g)[0] ??
    seen;
  const others = membersOf(finding).length - 1;
  const alike = whole.includes("; likewise ") && others > 0 ? ` (+${groupDigits(others)} alike)` : "";
  return prose(clipped(text, LINE_WORDS.most) + alike) + whereLink(finding, linkTo);
}

/** Of the same length, with no punctuation left in code spans and brackets. */
function masked(text: string): string {
  return text.replace(/`[^`]*`|\([^()`]*\)/g, (span) => "x".repeat(span.length));
}

function firstSentence(text: string): string {
  return text.slice(0, masked(text).search(/\. |$/));
}

/** A link is worth its words for an error, and for what has no row to be found by. */
function whereLink(finding: Finding, linkTo: LinkTo | undefined): string {
  const own = finding.severity === "error" ? membersOf(finding)[0]?.row?.new : undefined;
  const spot = own ? ({ side: "new", path: own.path, line: own.function.line } as const) : spotsOf(finding)[0];
  return spot && linkTo?.(spot.side, spot.path, spot.line) ? ` (${spotLink(spot, linkTo)})` : "";
}

/** Notes come by the dozen, so they go without their advice. */
export function wholeFinding(finding: Finding, comparison: Comparison): string {
  const whole = describeFinding(finding, comparison);
  const text = prose(clipped(finding.severity === "note" ? firstSentence(whole) : whole, FOLDED_WORDS));
  return `**${findingTitle(finding.kind)}** (${finding.severity}): ${text}`;
}

/** For more errors than there is room to describe. Each line says how many it names. */
export function namedFindings(findings: readonly Finding[], comparison: Comparison): { text: string; count: number }[] {
  const nameOf = (finding: Finding): string => {
    const { row, places } = membersOf(finding)[0] ?? finding;
    return code(shortName(row ? `${row.pallet}::${row.extrinsic}` : (places[0]?.pallet ?? ""), 120));
  };
  const headOf = ({ kind, runtime }: Finding): string => {
    const place = shortName(placeOf(runtime, comparison));
    return `**${findingTitle(kind)}**${place && ` in ${code(place)}`}`;
  };
  return [...groupBy(findings, headOf)].flatMap(([head, own]) =>
    [...groupBy(own.entries(), ([index]) => Math.floor(index / NAMES_A_LINE)).values()].map((some) => ({
      text: `${head}: ${some.map(([, finding]) => nameOf(finding)).join(", ")}`,
      count: some.length,
    })),
  );
}
