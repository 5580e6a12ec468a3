/** For `sort`. The first `localeCompare` of a run loads a collator, which takes as long as reading a runtime. */
export function byCodePoints(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
