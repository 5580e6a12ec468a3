// A file goes back to an older run of the benchmarks.

import { wholeChange } from "./support/merge-by.ts";
import type { Rule } from "./support/rule.ts";
import { daysBetween, headerOf } from "./support/runs.ts";
import { aboutFile } from "./support/whereabouts.ts";

/** Two branches that run the benchmarks within days of each other can land in either order. */
const PARALLEL_DAYS = 7;

interface Figures {
  readonly oldDate: string;
  readonly newDate: string;
  /** No file moves forward to a later run. */
  readonly isEveryFile: boolean;
}

export const olderBenchmark: Rule<Figures> = {
  reads: "files",
  detect({ charged }) {
    const redated = charged.files.flatMap((file) => {
      const oldDate = headerOf(file, "old")?.date;
      const newDate = headerOf(file, "new")?.date;
      return oldDate && newDate && oldDate !== newDate ? { file, oldDate, newDate } : [];
    });
    const older = redated.filter(({ oldDate, newDate }) => newDate < oldDate);
    const isEveryFile = older.length === redated.length;
    return older.map(({ file, oldDate, newDate }) => {
      const days = daysBetween(newDate, oldDate);
      const severity = days < PARALLEL_DAYS ? "note" : "warning";
      return { severity, size: days, oldDate, newDate, isEveryFile, ...aboutFile(file) };
    });
  },
  mergeBy: wholeChange,
};
