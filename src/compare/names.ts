// The filters by name.

import type { Call } from "../model/call.ts";
import { messageOf, UserError } from "../model/errors.ts";
import { baseName, type Location, type Place } from "../model/location.ts";
import { memoised } from "../model/memoised.ts";
import type { ParsedFile, WeightFile } from "../model/weight-file.ts";
import type { RowSide } from "./types.ts";

export interface NameFilters {
  readonly text: string;
  /** `text` also finds storage items and calls as wallets spell them, whatever the threshold. */
  readonly isWideSearch?: boolean;
  readonly pallet: string;
  readonly extrinsic: string;
  readonly runtime: string;
}

export interface Named extends Place {
  readonly oldFile?: string;
  /** None for something about a whole file. */
  readonly extrinsic?: string | null;
  readonly old?: RowSide | WeightFile | Call;
  readonly new?: RowSide | WeightFile | Call;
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

/** `runtime` is its folder or that folder's last name, as they are now or as the first release took them to be. */
export function isInRuntime(place: Location, runtime: string): boolean {
  return [place.runtime, place.folder].some((folder) => folder === runtime || baseName(folder) === runtime);
}

/** Every text that the pallet regex is tried on. */
export function palletTexts({ pallet, file }: Place): string[] {
  return [pallet, baseName(file), file];
}

type NameTest = (named: Named) => boolean;

const squashed = (name: string): string => name.toLowerCase().replaceAll("_", "");

// Thousands of rows share a few hundred names, so each test below tries a name once.

/** For a word such as `balances.transferkeepalive`, `revive::originalaccount`, or either's second half. */
function wideTest(word: string): NameTest {
  const [, owner, joint, name] = /^(?:(\w+)(\.|::))?(\w*)$/.exec(word) ?? [];
  if (name === undefined) return () => false;
  const [ownerKey, nameKey] = [squashed(owner ?? ""), squashed(name)];
  const isCall = memoised((extrinsic: string) => squashed(extrinsic).includes(nameKey));
  // A runtime may call `pallet_xcm` PolkadotXcm.
  const isOwner = (pallet: string): boolean =>
    squashed(pallet).includes(ownerKey) || ownerKey.endsWith(squashed(pallet.replace(/^(pallet|frame)_/, "")));
  // Alone, an item's name must be whole, or short words would find nearly every row.
  const item = new RegExp(`Storage: \`?${owner ? `\\w*${owner}(?:::| )${name}` : `\\w+(?:::| )${name}\\b`}`, "i");
  const hasItem = memoised((file: ParsedFile) => item.test(file.text));
  const usesItem = (side: Named["old"]): boolean =>
    side !== undefined &&
    "function" in side &&
    hasItem(side.file) &&
    item.test(side.file.text.slice(side.function.commentsStart, side.function.commentsEnd));
  return (named) =>
    (isCall(named.extrinsic ?? "") && isOwner(named.pallet)) ||
    (joint !== "." && (usesItem(named.new) || usesItem(named.old)));
}

/** Finds a word in any of the names, or in `file:extrinsic` or `pallet::extrinsic`. */
function wordTest(word: string): NameTest {
  const isIn = memoised((text: string) => text.toLowerCase().includes(word));
  const mayJoinNames = word.includes(":");
  return ({ file, pallet, extrinsic, oldFile = "" }) =>
    isIn(file) ||
    isIn(pallet) ||
    isIn(extrinsic ?? "") ||
    isIn(oldFile) ||
    (mayJoinNames && isIn(`${file}:${extrinsic ?? ""} ${pallet}::${extrinsic ?? ""}`));
}

function searchTests({ text, isWideSearch }: NameFilters): NameTest[] {
  const words = text.toLowerCase().split(/\s+/).filter(Boolean);
  return words.map((word) => {
    const isPlainMatch = wordTest(word);
    if (!isWideSearch) return isPlainMatch;
    const isWideMatch = wideTest(word);
    return (named) => isPlainMatch(named) || isWideMatch(named);
  });
}

/** Throws a `UserError` for an invalid regex. */
export function nameTest(filters: NameFilters, matcher: Matcher = compileRegex): NameTest {
  const testOf = (source: string, what: string): ((text: string) => boolean) => {
    const regex = matcher(source, what);
    return memoised((text) => regex.test(text));
  };
  const pallet = filters.pallet && testOf(filters.pallet, "pallet");
  const extrinsic = filters.extrinsic && testOf(filters.extrinsic, "extrinsic");
  const searches = searchTests(filters);
  if (!filters.runtime && !pallet && !extrinsic && searches.length === 0) return () => true;
  return (named) => {
    if (filters.runtime && !isInRuntime(named, filters.runtime)) return false;
    if (pallet && !palletTexts(named).some(pallet)) return false;
    if (extrinsic && named.extrinsic != null && !extrinsic(named.extrinsic)) return false;
    return searches.every((matches) => matches(named));
  };
}
