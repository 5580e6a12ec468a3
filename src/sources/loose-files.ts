// Files without git: dropped, picked, pasted, or named on the command line.

import { UserError } from "../model/errors.ts";
import type { ParsedEntry, ParsedRevision, RevisionPair } from "../model/revision.ts";
import { skippedFile, type WeightFile } from "../model/weight-file.ts";
import type { ParseFile } from "../parse/index.ts";
import { blobId } from "./blob-id.ts";
import { DEFAULT_PATH_PATTERN, noMatchError, pathMatcher } from "./path-pattern.ts";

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

/** Build output and tool folders, which are not searched. */
export const IGNORED_FOLDERS: ReadonlySet<string> = new Set([".git", "target", "node_modules"]);

const WEIGHT_FILE_MARK = /AUTO-?GENERATED|\bimpl\b[^{;]*WeightInfo\b\s*(for\b|[<{])/;

export function loadLooseFiles(
  sides: { readonly old: LooseSide | null; readonly new: LooseSide | null },
  pathPattern: string,
  parse: ParseFile,
): RevisionPair {
  const [before = null, after = null] = [sides.old, sides.new].map(
    (side) => side && parseSide(side, pathPattern, parse),
  );
  const [oldFile, newFile] = [sides.old, sides.new].map(
    (side) => side?.files.length === 1 && side.files[0]?.root === undefined,
  );
  const [from, to] = [before?.entries[0]?.path, after?.entries[0]?.path];
  const paired = oldFile && newFile && from && to ? new Map([[to, from]]) : undefined;
  const isCustom = pathPattern !== DEFAULT_PATH_PATTERN;
  if (isCustom && [before, after].every((side) => !side?.entries.length)) throw noMatchError(pathPattern);
  return { old: before, new: after, pathPattern: isCustom ? pathPattern : "", unread: [], paired };
}

function parseSide({ label, files }: LooseSide, pathPattern: string, parse: ParseFile): ParsedRevision {
  if (files.length === 0)
    throw new UserError(`\`${label}\` holds no .rs file. Give a folder of weight files, or the files themselves.`);
  const matches = pathMatcher(pathPattern);
  const shared = sharedFolder(files);
  const entries = new Map<string, ParsedEntry>();
  for (const file of files) {
    const path = file.path.split("/").slice(shared).join("/");
    const id = blobId(file.bytes);
    if ((entries.get(path)?.id ?? id) !== id)
      throw new UserError(`Two different files are both named \`${path}\`. Give their folder instead.`);
    if (pathPattern === DEFAULT_PATH_PATTERN)
      entries.set(path, { path, id, file: readUnlessOther(file, matches, parse) });
    else if (matches(path)) entries.set(path, { path, id, file: parse(file.bytes, path) });
  }
  return { ref: label, commit: null, entries: [...entries.values()] };
}

/** A folder can be a whole crate or a copy of `weights/` under any name, so the default pattern alone cannot tell. */
function readUnlessOther(
  { path, root, bytes }: LooseFile,
  matches: (path: string) => boolean,
  parse: ParseFile,
): WeightFile {
  const file = parse(bytes, path);
  const within = root === undefined ? "" : path.slice(root.length + 1);
  const isWanted = !within.includes("/") || matches(`${root?.split("/").at(-1)}/${within}`);
  return isWanted || file.skipped || WEIGHT_FILE_MARK.test(file.text)
    ? file
    : skippedFile("not a weight file by its path or its content", file.text);
}

/** How many leading folders all files share; paths are compared below them. */
function sharedFolder(files: readonly LooseFile[]): number {
  const [first = [], ...others] = files.map(({ path, root }) => root?.split("/") ?? path.split("/").slice(0, -1));
  const differsAt = first.findIndex((name, index) => others.some((folders) => folders[index] !== name));
  return differsAt < 0 ? first.length : differsAt;
}
