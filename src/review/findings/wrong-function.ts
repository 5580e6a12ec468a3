// A call is charged with another call's weight function, while its own exists and nothing uses it.

import type { Call, PalletCalls } from "../../model/call.ts";
import type { Side } from "../../model/revision.ts";
import { definitionsOf } from "../../model/weight-file.ts";
import { aboutCall, currentCallsOf, sameCall } from "./support/calls.ts";
import { type Evidence, filesByPath } from "./support/evidence.ts";
import type { Rule } from "./support/rule.ts";

export const wrongFunction: Rule<{ readonly charged: string }> = {
  reads: "files",
  detect: (evidence) =>
    evidence.comparison.pallets.flatMap((pallet) =>
      currentCallsOf(pallet).flatMap((call) => {
        const charged = borrowedFunction(call.new, pallet.new, "new", evidence);
        if (charged === undefined) return [];
        const isExisting = borrowedFunction(call.old, pallet.old, "old", evidence) === charged;
        return { severity: "warning", size: 0, isExisting, charged, ...aboutCall(call) };
      }),
    ),
  mergeBy: sameCall,
  passesFilters: "by-file",
};

function borrowedFunction(
  call: Call | undefined,
  pallet: PalletCalls | undefined,
  side: Side,
  evidence: Evidence,
): string | undefined {
  if (!call || !pallet || pallet.uses.has(call.name)) return undefined;
  const isChargedWithOwn = ({ functions }: Call): boolean => functions.some(({ name }) => name === call.name);
  if (isChargedWithOwn(call) || pallet.calls.some(isChargedWithOwn)) return undefined;
  const hasOwn = (path = ""): boolean => {
    const { files } = evidence.comparison;
    const file =
      (side === "old" && files.find(({ before }) => before?.path === path)) || filesByPath(evidence).get(path);
    return definitionsOf(file?.[side]).some(({ name }) => name === call.name);
  };
  return call.functions.find(({ name, file }) => pallet.calls.some((other) => other.name === name) && hasOwn(file))
    ?.name;
}
