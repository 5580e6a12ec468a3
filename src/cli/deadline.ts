import { runInThisContext } from "node:vm";
import type { UserError } from "../model/errors.ts";

/** Runs `work`, and throws `tooSlow` if it takes longer. Nothing but a script's time-out can stop a regex. */
export function within<T>(milliseconds: number, work: () => T, tooSlow: () => UserError): T {
  // A script sees only globals.
  Object.assign(globalThis, { weightdiffWork: work });
  try {
    return runInThisContext("weightdiffWork()", { timeout: milliseconds });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? tooSlow() : error;
  }
}
