// The summary's table: the rows with most at stake, in the page's order.

import { isCharged, isOneSided } from "../../../compare/types.ts";
import { isOverThreshold, type JudgedRow } from "../../../compare/verdict.ts";
import { groupBy } from "../../../model/group-by.ts";
import { memoised } from "../../../model/memoised.ts";
import type { LinkTo } from "../../../model/revision.ts";
import { groupAlike, type Line } from "../../../review/alike.ts";
import { foldableRows } from "../../../review/causes/drift.ts";
import { rankerOf, rankLines } from "../../../review/ranking.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { tableHead, tableLine } from "../markdown.ts";
import type { Budget } from "./budget.ts";
import { type Fold, item, textsOf } from "./fold.ts";
import { columnsOf } from "./table-columns.ts";

/** A table of no more rows than this has room to give each its own line. */
export const OPEN_ROWS = 10;

export interface SummaryTable {
  readonly head: string;
  /** The lines whose rows are charged and over the threshold. Only these may be in sight. */
  readonly news: readonly Line[];
  /** All lines, starting with the news. */
  readonly lines: readonly Line[];
  readonly write: (line: Line) => string;
}

/** `rest` has the rows that are not charged, or under the threshold. */
export function rankedLines(view: ReviewedView): Record<"lead" | "drift" | "rest", Line[]> {
  const { comparison, filters, review, rows } = view;
  const rankOf = memoised(rankerOf(comparison, filters.unit));
  const drifted = new Set(foldableRows(review));
  const tiers = groupBy(rows, (each) => {
    const isNews = isCharged(each.row) && (isOneSided(comparison) || isOverThreshold(each));
    if (!isNews) return "rest";
    return drifted.has(each.row) ? "drift" : "lead";
  });
  const linesOf = (tier: readonly JudgedRow[] = []): Line[] => {
    const single = rankLines(
      tier.map((each) => ({ item: each, alike: [] })),
      rankOf,
    );
    return rows.length <= OPEN_ROWS ? single : rankLines(groupAlike(single.map((line) => line.item)), rankOf);
  };
  return { lead: linesOf(tiers.get("lead")), drift: linesOf(tiers.get("drift")), rest: linesOf(tiers.get("rest")) };
}

export function createTable(view: ReviewedView, linkTo: LinkTo | undefined): SummaryTable {
  const { lead, drift, rest } = rankedLines(view);
  // The page folds the rows within drift away. Here they follow the others.
  const news = [...lead, ...drift];
  const columns = columnsOf(view, linkTo);
  return {
    head: tableHead({ header: columns.map(({ title }) => title), numeric: columns.map(({ isNumeric }) => isNumeric) }),
    news,
    lines: [...news, ...rest],
    write: (line) => tableLine(columns.map(({ cell }) => cell(line))),
  };
}

/** The lines after the first `inSight`. A comment is no place to page through a table, so the budget ends it. */
export function moreRowsFold(table: SummaryTable, inSight: number, budget: Budget): Fold {
  const end = inSight + budget.rows;
  const rowsBeyond = table.lines.slice(end).reduce((sum, line) => sum + rowCount(line), 0);
  return {
    label: inSight > 0 ? "More rows" : "Rows",
    items: table.lines.slice(inSight, end).map((line) => item("row", table.write(line), rowCount(line))),
    write: (kept) => [table.head, ...textsOf(kept)].join("\n"),
    unworded: [item("row", "", rowsBeyond)],
  };
}

export function rowCount({ alike }: Line): number {
  return 1 + alike.length;
}
