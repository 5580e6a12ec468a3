// Where a pallet's code names its weight functions outside the annotations.

import type { FunctionUse } from "../../model/call.ts";
import { memoised } from "../../model/memoised.ts";
import type { Leaf } from "../../parse/rust/leaves.ts";
import { hasMention, inBodyOf, mentionsIn } from "../../parse/substrate/mentions.ts";
import type { SourceCache } from "../names/source-cache.ts";

/** FRAME gives these the weight that is left in the block, and they stop when it runs out. */
const METERED_HOOK = /^on_(idle|poll)$/;

interface Body extends Leaf {
  readonly code: string;
}

/** `texts` are the pallet's files. A helper's use is that of the functions which call it. */
export function functionUsesIn(texts: readonly string[], cache: SourceCache): Map<string, Set<FunctionUse>> {
  const bodiesIn = memoised((text: string) =>
    cache.functions(text).map((each): Body => ({ ...each, code: cache.scanned(text).code })),
  );
  const callersOf = memoised((name: string): Body[] => {
    const call = new RegExp(`(?<!\\bfn\\s+)\\b${name}\\s*(\\(|::<)`);
    const calls = ({ code, from, item }: Body): boolean => call.test(code.slice(from, item.end));
    return texts.flatMap((text) => (text.includes(name) ? bodiesIn(text).filter(calls) : []));
  });
  const usesOf = (start: Body): Set<FunctionUse> => {
    const uses = new Set<FunctionUse>();
    const reached = new Set([start]);
    for (const body of reached) {
      const own = useOf(body);
      const callers = own ? [] : callersOf(body.item.name);
      if (callers.length === 0) uses.add(own ?? "other");
      for (const caller of callers) reached.add(caller);
    }
    return uses;
  };

  const mentionsInFile = memoised(mentionsIn);
  const byName = new Map<string, Set<FunctionUse>>();
  for (const body of texts.filter(hasMention).flatMap(bodiesIn)) {
    const mentions = inBodyOf(body.item, mentionsInFile(body.code));
    const uses = mentions.length > 0 ? usesOf(body) : [];
    for (const { name } of mentions) byName.set(name, new Set([...(byName.get(name) ?? []), ...uses]));
  }
  return byName;
}

/** Undefined for a helper. */
function useOf({ item, parent, trait, code }: Body): FunctionUse | undefined {
  if (parent?.attributes.some((each) => /^pallet::call\b/.test(each))) return "refund";
  if (METERED_HOOK.test(item.name) || code.slice(item.start, item.open).includes("WeightMeter")) return "metered";
  return trait === "" ? undefined : "other";
}
