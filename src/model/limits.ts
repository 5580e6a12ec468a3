// What is refused rather than tried.

import { UserError } from "./errors.ts";
import { groupDigits } from "./number-text.ts";

export const MAX_FILE_BYTES = 10_000_000;
const MAX_FILES = 50_000;
export const MAX_DEPTH = 1_000;

// A runtime's source is followed up to the limits below. Audits of ten public chains needed at most a quarter of each,
// except for the size of a file.

/** Of one file, or of one macro's output. The largest in those chains has 1,163,061. */
export const MAX_SOURCE_CHARACTERS = 2_000_000;
/** Of modules, macros and the operators of a `cfg`. It also bounds the names in a path, and the meanings of one. */
export const MAX_SOURCE_NESTING = 32;
/** A longer `cfg` or `cfg_attr` stays undecided. */
export const MAX_CFG_CHARACTERS = 2_000;
/** Imports and globs that lead one to the next. */
export const MAX_IMPORT_CHAIN = 100;
/** Code that is nested, or that a macro copies, counts each time it is read. `steps` are those of following names. */
export const CRATE_LIMITS = {
  modules: 1_000,
  items: 25_000,
  "macro calls": 3_000,
  characters: 10_000_000,
  steps: 1_000_000,
  "traced tokens": 300_000,
};
/** Of the code that one setting leads to. */
export const MAX_TRACED_TOKENS = 50_000;
/** Symbolic links in one revision, and on the way to one file. */
export const MAX_LINKS = 200;
export const MAX_LINK_HOPS = 40;

/** Source has passed one of those limits. */
export class BeyondLimit {
  readonly #limit: string;

  constructor(limit: string) {
    this.#limit = limit;
  }

  about(subject: string): string {
    return `\`${subject}\` could not be followed, since ${this.#limit}`;
  }
}

export function checkNesting(depth: number, what: string): void {
  if (depth > MAX_SOURCE_NESTING) throw new BeyondLimit(`${what} are nested more than ${MAX_SOURCE_NESTING} deep`);
}

export function checkFileCount(count: number): void {
  if (count <= MAX_FILES) return;
  throw new UserError(
    `One side has ${groupDigits(count)} files, and at most ${groupDigits(MAX_FILES)} are read. Narrow the path pattern, or give fewer files.`,
  );
}
