// Colours and wraps text for a terminal. All text passes through `printable` here, since it may quote a repository.

import { SCALES } from "../../../model/quantities.ts";
import { printable } from "../printable.ts";
import { widthOf } from "./width.ts";

export interface Screen {
  readonly width: number;
  readonly color: boolean;
}

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 };
export type Style = keyof typeof CODES;

export interface Span {
  readonly text: string;
  readonly styles?: readonly Style[];
}

/** A longer line of prose is hard to read, however wide the window is. */
const WIDEST_PROSE = 120;
const UNITS = Object.values(SCALES).flatMap((units) => units.flatMap(([name]) => name || []));
/** Any run of spaces, except the one in `255 µs`. */
const BREAK = new RegExp(` +(?!(?<=\\d )(?:${UNITS.join("|")})\\b)`);

export function styled(text: string, ...styles: Style[]): Span {
  return { text, styles };
}

export function paint({ text, styles = [] }: Span, { color }: Pick<Screen, "color">): string {
  if (!color || styles.length === 0 || text === "") return printable(text);
  return `\x1b[${styles.map((style) => CODES[style]).join(";")}m${printable(text)}\x1b[0m`;
}

/** A sentence with `code` in it. Its backticks stay only where there is no colour to mark the code with. */
export function sentence(text: string, { color }: Screen, ...styles: Style[]): Span[] {
  if (!color) return [{ text }];
  return text.split(/`([^`]+)`/).map((part, index) => styled(part, ...styles, ...(index % 2 ? ["cyan" as const] : [])));
}

/** Breaks between words. `lead` starts the first line, and the later lines are indented as far. */
export function wrap(spans: readonly Span[], screen: Screen, lead: readonly Span[] = []): string {
  const indent = " ".repeat(widthOfAll(lead));
  const room = Math.min(screen.width, WIDEST_PROSE) - indent.length;
  const lines: Span[][] = [];
  let used = 0;
  for (const word of wordsOf(spans).flatMap((each) => piecesOf(each, room))) {
    const line = lines.at(-1);
    const width = widthOfAll(word);
    if (line && used + 1 + width <= room) {
      line.push({ text: " ", styles: line.at(-1)?.styles }, ...word);
      used += 1 + width;
    } else {
      lines.push([...word]);
      used = width;
    }
  }
  return lines
    .map((line, index) => (index === 0 ? paintAll(lead, screen) : indent) + paintAll(line, screen))
    .join("\n");
}

export function paragraph(text: string, screen: Screen, ...styles: Style[]): string {
  return wrap(sentence(text, screen, ...styles), screen);
}

export function countLines(text: string): number {
  return text === "" ? 0 : text.split("\n").length;
}

/** Neighbours of one style share an escape sequence. */
function paintAll(spans: readonly Span[], screen: Screen): string {
  const runs: Span[] = [];
  for (const span of spans) {
    const last = runs.at(-1);
    if (last && String(last.styles) === String(span.styles))
      runs.splice(-1, 1, { ...last, text: last.text + span.text });
    else runs.push(span);
  }
  return runs.map((run) => paint(run, screen)).join("");
}

/** A word may have several spans, as a name and the comma after it do. */
function wordsOf(spans: readonly Span[]): Span[][] {
  const words: Span[][] = [[]];
  for (const span of spans) {
    for (const [index, text] of span.text.split(BREAK).entries()) {
      if (index > 0) words.push([]);
      if (text !== "") words.at(-1)?.push({ ...span, text });
    }
  }
  return words.filter((word) => word.length > 0);
}

/** Only a word that is longer than a line is cut, and a path after a slash where it can be. */
function piecesOf(word: readonly Span[], room: number): (readonly Span[])[] {
  if (widthOfAll(word) <= room) return [word];
  const pieces: Span[][] = [];
  let left = -1;
  for (const { text, styles } of word) {
    for (const part of text.split(/(?<=\/)/).flatMap((each) => (widthOf(each) > room ? [...each] : each))) {
      if (widthOf(part) > left) {
        pieces.push([]);
        left = room;
      }
      pieces.at(-1)?.push({ text: part, styles });
      left -= widthOf(part);
    }
  }
  return pieces;
}

export function widthOfAll(spans: readonly Span[]): number {
  return spans.reduce((sum, { text }) => sum + widthOf(text), 0);
}
