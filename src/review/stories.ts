// What the verdict tells of the large moves. A cause that moves many calls a long way is one story, and counts for their
// sum. So one more read in a hundred calls can outrank a single call that costs fifty times as much.

import type { Row } from "../compare/types.ts";
import { groupBy } from "../model/group-by.ts";
import { memoised } from "../model/memoised.ts";
import type { Cause } from "./causes/types.ts";
import { doublingsOf, isNotable } from "./rows/factors.ts";
import { type CostMove, movesOf } from "./rows/large-moves.ts";
import { restsOnAssumedRange } from "./rows/stake.ts";

export interface Story {
  /** Absent if the moves have none, as under a high threshold, or have several. */
  readonly cause?: Cause;
  /** They all go one way, and at least one is large. */
  readonly moves: readonly CostMove[];
  /** The move that stands for them all. */
  readonly lead: CostMove;
  readonly stake: number;
}

type Draft = Omit<Story, "stake">;

/** With most at stake first. Each large move that is not left out is in one story: that of its first cause. */
export function storiesOf(
  largeMoves: readonly CostMove[],
  causes: readonly Cause[],
  isLeftOut: (row: Row) => boolean,
): Story[] {
  const large = new Map(largeMoves.map((move) => [move.row, move]));
  const told = new Set<Row>();
  const isUntold = (row: Row): boolean => !told.has(row) && !isLeftOut(row);
  const drafts: Draft[] = [];
  const tell = (moves: readonly CostMove[], cause?: Cause): void => {
    for (const oneWay of groupBy(moves, directionOf).values()) {
      const lead = leadOf(oneWay, large);
      if (!lead) continue;
      for (const { row } of oneWay) told.add(row);
      drafts.push({ cause, moves: oneWay, lead });
    }
  };
  for (const cause of causes) {
    if (!cause.rows.some(({ row }) => large.has(row))) continue;
    const rows = cause.rows.map(({ row }) => row).filter((row) => isUntold(row) && cause.measures.get(row)?.length);
    tell(
      rows.flatMap((row) => large.get(row) ?? notableMoveOf(row, cause) ?? []),
      cause,
    );
  }
  const others = largeMoves.filter(({ row }) => isUntold(row));
  for (const moves of groupBy(others, ({ row }) => row.extrinsic).values()) tell(moves);
  const isDoubtful = ({ lead }: Story): number => Number(restsOnAssumedRange(lead.row));
  return joinedByLead(drafts).sort((a, b) => isDoubtful(a) - isDoubtful(b) || b.stake - a.stake);
}

/** One call can move for another cause in each of its files, and is still named only once. */
function joinedByLead(drafts: readonly Draft[]): Story[] {
  const byLead = groupBy(drafts, ({ lead }) => `${lead.row.new?.function.name} ${directionOf(lead)}`);
  return [...byLead.values()].flatMap((alike) => {
    const [first] = alike.toSorted((a, b) => sumOf(b.moves) - sumOf(a.moves));
    const moves = alike.flatMap((each) => each.moves);
    const isOneCause = alike.every(({ cause }) => cause === first?.cause);
    return first ? { cause: isOneCause ? first.cause : undefined, lead: first.lead, moves, stake: sumOf(moves) } : [];
  });
}

function directionOf({ factor }: CostMove): number {
  return Math.sign(factor - 1);
}

function notableMoveOf(row: Row, cause: Cause): CostMove | undefined {
  return movesOf(row).find(({ measure, factor }) => isNotable(factor) && cause.measures.get(row)?.includes(measure));
}

function sumOf(moves: readonly CostMove[]): number {
  return moves.reduce((sum, { stake }) => sum + stake, 0);
}

/**
 * The largest move is often that of an odd call. Calls that share a verb, as the ways to `transfer` do, are what people
 * use a pallet for. So the lead is a large move of the verb whose calls' costs multiplied most, taken together.
 */
function leadOf(moves: readonly CostMove[], large: ReadonlyMap<Row, CostMove>): CostMove | undefined {
  const candidates = moves.filter(({ row }) => large.has(row));
  const sure = candidates.filter(({ row }) => !restsOnAssumedRange(row));
  const byVerb = groupBy(moves, ({ row }) => verbOf(row));
  const doublingsOfVerb = memoised((verb: string) =>
    (byVerb.get(verb) ?? []).reduce((sum, { factor }) => sum + doublingsOf(factor), 0),
  );
  const rankOf = ({ row }: CostMove): number => doublingsOfVerb(verbOf(row));
  return (sure.length > 0 ? sure : candidates).sort((a, b) => rankOf(b) - rankOf(a) || b.stake - a.stake)[0];
}

/** The first word of a call's name, after a prefix for governance. Setters and hooks share one and nothing else. */
function verbOf({ extrinsic }: Row): string {
  const [verb = ""] = extrinsic.replace(/^(force|sudo)_/, "").split("_");
  return ["set", "get", "on"].includes(verb) ? extrinsic : verb;
}
