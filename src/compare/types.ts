import type { BlockLimits } from "../model/block-limits.ts";
import type { Call, PalletCalls, RuntimeCalls } from "../model/call.ts";
import type { DbWeights } from "../model/database.ts";
import type { Format, Words } from "../model/formats.ts";
import type { Point } from "../model/linear.ts";
import type { Place } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Policies } from "../model/policy.ts";
import type { Range } from "../model/ranges.ts";
import type { Revision, Side } from "../model/revision.ts";
import type { CompareOptions } from "../model/settings.ts";
import type { ParsedFile, WeightFile, WeightFunction } from "../model/weight-file.ts";
import type { Lockfile } from "../parse/lockfile.ts";
import type { Annotation } from "../parse/substrate/annotations.ts";
import type { Runtime, Slot, Snapshot, SnapshotFile, Usage, Wiring } from "../runtime/snapshot.ts";

/** The input of a comparison. One side may be absent, to show the other's values alone. */
export interface SnapshotPair<Content = WeightFile> {
  readonly old: Snapshot<Content> | null;
  readonly new: Snapshot<Content> | null;
  readonly pathPattern: string;
  readonly policies?: Policies;
  /** It holds only the files that have been read so far. */
  readonly isPartial?: boolean;
  /** It holds only what the change can affect, and there is more. */
  readonly isNarrowed?: boolean;
  /** What was left out includes runtimes or weight files, and not only the calls of some pallets. */
  readonly hasUnreadRuntimes?: boolean;
  /** New path to old path, for files that the user paired. */
  readonly paired?: ReadonlyMap<string, string>;
}

export interface Limits {
  readonly block: BlockLimits;
  /** What one normal extrinsic may use. */
  readonly extrinsic: BlockLimits;
}

/** The settings as they apply to one runtime, or to several that charge a file alike. */
export interface Pricing {
  /** Their folders. */
  readonly runtimes: readonly string[];
  /** The old side had the file, and they did not charge it. */
  readonly isNewlyCharged: boolean;
  readonly db: Readonly<Record<Side, DbWeights>>;
  /** Why the runtime's own database weights, which were asked for, are not the ones used. */
  readonly dbUnresolved?: string;
  /** Those of a block, on the newest side. */
  readonly limits: BlockLimits;
  readonly limitsBySide: Readonly<Record<Side, Limits>>;
  readonly limitsUnresolved?: string;
  readonly isRelayChain: boolean;
  /** What the runtime's source says, whatever the settings. */
  readonly own: Readonly<Partial<Record<Side, Runtime>>>;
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
  readonly file: ParsedFile;
  readonly function: WeightFunction;
  /** The components that go by their new names here, by their old ones. */
  readonly renamed?: ReadonlyMap<string, string>;
}

/** What a row's numbers alone do not tell. */
export type Note =
  | { readonly kind: "assumed-range" | "merged-range"; readonly name: string; readonly range: Range }
  | { readonly kind: "moved-range"; readonly name: string; readonly ranges: readonly [Range, Range] }
  | { readonly kind: "independent" | "renamed"; readonly names: readonly [string, string] }
  | { readonly kind: "same-value" | "dearest" | "searched" }
  | { readonly kind: "unnamed-cost"; readonly side: Side; readonly line: number }
  | { readonly kind: "shared"; readonly runtime: string }
  | { readonly kind: "may-have-moved"; readonly twin: string };

export interface Row extends Place {
  readonly key: string;
  readonly oldFile?: string;
  readonly extrinsic: string;
  readonly change: "changed" | "unchanged" | "added" | "removed";
  readonly old?: RowSide;
  readonly new?: RowSide;
  /** It became, or stopped being, the marker of an unsupported call, so its percentages mean nothing. */
  readonly switched?: "disabled" | "enabled";
  /** For an XCM instruction or a call that moved only because its benchmark did, the key of that row. */
  readonly foldedUnder?: string;
  /** Set if the row is a call's, and no weight function's. */
  readonly call?: CallSides;
  readonly format: Format;
  readonly pricing: Pricing;
  readonly source: ComparedFile;
  readonly spans: ReadonlyMap<string, Span>;
  readonly measures: Readonly<Partial<Record<MeasureId, MeasureChange>>>;
  readonly notes: readonly Note[];
  /** Where the runtimes that share its file differ in prices or limits, the row as each of them has it. */
  readonly byRuntime?: readonly Row[];
}

export type CallSides = Readonly<Partial<Record<Side, Call>>>;

/** A call as one runtime has it. Its `file` is the pallet's source. */
export interface ComparedCall extends Place, CallSides {
  readonly key: string;
  readonly extrinsic: string;
  /** A change of its class or of whether it pays counts too. */
  readonly change: Row["change"];
  /** Its values. Absent if its newest side has no number. */
  readonly row?: Row;
  /** Why a side has no number. */
  readonly reason?: string;
  /** The key of the table's row for it: its own, or that of the weight function which it simply is. */
  readonly shownIn?: string;
  /** Its benchmarks moved at least as far as it did, so its move says nothing of an edit to its code. */
  readonly followsBenchmarks?: boolean;
}

/** A pallet of the repository, or one instance of it, in one runtime. */
export interface PalletPair extends Readonly<Partial<Record<Side, PalletCalls>>> {
  readonly runtime: string;
  readonly pallet: string;
  readonly calls: readonly ComparedCall[];
}

