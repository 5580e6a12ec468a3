import type { Measure, MeasureId } from "../model/measures.ts";
import type { Format, Words } from "./format.ts";
import { FUEL } from "./fuel.ts";
import { MOVE } from "./move.ts";
import { SUBSTRATE } from "./substrate/format.ts";

/** Tried from the last, until one that recognises a file does not skip it. */
export const FORMATS: readonly Format[] = [SUBSTRATE, FUEL, MOVE];

export const DEFAULT_PATH_PATTERN: string = FORMATS.flatMap(({ paths }) => paths).join(",");

const MEASURES = new Map(FORMATS.flatMap(({ measures }) => measures.map((measure) => [measure.id, measure])));

export const MEASURE_IDS: readonly MeasureId[] = [...MEASURES.keys()];

const MIXED_WORDS: Words = { place: "folder", file: "file", row: "operation", cost: "cost" };

export function measureOf(id: MeasureId): Measure {
  return MEASURES.get(id) ?? { id, label: id, quantity: "amount" };
}

export function formatOf(id: string | undefined): Format | undefined {
  return FORMATS.find((format) => format.id === id);
}

export function wordsOf(formats: readonly Format[]): Words {
  return formats.length > 1 ? MIXED_WORDS : (formats[0] ?? SUBSTRATE).words;
}
