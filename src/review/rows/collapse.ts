// A slope can collapse into the base: `3,644 + s` bytes become 4 MiB whatever `s` is. The worst case holds, so the top
// of the range shows nothing, and yet the smallest input now pays what the largest did.

import { costAt, percentChange } from "../../compare/row.ts";
import type { MeasureChange, Row, RowSide } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { componentsOf, type Point, termAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Range } from "../../model/ranges.ts";
import { isDisabled } from "../../model/weight-file.ts";
import { blockMove } from "./stake.ts";

/** The bottom of the range rose at least this many times, and the slope fell as many. */
const LEAST_FACTOR = 10n;
const LEAST_SHARE_OF_BLOCK = 0.01;

export interface Collapse {
  readonly measure: MeasureId;
  /** Of several that collapsed together, the one that added most. */
  readonly component: string;
  /** What the component added at the top of the old range. */
  readonly term: bigint;
  /** The cost with every component at the bottom of each side's range. */
  readonly bottom: MeasureChange & { readonly old: bigint; readonly new: bigint };
}

/** If both time and proof collapsed, this is the one that rose by more of a block. */
export function collapseOf(row: Row): Collapse | undefined {
  const { old, new: next } = row;
  if (!old || !next || row.spans.size === 0 || old.function === next.function) return undefined;
  if (!row.measures.time || isDisabled(old.function) || isDisabled(next.function)) return undefined;
  const shareOf = ({ measure, bottom }: Collapse): number => blockMove(row, measure, bottom);
  return ["time", "proof"]
    .flatMap((measure) => collapseIn(measure, row, old, next) ?? [])
    .filter((collapse) => shareOf(collapse) >= LEAST_SHARE_OF_BLOCK)
    .sort((a, b) => shareOf(b) - shareOf(a))[0];
}

function collapseIn(measure: MeasureId, row: Row, old: RowSide, next: RowSide): Collapse | undefined {
  const { db } = row.pricing;
  const at = endOfRanges("min", row, next);
  const before = costAt(old.function.cost, measure, db.old, endOfRanges("min", row, old));
  const after = costAt(next.function.cost, measure, db.new, at);
  if (after === 0n || after < LEAST_FACTOR * before) return undefined;

  // Both slopes are taken at one point, so that a range that moved is not mistaken for a slope that did.
  const top = endOfRanges("max", row, old);
  const [was, is] = [formulaOf(old.function.cost, measure, db.old), formulaOf(next.function.cost, measure, db.new)];
  const collapsed = componentsOf(was)
    .map((component) => ({ component, term: termAt(was, component, top) }))
    .filter(({ component, term }) => LEAST_FACTOR * termAt(is, component, top) <= term)
    .sort((a, b) => Number(b.term - a.term));
  const lost = collapsed.reduce((sum, { term }) => sum + term, 0n);
  const [largest] = collapsed;
  // Otherwise the base rose for some other reason, and the worst case shows that.
  if (!largest || 2n * lost < after - before) return undefined;
  return { measure, ...largest, bottom: { old: before, new: after, percent: percentChange(before, after), at } };
}

function endOfRanges(end: keyof Range, { spans }: Row, side: RowSide): Point {
  return new Map([...spans].map(([name, span]) => [name, (side.function.ranges.get(name) ?? span)[end]]));
}