export interface Problem extends Place {
  /** Null for a fault outside any function. */
  readonly extrinsic: string | null;
  readonly line: number;
  readonly side: Side | "both";
  readonly message: string;
  /** The first release skipped these, so they stop no run. */
  readonly isInstruction?: boolean;
}

export interface Skip {
  readonly file: string;
  readonly reason: string;
}

/** A crate that has another version on the new side. */
export interface CrateChange {
  readonly name: string;
  readonly old: string;
  readonly new: string;
}

export interface ComparedFile extends Place {
  /** Both are absent for a file that was not read. */
  readonly old?: WeightFile;
  readonly new?: WeightFile;
  readonly isIdentical: boolean;
  /** Where it was, if it has moved. */
  readonly before?: SnapshotFile;
  /** Those that no setting bears on. */
  readonly problems: readonly Problem[];
  /** Of its newest side. */
  readonly usage: Usage;
  /** Both sides come from one run of the benchmarks. */
  readonly isSameRun: boolean;
  readonly crate?: CrateChange;
  /** Set if this holds only the rows of one pallet that switches its weights, and is not among a comparison's files. */
  readonly switchingPallet?: string;
}

/** One setting of one pallet. `old` is absent for a pallet that is new. */
export interface SlotPair<S extends Slot> {
  readonly old?: S;
  readonly new: S;
}

export interface WiringPair extends SlotPair<Wiring> {
  /** Which rows hold the old weights against the new, if any do: those of the file, or rows made for the switch. */
  readonly comparedBy?: "file" | "switch";
}

export interface RuntimePair {
  readonly folder: string;
  readonly oldFolder: string;
  readonly old?: Runtime;
  readonly new: Runtime;
  readonly wirings: readonly WiringPair[];
  readonly calls: Readonly<Partial<Record<Side, RuntimeCalls>>>;
  /** Its `Cargo.lock`, if that has changed. */
  readonly lockfiles: Readonly<Partial<Record<Side, Lockfile>>>;
}

export interface AnnotationEdit {
  readonly old: Annotation;
  readonly new: Annotation;
}

export interface Comparison {
  readonly old: Revision | null;
  readonly new: Revision | null;
  readonly options: CompareOptions;
  readonly policies?: Policies;
  readonly pathPattern: string;
  /** The measures of the formats that were met. */
  readonly measures: readonly MeasureId[];
  readonly words: Words;
  /** The short name of each runtime. */
  readonly runtimes: ReadonlyMap<string, string>;
  /** By runtime, for those with Substrate weights. */
  readonly pricing: ReadonlyMap<string, Pricing>;
  readonly files: readonly ComparedFile[];
  /** Those of weight functions, and then those of the calls that need a row of their own. */
  readonly rows: readonly Row[];
  /** If the comparison is narrowed, only those whose calls the change can affect. */
  readonly pallets: readonly PalletPair[];
  readonly problems: readonly Problem[];
  /** For findings only: functions that are problems for their old side's or the method's sake. */
  readonly uncompared: readonly Row[];
  readonly skipped: readonly Skip[];
  readonly renames: readonly { readonly oldFile: string; readonly file: string }[];
  /** Removed files that may live on in an added one. */
  readonly doubtfulRenames: readonly string[];
  /** Files that are the same on both sides and were not read. */
  readonly unreadFiles: number;
  readonly isPartial?: boolean;
  /** Only what the change can affect was read, so findings from before it may be missing. */
  readonly isNarrowed?: boolean;
  readonly hasUnreadRuntimes?: boolean;
  /** The runtimes whose source was read, each with what it was before. */
  readonly runtimePairs: readonly RuntimePair[];
  readonly annotationEdits: readonly AnnotationEdit[];
  /** Changed Rust files that were not searched for weight annotations. */
  readonly unsearched: readonly string[];
  readonly unreadableLockfiles: readonly string[];
  /** Components that a range was set for, and that no formula has. */
  readonly idleRanges: readonly string[];
}

export function rowKey(file: string, extrinsic: string): string {
  return `${file}:${extrinsic}`;
}

/** A problem on the old side of a moved file has the old path. */
export function placesOf({ files, problems }: Comparison): Place[] {
  return [...files, ...problems];
}

export function callsOf({ pallets }: Comparison): ComparedCall[] {
  return pallets.flatMap(({ calls }) => calls);
}

/** Those that a change adds, so that nothing is known of what they cost. */
export function addedCallsWithoutNumber(comparison: Comparison): ComparedCall[] {
  return isOneSided(comparison) ? [] : callsOf(comparison).filter(({ change, row }) => change === "added" && !row);
}

/** Those whose calls could not all be read, unless that was so before. */
export function newlyUnreadPallets({ pallets }: Comparison): PalletPair[] {
  return pallets.filter(({ old, new: next }) => next?.unread && !old?.unread);
}

/** Whether storage and blocks mean anything here. */
export function hasWeights({ measures }: Comparison): boolean {
  return measures.includes("time");
}

/** One side alone has values but no changes. */
export function isOneSided(comparison: Comparison): boolean {
  return comparison.old === null || comparison.new === null;
}

/** Whether a row speaks for itself of what a runtime charges. */
export function isCharged({ source, foldedUnder }: Row): boolean {
  return source.usage.use !== "unused" && foldedUnder === undefined;
}

/** The row once for each way in which a runtime charges it. */
export function asEachRuntimeCharges(row: Row): readonly Row[] {
  return row.byRuntime ?? [row];
}

export function isInstruction(row: Row): boolean {
  return (row.new ?? row.old)?.function.instruction !== undefined;
}
