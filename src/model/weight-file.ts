import type { FormatId } from "./formats.ts";
import type { FileHeader } from "./header.ts";
import type { Linear } from "./linear.ts";
import type { Cost } from "./measures.ts";
import type { Range } from "./ranges.ts";
import type { SourceItem } from "./source-item.ts";
import type { Trace } from "./trace.ts";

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

/** The formula holds only while `value` is at most `most`: beyond, Rust would overflow or divide by zero. */
export interface Limit {
  readonly value: Linear;
  readonly most: bigint;
  /** Completes "within the components' ranges, …". */
  readonly otherwise: string;
}

export interface Definition {
  readonly name: string;
  /** The implementing type; empty for free functions and constants. */
  readonly owner: string;
  /** 1-based, like every line number. */
  readonly line: number;
  /** Its file has several owners, so it is best shown as `owner::name`. */
  readonly isQualified?: boolean;
  /** The items of other files that it was read from. Absent if its file was read on its own. */
  readonly sources?: readonly SourceItem[];
  /** The code that it leads to. Only a review has it, and only where an edit elsewhere may move no number. */
  readonly trace?: Trace;
}

/** How the charge for an XCM instruction comes about. */
export interface Instruction {
  /** The generated functions that it is made of. */
  readonly benchmarks: readonly { readonly file: string; readonly name: string; readonly cost: Cost }[];
  /** All the code that makes it of them. */
  readonly recipe: string;
}

export interface WeightFunction extends Definition {
  readonly lastLine: number;
  /** The whole lines of comments above it, as offsets into the file's text. */
  readonly commentsStart: number;
  readonly commentsEnd: number;
  readonly components: readonly string[];
  readonly ranges: ReadonlyMap<string, ComponentRange>;
  readonly cost: Cost;
  readonly limits: readonly Limit[];
  /** The first lines of the file's constants and helpers that went into it. */
  readonly ingredients?: readonly number[];
  /** It is the dearest of several cases, so its code can change while it stays. */
  readonly isDearest?: boolean;
  /** Its formulas hold `PRICES`. */
  readonly needsPrices?: boolean;
  readonly instruction?: Instruction;
  /** A constant that the file's functions use: its changes show in their rows. */
  readonly isIngredient?: boolean;
}

/** A function that exists but has no number. `line` is where the fault is. */
export interface BrokenFunction extends Definition, FileFault {
  readonly isInstruction?: boolean;
}

/** A fault outside any function: the file may hold functions that were not seen. */
export interface FileFault {
  readonly line: number;
  readonly message: string;
  /** The file is at fault, as with a merge conflict; otherwise it is sound Rust that cannot be evaluated. */
  readonly isDamage?: boolean;
}

/** What a file may hold beside its rows. A function that is among it was neither added nor removed. */
export interface Remainder {
  /** Names that are defined or declared here without being a weight. */
  readonly otherNames?: readonly string[];
  /** It may define weights that were not seen, though that is no fault by itself. */
  readonly mayHideWeights?: boolean;
  /** Why it must be read again with the rest of the repository: it uses names from there, or weighs XCM instructions. */
  readonly needsContext?: "names" | "instructions";
}

export interface ParsedFile extends Remainder {
  readonly status: "parsed";
  /** With line ends normalised to `\n`. */
  readonly text: string;
  readonly format: FormatId;
  /** Absent unless a generator wrote the file. */
  readonly header?: FileHeader;
  readonly functions: readonly WeightFunction[];
  /** Further definitions of those functions: for `()`, in a mock, or a trait's default. */
  readonly fallbacks?: readonly WeightFunction[];
  /** The fallbacks that have no number, as `owner::name`. */
  readonly unevaluated?: readonly string[];
  /** If it has nothing but generated functions, the code around them. */
  readonly frame?: string;
  readonly broken: readonly BrokenFunction[];
  readonly faults: readonly FileFault[];
  /** The line of a cost that has no name, and so no row. */
  readonly unnamedCostLine?: number;
}

export interface SkippedFile extends Remainder {
  readonly status: "skipped";
  readonly reason: string;
  /** Absent if it was not read. */
  readonly text?: string;
  /** It has comments at most. */
  readonly isBlank?: boolean;
}

export interface UnreadableFile {
  readonly status: "unreadable";
  readonly faults: readonly [FileFault];
}

export type WeightFile = ParsedFile | SkippedFile | UnreadableFile;

export function asParsed(file: WeightFile | undefined): ParsedFile | undefined {
  return file?.status === "parsed" ? file : undefined;
}

export function definitionsOf(file: WeightFile | undefined): readonly (WeightFunction | BrokenFunction)[] {
  return file?.status === "parsed" ? [...file.functions, ...file.broken] : [];
}

export function faultsOf(file: WeightFile | undefined): readonly FileFault[] {
  return !file || file.status === "skipped" ? [] : file.faults;
}

/** The benchmark CLI writes this, `Weight::MAX` rounded down to nanoseconds, for a call that is not supported. */
const DISABLED_MARKER = 18_446_744_073_709_551_000n;

export function isDisabled(own: Pick<WeightFunction, "cost" | "instruction"> | undefined): boolean {
  const time = own?.cost.time;
  if (!time) return false;
  // An XCM instruction charges its benchmark once for each asset.
  return (
    time.constant >= DISABLED_MARKER ||
    (own.instruction !== undefined && [...time.slopes.values()].some((slope) => slope >= DISABLED_MARKER))
  );
}

/** Without `seen`, nothing is known of its content. */
export function skippedFile(reason: string, seen: Partial<SkippedFile> = { mayHideWeights: true }): WeightFile {
  return { status: "skipped", reason, ...seen };
}

export function unreadableFile(message: string, line = 1): WeightFile {
  return { status: "unreadable", faults: [{ line, message, isDamage: true }] };
}
