// Tells the problems that a change brings from those that a file already had.

import type { ComparedFile, Problem } from "../../../compare/types.ts";
import type { Side } from "../../../model/revision.ts";
import { asParsed, definitionsOf, type FileFault, faultsOf } from "../../../model/weight-file.ts";

/** The name in the source, without its owner or its part. Empty for a problem of the whole file. */
export function functionNameOf({ extrinsic }: Problem): string {
  return extrinsic?.split("::").at(-1)?.split(".")[0] ?? "";
}

export function newProblemsOf(file: ComparedFile): Problem[] {
  return file.problems.filter((problem) => isNewDamage(problem, file) || hadNumber(functionNameOf(problem), file));
}

/** The faults of the function `name`, or of the file as a whole if `name` is empty. */
function faultsOn(side: Side, file: ComparedFile, name: string): readonly FileFault[] {
  if (!name) return faultsOf(file[side]);
  return asParsed(file[side])?.broken.filter((each) => each.name === name) ?? [];
}

function isNewDamage(problem: Problem, file: ComparedFile): boolean {
  const isDamaged = (side: Side): boolean =>
    faultsOn(side, file, functionNameOf(problem)).some((fault) => fault.isDamage && fault.message === problem.message);
  return problem.side !== "old" && isDamaged("new") && !isDamaged("old");
}

/** Whether the old side gave the function `name` a number. */
function hadNumber(name: string, file: ComparedFile): boolean {
  const definitions = definitionsOf(file.old).filter((each) => each.name.split(".")[0] === name);
  const isDefinedTwice = new Set(definitions.map((each) => each.owner + each.name)).size < definitions.length;
  const hadFaults = faultsOn("old", file, name).length > 0 || faultsOf(file.old).length > 0;
  return definitions.length > 0 && !isDefinedTwice && !hadFaults;
}
