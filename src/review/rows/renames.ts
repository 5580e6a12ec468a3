// A function that is removed, and one that is added to the same file at the same cost, are one function with a new name.

import { isCharged, type Row } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { isLarge } from "./factors.ts";
import { sameCharge } from "./same-charge.ts";
import { worstCase } from "./worst-case.ts";

export interface Rename {
  readonly old: Row;
  readonly new: Row;
}

export interface Renames {
  readonly sure: readonly Rename[];
  /** Removed rows that may live on under a new name at a very different cost, which no percentage would show. */
  readonly doubtful: readonly Row[];
}

export function renamesOf(rows: readonly Row[]): Renames {
  const oneSided = rows.filter((row) => (row.change === "added" || row.change === "removed") && isCharged(row));
  const sure: Rename[] = [];
  const doubtful: Row[] = [];
  for (const ofFile of groupBy(oneSided, ({ source }) => source).values()) {
    const added = new Set(ofFile.filter(({ change }) => change === "added"));
    const unpaired: Row[] = [];
    for (const old of added.size > 0 ? ofFile.filter((row) => !added.has(row)) : []) {
      const next = [...added].find((row) => costTheSame(old, row));
      if (next) {
        added.delete(next);
        sure.push({ old, new: next });
      } else unpaired.push(old);
    }
    // A call that is charged with a weight function has that function's row to show a rise.
    const standingAlone = unpaired.filter((row) => !row.call?.old?.functions.length);
    doubtful.push(...standingAlone.filter((old) => [...added].some((next) => areFarApart(old, next))));
  }
  return { sure, doubtful };
}

/** The same formula over a much wider range is another cost. */
function costTheSame(old: Row, next: Row): boolean {
  const [before, after] = [old.old?.function, next.new?.function];
  if (!before || !after || !sameCharge(before, after)) return false;
  return isDisabled(before) || !areFarApart(old, next);
}

function areFarApart(old: Row, next: Row): boolean {
  const [before, after] = [worstCase(old, "old"), worstCase(next, "new")];
  if (!before || !after) return true;
  const costs = old.format.measures.filter(({ quantity }) => quantity !== "count");
  return costs.some(({ id }) => isLarge(Number(after.values[id]) / Number(before.values[id])));
}
