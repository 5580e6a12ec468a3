// Which files a change's run of the benchmarks wrote, and which were only edited.

import type { ComparedFile, Comparison } from "../../../compare/types.ts";
import { groupBy } from "../../../model/group-by.ts";
import type { BenchmarkCommand, FileHeader } from "../../../model/header.ts";
import { otherSide, type Side } from "../../../model/revision.ts";
import { asParsed, isDisabled, type ParsedFile, type WeightFunction } from "../../../model/weight-file.ts";
import { readCommand } from "../../../parse/substrate/command.ts";
import { readNotes } from "../../../parse/substrate/comments.ts";
import { sameTiming } from "../../rows/same-charge.ts";

const DAY_MS = 86_400_000;
/**
 * A second run on the same day leaves a file's header as it was. That cannot have happened if the old side already holds
 * a run from this many days later.
 */
const DAYS_TO_MOVE_ON = 7;

export interface Runs {
  /** Whether this change adds or regenerates the file. An edit by hand does not count. */
  readonly isFresh: (file: ComparedFile) => boolean;
  /** Generated files that changed without a new run. */
  readonly edited: ReadonlySet<ComparedFile>;
  /** A file is taken to have been measured again on the day of its old header, since no much later run was read. */
  readonly hasSameDayRun: boolean;
  readonly commandOf: (file: ComparedFile, side: Side) => BenchmarkCommand | undefined;
}

export function runsOf({ files, renames }: Comparison): Runs {
  const latest = files
    .flatMap((file) => headerOf(file, "old")?.date ?? [])
    .sort()
    .at(-1);
  const moved = new Set(renames.map(({ file }) => file));
  const isEdited = (file: ComparedFile): boolean => {
    const [before, after] = [asParsed(file.old), asParsed(file.new)];
    if (!before || !after) return false;
    const isLongAgo = !moved.has(file.file) && daysBetween(before.header?.date, latest) > DAYS_TO_MOVE_ON;
    return file.isSameRun || isLongAgo || !isMeasuredAgain(before, after);
  };
  const underOldHeader = files.filter(changedUnderOldHeader);
  const edited = new Set(underOldHeader.filter(isEdited));
  const commands = new Map<ParsedFile, BenchmarkCommand>();
  return {
    edited,
    hasSameDayRun: underOldHeader.length > edited.size,
    isFresh: (file) => file.new !== undefined && !file.isIdentical && !edited.has(file),
    commandOf(file, side) {
      const parsed = asParsed(file[side]);
      if (!parsed?.header) return undefined;
      if (!commands.has(parsed)) commands.set(parsed, readCommand(parsed.text));
      return commands.get(parsed);
    },
  };
}

export function headerOf(file: ComparedFile, side: Side): FileHeader | undefined {
  return asParsed(file[side])?.header;
}

/** `NaN` if a date is missing, so that every test of the result is false. */
export function daysBetween(from = "", to = ""): number {
  return (Date.parse(to) - Date.parse(from)) / DAY_MS;
}

/** Whether it is a runtime's own file. Pallets' own files are generated at different times, against different chains. */
export function isInWeightsFolder({ file }: ComparedFile): boolean {
  return /(^|\/)weights\//.test(file);
}

/** The runtimes that only `side` has, with their files. */
export function wholeRuntimes(files: readonly ComparedFile[], side: Side): Map<string, ComparedFile[]> {
  const byRuntime = [...groupBy(files, ({ runtime }) => runtime)];
  return new Map(byRuntime.filter(([, own]) => own.every((file) => file[side] && !file[otherSide(side)])));
}

export function hasNewHeader(file: ComparedFile): boolean {
  const header = headerOf(file, "new");
  return header !== undefined && JSON.stringify(header) !== JSON.stringify(headerOf(file, "old"));
}

function changedUnderOldHeader(file: ComparedFile): boolean {
  return !file.isIdentical && headerOf(file, "new") !== undefined && !hasNewHeader(file);
}

/** Gives the minimum execution time that the comments of one of the file's functions record. */
export function recordedTimesOf({ text }: ParsedFile): (weight: WeightFunction) => bigint | undefined {
  const lines = text.split("\n");
  return ({ line, lastLine }) => readNotes(lines.slice(line - 1, lastLine).join("\n")).minimumTime;
}

/** Hardly any timing comes out the same twice. So if most of a file's timings differ, it was measured again. */
function isMeasuredAgain(before: ParsedFile, after: ParsedFile): boolean {
  const earlier = new Map(before.functions.map((each) => [each.name, each]));
  const [timeBefore, timeAfter] = [recordedTimesOf(before), recordedTimesOf(after)];
  const differs = after.functions.flatMap((next) => {
    const old = earlier.get(next.name);
    if (!old || isDisabled(next)) return [];
    const [was, is] = [timeBefore(old), timeAfter(next)];
    return was && is ? was !== is : !sameTiming(old, next);
  });
  return differs.length === 0 || 2 * differs.filter(Boolean).length > differs.length;
}
