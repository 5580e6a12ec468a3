// Words for a function or a file that could not be read.

import type { Problem } from "../../compare/types.ts";

export function describeSide(side: Problem["side"]): string {
  return side === "both" ? "both sides" : `${side} side`;
}

/** Without its side, for a file that is read on its own. */
export function describeFault({ file, line, extrinsic, message }: Problem): string {
  return `${file}:${line}: ${extrinsic ? `${extrinsic}: ` : ""}${message}`;
}

export function describeProblem(problem: Problem): string {
  return `${describeFault(problem)} (${describeSide(problem.side)})`;
}
