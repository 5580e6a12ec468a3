// Findings about one function. They look at its worst case over its own ranges, whatever the method.

import type { Comparison, Row, RowSide } from "../../compare/types.ts";
import { formulaOf } from "../../model/database.ts";
import { groupBy } from "../../model/group-by.ts";
import { isZero, ZERO } from "../../model/linear.ts";
import type { Side } from "../../model/revision.ts";
import { aboutRow, aboutRuntime, type Finding } from "../finding.ts";
import { boundedReadsOf } from "../rows/storage.ts";
import { pastOf } from "../rows/worst-case.ts";
import type { BenchmarkFigures } from "./benchmark-figures.ts";
import { findInComponents, type RowSubject } from "./component-findings.ts";
import { wholeRuntimes } from "./support/runs.ts";

/** The rows of the constants that `benchmark overhead` and `benchmark storage` write. */
const BASE_COSTS: readonly (readonly [RegExp, BenchmarkFigures["base-cost-changed"]["paidBy"]])[] = [
  [/BlockExecutionWeight$|BLOCK_EXECUTION_WEIGHT$/, "block"],
  [/ExtrinsicBaseWeight$|EXTRINSIC_BASE_WEIGHT$/, "call"],
  [/\.(read|write)$/, "access"],
];

export function rowFindings(comparison: Comparison): Finding[] {
  const findings: Finding[] = [];
  const newRuntimes = wholeRuntimes(comparison.files, "new");
  const bornDisabled: Row[] = [];
  for (const row of comparison.rows.concat(comparison.uncompared)) {
    if (!row.new) continue;
    const add: RowSubject["add"] = (seen) => findings.push({ ...seen, ...aboutRow(row) });
    const { old, new: next, isAdded } = pastOf(row, comparison);
    if (next) findInWeight({ row, past: { old, new: next, isAdded }, add });
    else if (isAdded && newRuntimes.has(row.runtime)) bornDisabled.push(row);
    else {
      const severity = old || isAdded ? "warning" : "note";
      add({ kind: "disabled", severity, size: old ? 1 : 0, isExisting: row.old && !old, old, isAdded });
    }
  }
  // A new runtime lists all that it does not support, and takes nothing away from anyone.
  for (const [runtime, rows] of groupBy(bornDisabled, (row) => row.runtime)) {
    const figures = { size: rows.length, isAdded: true, inNewRuntime: rows.length };
    findings.push({ kind: "disabled", severity: "note", ...figures, ...aboutRuntime(runtime, rows) });
  }
  return findings;
}

function findInWeight(subject: RowSubject): void {
  const { row, past, add } = subject;
  if (row.switched) add({ kind: "enabled", severity: "note", size: 0, ...past });
  findZero(subject);
  findUnchargedProof(subject);
  if (row.spans.size > 0) findInComponents(subject);
  else findBaseCost(subject);
}

function findZero({ row, past, add }: RowSubject): void {
  const main = row.format.measures[0].id;
  // A formula can be zero over a range of [0, 0], or for want of a price for storage, without being zero.
  const isFree = (side: Side): boolean =>
    row[side] !== undefined && isZero(formulaOf(row[side].function.cost, main, { read: 1n, write: 1n }));
  if (past.new.values[main] !== 0n || !isFree("new")) return;
  add({
    kind: "zero",
    severity: "warning",
    size: Number(past.old?.values[main] ?? 0n),
    isExisting: isFree("old"),
    ...past,
  });
}

function findUnchargedProof({ row, past, add }: RowSubject): void {
  if (row.pricing.isRelayChain || past.new.values.proof !== 0n) return;
  const unpaid = (side: RowSide | undefined): ReturnType<typeof boundedReadsOf> =>
    side && isZero(side.function.cost.proof ?? ZERO) ? boundedReadsOf(side) : [];
  const [largest] = unpaid(row.new);
  if (!largest) return;
  const { name: item, bytes } = largest;
  add({
    kind: "no-proof-charged",
    severity: "warning",
    size: bytes,
    isExisting: unpaid(row.old).length > 0,
    item,
    bytes,
  });
}

function findBaseCost({ row, past, add }: RowSubject): void {
  const [old, next] = [past.old?.values.time, past.new.values.time];
  // A fall to zero has its own finding.
  if (old === undefined || !next || (next < 2n * old && old < 2n * next)) return;
  const [, paidBy] = BASE_COSTS.find(([name]) => name.test(row.extrinsic)) ?? [];
  const size = Math.abs(Math.log2(Number(next) / Number(old)));
  if (paidBy) add({ kind: "base-cost-changed", severity: "warning", size, old, new: next, paidBy });
}
