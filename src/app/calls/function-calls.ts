// From a weight function's row to the calls that are charged with it, and back.

import type { ComparedCall, Comparison, PalletPair, Row } from "../../compare/types.ts";
import type { ChargedFunction, FunctionUse } from "../../model/call.ts";
import { SIDES, type Side } from "../../model/revision.ts";

export interface ChargedCall {
  readonly call: ComparedCall;
  /** Those on which it is charged with the function. */
  readonly sides: readonly Side[];
}

export interface FunctionCalls {
  readonly calls: readonly ChargedCall[];
  readonly uses: readonly FunctionUse[];
  /** The names of the pallets that take the function's file: those that were read, and those that were not. */
  readonly pallets: Readonly<Record<"read" | "outside" | "unread", readonly string[]>>;
  /** Whether every pallet of the repository that could name the function was read. */
  readonly isWhole: boolean;
  /** The calls of those pallets that have no number, and so may lead to the function unseen. */
  readonly unpriced: readonly string[];
  /** Whether any call has no number. Another pallet's may lead to the function through a setting. */
  readonly hasUnpriced: boolean;
  /** Why calls of those pallets may be missing. */
  readonly gaps: readonly string[];
}

const distinct = <T>(items: readonly T[]): T[] => [...new Set(items)];

/** Undefined if no calls were looked for, as among loose files. */
export function callsOfFunction(row: Row, comparison: Comparison): FunctionCalls | undefined {
  const side = row.new ? "new" : "old";
  const own = row[side];
  const runtimes = comparison.runtimePairs.filter(({ calls }) => calls[side]);
  if (!own || runtimes.length === 0) return undefined;

  const { switchingPallet } = row.source;
  const pairs = comparison.pallets.filter(
    ({ pallet, runtime }) => switchingPallet === undefined || (pallet === switchingPallet && runtime === row.runtime),
  );
  const calls = pairs.flatMap((pair) =>
    pair.calls.flatMap((call) => {
      const sides = SIDES.filter((each) => isChargedWith(row, call, pair, each));
      return sides.length > 0 ? { call, sides } : [];
    }),
  );
  const takers = pairs.flatMap((pair) => (pair[side]?.weightFiles.includes(own.path) ? pair[side] : []));
  const wired = runtimes.flatMap((runtime) =>
    (runtime[side]?.wirings ?? [])
      .filter(({ file, weights }) => (file ?? weights?.file) === own.path)
      .map(({ pallet, id }) => ({ pallet, id, known: runtime.calls[side] })),
  );
  const outside = wired.filter(({ id, known }) => known?.outside.includes(id));
  const unread = wired.filter(
    ({ id, known }) => known?.hasUnreadPallets && !known.outside.includes(id) && !known.pallets.some(hasId(id)),
  );
  const namesOf = (pallets: readonly { pallet: string }[]): string[] => distinct(pallets.map(({ pallet }) => pallet));
  const listed = new Set(calls.map(({ call }) => call[side]));
  const unpriced = takers.flatMap((pallet) => pallet.calls.filter((call) => !call.charge && !listed.has(call)));
  return {
    calls,
    uses: distinct(takers.flatMap(({ uses }) => [...(uses.get(own.function.name) ?? [])])),
    pallets: { read: namesOf(takers), outside: namesOf(outside), unread: namesOf(unread) },
    isWhole: !comparison.hasUnreadRuntimes && !runtimes.some(({ calls }) => calls[side]?.hasUnreadPallets),
    unpriced: distinct(unpriced.map(({ name }) => name)),
    hasUnpriced: pairs.some((pair) => pair[side]?.calls.some(({ charge }) => !charge)),
    gaps: distinct(takers.flatMap((pallet) => pallet.unread ?? [])),
  };
}

function hasId(id: string): (pallet: { readonly id: string }) => boolean {
  return (pallet) => pallet.id === id;
}

function isChargedWith(row: Row, call: ComparedCall, pallet: PalletPair, side: Side): boolean {
  const own = row[side];
  if (!own) return false;
  // An annotation without a number was not followed to a file, so the function is taken to be its pallet's.
  const isInFile = (file: string | undefined): boolean =>
    file === undefined
      ? !call[side]?.charge && pallet[side]?.weightFiles.includes(own.path) === true
      : file === own.path;
  return call[side]?.functions.some(({ name, file }) => name === own.function.name && isInFile(file)) === true;
}

export function rowOfFunction({ name, file }: ChargedFunction, side: Side, { rows }: Comparison): Row | undefined {
  return rows.find((row) => !row.call && row[side]?.path === file && row[side]?.function.name === name);
}
