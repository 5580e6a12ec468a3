// Measures and cuts text in a terminal's cells, of which a Chinese character takes two and an accent none.

import { eastAsianWidth } from "get-east-asian-width";
import { printable } from "../printable.ts";

/** `string-width` knows joined emoji too, but loading it adds 30 ms to every command. */
export function widthOf(text: string): number {
  if (/^[ -~µ·▁-█]*$/.test(text)) return text.length;
  const visible = printable(text).replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "");
  return [...visible].reduce((sum, character) => sum + eastAsianWidth(character.codePointAt(0) ?? 0), 0);
}

/** The longest start of `text` that fits. It has at least one character, so that cutting again and again comes to an end. */
export function startWithin(text: string, width: number): string {
  let start = "";
  let room = width;
  for (const character of text) {
    room -= widthOf(character);
    if (room < 0 && start !== "") break;
    start += character;
  }
  return start;
}

/** Names that share a long start differ at the end, so the middle goes. */
export function shortenedTo(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  const reversed = (each: string): string => [...each].reverse().join("");
  const end = reversed(startWithin(reversed(text), Math.floor(width / 2)));
  return `${startWithin(text, width - 1 - widthOf(end))}…${end}`;
}
