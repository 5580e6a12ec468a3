// Which rows moved alike, so that the page's table and the summary's can give them one line.

import type { Row } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";

/** Two moves are alike while neither is this many times the other. */
const ALIKE_RATIO = 1.5;
/** A long list nearly always has two alike rows among its first few, which spares looking through the rest. */
const SAMPLE = 200;

/** One line of a table. */
export interface Line {
  readonly item: JudgedRow;
  /** The other rows that the line stands for. */
  readonly alike: readonly JudgedRow[];
}

/**
 * Rows are alike if one function of one pallet moved about as far in each, in the same measure. They are then in
 * different runtimes, or in different instances of the pallet. A line stands where its first row did.
 */
export function groupAlike(rows: readonly JudgedRow[]): Line[] {
  const lines: Line[] = [];
  const linesByMove = new Map<string, { item: JudgedRow; alike: JudgedRow[] }[]>();
  for (const item of rows) {
    const { row, kind, headline } = item;
    // Rows that did not move have nothing in common but their name.
    if (kind === "unchanged") {
      lines.push({ item, alike: [] });
      continue;
    }
    const move = `${row.extrinsic} ${kind} ${headline?.measure} ${row.switched} ${row.source.usage.use} ${!row.call}`;
    const candidates = linesByMove.get(move) ?? [];
    const match = candidates.find(
      (line) => isAboutAsFar(extentOf(line.item), extentOf(item)) && isOfOnePallet(line.item.row, row),
    );
    if (match) match.alike.push(item);
    else {
      const line = { item, alike: [] };
      lines.push(line);
      candidates.push(line);
      linesByMove.set(move, candidates);
    }
  }
  return lines;
}

export function hasAlike(rows: readonly JudgedRow[]): boolean {
  const moved = rows.filter(({ kind }) => kind !== "unchanged");
  return [moved.slice(0, SAMPLE), moved].some((some) => groupAlike(some).length < some.length);
}

/** The same line with its largest move in front, which is the figure that the verdict gives. */
export function ledByLargest({ item, alike }: Line): Line {
  const largest = alike.reduce(
    (best, each) => (Math.abs(extentOf(each)) > Math.abs(extentOf(best)) ? each : best),
    item,
  );
  return { item: largest, alike: [item, ...alike].filter((each) => each !== largest) };
}

/** How far a row moved, in percent. For a row that only one side has, its value takes that place. */
function extentOf({ row, headline, runnerUp }: JudgedRow): number {
  // The marker of an unsupported call is no cost, so a percentage from or to it means nothing.
  if (row.switched) return 0;
  if (headline) return (runnerUp ?? headline).percent;
  const change = row.measures[row.format.measures[0].id];
  return Number(change?.new ?? change?.old ?? 0n);
}

export function isAboutAsFar(a: number, b: number): boolean {
  const ratio = a / b;
  return a === b || (ratio > 1 / ALIKE_RATIO && ratio < ALIKE_RATIO);
}

/**
 * Each instance of a pallet has a file with a name of its own, but all list the same functions. A single function, such
 * as `on_initialize`, is too little to go by.
 */
function isOfOnePallet(a: Row, b: Row): boolean {
  if (a.pallet === b.pallet) return true;
  const ofA = (a.new ?? a.old)?.file.functions ?? [];
  const ofB = (b.new ?? b.old)?.file.functions ?? [];
  return ofA.length > 1 && ofA.length === ofB.length && ofA.every(({ name }, index) => name === ofB[index]?.name);
}
