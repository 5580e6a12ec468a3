// The change edits the settings or the budgets in `weightdiff.toml`.

import { entriesNotIn, type Policy, type PolicyEntry } from "../../model/policy.ts";
import type { Settings } from "../../model/settings.ts";
import type { Rule } from "./support/rule.ts";
import { aboutPolicyFile } from "./support/whereabouts.ts";

interface Figures {
  /** Each side as `key = value`. A side that does not set it is absent. */
  readonly settings: readonly { readonly old?: string; readonly new?: string }[];
  readonly budgets: { readonly added: readonly PolicyEntry[]; readonly removed: readonly PolicyEntry[] };
}

export const policyChanged: Rule<Figures> = {
  reads: "files",
  detect({ comparison: { policies } }) {
    if (!policies) return [];
    const { inForce, proposed } = policies;
    const names = Object.keys({ ...inForce.written, ...proposed.written }) as (keyof Settings)[];
    const settings = names
      .map((name) => ({ old: settingText(inForce, name), new: settingText(proposed, name) }))
      .filter((setting) => setting.old !== setting.new);
    const budgets = {
      added: entriesNotIn(proposed.budgets, inForce.budgets),
      removed: entriesNotIn(inForce.budgets, proposed.budgets),
    };
    const size = settings.length + budgets.added.length + budgets.removed.length;
    return size > 0 ? [{ severity: "note", size, settings, budgets, ...aboutPolicyFile(policies) }] : [];
  },
  cannotBeAccepted: true,
  // Since nothing can accept it, it would otherwise fail the very gate that it may be changing.
  failsNoGate: true,
  passesFilters: "always",
};

function settingText({ written }: Policy, name: keyof Settings): string | undefined {
  const setting = written[name];
  return setting && `${setting.key} = ${setting.text}`;
}
