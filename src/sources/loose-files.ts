// Files without git: dropped, picked, pasted, or named on the command line.

import { UserError } from "../model/errors.ts";
import { DEFAULT_PATH_PATTERN } from "../model/formats.ts";
import { checkFileCount } from "../model/limits.ts";
import { baseName } from "../model/location.ts";
import type { Side } from "../model/revision.ts";
import { blobId } from "./blob-id.ts";
import { pathMatcher } from "./path-pattern.ts";
import type { Input, Listing, Source, TreeEntry } from "./source.ts";

export interface LooseFile {
  /** With `/`, and with the folder that it was found in. */
  readonly path: string;
  /** The folder that the user gave; absent for a file that was given itself. */
  readonly root?: string;
  readonly bytes: Uint8Array;
}

export interface LooseSide {
  readonly label: string;
  readonly files: readonly LooseFile[];
}

export type LooseSides = Readonly<Record<Side, LooseSide | null>>;

/** Build output and tool folders, which are not searched. */
export const IGNORED_FOLDERS: ReadonlySet<string> = new Set([".git", "target", "node_modules"]);

/** More folders than any path has. */
const DEEPEST = 1_000;

const NOT_A_WEIGHT_FILE = "not a weight file by its path or its content";
const WEIGHT_FILE_MARK = /AUTO-?GENERATED|\bimpl\b[^{;]*WeightInfo\b\s*(for\b|[<{])/;

export function listLooseFiles(sides: LooseSides, pathPattern: string): Input {
  checkFileCount(Math.max(sides.old?.files.length ?? 0, sides.new?.files.length ?? 0));
  const depths = alignedDepths(sides.old?.files ?? [], sides.new?.files ?? []);
  const blobs = new Map<string, Uint8Array>();
  const [before = null, after = null] = [sides.old, sides.new].map(
    (side, index) => side && listSide(side, depths[index] ?? 0, pathPattern, blobs),
  );
  const [oldFile, newFile] = [sides.old, sides.new].map(
    (side) => side?.files.length === 1 && side.files[0]?.root === undefined,
  );
  const [from, to] = [before?.entries[0]?.path, after?.entries[0]?.path];
  const paired = oldFile && newFile && from && to ? new Map([[to, from]]) : undefined;
  const isCustom = pathPattern !== DEFAULT_PATH_PATTERN;
  const readBlobs: Source["readBlobs"] = async (requests, onBlob) => {
    for (const { id } of requests) onBlob(id, blobs.get(id) ?? null);
  };
  return { source: { readBlobs }, old: before, new: after, pathPattern: isCustom ? pathPattern : "", paired };
}

function listSide(
  { label, files }: LooseSide,
  depth: number,
  pathPattern: string,
  blobs: Map<string, Uint8Array>,
): Listing {
  if (files.length === 0)
    throw new UserError(`\`${label}\` holds no .rs file. Give a folder of weight files, or the files themselves.`);
  const matches = pathMatcher(pathPattern);
  const entries = new Map<string, TreeEntry>();
  for (const file of files) {
    const path = below(file, depth);
    const id = blobId(file.bytes);
    if ((entries.get(path)?.id ?? id) !== id)
      throw new UserError(`Two different files are both named \`${path}\`. Give their folder instead.`);
    blobs.set(id, file.bytes);
    const spellings = Array.from({ length: depth + 1 }, (_, outer) => below(file, outer));
    if (pathPattern !== DEFAULT_PATH_PATTERN) entries.set(path, { path, id, isOther: !matches(spellings) });
    else
      entries.set(
        path,
        isWeightFile(file, matches) ? { path, id } : { path, id, isOther: true, skipped: NOT_A_WEIGHT_FILE },
      );
  }
  return { ref: label, commit: null, entries: [...entries.values()] };
}

/** A folder can be a whole crate or a copy of `weights/` under any name, so the default pattern alone cannot tell. */
function isWeightFile({ path, root, bytes }: LooseFile, matches: (path: string) => boolean): boolean {
  const within = root === undefined ? "" : path.slice(root.length + 1);
  if (!within.includes("/") || matches(`${root?.split("/").at(-1)}/${within}`)) return true;
  // Without its zeros, UTF-16 reads as ASCII.
  return WEIGHT_FILE_MARK.test(new TextDecoder().decode(bytes).replaceAll("\0", ""));
}

function below({ path }: LooseFile, depth: number): string {
  const parts = path.split("/");
  return parts.slice(Math.min(depth, parts.length - 1)).join("/");
}

/** How many leading folders to drop on each side: what its files share, or fewer if more files then pair up. */
function alignedDepths(before: readonly LooseFile[], after: readonly LooseFile[]): [number, number] {
  const [a, b] = [sharedFolder(before), sharedFolder(after)];
  const options: [number, number][] = [[a, b]];
  for (let depth = a - 1; depth >= 0; depth--) options.push([depth, b]);
  for (let depth = b - 1; depth >= 0; depth--) options.push([a, depth]);
  // Files that were named one by one, out of several folders, pair by their names.
  const haveOwnNames = (files: readonly LooseFile[]): boolean =>
    files.every(({ root }) => root === undefined) &&
    new Set(files.map(({ path }) => baseName(path))).size === files.length;
  if (haveOwnNames(before) && haveOwnNames(after)) options.push([DEEPEST, DEEPEST]);
  const scores = options.map(([oldDepth, newDepth]) => {
    const oldPaths = new Set(before.map((file) => below(file, oldDepth)));
    return after.filter((file) => oldPaths.has(below(file, newDepth))).length;
  });
  return options[scores.indexOf(Math.max(...scores))] ?? [a, b];
}

/** How many leading folders all files share. */
function sharedFolder(files: readonly LooseFile[]): number {
  const [first = [], ...others] = files.map(({ path, root }) => root?.split("/") ?? path.split("/").slice(0, -1));
  const differsAt = first.findIndex((name, index) => others.some((folders) => folders[index] !== name));
  return differsAt < 0 ? first.length : differsAt;
}
