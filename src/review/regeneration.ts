// Whether a file's differences come from a new run of its benchmarks.

import type { Row } from "../compare/types.ts";
import type { WeightFile } from "../model/weight-file.ts";

// By the new file, which is nearly always held against the same old one.
const KNOWN = new WeakMap<WeightFile, { before: WeightFile; isSame: boolean }>();

function timingsOf({ text }: WeightFile): string {
  return text.match(/Minimum execution time.*/g)?.join() ?? text;
}

/** A second run on the same day has the same header; an edit by hand also leaves the recorded timings alone. */
export function isSameRun(before: WeightFile | undefined, after: WeightFile | undefined): boolean {
  if (!before?.header?.date || before.header.date !== after?.header?.date) return false;
  const known = KNOWN.get(after);
  if (known?.before === before) return known.isSame;
  const isSame =
    JSON.stringify(before.header) === JSON.stringify(after.header) && timingsOf(before) === timingsOf(after);
  KNOWN.set(after, { before, isSame });
  return isSame;
}

/** Of a row whose formula changed. */
export function isEditedByHand(row: Row): boolean {
  return isSameRun(row.old?.file, row.new?.file);
}
