// Words for a change to code that has no numbers.

import type { CrateChange } from "../../../../compare/types.ts";
import { listOf, namesOf } from "../../../../model/number-text.ts";
import type { Edit } from "../../../../review/findings/support/accounting.ts";
import type { TraceChange } from "../../../../review/findings/support/trace-change.ts";
import type { UnreadSetting } from "../../../../review/findings/support/unread-setting.ts";

const NAMED = 3;
/** A longer value is left to the diff. */
const LONGEST_VALUE = 60;

/** Clauses such as "`CENTS` goes from `100` to `50`", which say what the change did to the code. */
export function describeTraceChange({ edits, upgrades, cutShort }: TraceChange): string[] {
  const [first, ...others] = edits;
  const values = first && describeValues(first);
  const names = [...new Set((values ? others : edits).map(({ name }) => name))];
  return [
    values,
    names.length > 0 && `${values ? "also " : "it "}changes ${namesOf(names, NAMED)}`,
    upgrades.length > 0 && `it comes from ${describeUpgrades(upgrades)}`,
    cutShort && `it could not be followed: ${cutShort}`,
  ].filter((clause) => typeof clause === "string");
}

/** For a runtime's `DbWeight` or `BlockWeights`. */
export function describeUnreadSetting(name: string, setting: UnreadSetting): string[] {
  const reason = setting.reason ? [`there is no number because ${setting.reason}`] : [];
  return [
    `changes the code behind \`${name}\`, to an effect that cannot be read`,
    ...describeTraceChange(setting),
    ...reason,
  ];
}

/** Such as "`pallet-balances` 31.0.0 → 38.0.0 and 4 more". */
export function describeUpgrades(crates: readonly CrateChange[]): string {
  return listOf([...new Set(crates.map((crate) => `\`${crate.name}\` ${crate.old} → ${crate.new}`))], NAMED);
}

function describeValues({ name, old, new: next }: Edit): string | undefined {
  const [before, after] = [old, next].map((passage) => valueIn(passage?.text ?? ""));
  return before && after && before !== after ? `\`${name}\` goes from \`${before}\` to \`${after}\`` : undefined;
}

/** What stands after the `=` of a constant or an alias, if that is short. */
function valueIn(code: string): string | undefined {
  const value = /^[^={(]*=([^;]*);\s*$/.exec(code)?.[1]?.replace(/\s+/g, " ").trim();
  return value !== undefined && value.length <= LONGEST_VALUE ? value : undefined;
}
