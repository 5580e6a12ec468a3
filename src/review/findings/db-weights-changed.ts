// A runtime changes what a read or a write of storage costs.

import { costAt, percentChange } from "../../compare/row.ts";
import { asEachRuntimeCharges, isInstruction, type Row } from "../../compare/types.ts";
import { type DbWeights, sameDb } from "../../model/database.ts";
import type { Side } from "../../model/revision.ts";
import { isDisabled } from "../../model/weight-file.ts";
import type { Detected, Rule } from "./support/rule.ts";
import { substanceOf } from "./support/trace-change.ts";
import { changeOfUnreadSetting, type UnreadSetting } from "./support/unread-setting.ts";
import { aboutSystemSetting } from "./support/whereabouts.ts";

interface Prices {
  readonly db: Readonly<Record<Side, DbWeights>>;
  /** What the prices alone do to each call that uses storage, in percent, ascending. */
  readonly moves: readonly number[];
}

type Figures = Prices | UnreadSetting;

export const dbWeightsChanged: Rule<Figures> = {
  reads: "compared-values",
  detect: (evidence) =>
    evidence.comparison.runtimePairs.flatMap((runtime): Detected<Figures>[] | Detected<Figures> => {
      const { folder, old, new: next } = runtime;
      if (!old) return [];
      if (!("read" in old.db) || !("read" in next.db)) return changeOfUnreadSetting("db", runtime, evidence);
      if (sameDb(old.db, next.db)) return [];
      const db = { old: old.db, new: next.db };
      const moves = evidence.comparison.rows
        .flatMap(asEachRuntimeCharges)
        .filter((row) => row.pricing.runtimes.includes(folder))
        .map((row) => effectOfPrices(row, db))
        .filter((percent) => percent !== 0)
        .sort((a, b) => a - b);
      return { severity: "warning", size: moves.length, db, moves, ...aboutSystemSetting(folder, next.db.at) };
    }),
  substance: (finding) => ("db" in finding ? [finding.db.new.read, finding.db.new.write] : substanceOf(finding)),
  edits: (finding) => ("db" in finding ? [] : finding.edits),
  endangersChain: () => true,
  passesFilters: "by-runtime",
  tableMisses: "prices",
};

/** In percent, for the new formula at the point compared. Zero unless the row is a call that both sides charge. */
function effectOfPrices(row: Row, db: Prices["db"]): number {
  const weight = row.new?.function;
  const at = row.measures.time?.at;
  if (!weight || !at || !row.old || isDisabled(weight)) return 0;
  if (row.source.usage.use === "unused" || isInstruction(row) || row.call?.new?.functions.length) return 0;
  return percentChange(costAt(weight.cost, "time", db.old, at), costAt(weight.cost, "time", db.new, at));
}
