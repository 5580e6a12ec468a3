// The full summary's tables, which hold the rows that the filters leave.

import { deltaOf } from "../../../compare/sort.ts";
import { hasWeights, isCharged, isOneSided, type Row } from "../../../compare/types.ts";
import { isOverThreshold, type JudgedRow } from "../../../compare/verdict.ts";
import { measureOf } from "../../../model/formats.ts";
import { groupBy } from "../../../model/group-by.ts";
import type { MeasureId } from "../../../model/measures.ts";
import { capitalised, formatDelta, formatPercent, formatShare, plural } from "../../../model/number-text.ts";
import { SIDES } from "../../../model/revision.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { whyEmpty } from "../../words/counts.ts";
import { describeFormulas, showsFormulas } from "../../words/formulas.ts";
import { describeCrate, describeNote, describeValue, shownShare } from "../../words/rows.ts";
import { details, markdownTable, paragraphs, prose } from "../markdown.ts";

interface Column {
  readonly title: string;
  readonly isNumeric?: boolean;
  readonly cell: (item: JudgedRow) => string;
}

/** The column that carries the marks of a row's notes. */
const NAME_COLUMN = 2;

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
      cell: ({ row, kind }) =>
        (row.switched ?? (kind === "hidden" ? "below threshold" : kind)) +
        (row.source.usage.use === "unused" ? ", unused" : ""),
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

function table(label: string, items: readonly JudgedRow[], columns: readonly Column[]): string {
  if (items.length === 0) return "";
  const footnotes = new Map<string, number>();
  const mark = (note: string): string => {
    footnotes.set(note, footnotes.get(note) ?? footnotes.size + 1);
    return ` (${footnotes.get(note)})`;
  };
  const rows = items.map((item) => {
    const { row } = item;
    const crate = row.source.crate && row.change === "changed" ? [`Crate: ${describeCrate(row.source.crate)}.`] : [];
    const marks = [...row.notes.map(describeNote), ...crate].map(mark).join("");
    return columns.map(({ cell }, index) => cell(item) + (index === NAME_COLUMN ? marks : ""));
  });
  const header = columns.map(({ title }) => title);
  const numeric = columns.map(({ isNumeric = false }) => isNumeric);
  const notes = [...footnotes].map(([note, number]) => `${number}. ${prose(note)}`).join("\n");
  return details(plural(items.length, "row") + label, paragraphs([markdownTable({ header, numeric, rows }), notes]));
}

export function rowParts(view: ReviewedView): string[] {
  if (view.rows.length === 0) return [prose(whyEmpty(view).reason)];
  if (isOneSided(view.comparison)) return [table("", view.rows, columnsOf(view))];
  const causeNumbers = new Map<Row, number[]>();
  for (const [index, { rows }] of view.review.causes.entries()) {
    for (const { row } of rows) causeNumbers.set(row, [...(causeNumbers.get(row) ?? []), index + 1]);
  }
  const groups = groupBy(view.rows, (item) =>
    !isCharged(item.row) ? "aside" : causeNumbers.has(item.row) ? "cause" : isOverThreshold(item) ? "drift" : "small",
  );
  return [
    table(" with a cause", groups.get("cause") ?? [], columnsOf(view, causeNumbers)),
    table(" within drift", groups.get("drift") ?? [], columnsOf(view)),
    table(" in unused files, or following a benchmark", groups.get("aside") ?? [], columnsOf(view)),
    table(" unchanged or below the threshold", groups.get("small") ?? [], columnsOf(view)),
  ];
}
