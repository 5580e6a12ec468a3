// A function of a file that several runtimes share has one row, though each may charge it at its own prices.

import { sameDb } from "../model/database.ts";
import { baseName } from "../model/location.ts";
import { SIDES } from "../model/revision.ts";
import type { CompareOptions } from "../model/settings.ts";
import type { FunctionPair } from "./file-pair.ts";
import { blockShare } from "./pricing.ts";
import { compareFunction, type RowPlace } from "./row.ts";
import type { Note, Pricing, Problem, Row } from "./types.ts";

export interface SharedPlace extends Omit<RowPlace, "pricing"> {
  readonly pricings: readonly [Pricing, ...Pricing[]];
}

/** The row is that of the runtime in which it moves most or, failing that, takes most of a block. */
export function compareInEachRuntime(pair: FunctionPair, place: SharedPlace, options: CompareOptions): Row | Problem {
  const { file, format, pricings } = place;
  const first = compareFunction(pair, { file, format, pricing: pricings[0] }, options);
  if (pricings.length === 1 || "message" in first) return first;
  const others = pricings.slice(1).map((pricing) => compareFunction(pair, { file, format, pricing }, options));
  const problem = others.find((each) => "message" in each);
  if (problem) return problem;

  const byRuntime = [first, ...others.filter((each): each is Row => !("message" in each))];
  const moveOf = (row: Row): number => Math.abs(row.measures.time?.percent ?? 0);
  const shareOf = (row: Row): number => blockShare(row)?.share ?? 0;
  const [shown = first] = byRuntime.toSorted((a, b) => moveOf(b) - moveOf(a) || shareOf(b) - shareOf(a));
  const hasOnePrice = pricings.every(({ db }) => SIDES.every((side) => sameDb(db[side], shown.pricing.db[side])));
  const note: Note = { kind: "shared", runtime: baseName(shown.pricing.runtimes[0] ?? "") };
  return { ...shown, notes: hasOnePrice ? shown.notes : [...shown.notes, note], byRuntime };
}
