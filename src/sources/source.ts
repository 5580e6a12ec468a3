import type { Link } from "../model/links.ts";
import type { Policies } from "../model/policy.ts";
import type { CommitInfo, Revision, Side } from "../model/revision.ts";
import { pathMatcher } from "./path-pattern.ts";

/** The ref that stands for the files on disk. A branch of that name is still `heads/WORKTREE`. */
export const WORKTREE = "WORKTREE";

export interface TreeEntry {
  readonly path: string;
  /** The git blob id. */
  readonly id: string;
  /** The path pattern leaves it out, but it may bear on a weight. */
  readonly isOther?: boolean;
  /** Why the file is counted but not read, such as being a symbolic link that leads nowhere. */
  readonly skipped?: string;
  /** Set for a symbolic link. What it leads to has entries of its own. */
  readonly link?: Link;
}

/** Forges serve a blob by commit and path, git by its id. */
export interface BlobRequest extends TreeEntry {
  readonly commit: string | null;
}

/** Null for a blob that the source is known to lack. */
export type OnBlob = (id: string, bytes: Uint8Array | null) => void;

/** Where revisions come from. Failures are `UserError`s. */
export interface Source {
  resolve(ref: string): Promise<Revision>;
  mergeBase(a: string, b: string): Promise<string>;
  describe(commit: string): Promise<CommitInfo>;
  /** Those that `selectFiles` selects. */
  listFiles(revision: Revision, pathPattern: string): Promise<TreeEntry[]>;
  /** Calls `onBlob` for every request, in any order, or rejects. */
  readBlobs(requests: readonly BlobRequest[], onBlob: OnBlob): Promise<void>;
}

export type BlobSource = Pick<Source, "readBlobs">;

export interface Listing extends Revision {
  readonly entries: readonly TreeEntry[];
}

/** What is to be compared, listed but not yet read. */
export interface Input extends Readonly<Record<Side, Listing | null>> {
  /** Loose files have no commits to describe. */
  readonly source: BlobSource & Partial<Pick<Source, "describe">>;
  readonly pathPattern: string;
  readonly policies?: Policies;
  /** New path to old path, for files that the user paired. */
  readonly paired?: ReadonlyMap<string, string>;
}

/** From a forge, no more changed Rust files than this are searched for weight annotations. */
export const MOST_DOWNLOADED_SOURCES = 200;

export async function listRevisions(
  source: Source,
  [before, after]: readonly [Revision | null, Revision],
  pathPattern: string,
): Promise<Input> {
  // A bad pattern should fail before it costs a request.
  pathMatcher(pathPattern);
  const list = (side: Revision): Promise<Listing> =>
    source.listFiles(side, pathPattern).then((entries) => ({ ...side, entries }));
  const [old, next] = await Promise.all([before && list(before), list(after)]);
  return { source, old, new: next, pathPattern };
}

export const SYMLINK_MODE = "120000";

/** A link counts as not read until `followLinks` has read it. */
export function treeEntry(path: string, id: string, mode: string): TreeEntry {
  return mode === SYMLINK_MODE ? { path, id, link: { problem: "was not read" } } : { path, id };
}

export function isCommitId(ref: string): boolean {
  return /^([0-9a-f]{40}|[0-9a-f]{64})$/.test(ref);
}

/** In the order asked for. */
export async function readAll(source: BlobSource, requests: readonly BlobRequest[]): Promise<(Uint8Array | null)[]> {
  const blobs = new Map<string, Uint8Array | null>();
  const distinct = new Map(requests.filter(({ skipped }) => !skipped).map((request) => [request.id, request]));
  if (distinct.size > 0) await source.readBlobs([...distinct.values()], (id, bytes) => blobs.set(id, bytes));
  return requests.map(({ id }) => blobs.get(id) ?? null);
}
