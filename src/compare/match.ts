// Pairs the files of two revisions, and their functions. No setting but the following of renames bears on this.

import { locate, shortRuntimeNames } from "../model/location.ts";
import { type ParsedEntry, type ParsedRevision, type RevisionPair, SIDES, type Side } from "../model/revision.ts";
import { type FilePair, type MatchedFunctions, matchFunctions } from "./file-pair.ts";
import { findRenames, type Renames } from "./renames.ts";
import type { ComparedFile, SkippedFile } from "./types.ts";

export interface MatchedFile extends ComparedFile, MatchedFunctions {
  readonly oldPath?: string;
  /** For each of its rows. */
  readonly notes: readonly string[];
}

export interface Match {
  readonly files: readonly MatchedFile[];
  readonly skipped: readonly SkippedFile[];
  readonly doubtfulRenames: readonly string[];
  readonly runtimes: ReadonlyMap<string, string>;
}

const MATCHES = new WeakMap<RevisionPair, Map<boolean, Match>>();

/** Remembered, so that a change of method or price costs only the arithmetic. */
export function matchRevisions(input: RevisionPair, followRenames: boolean): Match {
  const known = MATCHES.get(input) ?? new Map<boolean, Match>();
  const match = known.get(followRenames) ?? matchAnew(input, followRenames);
  MATCHES.set(input, known.set(followRenames, match));
  return match;
}

function matchAnew(input: RevisionPair, followRenames: boolean): Match {
  const skipped: SkippedFile[] = [];
  const renames = renamesOf(input, followRenames);
  const filePairs = pairFiles(input, renames.oldPaths);
  const unreadable = followRenames ? unreadableLoners(filePairs) : {};
  const files = filePairs.map(([path, sides]): MatchedFile => {
    const skippedSide = SIDES.findLast((side) => sides[side]?.file.skipped);
    if (skippedSide) {
      const where = SIDES.every((side) => !sides[side] || sides[side].file.skipped)
        ? ""
        : ` on the ${skippedSide} side`;
      const hidesChange = Boolean(input.old && input.new) && sides.old?.file.weightCode !== sides.new?.file.weightCode;
      skipped.push({
        file: path,
        reason: sides[skippedSide]?.file.skipped + where,
        hidesChange: hidesChange || undefined,
      });
    }
    const twin = sides.old ? !sides.new && unreadable.new : unreadable.old;
    const { runtime, pallet } = locate(path);
    const { pairs, problems, orphans } = matchFunctions(sides);
    return {
      path,
      runtime,
      pallet,
      oldPath: sides.old?.path === path ? undefined : sides.old?.path,
      old: sides.old?.file,
      new: sides.new?.file,
      isIdentical: sides.old?.id === sides.new?.id,
      crate: input.crateChanges?.get(path),
      pairs,
      problems,
      orphans,
      notes: twin ? [`This file may have moved: \`${twin}\` could not be read to tell.`] : [],
    };
  });
  for (const path of input.unread) {
    const crate = input.crateChanges?.get(path);
    files.push({ path, ...locate(path), isIdentical: true, crate, pairs: [], problems: [], orphans: [], notes: [] });
  }
  const named = files.filter((file) => file.pairs.length + file.problems.length > 0 || !(file.old ?? file.new));
  return {
    files,
    skipped,
    doubtfulRenames: renames.doubtful,
    runtimes: shortRuntimeNames([...new Set(named.map(({ runtime }) => runtime))]),
  };
}

/** For each side, a file that only it has and that could not be read, so that no rename could be found. */
function unreadableLoners(pairs: readonly [string, FilePair][]): Partial<Record<Side, string>> {
  const isUnreadable = (entry: ParsedEntry | undefined): boolean =>
    Boolean(entry?.file.faults.length) && entry?.file.functions.length === 0;
  return {
    old: pairs.find(([, files]) => !files.new && isUnreadable(files.old))?.[0],
    new: pairs.find(([, files]) => !files.old && isUnreadable(files.new))?.[0],
  };
}

function byPath(side: ParsedRevision | null): Map<string, ParsedEntry> {
  return new Map(side?.entries.map((entry) => [entry.path, entry]));
}

function renamesOf(input: RevisionPair, followRenames: boolean): Renames {
  if (input.paired || !followRenames) return { oldPaths: input.paired ?? new Map(), doubtful: [] };
  const [before, after] = [byPath(input.old), byPath(input.new)];
  const gone = [...before.values()].filter(({ path }) => !after.has(path));
  const arrived = [...after.values()].filter(({ path }) => !before.has(path));
  return findRenames(gone, arrived, [...input.unread, ...[...after.keys()].filter((path) => before.has(path))]);
}

/** By the new path, or the old one for a removed file; sorted. */
function pairFiles(input: RevisionPair, oldPaths: Renames["oldPaths"]): [string, FilePair][] {
  const [before, after] = [byPath(input.old), byPath(input.new)];
  const followed = new Set(oldPaths.values());
  const pairs: [string, FilePair][] = [];
  for (const [path, entry] of after) pairs.push([path, { old: before.get(oldPaths.get(path) ?? path), new: entry }]);
  for (const [path, entry] of before) if (!after.has(path) && !followed.has(path)) pairs.push([path, { old: entry }]);
  return pairs.sort(([a], [b]) => (a < b ? -1 : 1));
}
