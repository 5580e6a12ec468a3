import type { MeasureChange } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import type { Point } from "../model/linear.ts";

/** Fields may be added under one version; none is renamed, removed or given another meaning. */
const JSON_VERSION = 1;

export function toJson({ comparison, filters, counts, named, rows }: View): string {
  const { options } = comparison;
  const report = {
    version: JSON_VERSION,
    old: comparison.old,
    new: comparison.new,
    method: options.method,
    dbWeights: { read: String(options.db.read), write: String(options.db.write) },
    pathPattern: comparison.pathPattern,
    filters,
    counts: {
      ...counts,
      filteredOut: comparison.rows.length - named.length,
      unreadFiles: comparison.unreadFiles,
      skipped: comparison.skipped.length,
      problems: comparison.problems.length,
    },
    rows: rows.map(rowJson),
    problems: comparison.problems,
    skipped: comparison.skipped,
    renames: comparison.renames,
  };
  return `${JSON.stringify(report, null, 2)}\n`;
}

function rowJson({ row, kind }: JudgedRow): object {
  return {
    file: row.file,
    oldFile: row.oldFile,
    extrinsic: row.extrinsic,
    runtime: row.runtime,
    pallet: row.pallet,
    change: row.change,
    kind,
    oldLine: row.old?.function.line ?? null,
    newLine: row.new?.function.line ?? null,
    measures: Object.fromEntries(
      Object.entries(row.measures).map(([measure, change]) => [measure, measureJson(change)]),
    ),
    notes: row.notes.length > 0 ? row.notes : undefined,
  };
}

function measureJson(change: MeasureChange): object {
  const fromZero = change.percent === Number.POSITIVE_INFINITY;
  return {
    old: change.old?.toString() ?? null,
    new: change.new?.toString() ?? null,
    percent: fromZero ? null : change.percent,
    fromZero: fromZero || undefined,
    at: pointJson(change.at),
  };
}

function pointJson(point: Point): Record<string, string> {
  return Object.fromEntries([...point].map(([name, value]) => [name, String(value)]));
}
