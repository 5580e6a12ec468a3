import { BLOCK_PRESETS, type BlockLimits } from "../model/block-limits.ts";
import { DB_PRESETS, type DbSetting, type DbWeights } from "../model/database.ts";
import type { Point } from "../model/linear.ts";
import type { Location } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import { NO_RANGES, type Range, type Ranges } from "../model/ranges.ts";
import type { CrateChange, Revision, Side } from "../model/revision.ts";
import type { WeightFile, WeightFunction } from "../model/weight-file.ts";
import type { Format, Words } from "../parse/format.ts";

export const METHODS = ["asymptotic", "base", "guess-worst", "exact-asymptotic", "exact-worst"] as const;
export type Method = (typeof METHODS)[number];

export interface CompareOptions {
  readonly method: Method;
  readonly db: DbSetting;
  readonly blockLimits: BlockLimits;
  /** These replace the files' own. */
  readonly ranges: Ranges;
  readonly followRenames: boolean;
}

export const DEFAULT_OPTIONS: CompareOptions = {
  method: "asymptotic",
  db: DB_PRESETS.rocksdb,
  blockLimits: BLOCK_PRESETS.default,
  ranges: NO_RANGES,
  followRenames: true,
};

/** The settings as they apply to one runtime. */
export interface Pricing {
  readonly db: Readonly<Record<Side, DbWeights>>;
  /** Why the runtime's own database weights, which were asked for, are not the ones used. */
  readonly dbUnresolved?: string;
  readonly limits: BlockLimits;
  readonly isRelayChain: boolean;
}

export interface MeasureChange {
  readonly old: bigint | null;
  readonly new: bigint | null;
  /** Infinity from zero; null where a side is absent. */
  readonly percent: number | null;
  readonly at: Point;
}

export interface Span extends Range {
  /** `assumed` where neither side gives a range, `chosen` where the user does. */
  readonly origin: "files" | "assumed" | "chosen";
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
  /** It became, or stopped being, the marker of an unsupported call, so its percentages mean nothing. */
  readonly switched?: "disabled" | "enabled";
  readonly format: Format;
  readonly pricing: Pricing;
  readonly crate?: CrateChange;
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
  /** It deals in weights, and its code differs between the sides. */
  readonly hidesChange?: boolean;
}

export interface ComparedFile extends Location {
  readonly path: string;
  /** Both are absent for a file that was not read. */
  readonly old?: WeightFile;
  readonly new?: WeightFile;
  readonly isIdentical: boolean;
  readonly crate?: CrateChange;
}

export interface Comparison {
  readonly old: Revision | null;
  readonly new: Revision | null;
  readonly options: CompareOptions;
  readonly pathPattern: string;
  /** The measures of the formats that were met. */
  readonly measures: readonly MeasureId[];
  readonly words: Words;
  /** The short name of each runtime. */
  readonly runtimes: ReadonlyMap<string, string>;
  /** By runtime, for those with Substrate weights. */
  readonly pricing: ReadonlyMap<string, Pricing>;
  readonly files: readonly ComparedFile[];
  readonly rows: readonly Row[];
  readonly problems: readonly Problem[];
  /** For findings only: functions that are problems for their old side's or the method's sake. */
  readonly uncompared: readonly Row[];
  readonly skipped: readonly SkippedFile[];
  readonly renames: readonly { readonly oldFile: string; readonly file: string }[];
  /** Removed files that may live on in an added one. */
  readonly doubtfulRenames: readonly string[];
  /** Files that are the same on both sides and were not read. */
  readonly unreadFiles: number;
  /** What could not be found out, and settings that had no effect. */
  readonly caveats: readonly string[];
}

export function rowKey(file: string, extrinsic: string): string {
  return `${file}:${extrinsic}`;
}

/** A problem on the old side of a moved file has the old path. */
export function pathsOf({ files, problems }: Comparison): string[] {
  return [...files.map(({ path }) => path), ...problems.map(({ file }) => file)];
}

/** Whether storage and blocks mean anything here. */
export function hasWeights({ measures }: Comparison): boolean {
  return measures.includes("time");
}

/** One side alone has values but no changes. */
export function isOneSided(comparison: Comparison): boolean {
  return comparison.old === null || comparison.new === null;
}
