import { runInThisContext } from "node:vm";
import { slowRegexError } from "../compare/names.ts";
import type { UserError } from "../model/errors.ts";

const PATIENCE_MS = 5_000;

/** Runs `work`, and throws `tooSlow` if it takes too long. Nothing but a script's time-out can stop a regex. */
export function inTime<T>(work: () => T, tooSlow: () => UserError): T {
  // A script sees only globals.
  Object.assign(globalThis, { weightdiffWork: work });
  try {
    return runInThisContext("weightdiffWork()", { timeout: PATIENCE_MS });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? tooSlow() : error;
  }
}

/** For work that tries the user's regexes, if any of them is set. */
export function regexGuard(...regexes: (string | undefined)[]): <T>(work: () => T) => T {
  return (work) => (regexes.some(Boolean) ? inTime(work, slowRegexError) : work());
}
