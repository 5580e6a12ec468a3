// Fits a document into a bound by leaving out its least important lines.

export interface RankedLine {
  readonly text: string;
  /** A lower rank is kept first. Within a rank, the earlier line is. */
  readonly rank: number;
}

export type KeptTest = (line: RankedLine) => boolean;

/** Finds by bisection how many lines can stay. So `write` must never write less when it is given more lines. */
export function fit<Document>(
  lines: readonly RankedLine[],
  write: (isKept: KeptTest) => Document,
  fits: (document: Document) => boolean,
): { document: Document; isKept: KeptTest } {
  const places = new Map(lines.toSorted((a, b) => a.rank - b.rank).map((line, place) => [line, place]));
  const withFirst = (count: number): { document: Document; isKept: KeptTest } => {
    const isKept: KeptTest = (line) => (places.get(line) ?? count) < count;
    return { document: write(isKept), isKept };
  };
  const whole = withFirst(lines.length);
  if (fits(whole.document)) return whole;
  let most = 0;
  let tooMany = lines.length;
  let best: typeof whole | undefined;
  while (tooMany - most > 1) {
    const middle = Math.floor((most + tooMany) / 2);
    const attempt = withFirst(middle);
    if (fits(attempt.document)) {
      most = middle;
      best = attempt;
    } else tooMany = middle;
  }
  return best ?? withFirst(0);
}
