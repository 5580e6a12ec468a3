// Words for where there is room for only a few: the verdict and the comment.

import { formatRoughPercent, formatShare } from "../../model/number-text.ts";

const LONGEST_NAME = 60;
/** What `clipped` allows for a word, on average. */
const LETTERS_A_WORD = 30;

export function countWords(text: string): number {
  return text.match(/\S+/g)?.length ?? 0;
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

function cutAt(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** At most so many words, of a bounded length. */
export function clipped(text: string, words: number): string {
  const start = cutAt(text, words * LETTERS_A_WORD);
  const last = [...start.matchAll(/\S+(?=\s+\S)/g)][words - 1];
  return last ? cutAt(start, last.index + last[0].length) : start;
}

/** One word of bounded length, whatever a repository calls its things. */
export function shortName(name: string, length = LONGEST_NAME): string {
  return cutAt(name, length).replace(/[\s`]+/g, "_");
}

/** Such as `51×` or `2.4×` for a rise, and `+38%` or `-60%` for less. */
export function formatFactor(factor: number): string {
  if (factor < 2 || !Number.isFinite(factor)) return formatRoughPercent((factor - 1) * 100);
  return factor < 9.95 ? `${Number(factor.toFixed(1))}×` : formatShare(Math.max(10, factor));
}
