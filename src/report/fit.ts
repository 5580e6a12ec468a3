// Fits a document into a length by leaving out its least important lines.

export interface Line {
  readonly text: string;
  /** A higher tier is kept first, and within a tier a higher worth. */
  readonly tier: number;
  readonly worth: number;
}

export interface Section<T extends Line = Line> {
  readonly lines: readonly T[];
  /** Gets the lines that are kept, in their order. */
  write(kept: readonly T[]): string;
}

export function fixed(text: string): Section {
  return { lines: [], write: () => text };
}

/** `closing` gets the lines that were left out. */
export function fit(sections: readonly Section[], limit: number, closing: (cut: readonly Line[]) => string): string {
  const ranked = sections.flatMap(({ lines }) => lines).sort((a, b) => b.tier - a.tier || b.worth - a.worth || 0);
  const write = (count: number): string => {
    const kept = new Set(ranked.slice(0, count));
    const parts = sections.map((section) => section.write(section.lines.filter((line) => kept.has(line))));
    return `${[...parts, closing(ranked.slice(count))].filter(Boolean).join("\n\n")}\n`;
  };
  const whole = write(ranked.length);
  if (whole.length <= limit) return whole;
  let [fits, tooMany] = [0, ranked.length];
  while (tooMany - fits > 1) {
    const middle = (fits + tooMany) >> 1;
    if (write(middle).length <= limit) fits = middle;
    else tooMany = middle;
  }
  return write(fits);
}
