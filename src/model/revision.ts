import type { OwnDbWeights } from "./database.ts";
import type { WeightFile } from "./weight-file.ts";

export interface Revision {
  /** As the user named it. */
  readonly ref: string;
  /** Null for a working tree and for loose files. */
  readonly commit: string | null;
}

export interface ParsedEntry {
  readonly path: string;
  /** The git blob id. */
  readonly id: string;
  readonly file: WeightFile;
}

export interface ParsedRevision extends Revision {
  readonly entries: readonly ParsedEntry[];
  /** By runtime, where they were asked for. */
  readonly ownDb?: ReadonlyMap<string, OwnDbWeights>;
}

/** A crate that has another version on the new side. */
export interface CrateChange {
  readonly name: string;
  readonly old: string;
  readonly new: string;
}

/** The input of a comparison. One side may be absent, to show the other's values alone. */
export interface RevisionPair {
  readonly old: ParsedRevision | null;
  readonly new: ParsedRevision | null;
  readonly pathPattern: string;
  /** Paths that are the same blob on both sides and were not read. */
  readonly unread: readonly string[];
  /** New path to old path, for files that the user paired. */
  readonly paired?: ReadonlyMap<string, string>;
  /** By the path of a weight file, read or not. */
  readonly crateChanges?: ReadonlyMap<string, CrateChange>;
  /** Files that mark their runtime as a relay chain, though the path pattern leaves them out. */
  readonly relayMarks?: readonly string[];
  /** What could not be found out, though no number depends on it. */
  readonly caveats?: readonly string[];
}

export const SIDES = ["old", "new"] as const;
export type Side = (typeof SIDES)[number];

export function shortCommit(commit: string): string {
  return commit.slice(0, 9);
}
