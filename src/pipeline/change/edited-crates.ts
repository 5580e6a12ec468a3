// The crates of a runtime whose code a change edits, and whether an edit can bear on the calls of other crates.

import { keyOf } from "../../model/key.ts";
import { isTestPath } from "../../model/location.ts";
import { sameCost } from "../../model/measures.ts";
import { SIDES, type Side } from "../../model/revision.ts";
import { asParsed } from "../../model/weight-file.ts";
import { isBenchmarkPath } from "../../parse/substrate/mentions.ts";
import type { SourceCache } from "../../runtime/names/source-cache.ts";
import type { RevisionReader } from "../revision-reader.ts";
import type { Change } from "./change.ts";

export interface Edits {
  /** True for a crate whose edits can bear on others. */
  readonly crates: Map<string, boolean>;
  /** The changed weight files that lie among those of other pallets. They leave their crate unedited. */
  readonly weightFiles: readonly string[];
}

/** With more changed files than this, a crate's edits are taken to bear on others without a look. */
const MOST_COMPARED_FILES = 20;

/** `closure` has the runtime's crate, which is `folder`, and those that it depends on. */
export async function editsIn(
  folder: string,
  closure: ReadonlySet<string>,
  change: Change,
  readers: Readonly<Record<Side, RevisionReader>>,
): Promise<Edits> {
  const { inspector, listing } = readers.new;
  const sources = new Set(change.changedSources);
  const filesByCrate = new Map<string, string[]>();
  const weightFiles: string[] = [];
  for (const path of change.changedPaths) {
    const isCode = sources.has(path) || (path.endsWith(".rs") && !isTestPath(path));
    for (const crate of isCode && !isBenchmarkPath(path) ? inspector.cratesWith(path) : []) {
      if (!closure.has(crate)) continue;
      if (listing.weightFiles.has(path) && (crate === folder || path.includes("/weights/"))) weightFiles.push(path);
      else filesByCrate.set(crate, [...(filesByCrate.get(crate) ?? []), path]);
    }
  }
  const bearsOnOthers = async (path: string): Promise<boolean> => {
    const [before, after] = await Promise.all(
      SIDES.map((side) => (readers[side].files.has(path) ? readers[side].files.read(path) : "")),
    );
    if (before === undefined || after === undefined) return true;
    const { cache } = inspector.project;
    if (listing.weightFiles.has(path) && onlyGainsFunctions(before, after, cache)) return false;
    return listing.weightFiles.has(path) || withoutLogic(before, cache) !== withoutLogic(after, cache);
  };
  const crates = [...filesByCrate].map(async ([crate, paths]) => {
    const isCompared = crate !== folder && paths.length <= MOST_COMPARED_FILES;
    return [crate, !isCompared || (await Promise.all(paths.map(bearsOnOthers))).includes(true)] as const;
  });
  return { crates: new Map(await Promise.all(crates)), weightFiles };
}

/** No code that stays as it is can name a new function. */
function onlyGainsFunctions(before: string, after: string, cache: SourceCache): boolean {
  const [old, next] = [before, after].map((text) => asParsed(cache.weightFile(text)));
  if (old?.frame === undefined || next?.frame === undefined) return false;
  const now = [...next.functions, ...(next.fallbacks ?? [])];
  return [...old.functions, ...(old.fallbacks ?? [])].every(({ name, owner, cost, components, ranges }) => {
    const twin = now.find((each) => each.name === name && each.owner === owner);
    return twin && sameCost(cost, twin.cost) && keyOf([components, ranges]) === keyOf([twin.components, twin.ranges]);
  });
}

function withoutLogic(text: string, cache: SourceCache): string {
  const { code } = cache.scanned(text);
  const isLogic = cache.logicTest(text);
  const kept = cache.leaves(text).flatMap(({ item, parent }) => {
    const own = code.slice(item.start, item.end);
    const head = parent ? `${parent.attributes} ${code.slice(parent.start, parent.open)}` : "";
    return isLogic(own) ? [] : `${head} ${item.attributes} ${own}`;
  });
  return kept.join("\n");
}
