// Findings about what a function takes of a block, at its worst case over its own ranges, whatever the method.

import { peakOf } from "../../compare/search.ts";
import { type Comparison, isInstruction, isOneSided, type Row } from "../../compare/types.ts";
import { isRising } from "../../model/curves.ts";
import { formulaOf } from "../../model/database.ts";
import { componentsOf, type Point, valueAt } from "../../model/linear.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Side } from "../../model/revision.ts";
import { aboutRow, type Figures, type Finding, type Seen } from "../finding.ts";
import { type Past, pastOf, type Worst } from "../rows/worst-case.ts";

/** A hundred times the largest block. */
const IMPLAUSIBLE_PROOF = 2n ** 30n;
const MANY_ACCESSES = 1_000n;
/** An audit names this many calls, of those that take this share of what one may. */
const NEAREST = 10;
const NEAR = 0.1;

interface Subject {
  readonly row: Row;
  readonly past: Past & { readonly new: Worst };
  readonly add: (seen: Seen) => void;
}

export function limitFindings(comparison: Comparison): Finding[] {
  const findings: Finding[] = [];
  for (const row of comparison.rows.concat(comparison.uncompared)) {
    const past = row.measures.time && peakPastOf(row, comparison);
    // An instruction's lists have no length in common use, and a message that is too heavy is simply refused.
    if (!past?.new || (isInstruction(row) && past.new.origin)) continue;
    const add: Subject["add"] = (seen) => findings.push({ ...seen, ...aboutRow(row) });
    const subject = { row, past: { ...past, new: past.new }, add };
    findExcess(subject, isOneSided(comparison));
    if (!isInstruction(row)) findManyAccesses(subject);
  }
  const near = findings.filter(({ kind }) => kind === "near-limit").sort((a, b) => b.size - a.size);
  return [...findings.filter(({ kind }) => kind !== "near-limit"), ...near.slice(0, NEAREST)];
}

export function peakPastOf(row: Row, comparison: Comparison): Past {
  const past = pastOf(row, comparison);
  return { ...past, old: peakCase(row, "old", past.old), new: peakCase(row, "new", past.new) };
}

/** A formula that can fall as a component grows need not be worst at the top of its ranges. */
function peakCase(row: Row, side: Side, top: Worst | undefined): Worst | undefined {
  const own = row[side]?.function;
  if (!top || !own || Object.values(own.cost).every(isRising)) return top;
  const spans = new Map([...top.at].map(([name, max]) => [name, { min: own.ranges.get(name)?.min ?? 0n, max }]));
  const peaks = Object.keys(top.values).map((id) => {
    const formula = formulaOf(own.cost, id, row.pricing.db[side]);
    return [id, valueAt(formula, peakOf(formula, top.at, spans))] as const;
  });
  return { ...top, values: Object.fromEntries(peaks) };
}

/** What was over a limit and has grown by a tenth since is new trouble. */
function wasAlready({ old, new: next }: Past, measure: MeasureId, limit: bigint | null): boolean {
  const before = old?.values[measure] ?? 0n;
  return limit !== null && before > limit && 10n * (next?.values[measure] ?? 0n) < 11n * before;
}

function findExcess({ row, past, add }: Subject, isAudit: boolean): void {
  const { old, new: limits } = row.pricing.limitsBySide;
  const proof = past.new.values.proof ?? 0n;
  const isImplausible = proof >= IMPLAUSIBLE_PROOF && proof > 10n * (limits.block.proof ?? 0n);
  if (isImplausible) {
    const isExisting = wasAlready(past, "proof", IMPLAUSIBLE_PROOF - 1n);
    add({ kind: "implausible-proof", severity: "error", size: Number(proof), isExisting, ...past });
  }
  for (const measure of isImplausible ? (["time"] as const) : (["time", "proof"] as const)) {
    const [block, limit] = [limits.block[measure], limits.extrinsic[measure]];
    const value = past.new.values[measure] ?? 0n;
    if (block === null || limit === null) continue;
    const size = Number(value) / Number(limit);
    if (value > block) {
      const isExisting = wasAlready(past, measure, old.block[measure]);
      add({
        kind: "over-block-limit",
        severity: "error",
        size: Number(value) / Number(block),
        isExisting,
        measure,
        limit: block,
        ...past,
      });
    } else if (value > limit) {
      const [isExisting, fits] = [
        wasAlready(past, measure, old.extrinsic[measure]),
        lastFit(row, past.new.at, measure, limit),
      ];
      add({ kind: "over-extrinsic-limit", severity: "warning", size, isExisting, measure, limit, fits, ...past });
    } else if (isAudit && size >= NEAR) add({ kind: "near-limit", severity: "note", size, measure, limit, ...past });
  }
}

/** Along the component that adds most. */
function lastFit(row: Row, top: Point, measure: MeasureId, limit: bigint): Figures["over-extrinsic-limit"]["fits"] {
  const formula = formulaOf(row.new?.function.cost ?? {}, measure, row.pricing.db.new);
  const least = (name: string): bigint => row.new?.function.ranges.get(name)?.min ?? 0n;
  const without = (name: string): number => Number(valueAt(formula, new Map(top).set(name, least(name))));
  const [component, other] = componentsOf(formula).sort((a, b) => without(a) - without(b));
  if (component === undefined || !isRising(formula)) return undefined;
  const bottom = new Map([...top.keys()].map((name) => [name, least(name)]));
  for (const others of ["greatest", "least"] as const) {
    const fitsAt = (value: bigint): boolean =>
      valueAt(formula, new Map(others === "least" ? bottom : top).set(component, value)) <= limit;
    let [most, tooMany] = [least(component), (top.get(component) ?? 0n) + 1n];
    if (!fitsAt(most)) continue;
    while (tooMany - most > 1n) {
      const middle = (most + tooMany) / 2n;
      if (fitsAt(middle)) most = middle;
      else tooMany = middle;
    }
    return { component, most, others: other === undefined ? undefined : others };
  }
  return undefined;
}

function findManyAccesses({ past, add }: Subject): void {
  const measures = ["reads", "writes"].filter((measure) => (past.new.values[measure] ?? 0n) > MANY_ACCESSES);
  if (measures.length === 0) return;
  const isExisting = measures.every((measure) => wasAlready(past, measure, MANY_ACCESSES));
  const size = Math.max(...measures.map((measure) => Number(past.new.values[measure])));
  add({ kind: "many-storage-ops", severity: "warning", size, isExisting, measures, ...past });
}
