// The two streams. What standard error says may quote a repository, so it is made safe for a terminal.

import { printable } from "../report/formats/printable.ts";

export const EXIT_GATE_FAILED = 1;
export const EXIT_ERROR = 2;

let isVerbose = false;
/** The parts of the terminal's last line, by what they count. */
const progress = new Map<string, string>();

export function beVerbose(): void {
  isVerbose = true;
}

/** On a terminal only. The line is rewritten in place, until anything else is written. */
export function showProgress(topic: string, text: string): void {
  if (!process.stderr.isTTY) return;
  progress.set(topic, text);
  // A line that wraps cannot be rewritten.
  const line = [...progress.values()].join(". ").slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`${line}\x1b[K\r`);
}

function clearProgress(): void {
  if (progress.size > 0) process.stderr.write("\x1b[K");
  progress.clear();
}

export function say(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

/** To standard output. The streams may share a pipe, where one would cut into what the other has yet to deliver. */
export async function print(text: string): Promise<void> {
  clearProgress();
  await new Promise((resolve) => process.stderr.write("", resolve));
  await new Promise((resolve) => process.stdout.write(text, resolve));
}

/** Only with `--verbose`. */
export function trace(text: string): void {
  if (isVerbose) say(`[${Math.round(performance.now())} ms] ${text}`);
}

export function showsColor(): boolean {
  return process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
}
