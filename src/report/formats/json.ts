// A reviewed comparison as JSON. docs/command-line.md lists its fields.

import { listedCalls } from "../../compare/listed-calls.ts";
import { blockShare } from "../../compare/pricing.ts";
import {
  type ComparedCall,
  type ComparedFile,
  type Comparison,
  hasWeights,
  type MeasureChange,
  type Pricing,
  type Row,
} from "../../compare/types.ts";
import type { JudgedRow } from "../../compare/verdict.ts";
import { withoutCalls } from "../../compare/view.ts";
import { BLOCK_PRESETS, type BlockLimits } from "../../model/block-limits.ts";
import type { Call } from "../../model/call.ts";
import { DB_PRESETS, type DbWeights } from "../../model/database.ts";
import type { Passage } from "../../model/passage.ts";
import type { Side } from "../../model/revision.ts";
import { asParsed } from "../../model/weight-file.ts";
import { editsOf, type Finding, fingerprintOf, linesOf, membersOf } from "../../review/finding.ts";
import { extrinsicOf } from "../../review/findings/support/whereabouts.ts";
import { splitChange } from "../../review/rows/split.ts";
import type { FindingGroup, ReviewedView } from "../../review/types.ts";
import { causeTitle, spotlightTitle } from "../words/cause-titles.ts";
import { describeFinding } from "../words/finding.ts";
import { describeNote } from "../words/rows.ts";
import { describeCaveats } from "../words/settings.ts";
import { describeVerdict } from "../words/verdict.ts";
import { acceptEntry } from "./accept-entry.ts";
import { printableJson } from "./printable.ts";

/** Fields may be added under one version; none is renamed, removed or given another meaning. */
const JSON_VERSION = 1;

export function toJson(view: ReviewedView): string {
  const { comparison, filters, review } = view;
  const { counts, named, rows, comparison: ofFunctions } = withoutCalls(view);
  const editedFiles = filesWithEdits(review.findings);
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
      filteredOut: ofFunctions.rows.length - named.length,
      unreadFiles: comparison.unreadFiles,
      skipped: comparison.skipped.length,
      problems: comparison.problems.length,
    },
    findings: findingsJson(review.findings, comparison),
    existingFindings: findingsJson(review.existing, comparison),
    acceptedFindings: review.accepted.map(({ finding, entry }) => ({
      ...findingJson(finding, comparison),
      reason: entry.reason,
    })),
    causes: review.causes
      .toSorted((a, b) => b.stake - a.stake)
      .map((cause) => ({
        id: cause.id,
        kind: cause.why.kind,
        title: causeTitle(cause, comparison),
        stake: cause.stake,
        rank: cause.rank,
        rows: cause.rows.map(nameJson),
      })),
    drift: review.drift.map(({ runtime, median, functions, middleHalf, spread, isSteady, rows: drifted }) => ({
      runtime,
      percent: median,
      functions,
      steady: isSteady,
      middleHalf,
      spread,
      rows: drifted.map(nameJson),
    })),
    spotlights: review.spotlights.map((each) => ({
      id: each.id,
      title: spotlightTitle(each),
      rows: each.rows.map(nameJson),
    })),
    rows: rows.map(rowJson),
    calls: listedCalls(view).map(callJson),
    problems: comparison.problems.map(({ file, extrinsic, line, side, message }) => ({
      file,
      extrinsic,
      line,
      side,
      message,
    })),
    skipped: comparison.skipped.map((skip) => ({ ...skip, hidesChange: editedFiles.has(skip.file) || undefined })),
    usage: comparison.runtimePairs.length > 0 ? comparison.files.flatMap(usageJson) : undefined,
    renames: comparison.renames,
    caveats: describeCaveats(comparison),
  };
  return `${printableJson(JSON.stringify(report, null, 2))}\n`;
}

/** Whole numbers go out as decimal strings. */
function decimals(entries: Iterable<readonly [string, bigint | null]>): Record<string, string | null> {
  return Object.fromEntries(Array.from(entries, ([name, value]) => [name, value?.toString() ?? null]));
}

function dbJson({ read, write }: DbWeights): object {
  return decimals(Object.entries({ read, write }));
}

/** The prices and limits in the runtime's source, whatever the settings. */
function runtimesOwnJson({ own }: Pricing, comparison: Comparison): object {
  const dbOn = (side: Side): object | null => {
    const db = comparison[side] && own[side]?.db;
    return db && "read" in db ? dbJson(db) : null;
  };
  const { db, limits } = own.new ?? own.old ?? {};
  const known = limits && "block" in limits ? limits : undefined;
  const limitsJson = (each: BlockLimits | undefined): object | null =>
    each ? decimals(Object.entries({ time: each.time, proof: known?.pov === "unknown" ? null : each.proof })) : null;
  const reasons = [db, limits].flatMap((each) => (each && "unresolved" in each ? each.unresolved : []));
  const assumed = [
    ...(known?.pov === "assumed" ? ["MAX_POV_SIZE"] : []),
    ...(known && !known.base ? ["base_extrinsic"] : []),
  ];
  return {
    dbWeights: { old: dbOn("old"), new: dbOn("new") },
    blockLimits: limitsJson(known?.block),
    extrinsicLimits: limitsJson(known?.extrinsic),
    assumed: assumed.length > 0 ? assumed : undefined,
    unresolved: reasons.length > 0 ? reasons : undefined,
  };
}

