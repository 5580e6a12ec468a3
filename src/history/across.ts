// The same pallet's function in each runtime of one side.

import { withNamesOf } from "../compare/components.ts";
import { costAt } from "../compare/row.ts";
import { type Comparison, callsOf, type Row, type RowSide } from "../compare/types.ts";
import type { Point } from "../model/linear.ts";
import { isDisabled } from "../model/weight-file.ts";
import { storageOf } from "../review/rows/storage.ts";
import type { Values } from "./types.ts";

export interface Peer {
  readonly row: Row;
  readonly side: RowSide;
  /** Absent for an unsupported call. */
  readonly values?: Values;
  /** The storage items that it touches and some other runtime does not. */
  readonly ownItems: readonly string[];
}

/** The same function or call in each runtime that has it on the new side. */
function namesakesOf(row: Row, comparison: Comparison): Row[] {
  const rows = row.call
    ? callsOf(comparison).flatMap((call) => call.row ?? [])
    : comparison.rows.filter(({ call }) => !call);
  return rows.filter(
    (other) =>
      other.new && other.pallet === row.pallet && other.extrinsic === row.extrinsic && other.format === row.format,
  );
}

/** How many files of the row's pallet were not read, and so may hold more peers. */
export function countUnreadFiles(row: Row, { files }: Comparison): number {
  return row.call ? 0 : files.filter((file) => file.pallet === row.pallet && !file.old && !file.new).length;
}

export function mayHavePeers(row: Row, comparison: Comparison): boolean {
  return countUnreadFiles(row, comparison) > 0 || namesakesOf(row, comparison).some((other) => other !== row);
}

/**
 * A function's peers are at the point of `row`, so that a wider range does not pass for a dearer function. A call's are
 * calls, each at its own runtime's bounds. Each has its own price of storage.
 */
export function acrossRuntimes(row: Row, comparison: Comparison): { peers: Peer[]; at: Point } {
  const [main] = row.format.measures;
  const at: Point = (row.call ? undefined : row.measures[main.id]?.at) ?? new Map();
  const found = namesakesOf(row, comparison).flatMap((other) => {
    const side = withNamesOf(row.new ?? row.old, other.new);
    return side ? { row: other, side, items: [...storageOf(side).keys()] } : [];
  });
  // A file whose comments list no storage says nothing of what the others alone touch.
  const listed = found.filter(({ items }) => items.length > 0);
  const peers = found.map(({ row: other, side, items }): Peer => {
    const point = new Map([...(other.measures[main.id]?.at ?? []), ...at]);
    const values = row.format.measures.map(({ id }) => [
      id,
      costAt(side.function.cost, id, other.pricing.db.new, point),
    ]);
    return {
      row: other,
      side,
      values: isDisabled(side.function) ? undefined : Object.fromEntries(values),
      ownItems: items.filter((name) => listed.some((each) => !each.items.includes(name))),
    };
  });
  const cost = ({ values }: Peer): number => Number(values?.[main.id] ?? -1);
  return { peers: peers.sort((a, b) => cost(b) - cost(a)), at };
}
