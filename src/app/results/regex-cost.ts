// Tells whether a regex is sure to be quick, so that it can run on the page's own thread.

/** Some tens of milliseconds at the very worst. Real regexes take a tiny part of their bound. */
const MOST_STEPS = 1e8;

/** A repeated group or a back-reference can take exponential time, which the bound below does not cover. */
const UNBOUNDED = /\)[*+?{]|\\[1-9k]/;

const countOf = (pattern: RegExp, source: string): number => source.match(pattern)?.length ?? 0;

/**
 * A match can start anywhere in a text, each repeat can end anywhere, and each `|` at most doubles the ways to try.
 * A symbol that is escaped or in a class counts too, which only makes the bound higher.
 */
export function isSurelyQuick(source: string, texts: readonly string[]): boolean {
  if (UNBOUNDED.test(source)) return false;
  // The `?` that opens a group, as in `(?!`, repeats nothing.
  const repeats = countOf(/[*+?{]/g, source) - countOf(/(?<!\\)\(\?/g, source);
  const stepsPerWay = source.length * 2 ** countOf(/\|/g, source);
  const ways = texts.reduce((sum, { length }) => sum + (length + 1) ** (repeats + 1), 0);
  return ways * stepsPerWay <= MOST_STEPS;
}
