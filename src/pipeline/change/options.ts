import type { SnapshotPair } from "../../compare/types.ts";
import type { Traffic } from "../../sources/forge/traffic.ts";

export interface Progress {
  readonly label: string;
  readonly done?: number;
  readonly total?: number;
  /** Only from a forge. */
  readonly traffic?: Traffic;
}

/** `affected` is enough for what a change brings. `everything` also gives unchanged rows and older findings. */
export type Scope = "affected" | "everything";

export interface LoadOptions {
  readonly scope: Scope;
  /** Also read what only the review needs: the runtimes, `Cargo.lock` and the weight annotations. */
  readonly forReview?: boolean;
  /** The most changed Rust files that are searched for weights and annotations. */
  readonly mostSources?: number;
  readonly onProgress?: (progress: Progress) => void;
  /** Gets the edited files that have been read so far, at most about once a second. */
  readonly onPart?: (pair: SnapshotPair<string>) => void;
}

/** The fields of a pair that come from reading files. Its other fields are copied from the `Input`. */
export type Sides = Pick<SnapshotPair<string>, "old" | "new" | "isNarrowed">;
