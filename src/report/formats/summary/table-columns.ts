// The columns of the summary's table. There are at most five, so that it fits the width of a forge's comment.

import { LARGE_SHARE } from "../../../compare/pricing.ts";
import { isOneSided, type Row } from "../../../compare/types.ts";
import { measureOf } from "../../../model/formats.ts";
import { plainPalletName } from "../../../model/location.ts";
import type { MeasureId } from "../../../model/measures.ts";
import { capitalised, formatFactor, formatShare, formatValue, plural } from "../../../model/number-text.ts";
import { type LinkTo, SIDES } from "../../../model/revision.ts";
import type { Line } from "../../../review/alike.ts";
import { factorOf } from "../../../review/rows/factors.ts";
import { leadingChange, ownChange } from "../../../review/rows/own-change.ts";
import { blockShareOf, restsOnAssumedRange } from "../../../review/rows/stake.ts";
import type { ReviewedView } from "../../../review/types.ts";
import { describeFormulas } from "../../words/formulas.ts";
import { palletName } from "../../words/names.ts";
import { describeShare, describeValue, shownShare } from "../../words/rows.ts";
import { clipped } from "../../words/shorten.ts";
import { escapeMarkdown, link } from "../markdown.ts";

/** In characters. A longer word would push the table past 800 px, so it gets places to break. */
const WIDEST = { name: 40, runtime: 20 };
const NAME_WORDS = 3;
const VALUE_WORDS = 30;
const ZERO_WIDTH_SPACE = "\u200b";

interface Column {
  readonly title: string;
  readonly isNumeric: boolean;
  readonly cell: (line: Line) => string;
}

/** As plain text, which the terminal shows too. */
interface ValueColumn {
  readonly title: string;
  readonly text: (row: Row) => string;
  readonly below?: (row: Row) => string;
}

export function columnsOf(view: ReviewedView, linkTo: LinkTo | undefined): Column[] {
  return [...nameColumns(view, linkTo), ...valueColumns(view).map(inMarkdown)];
}

function inMarkdown({ title, text, below }: ValueColumn): Column {
  return {
    title,
    isNumeric: true,
    cell: ({ item: { row } }) =>
      (escapeMarkdown(clipped(text(row), VALUE_WORDS)) + smallBelow(below?.(row) ?? "")).replace(/^ <br>/, ""),
  };
}

function nameColumns({ comparison: { words, runtimes }, rows }: ReviewedView, linkTo: LinkTo | undefined): Column[] {
  const column = (title: string, cell: Column["cell"]): Column => ({ title, isNumeric: false, cell });
  const name = (row: Row): string => {
    const side = row.new ? "new" : "old";
    const url = row[side] && linkTo?.(side, row[side].path, row[side].function.line);
    return link(breakable(row.extrinsic, WIDEST.name), url) + (row.source.usage.use === "unused" ? " (unused)" : "");
  };
  const pallet = (row: Row): string => breakable(palletName(row), WIDEST.name);
  const runtime = (row: Row): string => breakable(runtimes.get(row.runtime) ?? "", WIDEST.runtime);
  const first = rows[0]?.row;
  // If all the rows are in one file, the heading names it once.
  if (first && rows.every(({ row }) => row.file === first.file)) {
    const file = [pallet(first), runtime(first)].filter(Boolean).join(" in ");
    return [column(capitalised(words.row) + smallBelow(file), ({ item }) => name(item.row))];
  }
  return [
    column(capitalised(words.row), ({ item }) => name(item.row) + smallBelow(pallet(item.row))),
    column(capitalised(words.place), (line) => runtime(line.item.row) + smallBelow(describeAlike(line, words.place))),
  ];
}

