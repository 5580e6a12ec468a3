// The comment's table: the rows with most at stake, in five columns that fit a forge's width.

import { LARGE_SHARE } from "../../../compare/pricing.ts";
import { isCharged, isOneSided, type Row } from "../../../compare/types.ts";
import { isOverThreshold, type JudgedRow } from "../../../compare/verdict.ts";
import { measureOf } from "../../../model/formats.ts";
import { groupBy } from "../../../model/group-by.ts";
import type { MeasureId } from "../../../model/measures.ts";
import { capitalised, formatShare, formatValue, groupDigits } from "../../../model/number-text.ts";
import { type LinkTo, SIDES } from "../../../model/revision.ts";
import { factorOf, foldableRows } from "../../../review/rows/large-moves.ts";
import { leadingChange, ownChange } from "../../../review/rows/own-change.ts";
import { combinedStake, stakeOf } from "../../../review/rows/stake.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeFormulas } from "../../words/formulas.ts";
import { describeValue, isMarkerValue, shownShare } from "../../words/rows.ts";
import { clipped, formatFactor } from "../../words/shorten.ts";
import { escapeMarkdown, link, tableHead, tableLine } from "../markdown.ts";

export const OPEN_ROWS = 10;
/** In characters. A longer word would push the table past 800 px, so it gets places to break. */
const WIDEST = { name: 40, place: 20 };
const VALUE_WORDS = 30;
/** A microsecond. A timing below it can double on noise alone. */
const NOISY_TIME = 1_000_000n;

/** One line of the table: a row, and those that it stands for. */
export interface Entry {
  readonly row: Row;
  readonly alike: number;
  /** It is charged, and over the threshold. */
  readonly isNews: boolean;
}

export function entriesOf({ rows, review, comparison }: ReviewedView): Entry[] {
  const causeOf = new Map(review.causes.toReversed().flatMap(({ id, rows: own }) => own.map(({ row }) => [row, id])));
  const drifted = new Set(foldableRows(review));
  const isNews = (item: JudgedRow): boolean => isCharged(item.row) && (isOneSided(comparison) || isOverThreshold(item));
  const ranked = rows
    .map((item) => ({
      ...item,
      stake: rankingStake(item.row),
      tier: !isNews(item) ? 2 : drifted.has(item.row) ? 1 : 0,
    }))
    .sort((a, b) => b.stake - a.stake);
  const groups = groupBy(ranked, ({ row, kind, tier }) =>
    rows.length <= OPEN_ROWS ? row : [row.extrinsic, kind, tier, familyOf(row, causeOf.get(row))].join("\0"),
  );
  return [...groups.values()]
    .flatMap(partedByStake)
    .flatMap((own) =>
      own.slice(0, 1).map((first) => ({ ...first, own, stake: combinedStake(own.map((it) => it.stake)) })),
    )
    .sort((a, b) => a.tier - b.tier || b.stake - a.stake)
    .map(({ row, own, tier }) => ({ row, alike: own.length - 1, isNews: tier < 2 }));
}

function rankingStake(row: Row): number {
  // A call that is unsupported throughout has a marker for a weight, and no cost.
  if (!row.switched && isMarkerValue(row, row.new ? "new" : "old", "time")) return 0;
  const { time } = row.measures;
  const isMinute = time && SIDES.every((side) => (time[side] ?? 0n) < NOISY_TIME);
  return isMinute ? Math.max(stakeOf(row, ["proof"]), stakeOf(row) / 10) : stakeOf(row);
}

/** Rows are alike only if each has half the stake of the first. They come by stake. */
function partedByStake<T extends { readonly stake: number }>(rows: readonly T[]): T[][] {
  const end = rows.findIndex(({ stake }) => 2 * stake < (rows[0]?.stake ?? 0));
  return end < 0 ? [[...rows]] : [rows.slice(0, end), ...partedByStake(rows.slice(end))];
}

/** The instances of a pallet have files of their own, and what ties them is the storage that they gained or lost. */
function familyOf(row: Row, cause: string | undefined): string {
  return cause?.startsWith("gained:") || cause?.startsWith("lost:") ? cause : row.pallet;
}

interface Column {
  readonly title: string;
  readonly isNumeric: boolean;
  readonly cell: (entry: Entry) => string;
}

export interface Table {
  readonly head: string;
  readonly line: (entry: Entry) => string;
}

