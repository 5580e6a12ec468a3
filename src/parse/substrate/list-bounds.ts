// The lengths that a list's type allows. XCM refuses to decode a message with a longer list.

import type { Range } from "../../model/ranges.ts";
import type { Parameter } from "../rust/outline.ts";

/** XCM's `MAX_ITEMS_IN_ASSETS`. */
export const ASSETS_RANGE: Range = { min: 1n, max: 20n };

const MOST_BY_TYPE: ReadonlyMap<string, bigint> = new Map([
  // `MAX_INSTRUCTIONS_TO_DECODE`.
  ["Xcm", 100n],
  // `MAX_JUNCTIONS`.
  ["Junctions", 8n],
  ["Location", 8n],
  ["InteriorLocation", 8n],
  ["Option", 1n],
]);

/** The types that XCM gives a `BoundedVec` as its bound. */
const MOST_BY_BOUND: ReadonlyMap<string, bigint> = new Map([
  ["MaxAssetTransferFilters", 6n],
  // One for each variant of `Hint`.
  ["HintNumVariants", 1n],
  ["MaxDispatchErrorLen", 128n],
  ["MaxPalletNameLen", 48n],
  ["MaxPalletsInfo", 64n],
]);

/** Before version 4, XCM's types had `Multi` in their names. */
export function currentName(type: string): string {
  return type.replace(/Multi(?=Asset|Location)/, "");
}

/** Undefined if the type sets no bound that is known here. */
export function lengthRangeOf({ type, bound = "" }: Parameter): Range | undefined {
  if (currentName(type) === "Assets") return ASSETS_RANGE;
  const [, ofArray] = /^\[.*; ?(\d+)\]$/.exec(type) ?? [];
  if (ofArray) return { min: BigInt(ofArray), max: BigInt(ofArray) };
  const [, digits] = /^ConstU32<(\d+)>$/.exec(bound.replaceAll("_", "")) ?? [];
  const max = digits ? BigInt(digits) : (MOST_BY_BOUND.get(bound) ?? MOST_BY_TYPE.get(currentName(type)));
  return max === undefined ? undefined : { min: 0n, max };
}
