// The tables of a summary without a budget. They hold every row that the filters leave, with all its measures.

import { deltaOf } from "../../../compare/sort.ts";
import { hasWeights, isCharged, isOneSided, type Row } from "../../../compare/types.ts";
import { isOverThreshold, type JudgedRow } from "../../../compare/verdict.ts";
import { measureOf } from "../../../model/formats.ts";
import { groupBy } from "../../../model/group-by.ts";
import type { MeasureId } from "../../../model/measures.ts";
import { capitalised, formatDelta, formatPercent, plural } from "../../../model/number-text.ts";
import { SIDES } from "../../../model/revision.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeFormulas, showsFormulas } from "../../words/formulas.ts";
import { describeCrate, describeNote, describeShare, describeValue } from "../../words/rows.ts";
import { markdownTable, paragraphs, prose } from "../markdown.ts";
import { type Fold, item, textsOf } from "./fold.ts";

interface Column {
  readonly title: string;
  readonly isNumeric?: boolean;
  /** Its cells end in the numbers of their row's footnotes. */
  readonly hasFootnotes?: boolean;
  readonly cell: (item: JudgedRow) => string;
}

export function wideTableFolds(view: ReviewedView): Fold[] {
  const columns = columnsOf(view);
  if (isOneSided(view.comparison)) return tableFold("", view.rows, columns);
  const causeNumbers = new Map<Row, number[]>();
  for (const [index, { rows }] of view.review.causes.entries()) {
    for (const { row } of rows) causeNumbers.set(row, [...(causeNumbers.get(row) ?? []), index + 1]);
  }
  const causeColumn: Column = { title: "Cause", cell: ({ row }) => causeNumbers.get(row)?.join(", ") ?? "" };
  const groups = groupBy(view.rows, (each) => {
    if (!isCharged(each.row)) return "uncharged";
    if (causeNumbers.has(each.row)) return "cause";
    return isOverThreshold(each) ? "drift" : "small";
  });
  return [
    ...tableFold(" with a cause", groups.get("cause"), [...columns, causeColumn]),
    ...tableFold(" within drift", groups.get("drift"), columns),
    ...tableFold(" in unused files, or following a benchmark", groups.get("uncharged"), columns),
    ...tableFold(" unchanged or below the threshold", groups.get("small"), columns),
  ];
}

function tableFold(which: string, rows: readonly JudgedRow[] | undefined, columns: readonly Column[]): Fold[] {
  if (!rows?.length) return [];
  const footnotes = new Map<string, number>();
  const markOf = (note: string): string => {
    footnotes.set(note, footnotes.get(note) ?? footnotes.size + 1);
    return ` (${footnotes.get(note)})`;
  };
  const table = markdownTable({
    header: columns.map(({ title }) => title),
    numeric: columns.map(({ isNumeric = false }) => isNumeric),
    rows: rows.map((each) =>
      columns.map(
        ({ cell, hasFootnotes }) => cell(each) + (hasFootnotes ? notesOf(each.row).map(markOf).join("") : ""),
      ),
    ),
  });
  const notes = [...footnotes].map(([note, number]) => `${number}. ${prose(note)}`).join("\n");
  const items = [item("row", table, rows.length), item("detail", notes)];
  return [{ label: plural(rows.length, "row") + which, items, write: (kept) => paragraphs(textsOf(kept)) }];
}

function notesOf({ notes, change, source: { crate } }: Row): string[] {
  return [...notes.map(describeNote), ...(crate && change === "changed" ? [`Crate: ${describeCrate(crate)}.`] : [])];
}

function columnsOf({ comparison, measures }: ReviewedView): Column[] {
  const { words, runtimes } = comparison;
  const columns: Column[] = [
    { title: capitalised(words.place), cell: ({ row }) => runtimes.get(row.runtime) ?? "" },
    { title: capitalised(words.file), cell: ({ row }) => row.pallet },
    { title: capitalised(words.row), hasFootnotes: true, cell: ({ row }) => row.extrinsic },
  ];
  if (!isOneSided(comparison)) columns.push({ title: "Change", cell: changeCell });
  for (const id of measures)
    columns.push({ title: measureOf(id).label, isNumeric: true, cell: ({ row }) => measureCell(row, id) });
  if (hasWeights(comparison))
    columns.push({ title: "Of a block", isNumeric: true, cell: ({ row }) => describeShare(row) });
  if (showsFormulas(comparison)) columns.push({ title: "Formula", cell: ({ row }) => describeFormulas(row) });
  return columns;
}

function changeCell({ row, kind }: JudgedRow): string {
  const change = row.switched ?? (kind === "hidden" ? "below threshold" : kind);
  return row.source.usage.use === "unused" ? `${change}, unused` : change;
}

function measureCell(row: Row, measure: MeasureId): string {
  const change = row.measures[measure];
  if (!change) return "";
  const { quantity } = measureOf(measure);
  const values = SIDES.flatMap((side) => describeValue(row, side, measure) ?? []);
  const delta = deltaOf(change);
  if (!delta || !change.percent || row.change === "unchanged") return values.at(-1) ?? "";
  if (row.switched) return values.join(" → ");
  return `${values.join(" → ")} (${quantity === "count" ? formatDelta(delta, quantity) : formatPercent(change.percent)})`;
}
