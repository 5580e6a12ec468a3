// A constant that `benchmark overhead` or `benchmark storage` writes has doubled or halved.

import { callableFunctions, detectInEach } from "./support/functions.ts";
import type { Rule } from "./support/rule.ts";

interface Figures {
  readonly old: bigint;
  readonly new: bigint;
  readonly paidBy: "block" | "call" | "access";
}

const BASE_COSTS: readonly { readonly name: RegExp; readonly paidBy: Figures["paidBy"] }[] = [
  { name: /BlockExecutionWeight$|BLOCK_EXECUTION_WEIGHT$/, paidBy: "block" },
  { name: /ExtrinsicBaseWeight$|EXTRINSIC_BASE_WEIGHT$/, paidBy: "call" },
  { name: /\.(read|write)$/, paidBy: "access" },
];

export const baseCostChanged: Rule<Figures> = {
  reads: "formulas",
  detect: (evidence) =>
    detectInEach(callableFunctions(evidence), ({ row, worst }) => {
      const old = worst.old?.values.time;
      const next = worst.new.values.time;
      // A fall to zero is the finding `zero`.
      if (row.spans.size > 0 || old === undefined || !next) return undefined;
      if (next < 2n * old && old < 2n * next) return undefined;
      const paidBy = BASE_COSTS.find(({ name }) => name.test(row.extrinsic))?.paidBy;
      const doublings = Math.abs(Math.log2(Number(next) / Number(old)));
      return paidBy && { severity: "warning", size: doublings, old, new: next, paidBy };
    }),
  endangersChain: () => true,
  mergeBy: (finding) => `${finding.row?.extrinsic}:${finding.new > finding.old ? "up" : "down"}`,
};
