import { describeEntry } from "../policy.ts";
import type { Wording } from "./support/wording.ts";

export const policyChanged: Wording<"policy-changed"> = {
  title: "Settings or budgets changed",
  seen({ settings, budgets, places }) {
    const changes = [
      ...settings.map((setting) => describeSetting(setting.old, setting.new)),
      ...budgets.removed.map((budget) => `drops the budget for ${describeEntry(budget)}`),
      ...budgets.added.map((budget) => `sets a budget for ${describeEntry(budget)}`),
    ];
    return `\`${places[0]?.file}\` changes, with effect once merged: ${changes.join("; ")}`;
  },
  isAlwaysInSight: true,
};

function describeSetting(old: string | undefined, next: string | undefined): string {
  if (old && next) return `\`${old}\` becomes \`${next}\``;
  return next ? `sets \`${next}\`` : `drops \`${old}\``;
}
