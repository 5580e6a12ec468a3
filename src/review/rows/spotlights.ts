import type { MeasureChange, Row } from "../../compare/types.ts";
import { againstThreshold, type JudgedRow } from "../../compare/verdict.ts";
import { groupBy } from "../../model/group-by.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Spotlight } from "../types.ts";
import { leadingChange, ownChange, sharedChange } from "./own-change.ts";

/** In the format's main measure, whatever the threshold. A point where one side was never measured does not count. */
export function hasDoubled(row: Row): boolean {
  const measure = row.format.measures[0].id;
  const isDouble = (change: MeasureChange | undefined): boolean =>
    change?.old != null && change.new !== null && change.new > 0n && change.new >= 2n * change.old;
  if (row.switched) return false;
  const own = ownChange(row, measure);
  return own ? isDouble(own) || isDouble(sharedChange(row, measure)) : isDouble(row.measures[measure]);
}

/** At an assumed range the slope can swamp a base that, for a small input, is all of the cost. */
export function doublesBaseOnly(row: Row): boolean {
  const measure = row.format.measures[0].id;
  const [before = 0n, after = 0n] = [
    row.old?.function.cost[measure]?.constant,
    row.new?.function.cost[measure]?.constant,
  ];
  return row.format.assumedRange !== undefined && after > 0n && after >= 2n * before && !hasDoubled(row);
}

/** A comparison of time alone, as most bots post, does not show these. */
function growsInProofOnly(row: Row, threshold: number): boolean {
  const [time, proof] = [leadingChange(row, "time"), leadingChange(row, "proof")];
  if (row.switched || !time || !proof?.percent || proof.percent < 0 || againstThreshold(proof, threshold) < 0)
    return false;
  return (time.percent ?? 0) <= 0 || againstThreshold(time, threshold) < 0;
}

export function spotlightsOf(rows: readonly JudgedRow[], shown: readonly MeasureId[], threshold: number): Spotlight[] {
  const spotlight = (id: string, kind: Spotlight["kind"], measure: MeasureId, items: JudgedRow[]): Spotlight => {
    const rise = ({ row }: JudgedRow): number => leadingChange(row, measure)?.percent ?? 0;
    return { id, kind, measure, rows: items.sort((a, b) => rise(b) - rise(a) || 0) };
  };
  const changed = rows.filter(({ row }) => row.change === "changed");
  const doubled = groupBy(
    changed.filter(({ row }) => hasDoubled(row)),
    ({ row }) => row.format.measures[0],
  );
  const dearerBase = changed.filter(({ row }) => doublesBaseOnly(row));
  const proofOnly = shown.includes("proof") ? changed.filter(({ row }) => growsInProofOnly(row, threshold)) : [];
  return [
    ...[...doubled].map(([{ id }, items]) => spotlight(`doubled:${id}`, "doubled", id, items)),
    spotlight("doubled:base", "doubled-base", dearerBase[0]?.row.format.measures[0].id ?? "", dearerBase),
    spotlight("proof-only", "proof-only", "proof", proofOnly),
  ];
}
