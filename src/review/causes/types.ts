// A row that moved has one or more reasons. The rows that share a reason make a cause.

import type { Row } from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import type { MeasureId } from "../../model/measures.ts";
import type { Side } from "../../model/revision.ts";
import type { StorageChange } from "../rows/storage.ts";
import type { Trend } from "./trends.ts";

/** A change in how often a function reads, or writes, storage. */
export interface AccessChange {
  readonly access: "reads" | "writes";
  readonly delta: bigint;
  /** For rows that changed by different amounts, `delta` is the smallest change and this is the greatest. */
  readonly upTo?: bigint;
  /** Set if the change is in the slope of this component, and not in the base. */
  readonly per?: string;
}

/**
 * What a change of timing is measured against, or put down to.
 * - `itself`: the pallet's own old timing, where there is no drift to depart from.
 * - `trend`: its runtime's drift.
 * - `rest`: the rest of the same pallet, where the drift was taken from that pallet alone.
 * - `lone`: the drift too, for single rows of different pallets that are pooled into one cause.
 * - `benchmark`: the recorded benchmark, which stayed while the numbers were edited.
 * - `range`: a component's range moved, and that moved the value at the point compared.
 * - `fit`: base and slope traded places, and that moved the value at the point compared.
 * - `runtime`: all of a runtime's changes of timing that did not double, joined into one cause.
 */
export type TimingBaseline = "itself" | "trend" | "rest" | "lone" | "benchmark" | "range" | "fit" | "runtime";

/** What happened to some rows. `report/words/cause-titles.ts` words it. */
export type Why =
  | { readonly kind: "storage"; readonly gained: readonly string[]; readonly lost: readonly string[] }
  | { readonly kind: "accesses"; readonly changes: readonly AccessChange[] }
  | { readonly kind: "proof"; readonly isRise: boolean }
  | { readonly kind: "timing"; readonly isRise: boolean; readonly against: TimingBaseline }
  | { readonly kind: "price"; readonly isRise: boolean; readonly measure: MeasureId }
  /** `edited` names the helpers, constants and settings that changed. With neither, only benchmarks did. */
  | { readonly kind: "call"; readonly hasNewAnnotation: boolean; readonly edited: readonly string[] }
  /** The run of `side` recorded no storage, so it is not known which items came or went. */
  | { readonly kind: "unrecorded"; readonly side: Side }
  | { readonly kind: "switched" | "instruction" | "rewired" | "renamed" }
  | { readonly kind: "added" | "removed"; readonly whole: "place" | "file" | "row" };

/** One reason why one row moved. */
export interface Reason {
  /** Rows whose reasons have the same id are in the same cause. */
  readonly id: string;
  readonly why: Why;
  /** The part of the row's stake that this reason accounts for. */
  readonly stake: number;
  /** The measures whose change it accounts for. */
  readonly measures: readonly MeasureId[];
  /** Another id that a link's `focus` may give for it. */
  readonly alias?: string;
  /** A wider reason, which takes this one's place if no other row has this one. */
  readonly ifAlone?: Pick<Reason, "id" | "why">;
}

export interface Explanation {
  readonly item: JudgedRow;
  readonly reason: Reason;
}

export interface Cause {
  /** For `Filters.focus`. */
  readonly id: string;
  /** The ids of all the reasons that it merges. A link may hold any, since another threshold may merge them otherwise. */
  readonly ids: readonly string[];
  readonly why: Why;
  /** How storage changed in each of its rows, including rows that the filters hide. */
  readonly storage: readonly StorageChange[];
  /** With most at stake first. */
  readonly rows: readonly JudgedRow[];
  /** For each row, the measures whose change the cause accounts for. */
  readonly measures: ReadonlyMap<Row, readonly MeasureId[]>;
  /** The rows whose figures also include another cause's change of storage. */
  readonly mixed: ReadonlySet<Row>;
  /** How far its rows moved, whether or not a block would notice. The JSON gives this, and is in this order. */
  readonly stake: number;
  /** What the page, the summary and the verdict order causes by. */
  readonly rank: number;
}

/** A runtime's trend, with the rows that it explains. */
export interface Drift extends Trend {
  /** For `Filters.focus`. */
  readonly id: string;
  /** The rows that are over the threshold for no other reason. */
  readonly rows: readonly JudgedRow[];
  readonly hasNewMachine: boolean;
}
