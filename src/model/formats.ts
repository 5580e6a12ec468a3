// What each kind of file measures, and what it calls things. The page, the command and the exports take all they
// need to know of a format from here.

import type { Measure, MeasureId } from "./measures.ts";
import type { Range } from "./ranges.ts";

/** In lower case. */
export interface Words {
  /** The folder that a file belongs to. */
  readonly place: string;
  readonly file: string;
  readonly row: string;
  readonly cost: string;
}

export type FormatId = "substrate" | "fuel" | "move";

export interface Format {
  /** The first is the one that matters most. */
  readonly measures: readonly [Measure, ...Measure[]];
  readonly words: Words;
  /** Its globs in the default path pattern. */
  readonly paths: readonly string[];
  /** For a component that has no range. */
  readonly assumedRange?: Range;
}

const GAS: Measure = { id: "gas", label: "Gas", quantity: "amount" };

export const FORMATS: Readonly<Record<FormatId, Format>> = {
  substrate: {
    measures: [
      { id: "time", label: "Time", quantity: "picoseconds" },
      { id: "proof", label: "Proof", quantity: "bytes" },
      { id: "reads", label: "Reads", quantity: "count" },
      { id: "writes", label: "Writes", quantity: "count" },
    ],
    words: { place: "runtime", file: "pallet", row: "extrinsic", cost: "weight" },
    paths: ["**/weights/**/*.rs", "**/*weights.rs", "**/*weight.rs"],
  },
  fuel: {
    measures: [GAS],
    words: { place: "crate", file: "schedule", row: "operation", cost: "cost" },
    paths: ["**/*gas_costs.rs"],
    // With the usual 100 units, most divisors would round to nothing.
    assumedRange: { min: 0n, max: 1_000_000n },
  },
  move: {
    measures: [GAS, { id: "memory", label: "Memory", quantity: "amount" }],
    words: { place: "crate", file: "schedule", row: "instruction", cost: "cost" },
    paths: ["**/*gas_schedule.rs"],
  },
};

const ALL = Object.values(FORMATS);
const MEASURES = new Map(ALL.flatMap(({ measures }) => measures.map((measure) => [measure.id, measure])));
const MIXED_WORDS: Words = { place: "folder", file: "file", row: "operation", cost: "cost" };

export const DEFAULT_PATH_PATTERN: string = ALL.flatMap(({ paths }) => paths).join(",");
export const MEASURE_IDS: readonly MeasureId[] = [...MEASURES.keys()];

export function measureOf(id: MeasureId): Measure {
  return MEASURES.get(id) ?? { id, label: id, quantity: "amount" };
}

export function wordsOf(formats: readonly Format[]): Words {
  return formats.length > 1 ? MIXED_WORDS : (formats[0] ?? FORMATS.substrate).words;
}
