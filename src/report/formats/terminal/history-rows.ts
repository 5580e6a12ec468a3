// The series of a history as a table.

import { sparklineHeights } from "../../../history/scale.ts";
import { retirementOf, type Series } from "../../../history/types.ts";
import type { HistoryView, Summary } from "../../../history/view.ts";
import { shortRuntimeNames } from "../../../model/location.ts";
import { formatMove, formatPercent, groupDigits } from "../../../model/number-text.ts";
import { isAboutAsFar } from "../../../review/alike.ts";
import { describeStep, RETIREMENTS } from "../../words/history.ts";
import { palletName } from "../../words/names.ts";
import { clipped } from "../../words/shorten.ts";
import { barOf, plottedValues } from "../history.ts";
import { changeCell, type Grid, layOut, placeColumns } from "./grid.ts";
import { type Section, table } from "./page.ts";
import { type Screen, type Span, sentence, styled } from "./text.ts";

const MOST_SERIES = 10;
/** A sparkline may have this many bars, or more on a screen that has this many cells for each. */
const BARS = { least: 10, cellsForEach: 10 };
const CAUSE_WORDS = 40;

export interface PlaceNames {
  readonly runtime: (series: Series) => string;
  /** Such as `pallet_balances in kusama`. */
  readonly place: (series: Series) => string;
}

export function placeNamesOf({ history }: HistoryView): PlaceNames {
  const names = shortRuntimeNames(history.series.map(({ runtime }) => runtime));
  const runtime = (series: Series): string => names.get(series.runtime) ?? "";
  return { runtime, place: (series) => [palletName(series), runtime(series)].filter(Boolean).join(" in ") };
}

/** One line of the table, and how many series it stands for. */
interface Line {
  readonly row: Summary;
  count: number;
}

export function seriesSection(view: HistoryView, names: PlaceNames, screen: Screen, hasCauses: boolean): Section {
  const { rows, steady, filters } = view;
  const remark = ({ row }: Line): Span[] => (hasCauses ? largestStep(row, view, screen) : []);
  const write = (kept: readonly Line[]): string =>
    layOut({ ...gridOf(kept, view, names, screen), remark }, kept, screen);
  const omitted = steady.length > 0 ? [`${groupDigits(steady.length)} that never moved by ${filters.threshold}%`] : [];
  return table({ lines: firstLines(view), layOut: write, noun: "function", total: rows.length, omitted }, screen);
}

/** Where several functions compete for the lines, one that moved about as far in several runtimes gets only one. */
function firstLines({ rows, filters }: HistoryView): Line[] {
  const nameOf = ({ series }: Summary): string => `${series.pallet} ${series.extrinsic}`;
  const isGrouped =
    filters.sort === "moved" &&
    rows.length > MOST_SERIES &&
    rows.some(({ series }) => series.extrinsic !== rows[0]?.series.extrinsic);
  const isAlike = (a: Summary, b: Summary): boolean =>
    nameOf(a) === nameOf(b) &&
    retirementOf(a.series) === retirementOf(b.series) &&
    isAboutAsFar(a.net ?? 0, b.net ?? 0);
  const lines: Line[] = [];
  for (const row of rows) {
    const match = isGrouped ? lines.find((line) => isAlike(line.row, row)) : undefined;
    if (match) match.count++;
    else if (lines.length < MOST_SERIES) lines.push({ row, count: 1 });
  }
  return lines;
}

function gridOf(lines: readonly Line[], view: HistoryView, names: PlaceNames, screen: Screen): Grid<Line> {
  const labels = new Set(lines.map(({ row }) => row.measure.label));
  const percent = (value: number | undefined): Span => changeCell(value === undefined ? "" : formatPercent(value));
  const name = ({ series }: Summary): string => {
    const retirement = retirementOf(series);
    return series.extrinsic + (retirement ? ` (${RETIREMENTS[retirement]})` : "");
  };
  const values = ({ first, last, measure }: Summary): string =>
    formatMove([...new Set([first ?? [], last ?? []].flat())], measure.quantity);
  const others = ({ count }: Line): string => (count > 1 ? ` +${count - 1} alike` : "");
  return {
    columns: [
      { title: "Extrinsic", cell: ({ row }) => styled(name(row), "cyan") },
      ...placeColumns<Line>(
        ["Pallet", ({ row }) => palletName(row.series)],
        ["Runtime", (line) => names.runtime(line.row.series) + others(line)],
      ),
      { title: "History", cell: ({ row }) => ({ text: barsOf(row, view, screen) }) },
      {
        title: labels.size === 1 ? [...labels].join("") : "Value",
        cell: ({ row }) => ({ text: values(row) }),
        isNumeric: true,
        canMoveDown: true,
      },
      { title: "Change", cell: ({ row }) => percent(row.total), isNumeric: true },
      { title: "Beyond drift", cell: ({ row }) => percent(row.net), isNumeric: true, canMoveDown: true },
    ],
    details: (line) => [names.place(line.row.series) + others(line)],
  };
}

/** A long history is sampled evenly, so that its first and last bars are still the two values beside them. */
function barsOf(row: Summary, view: HistoryView, { width }: Screen): string {
  const heights = sparklineHeights(plottedValues(row, view));
  const length = Math.min(heights.length, Math.max(BARS.least, Math.floor(width / BARS.cellsForEach)));
  const step = (heights.length - 1) / Math.max(length - 1, 1);
  return Array.from({ length }, (_, index) => barOf(heights[Math.round(index * step)] ?? null)).join("");
}

/** With the weightiest of its causes alone. */
function largestStep({ step }: Summary, { history }: HistoryView, screen: Screen): Span[] {
  if (!step) return [];
  const cause = clipped(describeStep({ ...step.level, causes: step.level.causes.slice(0, 1) }), CAUSE_WORDS);
  const where = `${formatPercent(step.percent)} at ${history.revisions[step.level.from]?.ref}`;
  return sentence([where, cause].filter(Boolean).join(", "), screen, "dim");
}
