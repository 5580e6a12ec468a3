// Fits a document into a bound by leaving out its least important lines.

export interface Line {
  readonly text: string;
  /** A lower rank is kept first. Within a rank, the earlier line is. */
  readonly rank: number;
}

/** `write` gets a test of whether a line is kept, and must write no less for more lines. */
export function fit(
  lines: readonly Line[],
  write: (isKept: (line: Line) => boolean) => string,
  fits: (text: string) => boolean,
): { text: string; isKept: (line: Line) => boolean } {
  const places = new Map(lines.toSorted((a, b) => a.rank - b.rank).map((line, place) => [line, place]));
  const first = (count: number) => (line: Line) => (places.get(line) ?? count) < count;
  let [most, tooMany] = fits(write(first(lines.length))) ? [lines.length, 0] : [0, lines.length];
  while (tooMany - most > 1) {
    const middle = (most + tooMany) >> 1;
    if (fits(write(first(middle)))) most = middle;
    else tooMany = middle;
  }
  return { text: write(first(most)), isKept: first(most) };
}
