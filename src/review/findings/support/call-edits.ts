// Which edits to the code behind a call its numbers do not show.

import { editedSources } from "../../../compare/call-folding.ts";
import type { AnnotationEdit, ComparedCall, PalletPair } from "../../../compare/types.ts";
import type { Call, Charge } from "../../../model/call.ts";
import { componentsOf, unsaturatedAt, ZERO } from "../../../model/linear.ts";
import { sameCost } from "../../../model/measures.ts";
import type { Passage } from "../../../model/passage.ts";
import { NO_TRACE } from "../../../model/trace.ts";
import { isOutsideWeight } from "../../../parse/substrate/dispatch-info.ts";
import { WEIGHTS_SLOT } from "../../../runtime/charges/runtime-source.ts";
import { type CurrentCall, currentCalls, currentCallsOf } from "./calls.ts";
import type { Evidence } from "./evidence.ts";
import { changeOfTrace, type TraceChange } from "./trace-change.ts";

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

function isShownInFull({ old, new: next, row }: ComparedCall): boolean {
  if (!old?.charge || !next?.charge || !row?.old || !row.new) return false;
  if (shareOfOutsideWeight(old.charge) !== shareOfOutsideWeight(next.charge)) return false;
  if (row.change === "changed") return true;
  return !old.charge.isDearest && !next.charge.isDearest && sameCost(row.old.function.cost, row.new.function.cost);
}

/** How much time a charge gains by the weight that it adds, at a point with no meaning of its own. */
function shareOfOutsideWeight({ plus }: Charge): bigint {
  const time = plus?.whole.time ?? ZERO;
  const timeWith = (outside: bigint): bigint =>
    unsaturatedAt(time, new Map(componentsOf(time).map((name) => [name, isOutsideWeight(name) ? outside : 7n])));
  return timeWith(10n ** 15n) - timeWith(0n);
}

/** An edit of the annotation itself is not among these. */
export function callCodeChanges(evidence: Evidence): CallCodeChange[] {
  return evidence.comparison.pallets.flatMap((pallet) => {
    if (!pallet.old || pallet.old === pallet.new) return [];
    const ofCalls = currentCallsOf(pallet).flatMap((call) => {
      const { old, new: next } = call;
      const change =
        old && old.code === next.code && !isShownInFull(call) ? changeBehind(old, next, evidence) : undefined;
      return change ? { ...change, pallet, name: next.name, at: next.annotation } : [];
    });
    return [...ofCalls, ...changedAttributes(pallet, evidence)];
  });
}

function changeBehind(old: Call, next: Call, evidence: Evidence): TraceChange | undefined {
  if (old.trace && next.trace) return changeOfTrace(old.trace, next.trace, evidence);
  // A side with a number was followed to its end, so its sources are all that it leads to.
  // Other rules report a pallet that takes other weights.
  const names = editedSources(old, next).filter((name) => !WEIGHTS_SLOT.test(name));
  const passageIn = ({ sources }: Call, name: string): Passage | undefined => {
    const source = sources.find((each) => each.name === name);
    return source && { path: source.file, line: source.line, text: source.text ?? source.code };
  };
  const edits = names.map((name) => ({
    what: "other" as const,
    name,
    old: passageIn(old, name),
    new: passageIn(next, name),
  }));
  return edits.length > 0 ? { edits, upgrades: [] } : undefined;
}

function changedAttributes(pallet: PalletPair, evidence: Evidence): CallCodeChange[] {
  const [before = [], after = []] = [pallet.old?.watched, pallet.new?.watched];
  const isOnBothSides = (name: string): boolean =>
    pallet.calls.some((call) => call.extrinsic === name && call.old && call.new);
  const keyOf = ({ name, attribute }: (typeof after)[number]): string => `${name} ${attribute}`;
  return [...new Map([...before, ...after].map((each) => [keyOf(each), each]))].flatMap(([key, { name, at }]) => {
    const [old, next] = [before, after].map((side) => side.find((each) => keyOf(each) === key)?.trace);
    if (!(old && next) && !isOnBothSides(name)) return [];
    const change = changeOfTrace(old ?? NO_TRACE, next ?? NO_TRACE, evidence);
    return change ? { ...change, pallet, name, at: { path: at.file, line: at.line } } : [];
  });
}
