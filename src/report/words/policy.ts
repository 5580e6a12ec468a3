// Words for what `weightdiff.toml` holds, and the entries to paste into it.

import { stringify } from "smol-toml";
import { measureOf } from "../../model/formats.ts";
import { formatValue } from "../../model/number-text.ts";
import type { Entry } from "../../model/policy.ts";
import { unitOf } from "../../model/quantities.ts";
import { ACCEPTABLE_KINDS, type Finding, fingerprintOf } from "../../review/finding.ts";
import type { PolicyFigures } from "../../review/findings/policy-findings.ts";
import { membersOf } from "../../review/merge-findings.ts";
import { excessMeasures } from "../../review/policy/acceptance.ts";
import { digestOf } from "../../review/policy/digest.ts";
import { describePast, type Wordings, worstValue } from "./findings/support/wording.ts";

export const POLICY_WORDINGS: Wordings<keyof PolicyFigures> = {
  "over-budget": {
    title: "Over budget",
    say: (it) =>
      `needs up to ${worstValue(it.new, it.measure)}${it.measure === "proof" ? " of proof" : ""}, over its budget of ${formatValue(it.limit, measureOf(it.measure).quantity)}${describePast(it, it.measure)}`,
  },
  "policy-changed": {
    title: "Settings or budgets changed",
    say({ settings, budgets, places }) {
      const changes = [
        ...settings.map(({ old, new: next }) =>
          old && next ? `\`${old}\` becomes \`${next}\`` : next ? `sets \`${next}\`` : `drops \`${old}\``,
        ),
        ...budgets.removed.map((budget) => `drops the budget for ${describeEntry(budget)}`),
        ...budgets.added.map((budget) => `sets a budget for ${describeEntry(budget)}`),
      ];
      return `\`${places[0]?.file}\` changes, with effect once merged: ${changes.join("; ")}`;
    },
  },
  "unmatched-entry": {
    title: "Entry that matches nothing",
    say: ({ table, entry, places, severity }) =>
      `The \`${table}\` entry at \`${places[0]?.file}:${entry.line}\`, for ${describeEntry(entry)}, ${severity === "note" ? "matches nothing" : "no longer matches anything after this change"}. Correct it or remove it`,
  },
};

export function describeFigures({ figures }: Entry): string {
  return Object.entries(figures)
    .map(([id, value]) => `${id} ${formatValue(value, measureOf(id).quantity)}`)
    .join(", ");
}

export function describeEntry(entry: Entry & { readonly fingerprint?: string }): string {
  const { runtime, pallet, extrinsic, file } = entry.scope;
  const name = entry.fingerprint ?? [file, pallet, extrinsic].filter(Boolean).join("::");
  const figures = describeFigures(entry);
  return `${name ? `\`${name}\`` : "everything"}${runtime ? ` in \`${runtime}\`` : ""}${figures && ` (${figures})`}`;
}

/** Rounded up to a hundredth of its unit, in a form that the file takes. */
function writeFigure(value: bigint, measure: string): string | bigint {
  const [unit, size] = unitOf(value, measureOf(measure).quantity);
  return unit ? `${Number((value * 100n + size - 1n) / size) / 100}${unit.replace("µ", "u")}` : value;
}

/** TOML that accepts this finding and no more, once its reason is filled in. */
export function acceptEntry(finding: Finding): string | undefined {
  if (!ACCEPTABLE_KINDS.includes(finding.kind)) return undefined;
  const accept = membersOf(finding).map((member) => {
    const { kind, row } = member;
    const values = "isAdded" in member && "new" in member ? member.new?.values : undefined;
    const figures = excessMeasures(member).map((id) => [id, writeFigure(values?.[id] ?? 0n, id)]);
    const scope = row
      ? { runtime: row.runtime || undefined, pallet: row.pallet, extrinsic: row.extrinsic }
      : { fingerprint: fingerprintOf(member), digest: digestOf(member) };
    return { kind, ...scope, ...Object.fromEntries(figures), reason: "" };
  });
  return stringify({ accept }).trim();
}
