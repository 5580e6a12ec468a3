// Pairs the files of two snapshots, and their functions. No setting but the following of renames bears on this.

import { shortRuntimeNames } from "../model/location.ts";
import type { Side } from "../model/revision.ts";
import { asParsed, faultsOf, type ParsedFile } from "../model/weight-file.ts";
import type { Snapshot, SnapshotFile } from "../runtime/snapshot.ts";
import { crateChangeOf } from "./crates.ts";
import { type FilePair, type MatchedFile, matchFunctions } from "./file-pair.ts";
import { type FilesByPath, findRenames, type Renames } from "./renames.ts";
import { findSwitches, type Switches } from "./switches.ts";
import type { ComparedFile, Skip, SnapshotPair } from "./types.ts";
import { pairRuntimes, rewiredFiles } from "./wiring.ts";

export interface Match extends Switches {
  readonly input: SnapshotPair;
  readonly files: readonly MatchedFile[];
  readonly skipped: readonly Skip[];
  readonly doubtfulRenames: readonly string[];
  readonly runtimes: ReadonlyMap<string, string>;
}

/** `file` is the new side's, or the old side's if it was removed. */
type Paired = FilePair & { readonly file: SnapshotFile };

export function matchSnapshots(input: SnapshotPair, followRenames: boolean): Match {
  const [before, after] = [byPath(input.old), byPath(input.new)];
  const renames =
    input.paired || !followRenames ? { oldPaths: input.paired ?? new Map(), doubtful: [] } : findRenames(before, after);
  const oldPaths = new Map([...renames.oldPaths, ...(followRenames ? rewiredFiles(input, before, after) : [])]);
  const filePairs = pairFiles(before, after, oldPaths);
  const unreadable = followRenames ? unreadableLoners(filePairs) : {};
  const files = filePairs.map((sides): MatchedFile => {
    const { old, new: next, file } = sides;
    const { pairs, problems, orphans } = matchFunctions(sides);
    const twin = old ? !next && unreadable.new : unreadable.old;
    return {
      file: file.path,
      runtime: file.runtime,
      pallet: file.pallet,
      folder: file.folder,
      pairs,
      problems,
      orphans,
      sides: { old: old ?? file, new: file },
      before: old?.path === file.path ? undefined : old,
      old: old?.content,
      new: next?.content,
      usage: file.usage ?? { use: "unknown" },
      isIdentical: old?.id === next?.id,
      isSameRun: isSameRun(asParsed(old?.content), asParsed(next?.content)),
      crate: old?.path === next?.path ? crateChangeOf(file, input) : undefined,
      notes: twin ? [{ kind: "may-have-moved", twin }] : [],
    };
  });
  const named = files.filter((file) => file.pairs.length + file.problems.length > 0 || !(file.old ?? file.new));
  const formerFolders = new Map(files.flatMap((file) => (file.before ? [[file.runtime, file.before.runtime]] : [])));
  return {
    input,
    files,
    ...findSwitches(pairRuntimes(input, formerFolders), files, before),
    skipped: files.flatMap(skipOf),
    doubtfulRenames: renames.doubtful.filter((path) => ![...oldPaths.values()].includes(path)),
    runtimes: shortRuntimeNames([
      ...new Set([...named.map(({ runtime }) => runtime), ...(input.new?.runtimes?.keys() ?? [])]),
    ]),
  };
}

function skipOf(file: ComparedFile): Skip[] {
  const [old, next] = [file.old, file.new].map((side) => (side?.status === "skipped" ? side : undefined));
  const reason = (next ?? old)?.reason;
  if (!reason) return [];
  const where = old === file.old && next === file.new ? "" : ` on the ${next ? "new" : "old"} side`;
  return [{ file: file.file, reason: reason + where }];
}

/** A second run on the same day has the same header; an edit by hand also leaves the recorded timings alone. */
function isSameRun(before: ParsedFile | undefined, after: ParsedFile | undefined): boolean {
  if (!before?.header?.date || before.header.date !== after?.header?.date) return false;
  const runOf = ({ header, text }: ParsedFile): string =>
    JSON.stringify(header) + (text.match(/Minimum execution time.*/g)?.join() ?? text);
  return before === after || runOf(before) === runOf(after);
}

/** For each side, a file that only it has and that could not be read, so that no rename could be found. */
function unreadableLoners(pairs: readonly Paired[]): Partial<Record<Side, string>> {
  const isUnreadable = ({ content }: SnapshotFile): boolean =>
    faultsOf(content).length > 0 && !asParsed(content)?.functions.length;
  return {
    old: pairs.find((pair) => !pair.new && isUnreadable(pair.file))?.file.path,
    new: pairs.find((pair) => !pair.old && isUnreadable(pair.file))?.file.path,
  };
}

function byPath(side: Snapshot | null): FilesByPath {
  return new Map(side?.files.map((file) => [file.path, file]));
}

function pairFiles(before: FilesByPath, after: FilesByPath, oldPaths: Renames["oldPaths"]): Paired[] {
  const followed = new Set(oldPaths.values());
  const pairs: Paired[] = [];
  for (const [path, file] of after) pairs.push({ file, old: before.get(oldPaths.get(path) ?? path), new: file });
  for (const [path, file] of before) if (!after.has(path) && !followed.has(path)) pairs.push({ file, old: file });
  return pairs.sort((a, b) => (a.file.path < b.file.path ? -1 : 1));
}
