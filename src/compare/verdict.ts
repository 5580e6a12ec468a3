import type { MeasureId } from "../model/measures.ts";
import type { MeasureChange, Row } from "./types.ts";

export const KINDS = ["increased", "decreased", "added", "removed", "unchanged", "hidden"] as const;
/** `hidden` is a change below the threshold. */
export type Kind = (typeof KINDS)[number];

export interface Headline {
  readonly measure: MeasureId;
  readonly percent: number;
}

/** A row as the threshold and the measures shown make it appear. */
export interface JudgedRow {
  readonly row: Row;
  readonly kind: Kind;
  /** The worst increase that counts, else the largest decrease. */
  readonly headline?: Headline;
  /** For a row that rose from zero, its worst increase that has a percentage. */
  readonly runnerUp?: Headline;
}

const THRESHOLD_SCALE = 1e9;

export function judge(rows: readonly Row[], shown: readonly MeasureId[], threshold: number): JudgedRow[] {
  const scaled = BigInt(Math.round(threshold * THRESHOLD_SCALE));
  // In integers: as floats, 100 to 107 is not quite 7%.
  const reaches = ({ old, new: next }: MeasureChange): boolean =>
    old !== null &&
    next !== null &&
    (next > old ? next - old : old - next) * BigInt(100 * THRESHOLD_SCALE) >= scaled * old;

  return rows.map((row): JudgedRow => {
    if (row.change !== "changed") return { row, kind: row.change };
    const changes = shown.flatMap((measure) => {
      const change = row.measures[measure];
      return change?.percent ? [{ measure, percent: change.percent, counts: reaches(change) }] : [];
    });
    const counted = changes.filter(({ counts }) => counts);
    const rises = counted.filter(({ percent }) => percent > 0);
    const pool = [rises, counted, changes].find((candidates) => candidates.length > 0);
    if (!pool) return { row, kind: "unchanged" };
    const headline = largest(pool);
    const runnerUp =
      headline?.percent === Number.POSITIVE_INFINITY
        ? largest(rises.filter(({ percent }) => Number.isFinite(percent)))
        : undefined;
    return {
      row,
      kind: rises.length > 0 ? "increased" : counted.length > 0 ? "decreased" : "hidden",
      headline,
      runnerUp,
    };
  });
}

function largest(changes: readonly Headline[]): Headline | undefined {
  return changes.toSorted((a, b) => Math.abs(b.percent) - Math.abs(a.percent) || 0)[0];
}
