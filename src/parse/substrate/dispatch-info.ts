// The weight that a call adds on behalf of another: that of a call which it wraps, or one that its sender states.
//
// Such a weight is not known, and counts as zero. Until then it stands in the formula by name, so that an annotation
// which stops adding it, or adds it twice, is told from one that is only written differently.

import { component } from "../../model/linear.ts";
import { type Choice, type Opaque, runTimeData, type Value, weight } from "./values.ts";

export const INNER_CALL = "@call";
export const GIVEN_WEIGHT = "@weight";

export function isOutsideWeight(name: string): boolean {
  return name.startsWith("@");
}

/** `mark` is one of the two above. */
export function outsideWeight(mark: string): Value {
  return weight(component(mark), component(mark));
}

/** What `call.get_dispatch_info()` gives. Until 2024, `call_weight` was called `weight`. */
export function dispatchInfoOf(call: Opaque): Value {
  const inner = outsideWeight(INNER_CALL);
  if (!call.part) throw runTimeData(call);
  const fields = new Map<string, Value>([
    ["weight", inner],
    ["call_weight", inner],
    ["class", { kind: "choice", type: "DispatchClass" }],
    ["pays_fee", { kind: "choice", type: "Pays" }],
  ]);
  return { kind: "struct", fields };
}

/** Of the arms of a branch. */
export function commonChoice(first: Choice, others: readonly Value[]): Choice {
  const isShared = others.every((other) => other.kind === "choice" && other.variant === first.variant);
  return isShared ? first : { kind: "choice", type: first.type };
}
