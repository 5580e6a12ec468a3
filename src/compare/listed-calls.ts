// The calls that a view's filters leave, whether or not each has a row of its own in the table.

import type { Kind } from "../model/settings.ts";
import { hasSameDispatch } from "./calls.ts";
import { type ComparedCall, callsOf } from "./types.ts";
import { judge } from "./verdict.ts";
import type { View } from "./view.ts";
import { isListed } from "./viewer.ts";

export function listedCalls({ comparison, filters, measures, isNamed }: View): ComparedCall[] {
  const isListedByNumbers = ({ row, shownIn }: ComparedCall): boolean =>
    row !== undefined &&
    shownIn !== undefined &&
    isListed(judge({ ...row, key: shownIn, foldedUnder: undefined }, measures, filters.threshold), filters);
  // No threshold can judge a change that has no percentage.
  const isListedOtherwise = (call: ComparedCall): boolean => {
    if (filters.only || filters.band || (call.shownIn && hasSameDispatch(call))) return false;
    if (filters.kinds.length === 0) return call.change !== "unchanged" || filters.threshold === 0;
    const kinds: readonly Kind[] = call.change === "changed" ? ["increased", "decreased"] : [call.change];
    return kinds.some((kind) => filters.kinds.includes(kind));
  };
  return callsOf(comparison).filter((call) => isNamed(call) && (isListedByNumbers(call) || isListedOtherwise(call)));
}
