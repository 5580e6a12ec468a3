// All the code that a setting or a formula leads to. With it, a change is noticed even where there is no number.

import type { Passage } from "./passage.ts";

/** A constant, a type, a function, an import or a macro's call, without its comments. */
export interface TracedItem extends Passage {
  /** Such as `CENTS` or `Scaled::put`. */
  readonly name: string;
  readonly isImport?: boolean;
}

/** A crate from outside the repository. Both names are those of `Cargo.lock`. */
export interface OutsideCrate {
  readonly name: string;
  /** The crate of this repository that depends on it. */
  readonly dependent?: string;
}

export interface Trace {
  /** Equal for code that differs only in comments, layout, imports, aliases, or the names and places of its items. */
  readonly code: string;
  /** The same code as it is written, to show to a reader. */
  readonly items: readonly TracedItem[];
  /** The weight files at which it stops, since their rows show any change. They are in the order of `code`. */
  readonly weightFiles: readonly string[];
  /** For each name in `code` that the repository does not define, the modules that it may come from. */
  readonly origins: readonly (readonly string[])[];
  /** The crates whose version can bear on the value. */
  readonly crates: readonly OutsideCrate[];
  /** Set if some of the code is beyond a limit or cannot be read. It is a whole sentence. */
  readonly cutShort?: string;
}

export const NO_TRACE: Trace = { code: "", items: [], weightFiles: [], origins: [], crates: [] };

/** `oldPathOf` gives the path that a weight file had before, if it has moved. Versions of crates are not compared. */
export function sameTrace(before: Trace, after: Trace, oldPathOf?: (path: string) => string | undefined): boolean {
  if (before === after) return true;
  if (before.code !== after.code || before.cutShort || after.cutShort) return false;
  return (
    after.weightFiles.every((path, index) => [path, oldPathOf?.(path)].includes(before.weightFiles[index])) &&
    after.origins.every((modules, index) => mayBeSameOrigin(before.origins[index] ?? [], modules))
  );
}

/** Rust refuses a name that two glob imports define differently. So a glob that only came, or only went, changes none. */
function mayBeSameOrigin(before: readonly string[], after: readonly string[]): boolean {
  return before.every((each) => after.includes(each)) || after.every((each) => before.includes(each));
}
