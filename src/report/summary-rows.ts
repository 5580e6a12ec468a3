// The summary's tables, which hold the rows that the filters leave.

import { deltaOf } from "../compare/sort.ts";
import { hasWeights, isOneSided, type Row } from "../compare/types.ts";
import { isOverThreshold, type JudgedRow } from "../compare/verdict.ts";
import { groupBy } from "../model/group-by.ts";
import type { MeasureId } from "../model/measures.ts";
import { capitalised, formatDelta, formatPercent, formatShare, plural } from "../model/number-text.ts";
import { SIDES } from "../model/revision.ts";
import { measureOf } from "../parse/formats.ts";
import { stakeOf } from "../review/stake.ts";
import type { ReviewedView } from "../review/types.ts";
import {
  describeCrate,
  describeEmpty,
  describeFormulas,
  describeValue,
  shownShare,
  showsFormulas,
} from "./describe.ts";
import { fixed, type Line, type Section } from "./fit.ts";
import { details, escapeMarkdown, prose, tableHead, tableLine } from "./markdown-text.ts";
import { clipped, TIERS } from "./summary-tiers.ts";

interface RowLine extends Line {
  readonly notes: readonly string[];
}

interface Column {
  readonly title: string;
  readonly isNumeric?: boolean;
  readonly cell: (item: JudgedRow) => string;
}

/** Stands for the marks of a row's notes, which are numbered once it is known which rows stay. */
const NOTE_MARKS = "\0";

export function isRowLine(line: Line): boolean {
  return "notes" in line;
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

function columnsOf(view: ReviewedView, causeNumbers?: ReadonlyMap<Row, number[]>): Column[] {
  const { comparison } = view;
  const { words, runtimes } = comparison;
  const share = ({ row }: JudgedRow): string => {
    const own = shownShare(row);
    return own ? formatShare(own.share) : "";
  };
  const columns: (Column | false | undefined)[] = [
    { title: capitalised(words.place), cell: ({ row }) => runtimes.get(row.runtime) ?? "" },
    { title: capitalised(words.file), cell: ({ row }) => row.pallet },
    { title: capitalised(words.row), cell: ({ row }) => row.extrinsic },
    !isOneSided(comparison) && {
      title: "Change",
      cell: ({ row, kind }) => row.switched ?? (kind === "hidden" ? "below threshold" : kind),
    },
    ...view.measures.map(
      (id): Column => ({ title: measureOf(id).label, isNumeric: true, cell: ({ row }) => measureCell(row, id) }),
    ),
    hasWeights(comparison) && { title: "Of a block", isNumeric: true, cell: share },
    showsFormulas(comparison) && { title: "Formula", cell: ({ row }) => describeFormulas(row) },
    causeNumbers && { title: "Cause", cell: ({ row }) => causeNumbers.get(row)?.join(", ") ?? "" },
  ];
  return columns.filter((column) => column !== false && column !== undefined);
}

function table(label: string, items: readonly JudgedRow[], columns: readonly Column[], tier: number): Section<RowLine> {
  const lines = items.map((item) => {
    const { row } = item;
    const cells = columns.map(
      ({ cell }, index) => escapeMarkdown(clipped(cell(item))) + (index === 2 ? NOTE_MARKS : ""),
    );
    const crate = row.crate && row.change === "changed" ? [`Crate: ${describeCrate(row.crate)}.`] : [];
    return { text: tableLine(cells), notes: [...row.notes, ...crate], tier, worth: stakeOf(row) };
  });
  const head = tableHead({
    header: columns.map(({ title }) => title),
    numeric: columns.map(({ isNumeric = false }) => isNumeric),
  });
  return {
    lines,
    write(kept) {
      if (lines.length === 0) return "";
      const footnotes = new Map<string, number>();
      const mark = (note: string): string => {
        footnotes.set(note, footnotes.get(note) ?? footnotes.size + 1);
        return ` (${footnotes.get(note)})`;
      };
      const rows = kept.map(({ text, notes }) => text.replace(NOTE_MARKS, notes.map(mark).join("")));
      const notes = [...footnotes].map(([note, number]) => `${number}. ${prose(clipped(note))}`).join("\n");
      const cut = lines.length - kept.length;
      const body = [rows.length > 0 && [head, ...rows].join("\n"), notes, cut > 0 && `${plural(cut, "row")} left out.`];
      return details(`${plural(lines.length, "row")}${label}`, body.filter(Boolean).join("\n\n"));
    },
  };
}

export function rowSections(view: ReviewedView): Section[] {
  // The advice after the first sentence is for whoever runs the comparison, not for its readers.
  if (view.rows.length === 0) return [fixed(prose(describeEmpty(view).replace(/\. .*/s, ".")))];
  if (isOneSided(view.comparison)) return [table("", view.rows, columnsOf(view), TIERS.causeRow)];
  const causeNumbers = new Map<Row, number[]>();
  for (const [index, { rows }] of view.review.causes.entries()) {
    for (const { row } of rows) causeNumbers.set(row, [...(causeNumbers.get(row) ?? []), index + 1]);
  }
  const groups = groupBy(view.rows, (item) =>
    causeNumbers.has(item.row) ? "cause" : isOverThreshold(item) ? "drift" : "small",
  );
  return [
    table(" with a cause", groups.get("cause") ?? [], columnsOf(view, causeNumbers), TIERS.causeRow),
    table(" within drift", groups.get("drift") ?? [], columnsOf(view), TIERS.driftRow),
    table(" unchanged or below the threshold", groups.get("small") ?? [], columnsOf(view), TIERS.smallRow),
  ];
}
