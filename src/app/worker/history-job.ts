// What the page asks of a worker for a history, and what it gets back.

import type { History } from "../../history/types.ts";
import type { DatedRevision } from "../../model/revision.ts";
import type { CompareOptions } from "../../model/settings.ts";
import type { RepositoryAddress } from "../../sources/forge/address.ts";
import type { Traffic } from "../../sources/forge/traffic.ts";
import type { Selection } from "../../sources/log.ts";

export interface HistoryJob {
  /** Absent for the served clone. */
  readonly repository?: RepositoryAddress;
  readonly selection: Selection;
  /** What a clone without tags shows in place of its releases. */
  readonly withoutTags: Selection;
  readonly pathPattern: string;
  readonly options: CompareOptions;
  /** The files to download from a forge. A clone's are all read. */
  readonly filters?: { readonly runtime: string; readonly pallet: string };
  /** For an open row: its function alone, with the comparison's sides among the revisions. */
  readonly row?: {
    readonly files: readonly string[];
    readonly extrinsic: string;
    readonly sides: readonly DatedRevision[];
  };
}

export interface Plan {
  readonly revisions: readonly DatedRevision[];
  /** They are those of the job's `withoutTags`. */
  readonly hasNoTags: boolean;
  /** What reading them will take of a forge's rate limit. */
  readonly cost?: string;
}

export interface Update {
  readonly label: string;
  readonly done: number;
  readonly total: number;
  /** Only from a forge. */
  readonly traffic?: Traffic;
  /** As far as it has been read. Absent if the last one still stands. */
  readonly history?: History;
}
