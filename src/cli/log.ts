// The two streams. What standard error says may quote a repository, so it is made safe for a terminal.

import { printable } from "../report/formats/printable.ts";

export const EXIT_GATE_FAILED = 1;
export const EXIT_ERROR = 2;

let isVerbose = false;

export function beVerbose(): void {
  isVerbose = true;
}

export function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** To standard output. The streams may share a pipe, where one would cut into what the other has yet to deliver. */
export async function print(text: string): Promise<void> {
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
