// Puts findings, causes and drift beside a view. They are worked out over the whole comparison, so that a filter
// by name narrows what they list but never changes what they say.

import type { Matcher } from "../compare/names.ts";
import { sortRows } from "../compare/sort.ts";
import { type Comparison, isCharged, isInstruction } from "../compare/types.ts";
import type { Filters, View } from "../compare/view.ts";
import { Viewer } from "../compare/viewer.ts";
import { type Explained, explain } from "./causes/explain.ts";
import { type Trend, trendsOf } from "./causes/trends.ts";
import { detectFindings, needsOtherRuntimes, type SiftedFindings } from "./detect.ts";
import { findFocus, focusTest } from "./focus.ts";
import { narrow } from "./narrow.ts";
import { rankerOf } from "./ranking.ts";
import { largeMovesOf } from "./rows/large-moves.ts";
import { renamesOf } from "./rows/renames.ts";
import { createStorageReader, type StorageOf } from "./rows/storage.ts";
import type { Review, ReviewedView } from "./types.ts";

/** What no filter bears on. */
interface Found extends Pick<Review, "largeMoves" | "renames"> {
  readonly findings: SiftedFindings;
  readonly trends: ReadonlyMap<string, Trend>;
}

/** What the reviewers of one pair of sides share, if their options differ only in the method. */
export interface SharedReview {
  readonly storageOf: StorageOf;
  /** Those of the reviewer that finished last. The next keeps each that does not depend on the method. */
  findings?: SiftedFindings;
}

/** Reviews one comparison. It keeps what no filter bears on, and what the last threshold and measures gave. */
export class Reviewer {
  readonly comparison: Comparison;
  readonly #shared: SharedReview;
  readonly #charged: () => Comparison;
  readonly #viewer: Viewer;
  readonly #steps = this.#find();
  #found?: Found;
  #explained?: Explained & { readonly key: string };

  /** `charged` is the same comparison at the prices that the findings go by. */
  constructor(
    comparison: Comparison,
    shared: SharedReview = { storageOf: createStorageReader() },
    charged = (): Comparison => comparison,
  ) {
    this.comparison = comparison;
    this.#shared = shared;
    this.#charged = charged;
    this.#viewer = new Viewer(comparison);
  }

  /** Throws a `UserError` for an invalid regex. */
  view(filters: Filters, matcher?: Matcher): ReviewedView {
    const rank = rankerOf(this.comparison, filters.unit);
    const view = this.#viewer.view(filters, matcher, rank);
    let known: Review | undefined;
    const review = (): Review => {
      known ??= this.#review(view);
      return known;
    };
    const hasFocus = filters.focus && !filters.only && !this.comparison.isPartial;
    const focused = hasFocus ? findFocus(review(), filters.focus, view) : undefined;
    const isInFocus = focusTest(focused);
    const rows = hasFocus && view.named.filter(({ row }) => isInFocus(row));
    return {
      ...view,
      rows: rows ? sortRows(rows, filters.sort, rank) : view.rows,
      focused,
      get review(): Review {
        return review();
      },
    };
  }

  /** Makes later views in the order of `filters` quicker. */
  sortAhead(filters: Filters): void {
    this.#viewer.sortAhead(filters, rankerOf(this.comparison, filters.unit));
  }

  /** Does a part of what no filter bears on, and is false once all is done. The page pauses between the parts. */
  advance(): boolean {
    return !this.#steps.next().done;
  }

  /** Whether a finding depends on runtimes that were not read. */
  needsAllRuntimes(): boolean {
    if (!this.comparison.hasUnreadRuntimes) return false;
    const { trends, findings } = this.#finish();
    return needsOtherRuntimes(this.comparison, trends, findings);
  }

  #finish(): Found {
    while (this.advance());
    if (!this.#found) throw new Error("the review failed earlier");
    return this.#found;
  }

  *#find(): Generator<void> {
    const rows = this.comparison.rows.filter(
      (row) => isCharged(row) && !isInstruction(row) && !row.call && !row.source.switchingPallet,
    );
    const trends = trendsOf(rows, this.#shared.storageOf);
    const renames = renamesOf(this.comparison.rows);
    const largeMoves = largeMovesOf(this.comparison.rows, renames.sure);
    yield;
    const findings = yield* detectFindings(this.#charged(), trends, this.#shared.findings);
    this.#shared.findings = findings;
    this.#found = { trends, largeMoves, renames, findings };
  }

  #review(view: View): Review {
    const found = this.#finish();
    const { findings, largeMoves, renames } = found;
    const key = `${view.filters.threshold} ${view.measures}`;
    if (this.#explained?.key !== key) this.#explained = { key, ...explain(view, found, this.#shared.storageOf) };
    return { ...narrow(view, findings, this.#explained), largeMoves, renames };
  }
}
