import type { Row } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import type { MeasureId } from "../model/measures.ts";
import type { Severity } from "../model/settings.ts";
import type { Trend } from "./causes/trends.ts";
import type { Finding, FindingKind } from "./finding.ts";
import type { Accepted } from "./policy/acceptance.ts";
import type { StorageChange } from "./rows/storage.ts";

export interface FindingGroup {
  /** For `Filters.focus`. */
  readonly id: string;
  readonly kind: FindingKind;
  readonly severity: Severity;
  readonly findings: readonly Finding[];
}

export interface AccessChange {
  readonly access: "reads" | "writes";
  readonly delta: bigint;
  /** Where the rows differ, `delta` is the least change and this the greatest. */
  readonly upTo?: bigint;
  /** The component whose slope it is. */
  readonly per?: string;
}

/** What happened to some rows. `report/cause-text.ts` words it. */
export type Why =
  | { readonly kind: "storage"; readonly gained: readonly string[]; readonly lost: readonly string[] }
  | { readonly kind: "accesses"; readonly changes: readonly AccessChange[] }
  | { readonly kind: "proof"; readonly isRise: boolean }
  | {
      readonly kind: "timing";
      readonly isRise: boolean;
      /**
       * What the pallet is held against; `lone` pools the single rows that leave their runtime's trend. Under `range`
       * and `fit`, the move at the point compared comes from another range, or from base and slope trading places.
       * `runtime` is all of a runtime's timing that did not double, either way.
       */
      readonly against: "itself" | "rest" | "trend" | "lone" | "benchmark" | "range" | "fit" | "runtime";
    }
  | { readonly kind: "price"; readonly isRise: boolean; readonly measure: MeasureId }
  | { readonly kind: "switched" | "instruction" }
  | { readonly kind: "added" | "removed"; readonly whole: "place" | "file" | "row" };

/** Why one row moved. */
export interface Reason {
  readonly id: string;
  readonly why: Why;
  readonly stake: number;
  /** Those whose change it accounts for. */
  readonly measures: readonly MeasureId[];
  /** Another id by which links know it. */
  readonly alias?: string;
  /** The reason that takes this one's place if no other row shares it. */
  readonly ifAlone?: Pick<Reason, "id" | "why">;
}

export interface Explanation {
  readonly item: JudgedRow;
  readonly reason: Reason;
}

export interface Cause {
  /** For `Filters.focus`. */
  readonly id: string;
  /** Those of all the reasons that it merges, which another threshold may part. */
  readonly ids: readonly string[];
  readonly why: Why;
  /** The storage of each of its rows, as it was before the filters narrowed them. */
  readonly storage: readonly StorageChange[];
  /** Those with most at stake first. */
  readonly rows: readonly JudgedRow[];
  /** For each row, the measures whose change it accounts for. */
  readonly measures: ReadonlyMap<Row, readonly MeasureId[]>;
  /** Rows whose figures include another cause's change of storage. */
  readonly mixed: ReadonlySet<Row>;
  readonly stake: number;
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
  readonly kind: "doubled" | "doubled-base" | "proof-only";
  readonly measure: MeasureId;
  /** The greatest rise first. */
  readonly rows: readonly JudgedRow[];
}

/** A row that moved too far to pass without a look. */
export interface Standout {
  readonly row: Row;
  readonly measure: MeasureId;
  /** The new value over the old; 1 for a row that was added. */
  readonly factor: number;
  /** Only the cost of a small input moved that far. */
  readonly isBase?: boolean;
  readonly stake: number;
}

export interface Review {
  /** Of the whole comparison, whatever the filters; most at stake first. */
  readonly standouts: readonly Standout[];
  /** What this change introduces, gravest first. */
  readonly findings: readonly FindingGroup[];
  readonly existing: readonly FindingGroup[];
  /** What this change introduces where the filters do not look. */
  readonly filteredOut: readonly Finding[];
  /** By `weightdiff.toml`. They are in neither list above. */
  readonly accepted: readonly Accepted[];
  /** By what is at stake. */
  readonly causes: readonly Cause[];
  /** The causes before like ones are joined. Released links name these. */
  readonly narrowCauses: readonly Cause[];
  readonly drift: readonly Drift[];
  readonly spotlights: readonly Spotlight[];
}

export interface ReviewedView extends View {
  /** Worked out when it is first read, so that a table need not wait for it. */
  readonly review: Review;
  /** What `Filters.focus` names, if there is such a thing. */
  readonly focused?: Cause | Spotlight | Drift | FindingGroup;
}
