// Standard error. What it says may quote a repository, so it is made safe for a terminal.

import { printable } from "../report/printable.ts";

export const EXIT_GATE_FAILED = 1;
export const EXIT_ERROR = 2;

let isVerbose = false;

export function beVerbose(): void {
  isVerbose = true;
}

export function say(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** Only with `--verbose`. */
export function trace(text: string): void {
  if (isVerbose) say(`[${Math.round(performance.now())} ms] ${text}`);
}
