// Findings about one function. They look at its worst case over its own ranges, whatever the method.

import { dependsOn, differingRanges } from "../compare/points.ts";
import type { Comparison, Row } from "../compare/types.ts";
import { formulaOf } from "../model/database.ts";
import { isZero, termAt } from "../model/linear.ts";
import type { MeasureId } from "../model/measures.ts";
import { formatMove, formatSetting, formatShare, formatValue, groupDigits, listOf } from "../model/number-text.ts";
import { formatRange, NO_RANGES } from "../model/ranges.ts";
import type { Side } from "../model/revision.ts";
import { measureOf } from "../parse/formats.ts";
import type { Finding, FindingKind, Severity } from "./types.ts";
import { describeWorst, type Worst, worstCase } from "./worst-case.ts";

/** A hundred times the largest block. */
const IMPLAUSIBLE_PROOF = 2n ** 30n;
const SECOND = 10n ** 12n;
const MANY_ACCESSES = 1_000n;
/** The generator drops a slope that drowns in noise; one this large a share of the cost does not. */
const NOTABLE_SHARE = 0.1;

interface Subject {
  readonly row: Row;
  readonly old?: Worst;
  readonly new: Worst;
  readonly isAdded: boolean;
  readonly add: (kind: FindingKind, severity: Severity, message: string, size: number, isExisting?: boolean) => void;
}

export function addRowFindings(row: Row, comparison: Comparison, findings: Finding[]): void {
  if (!row.new || isUnremarkable(row)) return;
  const isAdded = !row.old && comparison.old !== null && !comparison.uncompared.includes(row);
  const add: Subject["add"] = (kind, severity, message, size, isExisting = false) => {
    findings.push({
      kind,
      severity,
      isExisting,
      runtime: row.runtime,
      files: [row.file],
      scope: "row",
      row,
      message,
      size,
    });
  };
  const old = worstCase(row, "old");
  const next = row.new.function === row.old?.function && row.change === "unchanged" ? old : worstCase(row, "new");
  if (!next) {
    const was = old ? `was ${describeWorst(row, [old])}, and is now` : isAdded ? "is added" : "is";
    add(
      "disabled",
      old ? "warning" : "note",
      `${was} marked as unsupported, so it cannot be called`,
      0,
      row.old && !old,
    );
    return;
  }
  if (row.switched) add("enabled", "note", `was marked as unsupported, and now costs ${describeWorst(row, [next])}`, 0);
  const subject = { row, old, new: next, isAdded, add };
  findZero(subject);
  if (next.values.time !== undefined) {
    findExcess(subject);
    findManyAccesses(subject);
  }
  if (old && old !== next && row.spans.size > 0) {
    findChangedRanges(subject);
    findLostComponents(subject, old);
  }
}

/** Most rows are constants of an ordinary size, and need no closer look. */
function isUnremarkable({
  spans,
  switched,
  measures: { time, proof, reads, writes },
  pricing: { limits },
}: Row): boolean {
  if (spans.size > 0 || switched || !time?.new || time.new > limits.time || time.new > SECOND) return false;
  const bytes = proof?.new ?? 0n;
  const fits = bytes < IMPLAUSIBLE_PROOF && (limits.proof === null || bytes <= limits.proof);
  return fits && (reads?.new ?? 0n) <= MANY_ACCESSES && (writes?.new ?? 0n) <= MANY_ACCESSES;
}

function history({ row, old, new: next, isAdded }: Subject, ...measures: MeasureId[]): string {
  const before = measures.map((measure) => {
    const { quantity } = measureOf(measure);
    return formatValue(old?.values[measure] ?? 0n, quantity) + (quantity === "count" ? ` ${measure}` : "");
  });
  const isSame = measures.every((measure) => old?.values[measure] === next.values[measure]);
  const past = old ? !isSame && `was ${listOf(before)}` : row.old ? "was disabled" : isAdded && "newly added";
  return [past, next.origin && `a range is ${next.origin}`].map((part) => (part ? `; ${part}` : "")).join("");
}

function findZero({ row, old, new: next, isAdded, add }: Subject): void {
  const main = row.format.measures[0].id;
  if (next.values[main] !== 0n) return;
  // A formula can be zero over a range of [0, 0], or for want of a price for storage, without being zero.
  const isFree = (side: Side): boolean =>
    row[side] !== undefined && isZero(formulaOf(row[side].function.cost, main, { read: 1n, write: 1n }));
  if (!isFree("new")) return;
  const opening = isFree("old")
    ? "is"
    : old
      ? `was ${describeWorst(row, [old])}, and is now`
      : isAdded
        ? "is added as"
        : "is";
  const part = Object.values(next.values).some(Boolean) ? ` in ${main}` : "";
  add("zero", "warning", `${opening} zero${part}`, Number(old?.values[main] ?? 0n), isFree("old"));
}

