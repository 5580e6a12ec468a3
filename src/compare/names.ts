// The filters by name.

import { messageOf, UserError } from "../model/errors.ts";
import { baseName, type Location } from "../model/location.ts";

export interface NameFilters {
  readonly text: string;
  readonly pallet: string;
  readonly extrinsic: string;
  readonly runtime: string;
}

export interface Named extends Location {
  readonly file: string;
  readonly oldFile?: string;
  /** Null for something about a whole file. */
  readonly extrinsic: string | null;
}

/** Makes a test of a regex. The page runs regexes off its thread, and passes their results in through this. */
export type Matcher = (source: string, what: string) => Pick<RegExp, "test">;

/** Ignores letter case, so it also takes Rust's `(?i)` prefix. */
export function compileRegex(source: string, what: string): RegExp {
  try {
    return new RegExp(source.replace(/^\(\?i\)/, ""), "i");
  } catch (error) {
    const reason = messageOf(error).replace(/^.*: /s, "").toLowerCase();
    throw new UserError(
      `The ${what} filter \`${source}\` is not a valid regex: ${reason}. Correct it, or escape the character with \\.`,
    );
  }
}

export function slowRegexError(): UserError {
  return new UserError(
    "A regex takes too long to match. Simplify it: nested repeats such as `(a+)+` are the usual cause.",
  );
}

/** `runtime` is its folder, or that folder's last name. */
export function isInRuntime(place: Pick<Location, "runtime">, runtime: string): boolean {
  return place.runtime === runtime || baseName(place.runtime) === runtime;
}

/** Every text that the pallet regex is tried on. */
export function palletTexts({ pallet, file }: Pick<Named, "pallet" | "file">): string[] {
  return [pallet, baseName(file), file];
}

/** Throws a `UserError` for an invalid regex. */
export function nameTest(filters: NameFilters, matcher: Matcher = compileRegex): (named: Named) => boolean {
  const words = filters.text.toLowerCase().split(/\s+/).filter(Boolean);
  const pallet = filters.pallet && matcher(filters.pallet, "pallet");
  const extrinsic = filters.extrinsic && matcher(filters.extrinsic, "extrinsic");
  return (named) => {
    if (filters.runtime && !isInRuntime(named, filters.runtime)) return false;
    if (pallet && !palletTexts(named).some((text) => pallet.test(text))) return false;
    if (extrinsic && named.extrinsic !== null && !extrinsic.test(named.extrinsic)) return false;
    if (words.length === 0) return true;
    const text =
      `${named.file}:${named.extrinsic ?? ""} ${named.pallet}::${named.extrinsic} ${named.oldFile ?? ""}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}
