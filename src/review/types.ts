import type { Row } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import type { MeasureId } from "../model/measures.ts";

/** Gravest first. */
export const SEVERITIES = ["error", "warning", "note"] as const;
export type Severity = (typeof SEVERITIES)[number];

/** In the order in which they are shown, within a severity. */
export const FINDING_KINDS = [
  "implausible-proof",
  "over-block-limit",
  "zero",
  "disabled",
  "enabled",
  "few-samples",
  "machine-changed",
  "many-storage-ops",
  "component-lost",
  "range-changed",
  "stale",
] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

export const FINDING_TITLES: Record<FindingKind, string> = {
  "implausible-proof": "Implausible proof size",
  "over-block-limit": "Over the block limit",
  zero: "Costs nothing",
  disabled: "Disabled",
  enabled: "Enabled",
  "few-samples": "Few samples",
  "machine-changed": "Machine changed",
  "many-storage-ops": "Many reads or writes",
  "component-lost": "Component lost",
  "range-changed": "Range changed",
  stale: "Not regenerated",
};

export interface Finding {
  readonly kind: FindingKind;
  readonly severity: Severity;
  /** It was already so on the old side. */
  readonly isExisting: boolean;
  readonly runtime: string;
  /** The files that it is about: one, unless it is about a whole runtime. */
  readonly files: readonly string[];
  readonly scope: "row" | "file" | "runtime";
  readonly row?: Row;
  readonly message: string;
  /** Ranks it among those of its kind. */
  readonly size: number;
}

export interface FindingGroup {
  /** For `Filters.focus`. */
  readonly id: string;
  readonly kind: FindingKind;
  readonly severity: Severity;
  readonly findings: readonly Finding[];
}

export type CauseKind = "storage" | "accesses" | "proof" | "timing" | "price" | "switched" | "added" | "removed";

/** Why one row moved. */
export interface Reason {
  readonly id: string;
  readonly kind: CauseKind;
  /** For a storage item, its name. */
  readonly title: string;
  readonly stake: number;
  /** Those whose change it accounts for. */
  readonly measures: readonly MeasureId[];
  /** The reason that takes this one's place if no other row shares it. */
  readonly ifAlone?: Pick<Reason, "id" | "kind" | "title">;
}

export interface Cause {
  /** For `Filters.focus`. */
  readonly id: string;
  /** Those of all the reasons that it merges, which another threshold may part. */
  readonly ids: readonly string[];
  readonly kind: CauseKind;
  /** With `code` spans. */
  readonly title: string;
  /** Those with most at stake first. */
  readonly rows: readonly JudgedRow[];
  /** For each row, the measures whose change it accounts for. */
  readonly measures: ReadonlyMap<Row, readonly MeasureId[]>;
  /** Rows whose figures include another cause's change of storage. */
  readonly mixed: ReadonlySet<Row>;
  readonly stake: number;
}

/** How a runtime's compute time moved, in percent, over its re-measured functions whose storage is unchanged. */
export interface Trend {
  readonly runtime: string;
  readonly functions: number;
  /** The pallets that those functions are in. */
  readonly pallets: readonly string[];
  readonly median: number;
  readonly middleHalf: readonly [number, number];
  /** From the lowest to the highest change that is no outlier. */
  readonly spread: readonly [number, number];
  /** The median is too small to call a drift. */
  readonly isSteady: boolean;
}

export interface Drift extends Trend {
  /** For `Filters.focus`. */
  readonly id: string;
  /** The rows over the threshold that it accounts for. */
  readonly rows: readonly JudgedRow[];
  readonly hasNewMachine: boolean;
}

/** Rows that are named one by one, whatever their cause, because they must not be missed. */
export interface Spotlight {
  /** For `Filters.focus`. */
  readonly id: string;
  readonly title: string;
  readonly measure: MeasureId;
  /** The greatest rise first. */
  readonly rows: readonly JudgedRow[];
}

export interface Review {
  /** What this change introduces, gravest first. */
  readonly findings: readonly FindingGroup[];
  readonly existing: readonly FindingGroup[];
  /** By what is at stake. */
  readonly causes: readonly Cause[];
  readonly drift: readonly Drift[];
  readonly spotlights: readonly Spotlight[];
}

export interface ReviewedView extends View {
  /** Worked out when it is first read, so that a table need not wait for it. */
  readonly review: Review;
  /** What `Filters.focus` names, in words. */
  readonly focusLabel?: string;
}
