// How much a summary's folds may hold. The comment has a budget, and the full summary has none.

import type { LinkTo } from "../../../model/revision.ts";
import type { ReviewedView } from "../../../review/types.ts";

export interface Budget {
  /** For the whole summary, without the line break that ends it. */
  readonly bytes: number;
  /** A change of few rows gets fewer bytes, as long as that costs only causes, notes and the like. */
  readonly smallChange: { readonly rows: number; readonly bytes: number };
  /** A longer line is left out, so that it cannot crowd out the rest. */
  readonly lineBytes: number;
  /** For one finding or acceptance. */
  readonly findingWords: number;
  /** For one sentence about what was not looked at. */
  readonly blindSpotWords: number;
  readonly rows: number;
  readonly problems: number;
  /** The errors for which an `accept` entry is offered. */
  readonly offeredEntries: number;
  /** The changed lines of one file that get a link. */
  readonly linkedLines: number;
}

export const COMMENT_BUDGET: Budget = {
  bytes: 20_000 - 1,
  smallChange: { rows: 6, bytes: 3_000 - 2 },
  lineBytes: 2_500,
  findingWords: 150,
  blindSpotWords: 100,
  rows: 20,
  problems: 10,
  offeredEntries: 3,
  linkedLines: 5,
};

/** What every part of a summary is written from. Without a budget, a part writes its fullest form. */
export interface Draft {
  readonly view: ReviewedView;
  readonly linkTo: LinkTo | undefined;
  readonly budget: Budget | undefined;
}
