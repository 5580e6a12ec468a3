// The calls of a comparison, for the rules that look at them.

import type { ComparedCall, PalletPair } from "../../../compare/types.ts";
import type { Call } from "../../../model/call.ts";
import { groupBy } from "../../../model/group-by.ts";
import { sharedWork } from "./evidence.ts";
import { sameSource } from "./merge-by.ts";
import type { Whereabouts } from "./whereabouts.ts";

/** A call that the new side has. */
export interface CurrentCall extends ComparedCall {
  readonly new: Call;
}

export function currentCallsOf({ calls }: PalletPair): CurrentCall[] {
  return calls.filter((call): call is CurrentCall => call.new !== undefined);
}

export const currentCalls = sharedWork(({ comparison }) => comparison.pallets.flatMap(currentCallsOf));

export const palletsByRuntime = sharedWork(({ comparison }) => groupBy(comparison.pallets, ({ runtime }) => runtime));

/** It is at the call's annotation. The pallet's file is the same in every runtime, so the cause tells them apart. */
export function aboutCall(call: CurrentCall): Whereabouts {
  const { runtime, folder, pallet, file, extrinsic } = call;
  return {
    scope: "row",
    runtime,
    places: [{ runtime, folder, pallet, file, extrinsic }],
    rowKey: call.shownIn,
    line: call.new.annotation.line,
    cause: `${runtime}:${pallet}`,
  };
}

export function sameCall(about: Whereabouts): string {
  return `${sameSource(about)}::${about.places[0]?.extrinsic}`;
}
