import type { Linear } from "./linear.ts";
import type { Cost } from "./measures.ts";
import type { Range } from "./ranges.ts";

export interface ComponentRange extends Range {
  /** The comments give several, as for a pallet with several instances; this one spans them all. */
  readonly merged?: boolean;
}

export interface StorageItem {
  readonly name: string;
  readonly reads: number;
  readonly writes: number;
}

/** What the benchmark recorded in comments. None of it enters a formula. */
export interface BenchmarkNotes {
  readonly measuredProof?: string;
  readonly estimatedProof?: string;
  /** Picoseconds. */
  readonly minimumTime?: bigint;
}

/** Arithmetic done in a type other than u64: the formula holds only while `value` fits `bits`. */
export interface WidthLimit {
  readonly value: Linear;
  readonly bits: number;
}

export interface Definition {
  readonly name: string;
  /** The implementing type; empty for free functions and constants. */
  readonly owner: string;
  /** 1-based, like every line number. */
  readonly line: number;
  /** Its file has several owners, so it is best shown as `owner::name`. */
  readonly isQualified?: boolean;
}

export interface WeightFunction extends Definition {
  readonly lastLine: number;
  /** The whole lines of comments above it, as offsets into the file's text. */
  readonly commentsStart: number;
  readonly commentsEnd: number;
  readonly components: readonly string[];
  readonly ranges: ReadonlyMap<string, ComponentRange>;
  readonly cost: Cost;
  readonly limits: readonly WidthLimit[];
  /** A constant that the file's functions use: its changes show in their rows. */
  readonly isIngredient?: boolean;
}

/** A function that exists but has no number. `line` is where the fault is. */
export interface BrokenFunction extends Definition {
  readonly message: string;
}

/** A fault outside any function: the file may hold functions that were not seen. */
export interface FileFault {
  readonly line: number;
  readonly message: string;
}

export interface FileHeader {
  readonly date?: string;
  readonly cliVersion?: string;
  readonly steps?: string;
  readonly repeat?: string;
  readonly host?: string;
  readonly cpu?: string;
}

export interface WeightFile {
  /** With line ends normalised to `\n`. */
  readonly text: string;
  /** The id of its format; absent if nothing was read. */
  readonly format?: string;
  /** Absent unless a generator wrote the file. */
  readonly header?: FileHeader;
  readonly functions: readonly WeightFunction[];
  readonly broken: readonly BrokenFunction[];
  readonly faults: readonly FileFault[];
  /** Why the file is not compared. */
  readonly skipped?: string;
  /** Names that are defined or declared here without being a weight. */
  readonly otherNames?: readonly string[];
  /** It may define weights that were not seen, though that is no fault by itself. */
  readonly mayHideWeights?: boolean;
  /** For a skipped file that deals in weights: its code, reduced to what could change one. */
  readonly weightCode?: string;
  /** It has comments at most. */
  readonly isBlank?: boolean;
  /** The line of a cost that has no name, and so no row. */
  readonly unnamedCostLine?: number;
}

/** The benchmark CLI writes this, `Weight::MAX` rounded down to nanoseconds, for a call that is not supported. */
const DISABLED_MARKER = 18_446_744_073_709_551_000n;

export function isDisabled({ cost }: WeightFunction): boolean {
  return cost.time !== undefined && cost.time.constant >= DISABLED_MARKER;
}

/** Without `seen`, nothing is known of its content. */
export function skippedFile(
  reason: string,
  seen: Pick<WeightFile, "otherNames" | "mayHideWeights" | "isBlank" | "weightCode"> = { mayHideWeights: true },
): WeightFile {
  return { text: "", functions: [], broken: [], faults: [], skipped: reason, ...seen };
}

export function unreadableFile(message: string): WeightFile {
  return { text: "", functions: [], broken: [], faults: [{ line: 1, message }] };
}
