import { blockShare } from "../compare/pricing.ts";
import type { Comparison, MeasureChange, Row } from "../compare/types.ts";
import { hasWeights } from "../compare/types.ts";
import type { JudgedRow } from "../compare/verdict.ts";
import { splitChange } from "../review/split.ts";
import type { FindingGroup, ReviewedView } from "../review/types.ts";
import { printableJson } from "./printable.ts";
import { describeFinding } from "./review-text.ts";
import { describeCaveats } from "./settings-text.ts";
import { describeVerdict } from "./verdict-text.ts";

/** Fields may be added under one version; none is renamed, removed or given another meaning. */
const JSON_VERSION = 1;

export function toJson(view: ReviewedView): string {
  const { comparison, filters, counts, named, rows, review } = view;
  const report = {
    version: JSON_VERSION,
    old: comparison.old,
    new: comparison.new,
    verdict: describeVerdict(view),
    ...settingsJson(comparison),
    pathPattern: comparison.pathPattern,
    filters,
    counts: {
      ...counts,
      filteredOut: comparison.rows.length - named.length,
      unreadFiles: comparison.unreadFiles,
      skipped: comparison.skipped.length,
      problems: comparison.problems.length,
    },
    findings: findingsJson(review.findings, comparison),
    existingFindings: findingsJson(review.existing, comparison),
    causes: review.causes.map(({ id, kind, title, stake, rows: own }) => ({
      id,
      kind,
      title,
      stake,
      rows: own.map(nameJson),
    })),
    drift: review.drift.map(({ runtime, median, functions, middleHalf, spread, isSteady, rows: own }) => ({
      runtime,
      percent: median,
      functions,
      steady: isSteady,
      middleHalf,
      spread,
      rows: own.map(nameJson),
    })),
    spotlights: review.spotlights.map(({ id, title, rows: own }) => ({ id, title, rows: own.map(nameJson) })),
    rows: rows.map(rowJson),
    problems: comparison.problems,
    skipped: comparison.skipped,
    renames: comparison.renames,
    caveats: describeCaveats(comparison),
  };
  return `${printableJson(JSON.stringify(report, null, 2))}\n`;
}

/** Whole numbers go out as decimal strings. */
function decimals(entries: Iterable<readonly [string, bigint | null]>): Record<string, string | null> {
  return Object.fromEntries(Array.from(entries, ([name, value]) => [name, value?.toString() ?? null]));
}

function settingsJson(comparison: Comparison): object {
  const { method, db, blockLimits, ranges } = comparison.options;
  const fields = (values: object): object => decimals(Object.entries(values));
  const prices = {
    dbWeights: db === "runtime" ? db : fields(db),
    blockLimits: fields(blockLimits),
    runtimes: [...comparison.pricing].map(([runtime, pricing]) => ({
      runtime,
      relayChain: pricing.isRelayChain,
      blockLimits: fields(pricing.limits),
      dbWeights: { old: fields(pricing.db.old), new: fields(pricing.db.new), unresolved: pricing.dbUnresolved },
    })),
  };
  const chosen = Object.fromEntries([...ranges].map(([name, range]) => [name, fields(range)]));
  return { method, ranges: chosen, ...(hasWeights(comparison) ? prices : {}) };
}

function findingsJson(groups: readonly FindingGroup[], comparison: Comparison): object[] {
  return groups
    .flatMap(({ findings }) => findings)
    .map((finding) => ({
      kind: finding.kind,
      severity: finding.severity,
      runtime: finding.runtime,
      file: finding.scope === "runtime" ? null : finding.files[0],
      extrinsic: finding.row?.extrinsic ?? null,
      files: finding.scope === "runtime" ? finding.files : undefined,
      message: describeFinding(finding, comparison),
    }));
}

function nameJson({ row: { file, extrinsic } }: JudgedRow): object {
  return { file, extrinsic };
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
    switched: row.switched,
    oldLine: row.old?.function.line ?? null,
    newLine: row.new?.function.line ?? null,
    measures: Object.fromEntries(
      Object.entries(row.measures).map(([id, change]) => [id, change && measureJson(change)]),
    ),
    split: splitJson(row),
    blockShare: blockShare(row)?.share,
    crate: row.change === "changed" ? row.crate : undefined,
    notes: row.notes.length > 0 ? row.notes : undefined,
  };
}

/** Of the format's main measure. */
function splitJson(row: Row): object | undefined {
  if (row.change !== "changed") return undefined;
  const parts = splitChange(row, row.format.measures[0].id);
  return decimals(parts.map(({ kind, component, delta }) => [component ? `${kind}:${component}` : kind, delta]));
}

function measureJson(change: MeasureChange): object {
  const fromZero = change.percent === Number.POSITIVE_INFINITY;
  return {
    old: change.old?.toString() ?? null,
    new: change.new?.toString() ?? null,
    percent: fromZero ? null : change.percent,
    fromZero: fromZero || undefined,
    at: decimals(change.at),
  };
}
