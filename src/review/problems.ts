// Tells the problems that can hide a change from those that cannot.

import type { ComparedFile, Comparison, Problem } from "../compare/types.ts";
import { memoised } from "../model/memoised.ts";
import type { Side } from "../model/revision.ts";
import { definitionsOf, faultsOf } from "../model/weight-file.ts";
import { changedUnits } from "./findings/support/accounting.ts";
import { functionNameOf, newProblemsOf } from "./findings/support/new-problems.ts";

export interface SplitProblems {
  /** Each may hide a part of the change. */
  readonly inChange: readonly Problem[];
  /** They were there before, in code that the change leaves alone or deletes. */
  readonly older: readonly Problem[];
}

export function splitProblems({ problems, files }: Comparison): SplitProblems {
  if (problems.length === 0) return { inChange: [], older: [] };
  // A problem on the old side of a moved file has the old path.
  const byPath = new Map(files.flatMap((file) => [[file.before?.path ?? file.file, file] as const, [file.file, file]]));
  const isOlderIn = memoised(olderTest);
  const isOlder = (problem: Problem): boolean => {
    const file = byPath.get(problem.file);
    return file !== undefined && isOlderIn(file)(problem);
  };
  return { inChange: problems.filter((problem) => !isOlder(problem)), older: problems.filter(isOlder) };
}

function olderTest(file: ComparedFile): (problem: Problem) => boolean {
  // An edit of another file can take a function's number away.
  const brought = new Set(newProblemsOf(file));
  if (file.isIdentical || !file.new) return (problem) => !brought.has(problem);
  if (!file.old || faultsOf(file.old).length + faultsOf(file.new).length > 0) return () => false;
  const changed = changedUnits(file);
  const mayHideWeights = file.new.status === "unreadable" || file.new.mayHideWeights;
  const namesOn = (side: Side): Set<string> =>
    new Set(definitionsOf(file[side]).map(({ name }) => name.split(".")[0] ?? ""));
  const [before, after] = [namesOn("old"), namesOn("new")];
  // A function that seems deleted may live on under one of these names, at any cost.
  const hasNewNames = [...after].some((name) => !before.has(name));
  return (problem) => {
    const name = functionNameOf(problem);
    const units = changed.get(name);
    if (brought.has(problem) || !before.has(name)) return false;
    const isDeleted = units?.new.length === 0 && !after.has(name) && !mayHideWeights && !hasNewNames;
    return isDeleted || (!units && after.has(name));
  };
}
