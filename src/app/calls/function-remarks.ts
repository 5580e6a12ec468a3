// What a function's row says beside its list of calls. It claims no more than was read.

import { namesOf } from "../../model/number-text.ts";
import type { Side } from "../../model/revision.ts";
import { USE_SENTENCES } from "../../report/words/charges.ts";
import type { FunctionCalls } from "./function-calls.ts";

const NAMED = 3;

/** `side` is the newest that has the function. */
export function remarksOn(found: FunctionCalls, side: Side): string[] {
  const { calls, uses, pallets, unpriced, gaps } = found;
  const isCharged = calls.some(({ sides }) => sides.includes(side));
  return [
    !isCharged && describeAbsence(found),
    !isCharged && unpriced.length > 0 && `${namesOf(unpriced, NAMED)} may lead to it unseen.`,
    ...uses.map((use) => USE_SENTENCES[use]),
    pallets.outside.length > 0 &&
      `The source of ${namesOf(pallets.outside, NAMED)} is outside the repository, so its calls are not here.`,
    pallets.unread.length > 0 &&
      `The calls of ${namesOf(pallets.unread, NAMED)} have not been read, since this change cannot affect them.`,
    ...gaps.map((gap) => `Some calls may be missing: ${gap}.`),
  ].filter((sentence) => typeof sentence === "string");
}

function describeAbsence({ pallets, isWhole, hasUnpriced, gaps }: FunctionCalls): string | undefined {
  const { read, outside, unread } = pallets;
  if (unread.length > 0 || (outside.length > 0 && read.length === 0)) return undefined;
  const end = hasUnpriced ? ", as far as the annotations could be evaluated." : ".";
  if (isWhole && gaps.length === 0) return `No call here is charged with it${end}`;
  if (read.length > 0 && gaps.length === 0) return `No call of ${namesOf(read, NAMED)} is charged with it${end}`;
  return `None of the calls that were read is charged with it${end}`;
}
