import picomatch from "picomatch/posix";
import type { Named } from "../../compare/names.ts";
import { baseName } from "../../model/location.ts";
import { type Entry, SCOPE_KEYS } from "../../model/policy.ts";

/** Whether an entry's globs cover a function or a file. One that names an extrinsic covers no whole file. */
export function scopeTest({ scope }: Entry): (named: Named) => boolean {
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
