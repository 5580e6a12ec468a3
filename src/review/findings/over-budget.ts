// A function's or a call's worst case exceeds a budget in `weightdiff.toml`.

import type { Row } from "../../compare/types.ts";
import type { MeasureId } from "../../model/measures.ts";
import { asItsFunctions, scopeTest, underOldName } from "../policy/scope.ts";
import { atPeaks, type WorstCasePair } from "../rows/worst-case.ts";
import { callableFunctions, callsWithOwnRows, newValues } from "./support/functions.ts";
import type { Rule } from "./support/rule.ts";
import { aboutRow } from "./support/whereabouts.ts";

export const overBudget: Rule<WorstCasePair & { readonly measure: MeasureId; readonly limit: bigint }> = {
  reads: "formulas",
  detect(evidence) {
    const budgets = evidence.comparison.policies?.inForce.budgets ?? [];
    if (budgets.length === 0) return [];
    const tests = budgets.map((budget) => ({ figures: budget.figures, covers: scopeTest(budget) }));
    const limitsFor = (row: Row): Limits[] => {
      // A budget goes on covering a function whose file was moved, and a runtime's covers the shared files that it charges.
      const places = [
        row,
        underOldName(row),
        ...asItsFunctions(row).map((each) => ({ ...each, extrinsic: row.extrinsic })),
        ...row.pricing.runtimes.map((runtime) => ({ ...row, runtime })),
      ];
      return tests.filter(({ covers }) => places.some(covers)).map(({ figures }) => figures);
    };

    return [...callableFunctions(evidence), ...callsWithOwnRows(evidence)].flatMap(({ row, worst }) => {
      const limits = tightestLimits(limitsFor(row));
      if (limits.size === 0) return [];
      const peaks = atPeaks(row, worst);
      return [...limits].flatMap(([measure, limit]) => {
        const value = peaks.new.values[measure] ?? 0n;
        if (value <= limit) return [];
        // Any growth counts, or a call could creep away from its budget in small steps.
        const isExisting = value <= (peaks.old?.values[measure] ?? 0n);
        const size = Number(value) / Number(limit);
        return { severity: "error", size, isExisting, measure, limit, ...peaks, ...aboutRow(row) };
      });
    });
  },
  isAskedFor: true,
  fingerprintPart: ({ measure }) => measure,
  excess: (finding) => newValues(finding, [finding.measure]),
};

type Limits = Readonly<Record<MeasureId, bigint>>;

function tightestLimits(budgets: readonly Limits[]): Map<MeasureId, bigint> {
  const limits = new Map<MeasureId, bigint>();
  for (const [measure, limit] of budgets.flatMap((figures) => Object.entries(figures))) {
    if (limit <= (limits.get(measure) ?? limit)) limits.set(measure, limit);
  }
  return limits;
}