function settingsJson(comparison: Comparison): object {
  const { method, db, blockLimits, ranges } = comparison.options;
  const fields = (values: object): object => decimals(Object.entries(values));
  const prices = {
    dbWeights: db === "runtime" ? db : dbJson(db === "standard" ? DB_PRESETS.rocksdb : db),
    blockLimits: fields(blockLimits === "runtime" ? BLOCK_PRESETS.default : blockLimits),
    runtimes: [...comparison.pricing].map(([runtime, pricing]) => ({
      runtime,
      relayChain: pricing.isRelayChain,
      blockLimits: fields(pricing.limits),
      dbWeights: { old: dbJson(pricing.db.old), new: dbJson(pricing.db.new), unresolved: pricing.dbUnresolved },
      own: runtimesOwnJson(pricing, comparison),
    })),
  };
  const chosen = Object.fromEntries([...ranges].map(([name, range]) => [name, fields(range)]));
  return { method, ranges: chosen, ...(hasWeights(comparison) ? prices : {}) };
}

/** The files whose changed code a finding is about. */
function filesWithEdits(groups: readonly FindingGroup[]): Set<string> {
  const findings = groups.flatMap((group) => group.findings).filter((finding) => editsOf(finding).length > 0);
  return new Set(findings.flatMap(({ places }) => places.map(({ file }) => file)));
}

function isAboutMany({ scope }: Finding): boolean {
  return scope === "runtime" || scope === "change";
}

/** A merged finding has an extrinsic only if all its members are about functions of that name. */
function commonExtrinsicOf(finding: Finding): string | null {
  const [name = null, ...others] = new Set(membersOf(finding).map(extrinsicOf));
  return others.length === 0 ? name : null;
}

function findingsJson(groups: readonly FindingGroup[], comparison: Comparison): object[] {
  return groups
    .flatMap(({ findings }) => findings)
    .map((finding) => ({ ...findingJson(finding, comparison), accept: acceptEntry(finding) }));
}

function findingJson(finding: Finding, comparison: Comparison): object {
  const passageJson = (passage?: Passage): object | null =>
    passage ? { file: passage.path, line: passage.line, text: passage.text } : null;
  const edits = editsOf(finding).map((edit) => ({
    name: edit.name,
    old: passageJson(edit.old),
    new: passageJson(edit.new),
  }));
  return {
    kind: finding.kind,
    severity: finding.severity,
    runtime: finding.runtime,
    file: isAboutMany(finding) ? null : finding.places[0]?.file,
    extrinsic: commonExtrinsicOf(finding),
    files: isAboutMany(finding) ? [...new Set(finding.places.map(({ file }) => file))] : undefined,
    line: linesOf(finding)[0]?.line ?? finding.row?.new?.function.line,
    fingerprint: fingerprintOf(finding),
    message: describeFinding(finding, comparison),
    edits: edits.length > 0 ? edits : undefined,
    members: finding.members?.map((member) => findingJson(member, comparison)),
  };
}

/** Only for a file that is not known to be used. Most files are used, and their rows say so. */
function usageJson({ file, usage: { use, reason, instead }, new: content }: ComparedFile): object[] {
  return use !== "used" && asParsed(content) ? [{ file, use, reason, instead }] : [];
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
    use: row.source.usage.use,
    foldedUnder: row.foldedUnder,
    change: row.change,
    kind,
    switched: row.switched,
    oldLine: row.old?.function.line ?? null,
    newLine: row.new?.function.line ?? null,
    measures: measuresJson(row),
    split: splitJson(row),
    blockShare: blockShare(row)?.share,
    crate: row.change === "changed" ? row.source.crate : undefined,
    notes: row.notes.length > 0 ? row.notes.map(describeNote) : undefined,
  };
}

function callJson(call: ComparedCall): object {
  const { runtime, pallet, extrinsic, file, change, row, reason, old, new: next } = call;
  const onBothSides = <T>(read: (side: Call) => T | undefined): object => ({
    old: (old && read(old)) ?? null,
    new: (next && read(next)) ?? null,
  });
  const newest = next ?? old;
  return {
    runtime,
    pallet,
    extrinsic,
    file,
    change,
    oldLine: old?.annotation.line ?? null,
    newLine: next?.annotation.line ?? null,
    measures: row ? measuresJson(row) : null,
    reason,
    class: onBothSides((side) => side.class),
    pays: onBothSides((side) => side.pays),
    functions: [...new Set(newest?.functions.map(({ name }) => name))],
    plus: newest?.charge?.plus?.what,
    foldedUnder: row?.foldedUnder,
    blockShare: row && blockShare(row)?.share,
    notes: row?.notes.length ? row.notes.map(describeNote) : undefined,
  };
}

function measuresJson({ measures }: Row): object {
  return Object.fromEntries(Object.entries(measures).map(([id, change]) => [id, change && measureJson(change)]));
}

/** The parts of the change in the format's main measure. */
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
