export interface Revision {
  /** As the user named it. */
  readonly ref: string;
  /** Null for a working tree and for loose files. */
  readonly commit: string | null;
}

export interface CommitInfo {
  readonly subject: string;
  /** When it was committed, in ISO 8601. */
  readonly date: string;
}

/** One of a history's revisions. */
export interface DatedRevision extends Revision {
  /** Of the commit, in UTC. Null until it is known. */
  readonly date: string | null;
  /** Why it was not read. */
  readonly gap?: string;
}

export const SIDES = ["old", "new"] as const;
export type Side = (typeof SIDES)[number];

/** The forge's page for a line of one side, if there is a forge and a commit. */
export type LinkTo = (side: Side, path: string, line: number) => string | undefined;

export function otherSide(side: Side): Side {
  return side === "old" ? "new" : "old";
}

export function shortCommit(commit: string): string {
  return commit.slice(0, 9);
}
