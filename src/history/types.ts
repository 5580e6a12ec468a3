// Many revisions as series. All of it is plain data, which the page's worker can send.

import type { BlockLimits } from "../model/block-limits.ts";
import type { DbWeights } from "../model/database.ts";
import type { FormatId } from "../model/formats.ts";
import type { Point } from "../model/linear.ts";
import type { Place } from "../model/location.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Range } from "../model/ranges.ts";
import type { DatedRevision } from "../model/revision.ts";
import type { Why } from "../review/causes/types.ts";
import type { Snapshot } from "../runtime/snapshot.ts";

/** One revision, as it was read. One that could not be read has no snapshot. */
export interface Frame {
  readonly revision: DatedRevision;
  readonly snapshot?: Snapshot;
}

/** Why a function's value changed between two revisions. `report/words/history.ts` puts it into words. */
export type StepCause =
  | Why
  | { readonly kind: "disabled" | "enabled" }
  | { readonly kind: "drift"; readonly percent: number }
  | { readonly kind: "cpu" | "moved"; readonly old: string; readonly new: string }
  | { readonly kind: "range"; readonly name: string; readonly ranges: readonly [Range, Range] }
  | { readonly kind: "use"; readonly isUnused: boolean };

export type Values = Readonly<Record<MeasureId, bigint>>;

/** What holds of a function from one revision until its next level. */
export interface Level {
  /** The index of that revision. */
  readonly from: number;
  readonly file: string;
  /** Absent if the function does not exist in that revision, or has no number. */
  readonly values?: Values;
  /** Why it has no number, where it exists or may exist. */
  readonly problem?: string;
  /** Its values are the marker of an unsupported call. */
  readonly isDisabled?: boolean;
  readonly isUnused?: boolean;
  /** Picoseconds, without storage. */
  readonly compute?: number;
  readonly cpu?: string;
  /** The picoseconds of the step to this level that its runtime's drift accounts for. */
  readonly drift?: number;
  /** Of the step to this level, the weightiest first. */
  readonly causes: readonly StepCause[];
}

/** One function through all revisions, at one point and one price. Its names are the newest. */
export interface Series extends Place {
  readonly key: string;
  readonly extrinsic: string;
  readonly format: FormatId;
  readonly at: Point;
  readonly db: DbWeights;
  /** Why the standard price stands in, where the runtime's own was asked for. */
  readonly dbUnresolved?: string;
  /** Of a whole block. */
  readonly limits: BlockLimits;
  /** Its newest benchmark gives no range for a component, or one that ends below half the point. */
  readonly isPointUnmeasured: boolean;
  /** It is what a runtime charges for an XCM instruction, and no benchmark. */
  readonly isInstruction: boolean;
  readonly levels: readonly Level[];
}

export interface RuntimeLine {
  readonly runtime: string;
  /** For each revision, the median compute time of its functions in picoseconds. */
  readonly medians: readonly (number | null)[];
  /** For each revision, the CPU that measured most of them. */
  readonly cpus: readonly (string | null)[];
}

/** A file that could not be read in full, from a revision on. */
export interface Fault extends Place {
  readonly from: number;
  readonly message: string;
}

export interface History {
  /** Oldest first. */
  readonly revisions: readonly DatedRevision[];
  readonly series: readonly Series[];
  readonly runtimes: readonly RuntimeLine[];
  readonly faults: readonly Fault[];
}

/** The level that holds in each revision. There is none before the function exists, or where the revision is a gap. */
export function levelsByRevision({ levels }: Series, revisions: readonly DatedRevision[]): (Level | undefined)[] {
  let current = -1;
  return revisions.map(({ gap }, index) => {
    if (levels[current + 1]?.from === index) current++;
    return gap === undefined && current >= 0 ? levels[current] : undefined;
  });
}

export type Retirement = "removed" | "disabled" | "unused";

/** Why the newest revision does not charge it. A function that only lost its number may still be charged. */
export function retirementOf({ levels }: Series): Retirement | undefined {
  const newest = levels.at(-1);
  if (!newest?.values && !newest?.problem) return "removed";
  if (newest.isDisabled) return "disabled";
  return newest.isUnused ? "unused" : undefined;
}
