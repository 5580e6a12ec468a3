// Puts sections on a page of limited length. A section counts the entries that it has no room for.

import { groupDigits, listOf, plural } from "../../../model/number-text.ts";
import { clipped } from "../../words/shorten.ts";
import { fit, type RankedLine } from "../summary/fit.ts";
import { countLines, paragraph, type Screen, type Span, type Style, sentence, styled, wrap } from "./text.ts";

export interface Page extends Screen {
  readonly lines: number;
}

/** What stays on the page longest comes first. */
const RANKS = ["first", "high", "middle", "low", "last"] as const;
export type Rank = (typeof RANKS)[number];

/** No more entries of one list can fit a page, so no more are worded. */
export const MOST_ENTRIES = 60;
const SENTENCE_WORDS = 60;
const FIRST_SENTENCES = 3;
const FIRST_ROWS = 5;

/** Its text is wrapped already, and may have several lines. It stands for `count` things. */
export interface Entry extends RankedLine {
  readonly count: number;
}

export interface Section {
  readonly entries: readonly Entry[];
  readonly write: (kept: readonly Entry[]) => string;
}

export function entry(text: string, rank: Rank, count = 1): Entry {
  return { text, rank: RANKS.indexOf(rank), count };
}

export function bullet(spans: readonly Span[], screen: Screen, style: Style = "dim"): string {
  return wrap(spans, screen, [styled("  • ", style)]);
}

/** Text that is never cut. */
export function fixed(...paragraphs: string[]): Section {
  return { entries: [], write: () => paragraphs.filter(Boolean).join("\n") };
}

/** How many of `total` things the kept entries leave out. */
function countLeftOut(total: number, kept: readonly Entry[]): number {
  return kept.reduce((rest, { count }) => rest - count, total);
}

export interface List {
  readonly heading: string;
  readonly style?: Style;
  /** It may exceed what the entries stand for. */
  readonly total: number;
  readonly entries: readonly Entry[];
  /** What the kept entries leave out, if more is to be said of it than a count. */
  readonly describeRest?: (kept: readonly Entry[]) => string;
}

/** The heading stays even if no entry does. */
export function list({ heading, style, total, entries, describeRest }: List, screen: Screen): Section {
  const write = (kept: readonly Entry[]): string => {
    if (total === 0) return "";
    const leftOut = countLeftOut(total, kept);
    const count = kept.length > 0 ? `and ${groupDigits(leftOut)} more` : `${groupDigits(leftOut)} not shown`;
    const rest = describeRest ? `${kept.length > 0 ? `${count}: ` : ""}${describeRest(kept)}` : count;
    return [
      wrap(sentence(heading, screen, "bold", ...(style ? [style] : [])), screen),
      ...kept.map(({ text }) => text),
      ...(leftOut > 0 ? [wrap([styled(rest, "dim")], screen, [{ text: "    " }])] : []),
    ].join("\n");
  };
  return { entries, write };
}

interface SentenceList extends Pick<List, "heading" | "style"> {
  /** No more are listed, even if there is room. */
  readonly most?: number;
}

/** The first few sentences stay longest. */
export function sentenceList(
  { heading, style, most = MOST_ENTRIES }: SentenceList,
  sentences: readonly string[],
  screen: Screen,
): Section {
  const entries = sentences.slice(0, most).map((text, index) => {
    const spans = sentence(clipped(text, SENTENCE_WORDS), screen);
    return entry(bullet(spans, screen, style), index < FIRST_SENTENCES ? "high" : "low");
  });
  return list({ heading, style, total: sentences.length, entries }, screen);
}

interface Rows<Line extends { readonly count: number }> {
  /** The lines that may be shown, in their order, each with how many rows it stands for. */
  readonly lines: readonly Line[];
  /** It gets only the lines that are kept, so that the others do not widen a column. */
  readonly layOut: (kept: readonly Line[]) => string;
  readonly noun: string;
  readonly total: number;
  /** What else the table leaves out, such as `12 changes under 5%`. */
  readonly omitted: readonly string[];
}

/** A table, and a last line that counts what it leaves out. */
export function table<Line extends { readonly count: number }>(rows: Rows<Line>, screen: Screen): Section {
  const { lines, layOut, noun, total, omitted } = rows;
  const write = (kept: readonly Entry[]): string => {
    const more = countLeftOut(total, kept);
    const rest = [...(more > 0 ? [plural(more, kept.length > 0 ? `more ${noun}` : noun)] : []), ...omitted];
    return [
      ...(kept.length > 0 ? [layOut(lines.slice(0, kept.length))] : []),
      ...(rest.length > 0 ? [paragraph(`Not shown: ${listOf(rest)}.`, screen, "dim")] : []),
    ].join("\n");
  };
  return { entries: lines.map(({ count }, index) => entry("", index < FIRST_ROWS ? "middle" : "low", count)), write };
}

/** Without a line break at its end. */
export function writePage(sections: readonly Section[], { lines }: Page): string {
  return fit(
    sections.flatMap(({ entries }) => entries),
    (isKept) =>
      sections
        .map(({ entries, write }) => write(entries.filter(isKept)))
        .filter(Boolean)
        .join("\n\n"),
    (text) => countLines(text) <= lines,
  ).document;
}
