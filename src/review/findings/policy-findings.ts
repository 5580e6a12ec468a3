// Findings that come of `weightdiff.toml`: budgets exceeded, and what became of the file itself.

import type { Named } from "../../compare/names.ts";
import type { Comparison, Row } from "../../compare/types.ts";
import { locationOf } from "../../model/location.ts";
import { type Entry, entriesNotIn, type Policies } from "../../model/policy.ts";
import type { Settings } from "../../model/settings.ts";
import { aboutChange, aboutRow, type Finding, type Whereabouts } from "../finding.ts";
import { scopeTest } from "../policy/scope.ts";
import type { Past } from "../rows/worst-case.ts";
import { peakPastOf } from "./limit-findings.ts";

export interface PolicyFigures {
  "over-budget": Past & { readonly measure: string; readonly limit: bigint };
  "policy-changed": {
    /** Each as `key = value`. */
    readonly settings: readonly { readonly old?: string; readonly new?: string }[];
    readonly budgets: { readonly added: readonly Entry[]; readonly removed: readonly Entry[] };
  };
  "unmatched-entry": { readonly table: "accept" | "budget"; readonly entry: Entry };
}

function aboutPolicy({ path }: Policies, line = 1, cause?: string): Whereabouts {
  return { ...aboutChange([{ file: path, runtime: "", pallet: path, folder: "" }], cause), line };
}

export function unmatchedEntry(policies: Policies, table: "accept" | "budget", entry: Entry, name = ""): Finding {
  const cause = [table, name, ...Object.values(entry.scope)].filter(Boolean).join(":");
  return {
    kind: "unmatched-entry",
    severity: "note",
    size: 0,
    table,
    entry,
    ...aboutPolicy(policies, entry.line, cause),
  };
}

/** `charged` holds only the rows that a runtime charges. */
export function policyFindings(charged: Comparison): Finding[] {
  const { policies } = charged;
  if (!policies) return [];
  return [...overBudget(charged, policies), ...idleBudgets(charged, policies), ...policyChange(policies)];
}

/** A budget goes on covering a function whose file was renamed or moved. */
function formerly({ source: { before }, ...row }: Row): Named {
  return before ? { ...row, ...locationOf(before), file: before.path } : row;
}

function overBudget(comparison: Comparison, { inForce }: Policies): Finding[] {
  const budgets = inForce.budgets.map((budget) => ({ ...budget, covers: scopeTest(budget) }));
  return comparison.rows.concat(comparison.uncompared).flatMap((row) => {
    const limits = new Map<string, bigint>();
    for (const { figures } of budgets.filter(({ covers }) => covers(row) || covers(formerly(row))))
      for (const [measure, limit] of Object.entries(figures))
        if (limit <= (limits.get(measure) ?? limit)) limits.set(measure, limit);
    if (limits.size === 0) return [];
    const past = peakPastOf(row, comparison);
    return [...limits].flatMap(([measure, limit]): Finding[] => {
      const [before = 0n, value = 0n] = [past.old?.values[measure], past.new?.values[measure]];
      if (value <= limit) return [];
      // Any growth counts, or a call could creep away from its budget in small steps.
      const judgement = {
        severity: "error",
        size: Number(value) / Number(limit),
        isExisting: value <= before,
      } as const;
      return [{ kind: "over-budget", measure, limit, ...judgement, ...past, ...aboutRow(row) }];
    });
  });
}

/** A file that was not read may hold what a budget names. */
function idleBudgets({ rows, files }: Comparison, policies: Policies): Finding[] {
  const unread = files.filter((file) => !file.old && !file.new);
  const isIdle = (budget: Entry): boolean => {
    const covers = scopeTest(budget);
    const coversFile = scopeTest({ ...budget, scope: { ...budget.scope, extrinsic: undefined } });
    const isLimited = (measure: string): boolean => measure in budget.figures;
    return (
      !rows.some((row) => row.new && covers(row) && Object.keys(row.measures).some(isLimited)) &&
      !unread.some(coversFile)
    );
  };
  return policies.proposed.budgets.filter(isIdle).map((budget) => {
    const covers = scopeTest(budget);
    // From now on it would guard nothing, and nobody would be told again.
    const isOrphaned = rows.some((row) => row.old && covers(formerly(row)) && !(row.new && covers(row)));
    return { ...unmatchedEntry(policies, "budget", budget), severity: isOrphaned ? "warning" : "note" };
  });
}

function policyChange(policies: Policies): Finding[] {
  const { inForce, proposed } = policies;
  const names = Object.keys({ ...inForce.written, ...proposed.written }) as (keyof Settings)[];
  const settings = names.flatMap((name) => {
    const [old, next] = [inForce, proposed].map(({ written: { [name]: own } }) => own && `${own.key} = ${own.text}`);
    return old === next ? [] : { old, new: next };
  });
  const budgets = {
    added: entriesNotIn(proposed.budgets, inForce.budgets),
    removed: entriesNotIn(inForce.budgets, proposed.budgets),
  };
  const size = settings.length + budgets.added.length + budgets.removed.length;
  return size > 0
    ? [{ kind: "policy-changed", severity: "note", size, settings, budgets, ...aboutPolicy(policies) }]
    : [];
}
