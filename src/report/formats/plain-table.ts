// subweight's table, which scripts rely on: its columns, its order of rows and its way of writing numbers.

import { sortRows, WORST_FIRST } from "../../compare/sort.ts";
import { isInstruction, isOneSided, type MeasureChange, type Problem, type Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { type View, withoutCalls } from "../../compare/view.ts";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId, Quantity } from "../../model/measures.ts";
import { capitalised } from "../../model/number-text.ts";
import { unitOf } from "../../model/quantities.ts";
import { SIDES } from "../../model/revision.ts";
import { describeFormula, describeFormulas, describePoint, showsFormulas } from "../words/formulas.ts";
import { releasedValue, rolledOver } from "./released-numbers.ts";
import { CHANGE_WORDS, type Table } from "./table.ts";

export interface TableOptions {
  readonly printTerms?: boolean;
  readonly stripPath?: (path: string) => string;
  readonly color?: boolean;
}

export interface Style {
  readonly changeHeader: string;
  readonly value: (value: bigint, quantity: Quantity) => string;
  readonly percent: (percent: number) => string;
  /** The table has subweight's order and, like subweight, no XCM instructions. Otherwise it has the view's rows. */
  readonly followsSubweight: boolean;
}

/**
 * Rounds as Rust does, where a tie goes to the even digit. JavaScript rounds a tie up. In binary only eighths can tie,
 * and of those only .125 and .625 come out differently.
 */
function twoDecimals(value: number): string {
  if (value >= 1e21) return `${BigInt(value)}.00`;
  return ((value * 8) % 4 === 1 ? value - 0.001 : value).toFixed(2);
}

export const ROUNDED: Style = {
  changeHeader: "Change [%]",
  value(value, quantity) {
    // subweight has no unit above GiB.
    const [unit, size] = unitOf(quantity === "bytes" && value > 2n ** 30n ? 2n ** 30n : value, quantity);
    return (size === 1n ? String(value) : twoDecimals(Number(value) / Number(size))) + unit.replace("µ", "u");
  },
  percent: (percent) => (percent < 0 ? "-" : "+") + twoDecimals(Math.abs(percent)),
  followsSubweight: true,
};

/** For the terminal, whose table no script reads. It writes 999.996 ns as `1.00us`, where subweight has `1000.00ns`. */
export const READABLE: Style = {
  ...ROUNDED,
  value: (value, quantity) => ROUNDED.value(rolledOver(value, quantity), quantity),
};

export const EXACT: Style = { changeHeader: "Change Percent", value: String, percent: String, followsSubweight: false };

const ORDER = ["changed", "removed", "added", "unchanged"];

/** Changed rows by their percentage, then the removed, the added and the unchanged ones. */
function inSubweightsOrder(rows: readonly JudgedRow[]): JudgedRow[] {
  const rank = ({ kind, headline }: JudgedRow): number => (headline ? 0 : ORDER.indexOf(kind));
  const byChange = sortRows(
    rows.filter(({ row }) => !isInstruction(row)),
    { ...WORST_FIRST, isAsReleased: true },
  );
  return byChange.sort((a, b) => rank(a) - rank(b));
}

export function tableOf(view: View, style: Style, options: TableOptions): Table {
  const { comparison, measures } = view;
  const cost = capitalised(comparison.words.cost);
  const valueTitles = ["Old", "New", style.changeHeader];
  const termTitles = options.printTerms ? [`Old ${cost} Term`, `New ${cost} Term`, "Used variables"] : [];
  const titles = [...valueTitles, ...termTitles];
  const hasFormula = showsFormulas(comparison) && !options.printTerms;
  const path = options.stripPath ?? String;

  const measureCells = (row: Row, measure: MeasureId): string[] => {
    const change = row.measures[measure];
    if (!change) return titles.map(() => "");
    const { quantity } = measureOf(measure);
    const values = [change.old, change.new].map((value) => (value === null ? "" : style.value(value, quantity)));
    const cells = [...values, isOneSided(comparison) ? "" : changeCell(row, change, style)];
    if (!options.printTerms) return cells;
    const formulas = SIDES.map((side) =>
      row[side] ? describeFormula(row[side].function.cost, measure, releasedValue) : "-",
    );
    return [...cells, ...formulas, describePoint(change.at, String)];
  };
  const rowCells = ({ row }: JudgedRow): string[] => [
    path(row.file),
    row.extrinsic,
    ...measures.flatMap((measure) => measureCells(row, measure)),
    ...(hasFormula ? [describeFormulas(row)] : []),
  ];
  const problemCells = ({ file, extrinsic }: Problem): string[] => [
    path(file),
    extrinsic ?? "-",
    ...measures.flatMap(() => ["-", "-", CHANGE_WORDS.problem, ...termTitles.map(() => "")]),
    ...(hasFormula ? [""] : []),
  ];
  const prefix = (measure: MeasureId): string => (measures.length > 1 ? `${measureOf(measure).label} ` : "");
  const columns = [
    { title: "File", isNumeric: false },
    { title: capitalised(comparison.words.row), isNumeric: false },
    ...measures.flatMap((id) =>
      titles.map((title) => ({ title: prefix(id) + title, isNumeric: valueTitles.includes(title) })),
    ),
    ...(hasFormula ? [{ title: "Formula", isNumeric: false }] : []),
  ];
  const listed = withoutCalls(view).rows;
  const rows = style.followsSubweight ? inSubweightsOrder(listed) : listed;
  return {
    header: columns.map(({ title }) => title),
    numeric: columns.map(({ isNumeric }) => isNumeric),
    rows: [...listedProblems(view, style).map(problemCells), ...rows.map(rowCells)],
  };
}

function changeCell(row: Row, { percent }: MeasureChange, style: Style): string {
  if (percent === null) return CHANGE_WORDS[row.change];
  if (row.switched) return CHANGE_WORDS[row.switched];
  if (percent === 0 || row.change === "unchanged") return CHANGE_WORDS.unchanged;
  return Number.isFinite(percent) ? style.percent(percent) : CHANGE_WORDS.fromZero;
}

/** The problems that the filters by name leave, one for each function. */
function listedProblems({ comparison, isNamed }: View, style: Style): Problem[] {
  const listed = comparison.problems.filter(
    (problem) => isNamed(problem) && !(problem.isInstruction && style.followsSubweight),
  );
  return [...new Map(listed.map((problem) => [`${problem.file}\0${problem.extrinsic}`, problem])).values()];
}
