// Each step of one series, with all its causes.

import { percentChange } from "../../../compare/row.ts";
import type { Level } from "../../../history/types.ts";
import { costOf, type HistoryView, type Summary } from "../../../history/view.ts";
import { formatPercent, formatValue, plural } from "../../../model/number-text.ts";
import { describeStep } from "../../words/history.ts";
import { clipped } from "../../words/shorten.ts";
import { changeCell } from "./grid.ts";
import { bullet, type Entry, entry, list, MOST_ENTRIES, type Section } from "./page.ts";
import { type Screen, type Span, sentence, styled, widthOfAll, wrap } from "./text.ts";
import { widthOf } from "./width.ts";

const CAUSE_WORDS = 40;
/** With less room than this beside the figures, a step is written as a sentence. */
const NARROWEST_CAUSE = 30;

interface Step {
  readonly level: Level;
  /** Both are absent for a step that takes its cost away, and the percentage for one that gives it the first. */
  readonly value?: bigint;
  readonly percent?: number;
}

/** Oldest first. If not all fit, the largest stay. `place` says where the series is. */
export function stepsSection(row: Summary, { history }: HistoryView, place: string, screen: Screen): Section {
  const steps = stepsOf(row);
  const sizeOf = ({ percent }: Step): number => Math.min(Math.abs(percent ?? Number.MAX_VALUE), Number.MAX_VALUE);
  const largest = steps.toSorted((a, b) => sizeOf(b) - sizeOf(a)).slice(0, MOST_ENTRIES);
  const cellsOf = ({ level, value, percent }: Step): Span[] => [
    { text: clipped(history.revisions[level.from]?.ref ?? "", 1) },
    { text: value === undefined ? "" : formatValue(value, row.measure.quantity) },
    changeCell(percent === undefined ? "" : formatPercent(percent)),
  ];
  const widthAt = (column: number): number =>
    Math.max(...largest.map((step) => widthOf(cellsOf(step)[column]?.text ?? "")));
  const widths = [0, 1, 2].map(widthAt);
  const entryOf = (step: Step): Entry => {
    const cells = cellsOf(step);
    const lead = [...cells.flatMap((cell, column) => padded(cell, widths[column] ?? 0, column > 0)), { text: "  " }];
    const cause = sentence(clipped(describeStep(step.level) || "no cause found", CAUSE_WORDS), screen, "dim");
    const text =
      screen.width - widthOfAll(lead) >= NARROWEST_CAUSE
        ? wrap(cause, screen, lead)
        : bullet([...cells.flatMap((cell) => [cell, styled(" ")]), ...cause], screen);
    const line = entry(text, "last");
    return { ...line, rank: line.rank + largest.indexOf(step) };
  };
  const entries = steps.filter((step) => largest.includes(step)).map(entryOf);
  return list({ heading: `${plural(steps.length, "step")} of ${place}`, total: steps.length, entries }, screen);
}

function padded(cell: Span, width: number, isNumeric: boolean): Span[] {
  const padding = { text: " ".repeat(width - widthOf(cell.text)) };
  return isNumeric ? [{ text: "  " }, padding, cell] : [{ text: "  " }, cell, padding];
}

function stepsOf({ series, measure }: Summary): Step[] {
  const steps: Step[] = [];
  let before: bigint | undefined;
  for (const level of series.levels) {
    const value = costOf(level, measure);
    if (value !== undefined && before !== undefined) {
      if (value !== before) steps.push({ level, value, percent: percentChange(before, value) });
    } else if (describeStep(level) !== "") steps.push({ level, value });
    before = value ?? before;
  }
  return steps;
}
