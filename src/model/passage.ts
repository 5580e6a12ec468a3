export interface Spot {
  readonly file: string;
  readonly line: number;
}

/** Whole lines of a file. */
export interface Passage {
  readonly path: string;
  readonly line: number;
  readonly text: string;
}

export function passageOf(path: string, lines: readonly string[], line: number, lastLine: number): Passage {
  return { path, line, text: lines.slice(line - 1, lastLine).join("\n") };
}
