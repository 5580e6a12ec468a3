// A call gets another dispatch class, or starts or stops paying a fee.

import { hasSameDispatch } from "../../compare/calls.ts";
import type { Call } from "../../model/call.ts";
import type { Side } from "../../model/revision.ts";
import { aboutCall, currentCalls, sameCall } from "./support/calls.ts";
import type { Rule } from "./support/rule.ts";

type Dispatch = Pick<Call, "class" | "pays" | "annotation">;

export const dispatchChanged: Rule<Readonly<Record<Side, Dispatch>>> = {
  reads: "files",
  detect: (evidence) =>
    currentCalls(evidence).flatMap((call) => {
      const { old, new: next } = call;
      if (!old || hasSameDispatch(call)) return [];
      const becomesFree = old.pays !== next.pays && (old.pays === true || next.pays === false);
      const leavesNormal = old.class !== next.class && old.class === "normal";
      return {
        severity: becomesFree || leavesNormal ? "warning" : "note",
        size: 0,
        old,
        new: next,
        ...aboutCall(call),
      };
    }),
  mergeBy: sameCall,
  substance: (finding) => [finding.new.class, finding.new.pays],
  edits: ({ old, new: next, places }) => [
    { what: "annotation", name: places[0]?.extrinsic ?? "", old: old.annotation, new: next.annotation },
  ],
  passesFilters: "by-file",
  endangersChain: ({ severity }) => severity !== "note",
  needsLookAsNote: () => true,
  tableMisses: "code",
};
