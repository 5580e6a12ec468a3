// What a review consists of.

import type { JudgedRow } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import type { Severity } from "../model/settings.ts";
import type { Cause, Drift } from "./causes/types.ts";
import type { Finding, FindingKind } from "./finding.ts";
import type { Accepted } from "./policy/acceptance.ts";
import type { CostMove } from "./rows/large-moves.ts";
import type { Renames } from "./rows/renames.ts";
import type { Spotlight } from "./spotlights.ts";

/** The findings of one kind, the gravest first. */
export interface FindingGroup {
  /** For `Filters.focus`. */
  readonly id: string;
  readonly kind: FindingKind;
  readonly severity: Severity;
  readonly findings: readonly Finding[];
}

/** Rows that the verdict counts. */
export interface RowSet {
  readonly kind: "moved" | "added" | "removed" | "unused" | "large";
  /** Empty for the rows of any name. */
  readonly extrinsics: readonly string[];
  readonly rows: readonly JudgedRow[];
}

export interface Review {
  /** The large moves of the whole comparison, whatever the filters, with most at stake first. */
  readonly largeMoves: readonly CostMove[];
  /** Those of the whole comparison, whatever the filters. */
  readonly renames: Renames;
  /** The findings that this change brings, the gravest first. */
  readonly findings: readonly FindingGroup[];
  /** The findings that the old side had too. */
  readonly existing: readonly FindingGroup[];
  /** The findings that this change brings, and that the filters hide. */
  readonly filteredOut: readonly Finding[];
  /** The findings that `weightdiff.toml` accepts. They are in none of the lists above. */
  readonly accepted: readonly Accepted[];
  /** With most at stake first. */
  readonly causes: readonly Cause[];
  /** The causes as they were before similar ones were joined. Released links name these. */
  readonly narrowCauses: readonly Cause[];
  readonly drift: readonly Drift[];
  readonly spotlights: readonly Spotlight[];
}

export interface ReviewedView extends View {
  /** Worked out when it is first read, so that a table need not wait for it. */
  readonly review: Review;
  /** What `Filters.focus` names, if there is such a thing. */
  readonly focused?: Cause | Spotlight | Drift | FindingGroup | RowSet;
}
