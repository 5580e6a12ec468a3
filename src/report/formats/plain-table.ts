// subweight's table, which scripts rely on: its columns, its order of rows and its way of writing numbers.

import { sortRows, WORST_FIRST } from "../../compare/sort.ts";
import { isInstruction, isOneSided, type MeasureChange, type Problem, type Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import type { View } from "../../compare/view.ts";
import { measureOf } from "../../model/formats.ts";
import type { MeasureId, Quantity } from "../../model/measures.ts";
import { capitalised } from "../../model/number-text.ts";
import { rolledOver, unitOf } from "../../model/quantities.ts";
import { SIDES } from "../../model/revision.ts";
import { describeFormula, describeFormulas, describePoint, showsFormulas } from "../words/formulas.ts";
import type { Table } from "./markdown.ts";

export interface TableOptions {
  readonly printTerms?: boolean;
  readonly stripPath?: (path: string) => string;
  readonly color?: boolean;
}

export interface Style {
  readonly changeHeader: string;
  readonly value: (value: bigint, quantity: Quantity) => string;
  readonly percent: (percent: number) => string;
  /** It has subweight's order and rows, which leave out XCM instructions. Otherwise it has the view's. */
  readonly isSubweights: boolean;
}

/** As Rust rounds: a tie goes to the even digit. Only eighths can tie in binary. */
function twoDecimals(value: number): string {
  if (value >= 1e21) return `${BigInt(value)}.00`;
  return ((value * 8) % 4 === 1 ? value - 0.001 : value).toFixed(2);
}

export const ROUNDED: Style = {
  changeHeader: "Change [%]",
  value(value, quantity) {
    const [unit, size] = unitOf(quantity === "bytes" && value > 2n ** 30n ? 2n ** 30n : value, quantity);
    return (size === 1n ? String(value) : twoDecimals(Number(value) / Number(size))) + unit.replace("µ", "u");
  },
  percent: (percent) => (percent < 0 ? "-" : "+") + twoDecimals(Math.abs(percent)),
  isSubweights: true,
};

/** subweight's scripts do not read the terminal's table, so there `999.996ns` can become `1.00us`. */
export const READABLE: Style = {
  ...ROUNDED,
  value: (value, quantity) => ROUNDED.value(rolledOver(value, quantity), quantity),
};

export const EXACT: Style = { changeHeader: "Change Percent", value: String, percent: String, isSubweights: false };

const ORDER = ["changed", "removed", "added", "unchanged"];

function byChange(rows: readonly JudgedRow[]): JudgedRow[] {
  const rank = ({ kind, headline }: JudgedRow): number => (headline ? 0 : ORDER.indexOf(kind));
  const own = sortRows(
    rows.filter(({ row }) => !isInstruction(row)),
    { ...WORST_FIRST, isAsReleased: true },
  );
  return own.sort((a, b) => rank(a) - rank(b));
}

/** The problems that the filters by name leave. */
function listedProblems({ comparison, isNamed }: View): Problem[] {
  return comparison.problems.filter(isNamed);
}

export function tableOf(view: View, style: Style, options: TableOptions): Table {
  const { comparison, measures } = view;
  const cost = capitalised(comparison.words.cost);
  const terms = options.printTerms ? [`Old ${cost} Term`, `New ${cost} Term`, "Used variables"] : [];
  const columns = ["Old", "New", style.changeHeader, ...terms];
  const prefix = (measure: MeasureId): string => (measures.length > 1 ? `${measureOf(measure).label} ` : "");
  const path = options.stripPath ?? String;

  const verdict = (row: Row, { percent }: MeasureChange): string => {
    if (percent === null) return isOneSided(comparison) ? "" : capitalised(row.change);
    if (row.switched) return capitalised(row.switched);
    return percent === 0 || row.change === "unchanged"
      ? "Unchanged"
      : Number.isFinite(percent)
        ? style.percent(percent)
        : "from 0";
  };
  const cells = (row: Row, measure: MeasureId): string[] => {
    const change = row.measures[measure];
    if (!change) return columns.map(() => "");
    const { quantity } = measureOf(measure);
    const values = [change.old, change.new].map((value) => (value === null ? "" : style.value(value, quantity)));
    if (!options.printTerms) return [...values, verdict(row, change)];
    const formulas = SIDES.map((side) => (row[side] ? describeFormula(row[side].function.cost, measure) : "-"));
    return [...values, verdict(row, change), ...formulas, describePoint(change.at)];
  };
  const formula = showsFormulas(comparison) && !options.printTerms ? ["Formula"] : [];
  const errors = new Map(
    listedProblems(view)
      .filter(({ isInstruction: isLeftOut }) => !(isLeftOut && style.isSubweights))
      .map((problem) => [`${problem.file}\0${problem.extrinsic}`, problem]),
  );
  const errorCells = measures.flatMap(() => ["-", "-", "ERROR", ...terms.map(() => "")]);
  return {
    header: [
      "File",
      capitalised(comparison.words.row),
      ...measures.flatMap((id) => columns.map((column) => prefix(id) + column)),
      ...formula,
    ],
    numeric: [
      false,
      false,
      ...measures.flatMap(() => columns.map((_, index) => index < 3)),
      ...formula.map(() => false),
    ],
    rows: [
      ...[...errors.values()].map(({ file, extrinsic }) => [
        path(file),
        extrinsic ?? "-",
        ...errorCells,
        ...formula.map(() => ""),
      ]),
      ...(style.isSubweights ? byChange(view.rows) : view.rows).map(({ row }) => [
        path(row.file),
        row.extrinsic,
        ...measures.flatMap((measure) => cells(row, measure)),
        ...formula.map(() => describeFormulas(row)),
      ]),
    ],
  };
}
