// A pallet that switches from one type of a weight file to another is charged anew, though neither type need change.
// Where the files' own rows do not show that, it gets rows of its own, such as `pallet_assets<Instance2>::mint`.

import { DB_PRESETS, sameDb } from "../model/database.ts";
import { baseName } from "../model/location.ts";
import { sameCost } from "../model/measures.ts";
import { asParsed, type WeightFunction } from "../model/weight-file.ts";
import type { SnapshotFile, WeightsType, Wiring } from "../runtime/snapshot.ts";
import type { MatchedFile } from "./file-pair.ts";
import { type FunctionPair, matchFunctions } from "./file-pair.ts";
import type { FilesByPath } from "./renames.ts";
import type { RuntimePair, WiringPair } from "./types.ts";

export interface Switches {
  /** Each wiring now tells whether rows compare its two sides. */
  readonly runtimePairs: readonly RuntimePair[];
  /** One for each switch that needs rows of its own. */
  readonly switches: readonly MatchedFile[];
}

export function findSwitches(
  pairs: readonly RuntimePair[],
  files: readonly MatchedFile[],
  before: FilesByPath,
): Switches {
  const byPath = new Map(files.map((file) => [file.file, file]));
  const switches: MatchedFile[] = [];
  const compared = (wiring: WiringPair, { folder, oldFolder, new: { db } }: RuntimePair): WiringPair => {
    const [from, to] = [wiring.old?.weights, wiring.new.weights];
    if (!from || !to) return wiring;
    const target = byPath.get(to.file);
    const isSameFile = from.file === (target?.sides.old.path ?? to.file);
    if (isSameFile && from.owner === to.owner) return { ...wiring, comparedBy: "file" };
    const [old, next] = [onlyType(before.get(from.file), from), onlyType(target?.sides.new, to)];
    if (!target || !old || !next) return wiring;
    const { pairs: functions, problems } = matchFunctions({ old, new: next });
    if (problems.length > 0) return wiring;
    // A generator prices the functions for `()` with `RocksDbWeight`, and rows price them like any other.
    const isRepriced = (from.owner === "()") !== (to.owner === "()") && "read" in db && !sameDb(db, DB_PRESETS.rocksdb);
    const shownBy = (comparedBy: WiringPair["comparedBy"]): WiringPair =>
      isRepriced ? wiring : { ...wiring, comparedBy };
    if (isSameFile && functions.every((pair) => isShownBy(target, pair))) return shownBy("file");

    const prefix = prefixOf(wiring.new, target.runtime === folder ? "" : folder);
    switches.push({
      ...target,
      runtime: folder,
      switchingPallet: wiring.new.pallet,
      sides: { old: { ...old, users: [oldFolder] }, new: { ...next, users: [folder] } },
      before: from.file === to.file ? undefined : old,
      old: old.content,
      new: next.content,
      isIdentical: false,
      isSameRun: false,
      pairs: functions.filter(hasMoved).map((pair) => ({ ...pair, extrinsic: prefix + pair.extrinsic })),
      problems: [],
      orphans: [],
    });
    // What a function that only one of the types has is charged under the other, no row can tell.
    return functions.every((pair) => pair.old && pair.new) ? shownBy("switch") : wiring;
  };
  const runtimePairs = pairs.map((pair) => ({ ...pair, wirings: pair.wirings.map((each) => compared(each, pair)) }));
  return { runtimePairs, switches };
}

/** The file with the functions of that type alone. Undefined if it has none. */
function onlyType(file: SnapshotFile | undefined, { owner }: WeightsType): SnapshotFile | undefined {
  const parsed = asParsed(file?.content);
  if (!file || !parsed) return undefined;
  const functions = [...parsed.functions, ...(parsed.fallbacks ?? [])].filter((each) => each.owner === owner);
  const broken = parsed.broken.filter((each) => each.owner === owner);
  const lacksNumbers = parsed.unevaluated?.some((name) => name.startsWith(`${owner}::`));
  if (functions.length === 0 || lacksNumbers) return undefined;
  return { ...file, content: { ...parsed, functions, broken, fallbacks: undefined } };
}

/** Whether the file's own row for the function has the same two costs. */
function isShownBy({ pairs }: MatchedFile, { old, new: next }: FunctionPair): boolean {
  const isAlike = (a: WeightFunction | undefined, b: WeightFunction | undefined): boolean =>
    a && b ? a.name === b.name && sameCost(a.cost, b.cost) : a === b;
  return pairs.some((own) => isAlike(own.old?.function, old?.function) && isAlike(own.new?.function, next?.function));
}

function hasMoved({ old, new: next }: FunctionPair): boolean {
  return old !== undefined && next !== undefined && !sameCost(old.function.cost, next.function.cost);
}

/** `runtime` is given for a file that is not the runtime's own, since another runtime may switch to it too. */
function prefixOf({ pallet, slot }: Wiring, runtime: string): string {
  return [baseName(runtime), pallet, slot === "WeightInfo" ? "" : slot]
    .flatMap((name) => (name ? `${name}::` : []))
    .join("");
}
