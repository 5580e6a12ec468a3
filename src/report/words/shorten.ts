// Measures and shortens text, for the verdict and the summary.

const LONGEST_NAME = 60;
/** `clipped` allows this many letters for each word, so that one endless word cannot get past it. */
const LETTERS_A_WORD = 30;

export function countWords(text: string): number {
  return text.match(/\S+/g)?.length ?? 0;
}

export function byteLength(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** It never cuts between the two halves of a surrogate pair. */
function cutAt(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, "")}…` : text;
}

/** The first `words` words, with an ellipsis if there were more. */
export function clipped(text: string, words: number): string {
  const start = cutAt(text, words * LETTERS_A_WORD);
  const last = [...start.matchAll(/\S+(?=\s+\S)/g)][words - 1];
  return last ? cutAt(start, last.index + last[0].length) : start;
}

/** One word of bounded length, whatever a repository calls its things. */
export function shortName(name: string, length = LONGEST_NAME): string {
  return cutAt(name, length).replace(/[\s`]+/g, "_");
}
