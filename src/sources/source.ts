import { baseName } from "../model/location.ts";
import type { Revision } from "../model/revision.ts";

/** The ref that stands for the files on disk. A branch of that name is still `heads/WORKTREE`. */
export const WORKTREE = "WORKTREE";

export interface TreeEntry {
  readonly path: string;
  /** The git blob id. */
  readonly id: string;
  /** Why the file is counted but not read, such as being a symbolic link. */
  readonly skipped?: string;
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
  listFiles(revision: Revision, pathPattern: string): Promise<TreeEntry[]>;
  /** Calls `onBlob` for every request, in any order, or rejects. */
  readBlobs(requests: readonly BlobRequest[], onBlob: OnBlob): Promise<void>;
}

const SYMLINK_MODE = "120000";

export function treeEntry(path: string, id: string, mode: string): TreeEntry {
  return mode === SYMLINK_MODE ? { path, id, skipped: "a symbolic link" } : { path, id };
}

/** How a file is read depends on its bytes and its name. */
export function fileKey({ id, path }: TreeEntry): string {
  return `${id} ${baseName(path)}`;
}

export function isCommitId(ref: string): boolean {
  return /^([0-9a-f]{40}|[0-9a-f]{64})$/.test(ref);
}

/** In the order asked for. */
export async function readAll(source: Source, requests: readonly BlobRequest[]): Promise<(Uint8Array | null)[]> {
  const blobs = new Map<string, Uint8Array | null>();
  const distinct = new Map(requests.filter(({ skipped }) => !skipped).map((request) => [request.id, request]));
  if (distinct.size > 0) await source.readBlobs([...distinct.values()], (id, bytes) => blobs.set(id, bytes));
  return requests.map(({ id }) => blobs.get(id) ?? null);
}
