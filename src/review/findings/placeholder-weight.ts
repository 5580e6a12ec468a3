// A call, or a hook that does work, is charged a constant that is too small to have been measured.

import type { ComparedCall } from "../../compare/types.ts";
import { type Call, PLACEHOLDER_TIME, type UnweighedHook } from "../../model/call.ts";
import { baseName } from "../../model/location.ts";
import type { Side } from "../../model/revision.ts";
import { aboutCall, currentCalls } from "./support/calls.ts";
import { freeFunction } from "./support/faults.ts";
import { sameSource } from "./support/merge-by.ts";
import type { Detected, Rule } from "./support/rule.ts";

interface Figures {
  readonly time: bigint;
  readonly isHook: boolean;
  /** The weight function that the call is charged with, if there is just one. */
  readonly charged?: Call["functions"][number];
}

export const placeholderWeight: Rule<Figures> = {
  reads: "files",
  detect(evidence) {
    const { pallets, runtimePairs } = evidence.comparison;
    const ofCalls = currentCalls(evidence).flatMap((call): Detected<Figures>[] => {
      const time = placeholderOn("new", call);
      // `zero` reports the weight function, if it has a row.
      if (time === undefined || (time === 0n && call.shownIn !== call.key && !call.reason)) return [];
      const isExisting = placeholderOn("old", call) !== undefined;
      const [charged, another] = call.new.functions;
      return [
        {
          severity: "warning",
          size: 0,
          isExisting,
          time,
          isHook: false,
          charged: another ? undefined : charged,
          ...aboutCall(call),
        },
      ];
    });
    return [
      ...ofCalls,
      ...pallets.flatMap(({ runtime, pallet, old, new: next }) =>
        hookFindings(runtime, old?.hooks, next?.hooks, pallet),
      ),
      ...runtimePairs.flatMap(({ folder, calls }) => hookFindings(folder, calls.old?.hooks, calls.new?.hooks)),
    ];
  },
  mergeBy: sameSource,
  fault: ({ charged }) => charged && freeFunction(charged.file, charged.name, 1),
  endangersChain: () => true,
  passesFilters: "by-file",
};

function placeholderOn(side: Side, call: ComparedCall): bigint | undefined {
  const charge = call[side]?.charge;
  const time = call.row?.measures.time?.[side];
  if (!charge || time == null || charge.components.length > 0 || charge.plus) return undefined;
  return time < PLACEHOLDER_TIME ? time : undefined;
}

/** A migration that is in no pallet goes by the name of its type. */
function hookFindings(
  runtime: string,
  before: readonly UnweighedHook[] = [],
  after: readonly UnweighedHook[] = [],
  pallet?: string,
): Detected<Figures>[] {
  return after.map(({ name, owner, at, time }) => {
    const isSame = (old: UnweighedHook): boolean =>
      old.name === name && old.owner === owner && (owner === "Pallet" || baseName(old.at.file) === baseName(at.file));
    const extrinsic = pallet && owner !== "Pallet" ? `${owner}::${name}` : name;
    return {
      severity: "warning",
      size: 0,
      isExisting: before.some(isSame),
      time,
      isHook: true,
      scope: "row",
      runtime,
      places: [{ runtime, folder: runtime, pallet: pallet ?? owner, file: at.file, extrinsic }],
      line: at.line,
      cause: `${runtime}:${pallet ?? owner}`,
    };
  });
}
