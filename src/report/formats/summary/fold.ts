// A fold is a `<details>` block of a summary. It is made of items, which a budget can leave out one by one.

import { bullets } from "../markdown.ts";
import type { RankedLine } from "./fit.ts";

/** What is kept longest comes first. Each is also the noun by which the items that are left out are counted. */
const NOUNS = [
  "error",
  "setting",
  "large rise",
  "acceptance",
  "warning",
  "problem",
  "cause",
  "detail",
  "note",
  "row",
] as const;
export type Noun = (typeof NOUNS)[number];

export interface FoldItem extends RankedLine {
  readonly noun: Noun;
  /** How many of its noun it stands for. */
  readonly count: number;
}

export interface Fold {
  /** It must hold nothing from the repository. */
  readonly label: string;
  readonly items: readonly FoldItem[];
  /** Writes the body from the items that are kept. */
  readonly write: (kept: readonly FoldItem[]) => string;
  /** What was too much to word at all. It is only counted, among what was left out. */
  readonly unworded?: readonly FoldItem[];
  /** A sentence for the summary's last line. It must hold nothing from the repository. */
  readonly footnote?: string;
}

export function rankOfNoun(noun: Noun): number {
  return NOUNS.indexOf(noun);
}

export function item(noun: Noun, text: string, count = 1): FoldItem {
  return { text, noun, count, rank: rankOfNoun(noun) };
}

export function textsOf(items: readonly FoldItem[]): string[] {
  return items.map(({ text }) => text);
}

export function listFold(label: string, items: readonly FoldItem[]): Fold {
  return { label, items, write: (kept) => bullets(textsOf(kept)) };
}
