// Tells the calls that a weight function's row already shows, in full or as far as they moved.

import type { Annotated, Call, ChargedFunction } from "../model/call.ts";
import { SIDES } from "../model/revision.ts";
import type { SourceItem } from "../model/source-item.ts";
import { LARGE_SHARE } from "./pricing.ts";
import type { Row } from "./types.ts";

/** The rows that a weight function has. */
export type BenchmarkRows = (charged: ChargedFunction) => Row[];

/** A call may move this many percentage points further than its benchmarks, and still be said to follow them. */
const LEEWAY = 5;
const COSTS = ["time", "proof"] as const;

/** The key of a function's row, if the call is simply that function. */
export function rowThatIsCall(row: Row, rowsOf: BenchmarkRows): string | undefined {
  const calls = SIDES.flatMap((side) => row.call?.[side] ?? []);
  const isOwnFunction = ({ name, charge, functions }: Call): boolean =>
    charge?.isOneFunction === true && functions[0]?.name === name;
  const own = calls.at(-1)?.functions[0];
  if (!own || !calls.every(isOwnFunction)) return undefined;
  const hasSameValues = ({ measures }: Row): boolean =>
    Object.entries(row.measures).every(([id, change]) =>
      SIDES.every((side) => change?.[side] === measures[id]?.[side]),
    );
  return rowsOf(own).find(hasSameValues)?.key;
}

/** The key of the benchmark's row, if the call moved no further than its benchmarks did. */
export function benchmarkBehindCall(row: Row, rowsOf: BenchmarkRows): string | undefined {
  const next = row.call?.new;
  if (row.change !== "changed" || !next) return undefined;
  const moved = next.functions.flatMap(rowsOf).filter(({ change }) => change === "changed");
  const sizeOf = ({ measures }: Row, measure: string): number => Math.abs(measures[measure]?.percent ?? 0);
  const follows = (measure: (typeof COSTS)[number]): boolean =>
    sizeOf(row, measure) <= Math.max(0, ...moved.map((each) => sizeOf(each, measure))) + LEEWAY &&
    !movesBlock(row, measure);
  if (!COSTS.every(follows)) return undefined;
  return moved.toSorted((a, b) => sizeOf(b, "time") - sizeOf(a, "time") || 0)[0]?.key;
}

function movesBlock({ measures, pricing }: Row, measure: (typeof COSTS)[number]): boolean {
  const limit = pricing.limits[measure];
  const move = (measures[measure]?.new ?? 0n) - (measures[measure]?.old ?? 0n);
  return limit !== null && Math.abs(Number(move)) >= LARGE_SHARE * Number(limit);
}

export function isEdited(old: Annotated, next: Annotated): boolean {
  return old.code !== next.code || editedSources(old, next).length > 0;
}

/** The names of the helpers, constants and settings that only one side has as they are. */
export function editedSources(old: Annotated, next: Annotated): string[] {
  return [...new Set([...sourcesOnlyIn(next, old), ...sourcesOnlyIn(old, next)].flatMap(({ name }) => name ?? []))];
}

/** Leaves out the weight functions, since they have rows. */
export function sourcesOnlyIn(own: Annotated, other: Annotated | undefined): SourceItem[] {
  const known = new Set(other?.sources.map(({ code }) => code));
  return own.sources.filter(({ text, code }) => text !== undefined && !known.has(code));
}
