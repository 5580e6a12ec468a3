// The pallets that a runtime's `define_benchmarks!` lists. A pallet that is missing there is never measured again.

import { groupBy } from "../../model/group-by.ts";
import { MAX_SOURCE_NESTING } from "../../model/limits.ts";
import { baseName } from "../../model/location.ts";
import { type RustItem, textOf } from "../names/items.ts";
import type { Wiring } from "../snapshot.ts";

/** The weight files that the runtime is wired to, and whose pallet the list lacks. */
export function unlistedFilesOf(items: readonly RustItem[], wirings: readonly Wiring[]): Set<string> {
  const listed = listedPallets(items);
  const unlisted = new Set<string>();
  if (!listed) return unlisted;
  const listedNames = new Set(listed);
  const listedEndings = new Set(listed.flatMap(endingsOf));
  const wired = wirings.filter(({ slot }) => slot.endsWith("WeightInfo"));
  for (const [file, own] of groupBy(wired, (wiring) => wiring.file)) {
    if (!file) continue;
    // The list may have the pallet under the name of its file, or under its path in the runtime.
    const names = [
      baseName(file).replace(/\.rs$/, ""),
      ...own.map(({ pallet }) => pallet.replace(/<.*/, "").replaceAll("::", "_")),
    ];
    const isListed = (name: string): boolean =>
      listedEndings.has(name) || endingsOf(name).some((each) => listedNames.has(each));
    if (!names.some(isListed)) unlisted.add(file);
  }
  return unlisted;
}

/** With `a::b` written as `a_b`. Undefined if there is no list, or if a macro's variable stands in it. */
function listedPallets(items: readonly RustItem[]): string[] | undefined {
  const calls = items.filter(({ kind }) => kind === "macro");
  const lists = calls.filter(({ name }) => name.endsWith("define_benchmarks")).map(textOf);
  if (lists.length === 0 || lists.some((list) => list.includes("$"))) return undefined;
  const matches = [
    ...lists.flatMap((list) => [...list.matchAll(/\[\s*([\w:]+)\s*,/g)]),
    ...calls.flatMap((call) => [...textOf(call).matchAll(/add_benchmark!\s*\(\s*\w+,\s*\w+,\s*([\w:]+)/g)]),
  ];
  return matches.map(([, name = ""]) => name.replaceAll("::", "_"));
}

/** `a_b_c` gives `a_b_c`, `b_c` and `c`. Either name may have a prefix that the other lacks, such as `runtime_common_`. */
function endingsOf(name: string): string[] {
  const words = name.split("_").slice(-MAX_SOURCE_NESTING);
  return words.map((_, first) => words.slice(first).join("_"));
}
