// The charged functions with their worst cases. These are worked out once, for all the kinds that look at functions.

import { asEachRuntimeCharges, isInstruction, type Row } from "../../../compare/types.ts";
import type { MeasureId } from "../../../model/measures.ts";
import { atPeaks, type WorstCase, type WorstCasePair, worstCasePair } from "../../rows/worst-case.ts";
import { currentCalls } from "./calls.ts";
import { sharedWork } from "./evidence.ts";
import type { Detected, Judgement } from "./rule.ts";
import { aboutRow } from "./whereabouts.ts";

export interface ChargedFunction {
  readonly row: Row;
  readonly worst: WorstCasePair;
}

/** A function that the new side has, and does not mark as unsupported. */
export interface CallableFunction extends ChargedFunction {
  readonly worst: WorstCasePair & { readonly new: WorstCase };
}

/**
 * Every function that the new side charges, even if it could not be compared with the old side. One that several runtimes
 * charge at different prices or limits is listed for each.
 */
export const chargedFunctions = sharedWork(({ charged }): ChargedFunction[] =>
  charged.rows
    .concat(charged.uncompared)
    .filter((row) => row.new)
    .flatMap(asEachRuntimeCharges)
    .map((row) => ({ row, worst: worstCasePair(row, charged) })),
);

export const callableFunctions = sharedWork((evidence) =>
  chargedFunctions(evidence).filter((each): each is CallableFunction => each.worst.new !== undefined),
);

export const functionsWithComponents = sharedWork((evidence) =>
  callableFunctions(evidence).filter(({ row }) => row.spans.size > 0),
);

/** The functions with components that both sides can call, unless both sides have the very same definition. */
export const revisedFunctions = sharedWork((evidence) =>
  functionsWithComponents(evidence).filter(({ worst }) => worst.old && worst.old !== worst.new),
);

/** The functions that a block's limits apply to, each at the peak of its formula. */
export const limitedFunctions = sharedWork((evidence): CallableFunction[] =>
  callableFunctions(evidence)
    // Without a range, an XCM instruction's lists have no usual length. A message that is too heavy is just refused.
    .filter(({ row, worst }) => row.measures.time && !(isInstruction(row) && worst.new.origin))
    .map(({ row, worst }) => ({ row, worst: atPeaks(row, worst) })),
);

/** The calls that no function's row stands for, each at the peak of its formula. Those that are folded count too. */
export const callsWithOwnRows = sharedWork((evidence): CallableFunction[] =>
  currentCalls(evidence).flatMap(({ key, row, shownIn = key }) => {
    if (!row || shownIn !== key) return [];
    const worst = atPeaks(row, worstCasePair(row, evidence.comparison));
    return worst.new ? { row, worst: { ...worst, new: worst.new } } : [];
  }),
);

/** Asks `judge` about each function, and places what it reports at that function's row. */
export function detectInEach<Subject extends ChargedFunction, Figures>(
  functions: readonly Subject[],
  judge: (subject: Subject) => (Figures & Judgement) | undefined,
): Detected<Figures>[] {
  const findings: Detected<Figures>[] = [];
  for (const subject of functions) {
    const seen = judge(subject);
    if (seen) findings.push({ ...seen, ...aboutRow(subject.row) });
  }
  return findings;
}

/** Whether the old side was over `limit` too. A value that has grown by a tenth since is new trouble. */
export function wasAlreadyOver(worst: WorstCasePair, measure: MeasureId, limit: bigint | null): boolean {
  const before = worst.old?.values[measure] ?? 0n;
  const after = worst.new?.values[measure] ?? 0n;
  return limit !== null && before > limit && 10n * after < 11n * before;
}

/** The new side's worst case in the given measures. */
export function newValues(worst: WorstCasePair, measures: readonly MeasureId[]): Record<MeasureId, bigint> {
  return Object.fromEntries(measures.map((measure) => [measure, worst.new?.values[measure] ?? 0n]));
}
