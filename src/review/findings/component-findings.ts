// Findings about a function's components: their order, their ranges, and whether it depends on them.

import { dependsOn, differingRanges } from "../../compare/points.ts";
import type { Row } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { termAt } from "../../model/linear.ts";
import { NO_RANGES, sameRange } from "../../model/ranges.ts";
import type { Seen } from "../finding.ts";
import { isHeld } from "../rows/own-change.ts";
import { type Past, type Worst, worstCase } from "../rows/worst-case.ts";
import { sameByPosition } from "./support/same-charge.ts";

/** The generator drops a slope that drowns in noise; one this large a share of the cost does not. */
const NOTABLE_SHARE = 0.1;
/** A slope this small comes and goes from one run to the next. */
const NOISE_SHARE = 0.01;

export interface RowSubject {
  readonly row: Row;
  readonly past: Past & { readonly new: Worst };
  readonly add: (seen: Seen) => void;
}

export function findInComponents(subject: RowSubject): void {
  const { old, new: next, isAdded } = subject.past;
  if (isAdded) findUnusedComponents(subject);
  if (!old || old === next) return;
  findReordered(subject);
  findChangedRanges(subject);
  findLostComponents(subject, old);
}

function findUnusedComponents({ row, add }: RowSubject): void {
  const own = row.new?.function;
  const components = [...(own?.ranges ?? [])]
    .filter(([name, { min, max }]) => max > min && own?.components.includes(name) && !dependsOn(own, name))
    .map(([name, range]) => ({ name, range }));
  const size = Math.max(...components.map(({ range }) => Number(range.max)));
  if (components.length > 0) add({ kind: "component-unused", severity: "note", size, components });
}

function findReordered({ row, add }: RowSubject): void {
  const [before, after] = [row.old?.function, row.new?.function];
  // With another number of parameters, no unchanged caller compiles.
  if (!before || !after || before.components.length !== after.components.length) return;
  const moved = after.components.filter(
    (name, at) => before.components.includes(name) && before.components[at] !== name,
  );
  if (!moved.some((name) => dependsOn(after, name)) || sameByPosition(before, after)) return;
  // Where the ranges stayed in place and the names left them, the parameters were only renamed.
  const isRenamed = (name: string): boolean => {
    const [old, next] = [
      before.ranges.get(before.components[after.components.indexOf(name)] ?? ""),
      after.ranges.get(name),
    ];
    return Boolean(old && next && sameRange(old, next) && differingRanges(before, after, name));
  };
  if (moved.every(isRenamed)) return;
  add({ kind: "parameters-reordered", severity: "warning", size: 0, old: before.components, new: after.components });
}

function findChangedRanges({ row, add }: RowSubject): void {
  const moves = [...row.spans.keys()].flatMap((name) => {
    const ranges = differingRanges(row.old?.function, row.new?.function, name);
    return ranges ? { name, ranges } : [];
  });
  if (moves.length === 0) return;
  const old = worstCase(row, "old", NO_RANGES);
  const next = worstCase(row, "new", NO_RANGES);
  // The ranges' own effect is on the new formula, apart from whatever else changed.
  const asBefore = worstCase(row, "new", row.old?.function.ranges ?? NO_RANGES);
  if (!old || !next || !asBefore) return;
  const ratios = ["time", "proof"].map(
    (id) => Math.abs(Math.log2(Number(next.values[id]) / Number(asBefore.values[id]))) || 0,
  );
  const size = Math.max(...ratios);
  add({ kind: "range-changed", severity: size >= 1 ? "warning" : "note", size, moves, old, new: next, isAdded: false });
}

function findLostComponents({ row, past, add }: RowSubject, old: Worst): void {
  const [before, after] = [row.old?.function, row.new?.function];
  if (!before || !after) return;
  for (const [position, name] of before.components.entries()) {
    // A parameter that was renamed is still in its place.
    const heir = after.components[position] ?? name;
    const isRenamed = !after.components.includes(name) && !before.components.includes(heir);
    if (!dependsOn(before, name) || dependsOn(after, isRenamed ? heir : name)) continue;
    const worth = row.format.measures.map(({ id, quantity }) => {
      const term = termAt(formulaOf(before.cost, id, row.pricing.db.old), name, old.at);
      return { measure: id, term, size: quantity === "count" ? 0 : Number(term) / Number(old.values[id]) || 0 };
    });
    const most = worth.reduce((best, each) => (each.size > best.size ? each : best));
    if (most.size < NOISE_SHARE) continue;
    const hasHeld = worth.every(({ measure, term, size }) => {
      const fall = (old.values[measure] ?? 0n) - (past.new.values[measure] ?? 0n);
      return size < NOISE_SHARE || (2n * fall < term && isHeld(old.values[measure], past.new.values[measure]));
    });
    const severity = most.size >= NOTABLE_SHARE && !hasHeld ? "warning" : "note";
    add({ kind: "component-lost", severity, component: name, hasHeld, ...most });
  }
}
