// One line on standard error that says what long work is under way. It is rewritten in place, and leaves no trace.

import { setImmediate } from "node:timers/promises";

/** Work that ends sooner shows nothing, so that a quick command does not flicker. */
const DELAY_MS = 400;
const ERASE = "\r\x1b[K";

/** The parts of the line, by what they count. */
const parts = new Map<string, string>();
/** When the command started, or last wrote something. */
let quietSince = 0;
let timer: NodeJS.Timeout | undefined;
let isDrawn = false;
let catchesSignals = false;

export function showProgress(topic: string, text: string): void {
  if (!process.stderr.isTTY || process.env.TERM === "dumb") return;
  parts.set(topic, text);
  const wait = quietSince + DELAY_MS - performance.now();
  // A timer covers a wait for git or the network. It cannot fire during a computation, so each call checks the time too.
  if (wait <= 0) draw();
  else timer ??= setTimeout(draw, wait).unref();
}

export function clearProgress(): void {
  if (isDrawn) process.stderr.write(ERASE);
  isDrawn = false;
  parts.clear();
  clearTimeout(timer);
  timer = undefined;
  quietSince = performance.now();
}

/** A caught Ctrl-C waits for the event loop to poll, which it does between these two turns. */
export async function heedInterrupt(): Promise<void> {
  if (!catchesSignals) return;
  await setImmediate();
  await setImmediate();
}

function draw(): void {
  catchSignals();
  // A line that wraps cannot be rewritten.
  const line = [...parts.values()].join(". ").slice(0, (process.stderr.columns || 80) - 1);
  process.stderr.write(`${line}\x1b[K\r`);
  isDrawn = true;
}

function catchSignals(): void {
  if (catchesSignals) return;
  catchesSignals = true;
  process.on("exit", clearProgress);
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => {
      clearProgress();
      // The shell must see that the signal ended the command, or a loop would carry on.
      process.kill(process.pid, signal);
    });
  }
}
