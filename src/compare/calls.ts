// Pairs the calls of each runtime's pallets, and decides which row of the table shows each.

import type { Call, ChargedFunction, PalletCalls } from "../model/call.ts";
import { FORMATS } from "../model/formats.ts";
import { groupBy } from "../model/group-by.ts";
import { NO_RANGES } from "../model/ranges.ts";
import { SIDES } from "../model/revision.ts";
import type { CompareOptions } from "../model/settings.ts";
import { type BenchmarkRows, benchmarkBehindCall, isEdited, rowThatIsCall } from "./call-folding.ts";
import { NO_FILE, rowOfCall } from "./call-rows.ts";
import type { MatchedFile } from "./file-pair.ts";
import type { Match } from "./match.ts";
import { pricingOfCalls } from "./pricing.ts";
import { compareFunction } from "./row.ts";
import {
  type CallSides,
  type ComparedCall,
  type PalletPair,
  type Pricing,
  type Row,
  type RuntimePair,
  rowKey,
} from "./types.ts";

export function comparePallets(match: Match, options: CompareOptions): PalletPair[] {
  const files = groupBy([...match.switches, ...match.files], ({ file }) => file);
  // A range that the reader chose is for the components of weight functions.
  const atTop: CompareOptions = { ...options, method: "asymptotic", ranges: NO_RANGES };
  return match.runtimePairs.flatMap((runtime) => {
    const pairs = pairPallets(runtime);
    if (pairs.length === 0) return [];
    const pricing = pricingOfCalls(runtime, match.input, options);
    return pairs.map((sides) => {
      const pallet = (sides.new ?? sides.old)?.pallet ?? "";
      const rowsOf: BenchmarkRows = (charged) =>
        rowsOfFunction(charged, files.get(charged.file ?? "") ?? [], pallet, pricing, atTop);
      const source = sourceOf(runtime.folder, sides);
      const calls = pairCalls(sides).map((call) => compareCall(call, source, pricing, rowsOf, atTop));
      return { runtime: runtime.folder, pallet, ...sides, calls };
    });
  });
}

type PalletSides = Pick<PalletPair, "old" | "new">;

/** By id or, for a pallet whose crate has moved, by name. */
function pairPallets({ calls }: RuntimePair): PalletSides[] {
  const [before = [], after = []] = [calls.old?.pallets, calls.new?.pallets];
  const ids = new Set(after.map(({ id }) => id));
  const earlier = (next: PalletCalls): PalletCalls | undefined =>
    before.find(({ id }) => id === next.id) ?? before.find(({ id, pallet }) => pallet === next.pallet && !ids.has(id));
  const pairs = after.map((next) => ({ old: earlier(next), new: next }));
  const gone = before.filter((old) => !pairs.some((pair) => pair.old === old));
  return [...pairs, ...gone.map((old) => ({ old }))];
}

/** By name or, for a call that was renamed, by its index: a transaction has no more than that and the arguments. */
function pairCalls({ old, new: next }: PalletSides): CallSides[] {
  const [before = [], after = []] = [old?.calls, next?.calls];
  const names = new Set(after.map(({ name }) => name));
  const isFormerly = (call: Call, { name, index, parameters }: Call): boolean =>
    !names.has(name) && index !== undefined && index === call.index && parameters.length === call.parameters.length;
  const earlier = (call: Call): Call | undefined =>
    before.find(({ name }) => name === call.name) ?? before.find((each) => isFormerly(call, each));
  const pairs = after.map((call) => ({ old: earlier(call), new: call }));
  const gone = before.filter((call) => !pairs.some((pair) => pair.old === call));
  return [...pairs, ...gone.map((call) => ({ old: call }))];
}

/** What the rows of a pallet's calls have in the place of a weight file. */
function sourceOf(runtime: string, { old, new: next }: PalletSides): MatchedFile {
  const { pallet = "", calls = [] } = next ?? old ?? {};
  const place = { runtime, folder: runtime, pallet };
  const file = calls[0]?.annotation.path ?? "";
  const side = { ...place, path: file, id: "" };
  return {
    ...place,
    file,
    old: old && NO_FILE,
    new: next && NO_FILE,
    sides: { old: side, new: side },
    usage: { use: "used" },
    isIdentical: old === next,
    isSameRun: false,
    pairs: [],
    problems: [],
    orphans: [],
    notes: [],
  };
}

function compareCall(
  sides: CallSides,
  source: MatchedFile,
  pricing: Pricing,
  rowsOf: BenchmarkRows,
  options: CompareOptions,
): ComparedCall {
  const { old, new: next } = sides;
  const { runtime, folder, pallet } = source;
  const { name: extrinsic = "", annotation } = next ?? old ?? {};
  const file = annotation?.path ?? source.file;
  const key = rowKey(file, `${pallet}::${extrinsic}@${runtime}`);
  const place = { key, runtime, folder, pallet, file, extrinsic, old, new: next };
  // Where only the old side lacks a number, the new one is still held against the limits.
  const result = (next ?? old)?.reason ?? rowOfCall({ old: old?.charge && old, new: next }, source, pricing, options);
  if (typeof result === "string") return { ...place, change: changeWithoutNumbers(sides), reason: result };
  const row: Row = { ...result, key, file, call: sides };
  if (old?.reason) return { ...place, change: "changed", reason: `on the old side, ${old.reason}`, row };

  const change = row.change === "unchanged" && !hasSameDispatch(sides) ? "changed" : row.change;
  const benchmark = rowThatIsCall(row, rowsOf);
  if (benchmark) return { ...place, change, row, shownIn: benchmark };
  const behind = benchmarkBehindCall(row, rowsOf);
  const foldedUnder = behind && old && next && !isEdited(old, next) ? behind : undefined;
  return { ...place, change, row: { ...row, foldedUnder }, shownIn: key, followsBenchmarks: behind !== undefined };
}

export function hasSameDispatch({ old, new: next }: CallSides): boolean {
  const isKept = <T>(read: (call: Call) => T | undefined): boolean => {
    const [before, after] = [old && read(old), next && read(next)];
    return before === undefined || after === undefined || before === after;
  };
  return isKept((call) => call.class) && isKept((call) => call.pays);
}

function changeWithoutNumbers({ old, new: next }: CallSides): Row["change"] {
  if (!old || !next) return old ? "removed" : "added";
  return isEdited(old, next) ? "changed" : "unchanged";
}

/** At the call's prices. A pallet that switches its weights has a row for that, beside the file's own. */
function rowsOfFunction(
  { name }: ChargedFunction,
  files: readonly MatchedFile[],
  pallet: string,
  pricing: Pricing,
  options: CompareOptions,
): Row[] {
  const isForPallet = ({ switchingPallet, runtime }: MatchedFile): boolean =>
    switchingPallet === undefined || (switchingPallet === pallet && pricing.runtimes.includes(runtime));
  return files.filter(isForPallet).flatMap((file) =>
    file.pairs
      .filter((pair) => SIDES.some((side) => pair[side]?.function.name === name))
      .map((pair) => compareFunction(pair, { file, format: FORMATS.substrate, pricing }, options))
      .filter((row): row is Row => !("message" in row)),
  );
}
