// Words for a change to code that has no numbers.

import type { CrateChange } from "../../../../compare/types.ts";
import { groupBy } from "../../../../model/group-by.ts";
import { listOf, namesOf } from "../../../../model/number-text.ts";
import type { Edit } from "../../../../review/findings/support/accounting.ts";
import type { TraceChange } from "../../../../review/findings/support/trace-change.ts";
import type { UnreadSetting } from "../../../../review/findings/support/unread-setting.ts";

const NAMED = 3;
/** A longer value is left to the diff. */
const LONGEST_VALUE = 60;

/** What became of the code behind `names`, as clauses that follow the name of a runtime or a pallet. */
export function describeTraceChange(names: string, { edits, upgrades, cutShort }: TraceChange): string[] {
  if (cutShort) return [`may have changed the code behind ${names}`, cutShort];
  if (edits.length === 0 && upgrades.length > 0)
    return [`takes ${names} from outside code that has a new version`, describeUpgrades(upgrades)];
  const versions = upgrades.length > 0 ? [`it also upgrades ${describeUpgrades(upgrades)}`] : [];
  return [`changes the code behind ${names}`, ...describeEdits(edits), ...versions];
}

/** For a runtime's `DbWeight` or `BlockWeights`. */
export function describeUnreadSetting(name: string, setting: UnreadSetting): string[] {
  const why = setting.reason ? `, since ${setting.reason}` : "";
  return [...describeTraceChange(`\`${name}\``, setting), `no number shows the effect${why}`];
}

/** Such as "`CENTS` goes from `100` to `50`" and "it now uses `Scaled::put`". */
function describeEdits(edits: readonly Edit[]): string[] {
  const values = edits[0] && describeValues(edits[0]);
  // An import and the item that it names have one name, which is said once.
  const distinct = [...groupBy(edits, ({ name }) => name).values()].flatMap((namesakes) => namesakes.slice(0, 1));
  const byVerb = groupBy(values ? distinct.slice(1) : distinct, ({ old, new: next }) =>
    old && next ? "changes" : next ? "now uses" : "no longer uses",
  );
  const others = [...byVerb].map(
    ([verb, own]) =>
      `${verb} ${namesOf(
        own.map(({ name }) => name),
        NAMED,
        "item",
      )}`,
  );
  return [...(values ? [values] : []), ...(others.length > 0 ? [`it ${others.join(", and ")}`] : [])];
}

/** Such as "`pallet-balances` 31.0.0 → 38.0.0 and 4 more". */
export function describeUpgrades(crates: readonly CrateChange[]): string {
  return listOf([...new Set(crates.map((crate) => `\`${crate.name}\` ${crate.old} → ${crate.new}`))], NAMED, "crate");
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