/** Such as `+1 runtime, +2 instances`. Rows that are alike differ in nothing else. */
export function describeAlike({ item, alike }: Line, place: string): string {
  const countOthers = (keyOf: (row: Row) => string): number =>
    new Set([item, ...alike].map(({ row }) => keyOf(row))).size - 1;
  const counts = {
    [place]: countOthers(({ runtime }) => runtime),
    instance: countOthers(({ pallet }) => plainPalletName(pallet)),
  };
  return Object.entries(counts)
    .flatMap(([noun, count]) => (count > 0 ? `+${plural(count, noun)}` : []))
    .join(", ");
}

export function valueColumns({ comparison, measures, rows }: ReviewedView): ValueColumn[] {
  const column = (title: string, text: ValueColumn["text"], below?: ValueColumn["below"]): ValueColumn => ({
    title,
    text,
    below,
  });
  // Rows of different formats have different main measures, and then share a column called "Value".
  const mainOf = (row: Row): MeasureId => measures.find((id) => id in row.measures) ?? "";
  const mainMeasures = new Set(rows.map(({ row }) => mainOf(row)));
  const [firstMain] = mainMeasures;
  const mainTitle = firstMain && mainMeasures.size === 1 ? measureOf(firstMain).label : "Value";
  const mainValues = (row: Row): string => valuesOf(row, mainOf(row));
  const hasProof = measures.includes("proof") && firstMain !== "proof";
  if (isOneSided(comparison)) {
    const proofAndShare = [column("Proof", (row) => valuesOf(row, "proof")), column("Of a block", describeShare)];
    return [column(mainTitle, mainValues), ...(hasProof ? proofAndShare : [])];
  }
  return [
    column(mainTitle, mainValues, (row) => largeShareOf(row, mainOf(row))),
    column("Change", (row) => row.switched ?? changeOf(row, mainOf(row))),
    ...(hasProof ? [column("Proof", proofChangeOf, (row) => largeShareOf(row, "proof"))] : []),
  ];
}

function smallBelow(text: string): string {
  return text && ` <br><sub>${text}</sub>`;
}

/** Lets a browser break a name into pieces of at most `widest` characters, after a `_`, `/` or `-` where it can. */
function breakable(name: string, widest: number): string {
  const piece = new RegExp(`.{1,${widest}}$|.{1,${widest - 1}}[_/-]|.{1,${widest}}`, "gsu");
  return (clipped(name, NAME_WORDS).match(piece) ?? []).map(escapeMarkdown).join(ZERO_WIDTH_SPACE);
}

function valuesOf(row: Row, measure: MeasureId): string {
  // A gas formula is evaluated at an assumed range, so the formula says more than its value.
  if (!row.measures.time && describeFormulas(row)) return describeFormulas(row);
  const onOwnRanges = row.switched ? undefined : ownChange(row, measure);
  if (!onOwnRanges) return [...new Set(SIDES.flatMap((side) => describeValue(row, side, measure) ?? []))].join(" → ");
  const values = SIDES.map((side) => formatValue(onOwnRanges[side] ?? 0n, measureOf(measure).quantity));
  return `${values.join(" → ")} (new range)`;
}

function changeOf(row: Row, measure: MeasureId): string {
  return row.change === "changed" ? formatFactor(factorOf(leadingChange(row, measure))) : row.change;
}

/** Empty unless the proof moved by enough to show. A rise from zero has no factor, and goes by its size. */
function proofChangeOf(row: Row): string {
  if (row.switched || row.change !== "changed") return "";
  if (row.measures.proof?.percent === Number.POSITIVE_INFINITY) return `+${describeValue(row, "new", "proof")}`;
  const text = changeOf(row, "proof");
  return text === formatFactor(1) ? "" : text;
}

/** A figure that rests on an assumed range says nothing of a real block. */
function largeShareOf(row: Row, measure: MeasureId): string {
  if (!row.new || !shownShare(row) || restsOnAssumedRange(row)) return "";
  const share = blockShareOf(row, measure, leadingChange(row, measure)?.new ?? 0n);
  return share >= LARGE_SHARE ? `${formatShare(share)} of a block` : "";
}
