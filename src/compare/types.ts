import type { Point } from "../model/linear.ts";
import type { Location } from "../model/location.ts";
import type { DbWeights, MeasureId } from "../model/measures.ts";
import type { Revision, Side } from "../model/revision.ts";
import type { Range, WeightFile, WeightFunction } from "../model/weight-file.ts";

export const METHODS = ["asymptotic", "base", "guess-worst", "exact-asymptotic", "exact-worst"] as const;
export type Method = (typeof METHODS)[number];

export interface CompareOptions {
  readonly method: Method;
  readonly db: DbWeights;
  readonly followRenames: boolean;
}

export interface MeasureChange {
  readonly old: bigint | null;
  readonly new: bigint | null;
  /** Infinity from zero; null where a side is absent. */
  readonly percent: number | null;
  readonly at: Point;
}

export interface Span extends Range {
  /** Neither side gives a range. */
  readonly assumed: boolean;
}

export interface RowSide {
  readonly path: string;
  readonly file: WeightFile;
  readonly function: WeightFunction;
}

export interface Row extends Location {
  readonly key: string;
  readonly file: string;
  readonly oldFile?: string;
  readonly extrinsic: string;
  readonly change: "changed" | "unchanged" | "added" | "removed";
  readonly old?: RowSide;
  readonly new?: RowSide;
  readonly spans: ReadonlyMap<string, Span>;
  readonly measures: Readonly<Partial<Record<MeasureId, MeasureChange>>>;
  /** What the numbers alone do not tell. */
  readonly notes: readonly string[];
}

export interface Problem {
  readonly file: string;
  /** Null for a fault outside any function. */
  readonly extrinsic: string | null;
  readonly line: number;
  readonly side: Side | "both";
  readonly message: string;
}

export interface SkippedFile {
  readonly file: string;
  readonly reason: string;
}

export interface Comparison {
  readonly old: Revision | null;
  readonly new: Revision | null;
  readonly options: CompareOptions;
  readonly pathPattern: string;
  /** The measures of the formats that were met. */
  readonly measures: readonly MeasureId[];
  readonly rows: readonly Row[];
  readonly problems: readonly Problem[];
  readonly skipped: readonly SkippedFile[];
  readonly renames: readonly { readonly oldFile: string; readonly file: string }[];
  /** Files that are the same on both sides and were not read. */
  readonly unreadFiles: number;
}

export function rowKey(file: string, extrinsic: string): string {
  return `${file}:${extrinsic}`;
}

/** One side alone has values but no changes. */
export function isOneSided(comparison: Comparison): boolean {
  return comparison.old === null || comparison.new === null;
}
