import type { SnapshotPair } from "../../compare/types.ts";
import type { Traffic } from "../../sources/forge/traffic.ts";

export interface Progress {
  readonly label: string;
  readonly done?: number;
  readonly total?: number;
  /** Only from a forge. */
  readonly traffic?: Traffic;
}

/**
 * Each holds those before it. `affected` is enough for what a change brings. `runtimes` adds the other runtimes and
 * weight files, which some findings need. `everything` adds the calls of the pallets that the change cannot affect.
 */
export const SCOPES = ["affected", "runtimes", "everything"] as const;
export type Scope = (typeof SCOPES)[number];

/** The widest scope that a pair has all of. */
export function scopeOf({ isNarrowed, hasUnreadRuntimes }: SnapshotPair<string>): Scope {
  if (!isNarrowed) return "everything";
  return hasUnreadRuntimes ? "affected" : "runtimes";
}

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
export type Sides = Pick<SnapshotPair<string>, "old" | "new" | "isNarrowed" | "hasUnreadRuntimes">;