/** What was over a limit and has doubled since is new trouble. */
function wasAlready({ old, new: next }: Subject, measure: MeasureId, limit: bigint): boolean {
  const before = old?.values[measure] ?? 0n;
  return before > limit && (next.values[measure] ?? 0n) < 2n * before;
}

function findExcess(subject: Subject): void {
  const { row, new: next, add } = subject;
  const proof = next.values.proof ?? 0n;
  const isImplausible = proof >= IMPLAUSIBLE_PROOF && proof > 10n * (row.pricing.limits.proof ?? 0n);
  if (isImplausible) {
    const message = `claims a proof of ${formatValue(proof, "bytes")}, far beyond any block${history(subject, "proof")}`;
    add("implausible-proof", "error", message, Number(proof), wasAlready(subject, "proof", IMPLAUSIBLE_PROOF - 1n));
  }
  for (const measure of isImplausible ? (["time"] as const) : (["time", "proof"] as const)) {
    const limit = row.pricing.limits[measure];
    const value = next.values[measure] ?? 0n;
    if (limit === null || value <= limit) continue;
    const { quantity } = measureOf(measure);
    const share = Number(value) / Number(limit);
    const needs = `${formatValue(value, quantity)}${measure === "proof" ? " of proof" : ""}`;
    const message = `needs up to ${needs}, ${formatShare(share)} ${share < 10 ? "of " : ""}a block's ${formatSetting(limit, quantity)}`;
    add("over-block-limit", "error", message + history(subject, measure), share, wasAlready(subject, measure, limit));
  }
}

function findManyAccesses(subject: Subject): void {
  const { new: next, add } = subject;
  if ((next.values.reads ?? 0n) <= MANY_ACCESSES && (next.values.writes ?? 0n) <= MANY_ACCESSES) return;
  const over = ["reads", "writes"].filter((measure) => (next.values[measure] ?? 0n) > MANY_ACCESSES);
  const fresh = over.filter((measure) => !wasAlready(subject, measure, MANY_ACCESSES));
  const counts = over.map((measure) => `${groupDigits(next.values[measure] ?? 0n)} ${measure}`);
  const size = Math.max(...over.map((measure) => Number(next.values[measure])));
  const message = `makes up to ${listOf(counts)}${history(subject, ...over)}`;
  add("many-storage-ops", "warning", message, size, fresh.length === 0);
}

function findChangedRanges({ row, add }: Subject): void {
  const moves = [...row.spans.keys()].flatMap((name) => {
    const ranges = differingRanges(row.old?.function, row.new?.function, name);
    return ranges ? [`\`${name}\` from ${formatRange(ranges[0])} to ${formatRange(ranges[1])}`] : [];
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
  const message = `moves ${listOf(moves)}; worst case on each side's own range: ${describeWorst(row, [old, next])}`;
  add("range-changed", size >= 1 ? "warning" : "note", message, size);
}

function findLostComponents({ row, add }: Subject, old: Worst): void {
  const [before, after] = [row.old?.function, row.new?.function];
  if (!before || !after) return;
  for (const [position, name] of before.components.entries()) {
    // A parameter that was renamed is still in its place.
    const heir = after.components[position] ?? name;
    const isRenamed = !after.components.includes(name) && !before.components.includes(heir);
    if (!dependsOn(before, name) || dependsOn(after, isRenamed ? heir : name)) continue;
    const worth = row.format.measures.map(({ id, quantity }) => {
      const term = termAt(formulaOf(before.cost, id, row.pricing.db.old), name, old.at);
      const share = quantity === "count" ? 0 : Number(term) / Number(old.values[id]) || 0;
      return { share, text: `${formatMove([term], quantity)}${quantity === "amount" ? ` ${id}` : ""}` };
    });
    const { share, text } = worth.reduce((most, each) => (each.share > most.share ? each : most));
    const message = `no longer depends on \`${name}\`, which added up to ${text}, ${formatShare(share)} of its worst case`;
    add("component-lost", share >= NOTABLE_SHARE ? "warning" : "note", message, share);
  }
}
