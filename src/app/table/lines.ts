// One line of the table for a call that moved alike in several runtimes.

import type { JudgedRow } from "../../compare/verdict.ts";

/** Two moves are alike while neither percentage is this many times the other. */
const ALIKE_RATIO = 1.5;

export interface Line {
  readonly item: JudgedRow;
  /** The rows of other runtimes that it stands for. */
  readonly alike: readonly JudgedRow[];
}

function isAlike(a: JudgedRow, b: JudgedRow): boolean {
  if (a.row.runtime === b.row.runtime) return false;
  const [one = 0, other = 0] = [a, b].map(({ headline }) => headline?.percent);
  return one === other || (one / other > 1 / ALIKE_RATIO && one / other < ALIKE_RATIO);
}

/** A long list nearly always has such a pair among its first rows. */
const SAMPLE = 200;

export function hasAlike(rows: readonly JudgedRow[]): boolean {
  const moved = rows.filter(({ kind }) => kind !== "unchanged");
  return [moved.slice(0, SAMPLE), moved].some((some) => groupAlike(some).length < some.length);
}

/** Keeps the order: a line stands where its first row did. */
export function groupAlike(rows: readonly JudgedRow[]): Line[] {
  const lines: Line[] = [];
  const byCall = new Map<string, { item: JudgedRow; alike: JudgedRow[] }[]>();
  for (const item of rows) {
    const { row, kind, headline } = item;
    const call = `${row.pallet} ${row.extrinsic} ${kind} ${headline?.measure} ${row.switched} ${row.source.usage.use}`;
    const known = byCall.get(call) ?? [];
    // Rows that did not move have nothing in common but their name.
    const leader = kind !== "unchanged" && known.find((line) => isAlike(line.item, item));
    if (leader) leader.alike.push(item);
    else {
      const line = { item, alike: [] };
      lines.push(line);
      byCall.set(call, [...known, line]);
    }
  }
  return lines;
}

/** With its largest move in front, which is the figure that the verdict gives. */
export function ledByLargest({ item, alike }: Line): Line {
  const sizeOf = ({ runnerUp, headline }: JudgedRow): number => Math.abs((runnerUp ?? headline)?.percent ?? 0);
  const largest = alike.reduce((best, each) => (sizeOf(each) > sizeOf(best) ? each : best), item);
  return { item: largest, alike: [item, ...alike].filter((each) => each !== largest) };
}
