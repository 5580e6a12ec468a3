// A runtime changes what a read or a write of storage costs.

import { costAt, percentChange } from "../../compare/row.ts";
import { isInstruction, type Row } from "../../compare/types.ts";
import { type DbWeights, sameDb } from "../../model/database.ts";
import type { Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import type { Rule } from "./support/rule.ts";
import { aboutSystemSetting } from "./support/whereabouts.ts";

interface Figures {
  readonly db: Readonly<Record<Side, DbWeights>>;
  /** What the prices alone do to each call that uses storage, in percent, ascending. */
  readonly moves: readonly number[];
}

export const dbWeightsChanged: Rule<Figures> = {
  reads: "compared-values",
  detect: ({ comparison }) =>
    comparison.runtimePairs.flatMap(({ folder, old, new: next }) => {
      if (!old || !("read" in old.db) || !("read" in next.db) || sameDb(old.db, next.db)) return [];
      const db = { old: old.db, new: next.db };
      const moves = comparison.rows
        .filter((row) => row.pricing.own.new?.wirings === next.wirings)
        .map((row) => effectOfPrices(row, db))
        .filter((percent) => percent !== 0)
        .sort((a, b) => a - b);
      return { severity: "warning", size: moves.length, db, moves, ...aboutSystemSetting(folder, next.db.at) };
    }),
  substance: ({ db }) => [db.new.read, db.new.write],
  passesFilters: "by-runtime",
  tableMisses: "prices",
};

/** In percent, for the new formula at the point compared. Zero unless the row is a call that both sides charge. */
function effectOfPrices(row: Row, db: Figures["db"]): number {
  const weight = row.new?.function;
  const at = row.measures.time?.at;
  if (!weight || !at || !row.old || isDisabled(weight)) return 0;
  if (row.source.usage.use === "unused" || isInstruction(row)) return 0;
  return percentChange(costAt(weight.cost, "time", db.old, at), costAt(weight.cost, "time", db.new, at));
}
