// Changes that no row can show, and which problems can hide one.

import type { Comparison, Problem } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { baseName, locate } from "../model/location.ts";
import { listOf, plural } from "../model/number-text.ts";

const NAMED = 12;

/** A problem in a file that is the same on both sides hides no change. */
export function splitProblems({ problems, files }: Comparison): Record<"inChanged" | "inUnchanged", Problem[]> {
  const unchanged = new Set(problems.length > 0 ? files.flatMap((file) => (file.isIdentical ? file.path : [])) : []);
  return {
    inChanged: problems.filter(({ file }) => !unchanged.has(file)),
    inUnchanged: problems.filter(({ file }) => unchanged.has(file)),
  };
}

function skippedChanges({ skipped }: Comparison): string[] {
  return skipped.flatMap(({ file, hidesChange }) => (hidesChange ? file : []));
}

/** Short enough for the verdict. */
export function countBlindSpots(comparison: Comparison): string[] {
  const [skipped, removed] = [skippedChanges(comparison).length, comparison.doubtfulRenames.length];
  return [
    ...(skipped > 0 ? [`${plural(skipped, "skipped file")} changed`] : []),
    ...(removed > 0 ? [`${plural(removed, "removed file")} may have been renamed`] : []),
  ];
}

export function describeBlindSpots(comparison: Comparison): string[] {
  const say = (paths: readonly string[], sentence: (names: string) => string): string[] =>
    paths.length > 0 ? [sentence(namesOf(paths, comparison))] : [];
  return [
    ...say(
      skippedChanges(comparison),
      (names) => `Weight code changed where no row shows it, so read the diff of ${names}.`,
    ),
    ...say(
      comparison.doubtfulRenames,
      (names) =>
        `Added files have many of the functions of ${names}, but none is a sure match, so they count as removed and added. Compare such a pair as two files to see what changed.`,
    ),
  ];
}

/** Such as `xcm/mod.rs` (kusama and polkadot). */
function namesOf(paths: readonly string[], { runtimes }: Comparison): string {
  const nameOf = (path: string): string => {
    const ending = `${locate(path).pallet}.rs`;
    return path.endsWith(ending) ? ending : path;
  };
  const names = [...groupBy(paths, nameOf)].map(([name, own]) => {
    const places = own
      .map((path) => locate(path).runtime)
      .flatMap((runtime) => runtimes.get(runtime) || baseName(runtime) || []);
    return places.length > 0 && !own.includes(name) ? `\`${name}\` (${listOf(places, NAMED)})` : `\`${name}\``;
  });
  return listOf(names, NAMED);
}
