import { MEASURE_IDS, type MeasureId } from "../model/measures.ts";
import {
  type ParsedEntry,
  type ParsedRevision,
  type Revision,
  type RevisionPair,
  SIDES,
  type Side,
} from "../model/revision.ts";
import { type FilePair, matchFunctions } from "./file-pair.ts";
import { findRenames } from "./renames.ts";
import { compareFunction, placeOf } from "./row.ts";
import type { CompareOptions, Comparison, Problem, Row, SkippedFile } from "./types.ts";

export function compareRevisions(input: RevisionPair, options: CompareOptions): Comparison {
  const rows: Row[] = [];
  const problems: Problem[] = [];
  const skipped: SkippedFile[] = [];
  const renames: { oldFile: string; file: string }[] = [];
  const measures = new Set<MeasureId>();
  const filePairs = pairFiles(input, options.followRenames);
  const unreadable = options.followRenames ? unreadableLoners(filePairs) : {};
  for (const [path, files] of filePairs) {
    const present = [files.new, files.old].flatMap((entry) => entry?.file ?? []);
    const place = placeOf(path, files.old?.path);
    if (place.oldFile) renames.push({ oldFile: place.oldFile, file: path });
    const skippedSide = SIDES.findLast((side) => files[side]?.file.skipped);
    if (skippedSide) {
      const where = present.every((file) => file.skipped) ? "" : ` on the ${skippedSide} side`;
      skipped.push({ file: path, reason: files[skippedSide]?.file.skipped + where });
    }
    const twin = files.old ? !files.new && unreadable.new : unreadable.old;
    for (const measure of present.flatMap((file) => file.measures)) measures.add(measure);

    const matched = matchFunctions(files);
    problems.push(...matched.problems);
    for (const pair of matched.pairs) {
      const result = compareFunction(pair, place, options);
      if ("message" in result) problems.push(result);
      else if (twin)
        rows.push({
          ...result,
          notes: [...result.notes, `This file may have moved: \`${twin}\` could not be read to tell.`],
        });
      else rows.push(result);
    }
  }
  return {
    old: revisionOf(input.old),
    new: revisionOf(input.new),
    options,
    pathPattern: input.pathPattern,
    measures: MEASURE_IDS.filter((measure) => measures.size === 0 || measures.has(measure)),
    rows,
    problems,
    skipped,
    renames,
    unreadFiles: input.unread.length,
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

function revisionOf(side: ParsedRevision | null): Revision | null {
  return side && { ref: side.ref, commit: side.commit };
}

/** By the new path, or the old one for a removed file; sorted. */
function pairFiles(input: RevisionPair, followRenames: boolean): [string, FilePair][] {
  const byPath = (side: ParsedRevision | null): Map<string, ParsedEntry> =>
    new Map(side?.entries.map((entry) => [entry.path, entry]));
  const [before, after] = [byPath(input.old), byPath(input.new)];
  const gone = [...before.values()].filter(({ path }) => !after.has(path));
  const arrived = [...after.values()].filter(({ path }) => !before.has(path));
  const kept = [...input.unread, ...[...after.keys()].filter((path) => before.has(path))];
  const oldPaths = input.paired ?? (followRenames ? findRenames(gone, arrived, kept) : new Map<string, string>());
  const followed = new Set(oldPaths.values());
  const pairs: [string, FilePair][] = [];
  for (const [path, entry] of after) pairs.push([path, { old: before.get(oldPaths.get(path) ?? path), new: entry }]);
  for (const entry of gone) if (!followed.has(entry.path)) pairs.push([entry.path, { old: entry }]);
  return pairs.sort(([a], [b]) => (a < b ? -1 : 1));
}
