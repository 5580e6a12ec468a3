// An entry of `weightdiff.toml` applies to nothing. Budgets are checked here. Whether an `accept` entry matches is only
// known once every other finding is, so `policy/acceptance.ts` checks those.

import { type Comparison, callsOf } from "../../compare/types.ts";
import {
  type Acceptance,
  addedAcceptances,
  entriesNotIn,
  type Policies,
  type PolicyEntry,
} from "../../model/policy.ts";
import { scopeTest, underOldName } from "../policy/scope.ts";
import { sharedWork } from "./support/evidence.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { aboutPolicyFile, type Whereabouts } from "./support/whereabouts.ts";

interface Figures {
  readonly table: "accept" | "budget";
  readonly entry: PolicyEntry;
  /** This change adds the entry. */
  readonly isAdded: boolean;
}

export const unmatchedEntry: Rule<Figures> = {
  reads: "formulas",
  detect(evidence) {
    const charged = withCalls(evidence);
    const { policies } = charged;
    if (!policies) return [];
    const added = entriesNotIn(policies.proposed.budgets, policies.inForce.budgets);
    return (
      policies.proposed.budgets
        .filter((budget) => !limitsAnything(budget, charged))
        // It may name a call of a pallet that was not read.
        .filter((budget) => !hasUnreadPallets(charged) || losesFunction(budget, charged))
        .map((budget) => ({
          // A budget that this change empties would guard nothing from now on, and nobody would be told again.
          severity: losesFunction(budget, charged) ? "warning" : "note",
          size: 0,
          table: "budget",
          entry: budget,
          isAdded: added.includes(budget),
          ...aboutEntry(policies, budget, "budget"),
        }))
    );
  },
  needsOtherRuntimes: (evidence) =>
    evidence.charged.policies?.proposed.budgets.some((budget) => losesFunction(budget, withCalls(evidence))) ?? false,
  cannotBeAccepted: true,
  passesFilters: "always",
  isNoNews: () => true,
  needsUnchangedFiles: ({ severity, isAdded }) => severity === "note" && !isAdded,
};

/** Findings for `idle`, which are the `accept` entries that matched no finding. */
export function unmatchedAcceptances(idle: readonly Acceptance[], comparison: Comparison): Detected<Figures>[] {
  const { policies, isNarrowed } = comparison;
  if (!policies) return [];
  const added = addedAcceptances(policies);
  // An older entry may be about a file that was not read.
  const surelyIdle = isNarrowed ? idle.filter((entry) => added.includes(entry)) : idle;
  return surelyIdle.map((entry) => ({
    severity: "note",
    size: 0,
    table: "accept",
    entry,
    isAdded: added.includes(entry),
    ...aboutEntry(policies, entry, `accept:${entry.kind}`),
  }));
}

/** With a row for every call that has a number, also if the table shows it as its function. */
const withCalls = sharedWork(
  ({ charged }): Comparison => ({
    ...charged,
    rows: charged.rows.concat(callsOf(charged).flatMap(({ row }) => row ?? [])),
  }),
);

function hasUnreadPallets({ runtimePairs }: Comparison): boolean {
  return runtimePairs.some(({ calls }) => calls.new?.hasUnreadPallets);
}

function aboutEntry(policies: Policies, { line, scope }: PolicyEntry, name: string): Whereabouts {
  return aboutPolicyFile(policies, line, [name, ...Object.values(scope)].filter(Boolean).join(":"));
}

/** A file that was not read gets the benefit of the doubt: it may hold the function that the budget names. */
function limitsAnything(budget: PolicyEntry, { rows, files }: Comparison): boolean {
  const covers = scopeTest(budget);
  const coversFile = scopeTest({ ...budget, scope: { ...budget.scope, extrinsic: undefined } });
  const isLimited = (measure: string): boolean => measure in budget.figures;
  return (
    rows.some((row) => row.new && covers(row) && Object.keys(row.measures).some(isLimited)) ||
    files.some((file) => !file.old && !file.new && coversFile(file))
  );
}

function losesFunction(budget: PolicyEntry, { rows }: Comparison): boolean {
  const covers = scopeTest(budget);
  return rows.some((row) => row.old && covers(underOldName(row)) && !(row.new && covers(row)));
}
