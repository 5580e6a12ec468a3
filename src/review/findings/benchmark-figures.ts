// The figures of the findings about benchmarks: how they were run, and what became of their results.

import type { CrateChange } from "../../compare/crates.ts";
import type { BuildProfile, FileHeader } from "../../model/header.ts";
import type { Place } from "../../model/location.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Range } from "../../model/ranges.ts";
import type { Finding } from "../finding.ts";
import type { Past } from "../rows/worst-case.ts";
import type { Trend } from "../types.ts";

export interface CpuMove {
  readonly old: string;
  readonly new: string;
  readonly files: number;
}

export interface LeftFile {
  readonly place: Place;
  /** Absent for a file that was not read. */
  readonly date?: string;
  /** The file that the run wrote in its place. */
  readonly writtenAs?: Place;
}

interface OwnFigures {
  zero: Past;
  /** `inNewRuntime` counts the functions, where the finding is about a whole new runtime. */
  disabled: Past & { readonly inNewRuntime?: number };
  enabled: Past;
  "base-cost-changed": { readonly old: bigint; readonly new: bigint; readonly paidBy: "block" | "call" | "access" };
  "no-proof-charged": { readonly item: string; readonly bytes: number };
  "parameters-reordered": { readonly old: readonly string[]; readonly new: readonly string[] };
  "not-benchmarked": {
    readonly isAdded: boolean;
    /** One name for the files that had the same edit, such as a pallet's instances and its own `weights.rs`. */
    readonly family: string;
    /** Other runtimes in which the function has the very same numbers. */
    readonly twinRuntimes: readonly string[];
    /** Another function of its file that has them. */
    readonly twinFunction?: string;
  };
  "wrong-build": { readonly profile: BuildProfile };
  "wrong-chain": { readonly named: string; readonly expected?: string };
  "older-benchmark": { readonly old: string; readonly new: string; readonly isEveryFile: boolean };
  "left-out": {
    readonly reason: "unlisted" | "other-name" | "unknown" | "unread";
    readonly runDate: string;
    readonly left: readonly LeftFile[];
  };
  "few-samples": { readonly header: FileHeader };
  "machine-changed": { readonly moves: readonly CpuMove[]; readonly isSure: boolean };
  "large-drift": { readonly trend: Trend; readonly hasNewMachine: boolean };
  "component-lost": {
    readonly component: string;
    readonly measure: MeasureId;
    readonly term: bigint;
    /** The rest of the formula grew by about as much. */
    readonly hasHeld: boolean;
  };
  "component-unused": { readonly components: readonly { readonly name: string; readonly range: Range }[] };
  "range-changed": Past & { readonly moves: readonly { readonly name: string; readonly ranges: readonly Range[] }[] };
  stale: { readonly crates: readonly CrateChange[] };
}

export type BenchmarkKind = keyof OwnFigures;

/** A finding that stands for several with one cause holds them, and has the figures of the first. */
export type BenchmarkFigures = {
  [K in BenchmarkKind]: OwnFigures[K] & { readonly members?: readonly Finding[] };
};

/** In the order in which they are shown, within a severity. */
export const BENCHMARK_KINDS: readonly BenchmarkKind[] = [
  "older-benchmark",
  "zero",
  "disabled",
  "enabled",
  "base-cost-changed",
  "no-proof-charged",
  "parameters-reordered",
  "wrong-build",
  "wrong-chain",
  "few-samples",
  "machine-changed",
  "large-drift",
  "not-benchmarked",
  "left-out",
  "component-lost",
  "component-unused",
  "range-changed",
  "stale",
];
