// Which edits to the code behind a call its numbers do not show.

import { sourcesOnlyIn } from "../../../compare/call-folding.ts";
import type { AnnotationEdit, ComparedCall, PalletPair } from "../../../compare/types.ts";
import type { Annotated, Charge, WatchedAttribute } from "../../../model/call.ts";
import { substitute } from "../../../model/curves.ts";
import { component, componentsOf, type Linear, sameLinear, unsaturatedAt, ZERO } from "../../../model/linear.ts";
import { sameCost } from "../../../model/measures.ts";
import type { Passage } from "../../../model/passage.ts";
import type { Side } from "../../../model/revision.ts";
import type { TracedItem } from "../../../model/trace.ts";
import { isOutsideWeight } from "../../../parse/substrate/dispatch-info.ts";
import { WEIGHTS_SLOT } from "../../../runtime/charges/runtime-source.ts";
import type { Edit } from "./accounting.ts";
import { type CurrentCall, currentCalls, currentCallsOf } from "./calls.ts";
import type { Evidence } from "./evidence.ts";
import { editsBetween, type TraceChange } from "./trace-change.ts";

/** A change to the code that a call without a number leads to, or an attribute such as `weight_of_authorize`. */
export interface CallCodeChange extends TraceChange {
  readonly pallet: PalletPair;
  readonly name: string;
  readonly at: Pick<Passage, "path" | "line">;
}

/** Whether the calls' numbers show all that the edit does. They do not if no runtime here has the pallet. */
export function isShownByCalls({ new: edited }: AnnotationEdit, evidence: Evidence): boolean {
  const isBehind = ({ new: call, old }: CurrentCall): boolean => {
    if (edited.kind === "body")
      return call.sources.some(({ file, name }) => file === edited.path && name === edited.name);
    const isDefaultOfCalls = edited.name === "call" && old !== undefined && old.code !== call.code;
    return (
      edited.kind === "attribute" &&
      call.annotation.path === edited.path &&
      (call.name === edited.name || isDefaultOfCalls)
    );
  };
  const calls = currentCalls(evidence).filter(isBehind);
  // A helper of a call without a number is reported with that call.
  return calls.length > 0 && (edited.kind === "body" || calls.every(isShownInFull));
}

function isShownInFull({ old, new: next, row, followsBenchmarks }: ComparedCall): boolean {
  if (!old?.charge || !next?.charge || !row?.old || !row.new) return false;
  if (shareOfOutsideWeight(old.charge) !== shareOfOutsideWeight(next.charge)) return false;
  if (!passesSameSizes(old.charge, next.charge, row.old.renamed)) return false;
  const hasCheaperCases = old.charge.isDearest || next.charge.isDearest;
  if (row.change === "changed") return !(hasCheaperCases && followsBenchmarks);
  const hasSameCases = old.charge.cases !== undefined && old.charge.cases === next.charge.cases;
  // The row's formulas follow a renamed argument, but they also stop at each side's bound.
  const hasSameCost =
    sameCost(old.charge.cost, next.charge.cost) || sameCost(row.old.function.cost, row.new.function.cost);
  return hasSameCases && hasSameCost;
}

/** An open argument is judged at the top of its benchmark, however a call works it out. So no number tells `n` from `n / 9`. */
function passesSameSizes(old: Charge, next: Charge, renamed: ReadonlyMap<string, string> | undefined): boolean {
  const withNewNames = (size: Linear): Linear => substitute(size, (name) => component(renamed?.get(name) ?? name));
  return [...old.openArguments].every(([parameter, sizes]) => {
    const after = next.openArguments.get(parameter);
    return !after || sizes.map(withNewNames).every((size) => after.some((each) => sameLinear(size, each)));
  });
}

/** How much time a charge gains by the weight that it adds, at a point with no meaning of its own. */
function shareOfOutsideWeight({ plus }: Charge): bigint {
  const time = plus?.whole.time ?? ZERO;
  const timeWith = (outside: bigint): bigint =>
    unsaturatedAt(time, new Map(componentsOf(time).map((name) => [name, isOutsideWeight(name) ? outside : 7n])));
  return timeWith(10n ** 15n) - timeWith(0n);
}

/** An edit of a `#[pallet::weight]` itself is not among these. */
export function callCodeChanges({ comparison }: Evidence): CallCodeChange[] {
  return comparison.pallets.flatMap((pallet) => {
    if (!pallet.old || pallet.old === pallet.new) return [];
    const changeAt = ({ name, annotation: at }: Annotated, edits: Edit[]): CallCodeChange[] =>
      edits.length > 0 ? [{ edits, upgrades: [], pallet, name, at }] : [];
    const ofCalls = currentCallsOf(pallet).flatMap((call) =>
      call.old?.code === call.new.code && !isShownInFull(call)
        ? changeAt(call.new, editsBehind(call.old, call.new))
        : [],
    );
    const ofAttributes = pairAttributes(pallet).flatMap(({ either, old, new: next }) => {
      if (old && next && old.code === next.code) return changeAt(next, editsBehind(old, next));
      return changeAt(either, [{ what: "other", name: either.attribute, old: old?.annotation, new: next?.annotation }]);
    });
    return [...ofCalls, ...ofAttributes];
  });
}

/** Other rules report a pallet that takes other weights, so that setting is left out. */
function editsBehind(old: Annotated, next: Annotated): Edit[] {
  const itemsOnlyIn = (own: Annotated, other: Annotated): TracedItem[] =>
    sourcesOnlyIn(own, other).flatMap(({ name = "", file: path, line, text = "" }) =>
      WEIGHTS_SLOT.test(name) ? [] : { name, path, line, text },
    );
  return editsBetween(itemsOnlyIn(old, next), itemsOnlyIn(next, old));
}

interface AttributePair extends Partial<Record<Side, WatchedAttribute>> {
  readonly either: WatchedAttribute;
}

/** Leaves out those that come or go with their function. */
function pairAttributes({ old, new: next, calls }: PalletPair): AttributePair[] {
  const keyOf = ({ name, attribute }: WatchedAttribute): string => `${name} ${attribute}`;
  const [before, after] = [old, next].map((side) => new Map(side?.watched.map((each) => [keyOf(each), each])));
  const isKept = (name: string): boolean => calls.some((call) => call.extrinsic === name && call.old && call.new);
  return [...new Map([...(before ?? []), ...(after ?? [])])]
    .map(([key, either]) => ({ either, old: before?.get(key), new: after?.get(key) }))
    .filter((pair) => (pair.old && pair.new) || isKept(pair.either.name));
}
