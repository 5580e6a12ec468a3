import { measureOf } from "../model/formats.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Kind } from "../model/settings.ts";
import type { MeasureChange, Row } from "./types.ts";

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

/** The sign of the change's magnitude less `threshold`. */
export function againstThreshold({ old, new: next, percent }: MeasureChange, threshold: number): number {
  if (old === null || next === null || percent === null) return -1;
  const margin = Math.abs(percent) - threshold;
  if (Math.abs(margin) > 1e-9 * threshold || percent === 0) return Math.sign(margin);
  // A close call is made in integers: as floats, 100 to 107 is not quite 7%.
  const size = (next > old ? next - old : old - next) * BigInt(100 * THRESHOLD_SCALE);
  return Math.sign(Number(size - BigInt(Math.round(threshold * THRESHOLD_SCALE)) * old));
}

export function isOverThreshold({ kind }: JudgedRow): boolean {
  return kind !== "hidden" && kind !== "unchanged";
}

const RANKED_KINDS = ["hidden", "decreased", "increased"] as const;

export function judge(row: Row, shown: readonly MeasureId[], threshold: number): JudgedRow {
  if (row.change !== "changed") return { row, kind: row.change, headline: undefined, runnerUp: undefined };
  let headline: Headline | undefined;
  let finiteRise: Headline | undefined;
  let bestRank = -1;
  for (const measure of shown) {
    const change = row.measures[measure];
    if (!change?.percent) continue;
    const { percent } = change;
    const rank = againstThreshold(change, threshold) < 0 ? 0 : percent > 0 ? 2 : 1;
    // A count's percentage is not shown, so it ranks a row only if nothing else does, or if it is from zero.
    const yields = Number.isFinite(percent) && measureOf(measure).quantity === "count";
    const beats = (other: Headline | undefined): boolean =>
      !other ||
      (Math.abs(percent) > Math.abs(other.percent) && (!yields || measureOf(other.measure).quantity === "count"));
    if (rank > bestRank || (rank === bestRank && beats(headline))) {
      headline = { measure, percent };
      bestRank = rank;
    }
    if (rank === 2 && Number.isFinite(percent) && beats(finiteRise)) finiteRise = { measure, percent };
  }
  const runnerUp = headline?.percent === Number.POSITIVE_INFINITY ? finiteRise : undefined;
  return { row, kind: RANKED_KINDS[bestRank] ?? "unchanged", headline, runnerUp };
}
