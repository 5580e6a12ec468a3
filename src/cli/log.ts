// The two streams. What standard error says may quote a repository, so it is made safe for a terminal.

import { printable } from "../report/formats/printable.ts";
import { countLines, paragraph, type Screen } from "../report/formats/terminal/text.ts";
import { clearProgress, heedInterrupt } from "./progress.ts";

export const EXIT_GATE_FAILED = 1;
export const EXIT_ERROR = 2;

let isVerbose = false;
/** Set if messages are to fit a screen. */
let messageScreen: Screen | undefined;
let linesWritten = 0;

export function beVerbose(): void {
  isVerbose = true;
}

export function fitMessagesTo(screen: Screen): void {
  messageScreen = screen;
}

/** On both streams, since `fitMessagesTo`. */
export function countLinesWritten(): number {
  return linesWritten;
}

export function say(text: string): void {
  if (messageScreen) sayLaidOut(paragraph(text, messageScreen));
  else sayUnwrapped(text);
}

/** For a line that a program reads, or that `--verbose` adds. It takes no room from the answer. */
export function sayUnwrapped(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

/** For lines that are safe and wrapped already. */
export function sayLaidOut(text: string): void {
  clearProgress();
  linesWritten += countLines(text);
  process.stderr.write(`${text}\n`);
}

/** To standard output. The streams may share a pipe, where one would cut into what the other has yet to deliver. */
export async function print(text: string): Promise<void> {
  await heedInterrupt();
  clearProgress();
  if (messageScreen) linesWritten += countLines(text) - 1;
  await new Promise((resolve) => process.stderr.write("", resolve));
  await new Promise((resolve) => process.stdout.write(text, resolve));
}

/** Only with `--verbose`. */
export function trace(text: string): void {
  if (isVerbose) sayUnwrapped(`[${Math.round(performance.now())} ms] ${text}`);
}

export function showsColor(): boolean {
  return process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}
