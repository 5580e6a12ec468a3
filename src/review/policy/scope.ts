// Which functions and files an entry of `weightdiff.toml` covers.

import picomatch from "picomatch/posix";
import type { Named } from "../../compare/names.ts";
import type { Row } from "../../compare/types.ts";
import { baseName, locationOf } from "../../model/location.ts";
import { type PolicyEntry, SCOPE_KEYS } from "../../model/policy.ts";
import { guessLocation } from "../../runtime/snapshot.ts";

/** Whether an entry's globs cover a function or a file. An entry that names an extrinsic covers no whole file. */
export function scopeTest({ scope }: PolicyEntry): (named: Named) => boolean {
  const tests = SCOPE_KEYS.flatMap((key) => {
    const glob = scope[key];
    return glob === undefined ? [] : { key, matches: picomatch(glob, { bash: true, dot: true, nonegate: true }) };
  });
  return (named) =>
    tests.every(({ key, matches }) => {
      const names = key === "runtime" ? [named.runtime, baseName(named.runtime)] : [named[key]];
      return names.some((name) => name && matches(name));
    });
}

/** The row with the path, pallet and runtime that it had before its file was renamed or moved. */
export function underOldName(row: Row): Named {
  const { before } = row.source;
  return before ? { ...row, ...locationOf(before), file: before.path } : row;
}

/** A call's row under the names of the weight functions that it is charged with. An entry may have been made for those. */
export function asItsFunctions({ call, runtime }: Row): (Named & { readonly extrinsic: string })[] {
  return (call?.new?.functions ?? []).flatMap(({ file, name: extrinsic }) => {
    if (file === undefined) return [];
    const location = guessLocation(file);
    return [...new Set([runtime, location.runtime])].map((each) => ({ ...location, runtime: each, file, extrinsic }));
  });
}