export function createTable(view: ReviewedView, linkTo: LinkTo | undefined): Table {
  const columns = [...nameColumns(view, linkTo), ...valueColumns(view)];
  return {
    head: tableHead({ header: columns.map(({ title }) => title), numeric: columns.map(({ isNumeric }) => isNumeric) }),
    line: (entry) => tableLine(columns.map(({ cell }) => cell(entry))),
  };
}

function nameColumns({ comparison: { words, runtimes }, rows }: ReviewedView, linkTo: LinkTo | undefined): Column[] {
  const column = (title: string, cell: Column["cell"]): Column => ({ title, isNumeric: false, cell });
  const name = ({ row }: Entry): string => {
    const side = row.new ? "new" : "old";
    const url = row[side] && linkTo?.(side, row[side].path, row[side].function.line);
    return link(breakable(row.extrinsic, WIDEST.name), url) + (row.source.usage.use === "unused" ? " (unused)" : "");
  };
  const pallet = (row: Row): string => breakable(row.pallet, WIDEST.name);
  const place = (row: Row): string => breakable(runtimes.get(row.runtime) ?? "", WIDEST.place);
  const first = rows[0]?.row;
  // What all the rows share is said once.
  if (first && rows.every(({ row }) => row.file === first.file))
    return [column(capitalised(words.row) + below([pallet(first), place(first)].filter(Boolean).join(" in ")), name)];
  return [
    column(capitalised(words.row), (entry) => name(entry) + below(pallet(entry.row))),
    column(
      capitalised(words.place),
      ({ row, alike }) => place(row) + below(alike > 0 ? `+${groupDigits(alike)} alike` : ""),
    ),
  ];
}

function valueColumns({ comparison, measures, rows }: ReviewedView): Column[] {
  const mainOf = (row: Row): MeasureId => measures.find((id) => id in row.measures) ?? "";
  const [main, other] = new Set(rows.map(({ row }) => mainOf(row)));
  const hasProof = measures.includes("proof") && main !== "proof";
  const column = (title: string, text: (row: Row) => string): Column => ({
    title,
    isNumeric: true,
    cell: ({ row }) => escapeMarkdown(clipped(text(row), VALUE_WORDS)),
  });
  const values = column(main && !other ? measureOf(main).label : "Value", (row) => valuesOf(row, mainOf(row)));
  if (isOneSided(comparison))
    return [
      values,
      ...(hasProof ? [column("Proof", (row) => valuesOf(row, "proof")), column("Of a block", shareOf)] : []),
    ];
  const change = column("Change", (row) => row.switched ?? changeOf(row, mainOf(row)));
  const withShare = { ...values, cell: (entry: Entry) => values.cell(entry) + below(largeShareOf(entry.row)) };
  return [withShare, change, ...(hasProof ? [column("Proof", proofOf)] : [])];
}

function below(text: string): string {
  return text && ` <br><sub>${text}</sub>`;
}

function breakable(name: string, widest: number): string {
  const piece = new RegExp(`.{1,${widest}}$|.{1,${widest - 1}}[_/-]|.{1,${widest}}`, "gsu");
  return (clipped(name, 3).match(piece) ?? []).map(escapeMarkdown).join("\u200b");
}

function valuesOf(row: Row, measure: MeasureId): string {
  // At an assumed range, a gas formula says more than its value.
  if (!row.measures.time && describeFormulas(row)) return describeFormulas(row);
  const own = row.switched ? undefined : ownChange(row, measure);
  if (!own) return [...new Set(SIDES.flatMap((side) => describeValue(row, side, measure) ?? []))].join(" → ");
  return `${SIDES.map((side) => formatValue(own[side] ?? 0n, measureOf(measure).quantity)).join(" → ")} (new range)`;
}

function changeOf(row: Row, measure: MeasureId): string {
  return row.change === "changed" ? formatFactor(factorOf(leadingChange(row, measure))) : row.change;
}

function proofOf(row: Row): string {
  if (!row.switched && row.measures.proof?.percent === Number.POSITIVE_INFINITY)
    return `+${describeValue(row, "new", "proof")}`;
  const text = row.switched || row.change !== "changed" ? "" : changeOf(row, "proof");
  return text === "0%" ? "" : text;
}

function largeShareOf(row: Row): string {
  const own = row.new && shownShare(row);
  return own && own.share >= LARGE_SHARE ? `${formatShare(own.share)} of a block` : "";
}

function shareOf(row: Row): string {
  const own = shownShare(row);
  return own ? formatShare(own.share) : "";
}
