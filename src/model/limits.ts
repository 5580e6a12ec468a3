// What is refused rather than tried.

import { UserError } from "./errors.ts";
import { groupDigits } from "./number-text.ts";

export const MAX_FILE_BYTES = 10_000_000;
const MAX_FILES = 50_000;
export const MAX_DEPTH = 1_000;

/** Of modules, of macro calls, of the braces of a `use` and of the operators of a `cfg`. */
export const MAX_SOURCE_NESTING = 32;
/** Symbolic links in one revision, and on the way to one file. */
export const MAX_LINKS = 200;
export const MAX_LINK_HOPS = 40;

export function checkFileCount(count: number): void {
  if (count <= MAX_FILES) return;
  throw new UserError(
    `One side has ${groupDigits(count)} files, and at most ${groupDigits(MAX_FILES)} are read. Narrow the path pattern, or give fewer files.`,
  );
}
