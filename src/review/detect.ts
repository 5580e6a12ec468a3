// Runs the rules over a comparison.

import type { Comparison, Row } from "../compare/types.ts";
import type { Trend } from "./causes/trends.ts";
import { FINDING_KINDS, type Finding, type FindingKind, gravestFirst, isNews, ruleOf } from "./finding.ts";
import { type Evidence, evidenceOf, unusedPaths } from "./findings/support/evidence.ts";
import type { Rule } from "./findings/support/rule.ts";
import { loweredInIdlePallets, mayHaveIdlePallets } from "./idle-pallets.ts";
import { judgedPerRuntime } from "./per-runtime.ts";
import { type Sifted, siftFindings } from "./policy/acceptance.ts";

/** The page pauses between steps. A step must be short enough not to freeze it, and each pause costs some milliseconds. */
const KINDS_PER_STEP = 9;

/** A comparison's findings, the gravest first, with what is needed to keep some of them under another method. */
export interface SiftedFindings extends Sifted {
  /** As their rules reported them: neither merged nor accepted. */
  readonly byKind: ReadonlyMap<FindingKind, readonly Finding[]>;
  /** The keys of the rows that the rules were given. */
  readonly rowKeys: Readonly<Record<"compared" | "uncompared", readonly string[]>>;
}

/**
 * Yields after each step. `earlier` is the result for the same two sides and the same options, apart from the method.
 * Its findings are kept for each kind that the method has no effect on. A kept finding still holds its earlier row, so
 * match a finding to a row by the row's key.
 */
export function* detectFindings(
  comparison: Comparison,
  trends: ReadonlyMap<string, Trend>,
  earlier?: SiftedFindings,
): Generator<void, SiftedFindings> {
  const evidence = evidenceOf(comparison, trends);
  const rowKeys = { compared: keysOf(evidence.charged.rows), uncompared: keysOf(evidence.charged.uncompared) };
  const canKeep: Record<Rule<unknown>["reads"], boolean> = {
    files: true,
    formulas:
      sameKeys(rowKeys.compared, earlier?.rowKeys.compared) &&
      sameKeys(rowKeys.uncompared, earlier?.rowKeys.uncompared),
    "compared-values": false,
  };
  const byKind = new Map<FindingKind, readonly Finding[]>();
  let detected = 0;
  for (const kind of FINDING_KINDS) {
    const kept = canKeep[ruleOf(kind).reads] ? earlier?.byKind.get(kind) : undefined;
    byKind.set(kind, kept ?? loweredInUnusedFiles(kind, judgedPerRuntime(detectKind(kind, evidence)), comparison));
    if (!kept && ++detected % KINDS_PER_STEP === 0) yield;
  }
  const { open, accepted } = siftFindings(loweredInIdlePallets([...byKind.values()].flat(), comparison), comparison);
  return { open: open.toSorted(gravestFirst), accepted, byKind, rowKeys };
}

/** Whether the findings of a narrowed comparison may differ from those that reading everything would give. */
export function needsOtherRuntimes(
  comparison: Comparison,
  trends: ReadonlyMap<string, Trend>,
  { byKind }: SiftedFindings,
): boolean {
  const brought = [...byKind.values()].flat().filter(({ isExisting }) => !isExisting);
  if (mayHaveIdlePallets(brought, comparison)) return true;
  const evidence = evidenceOf(comparison, trends);
  return FINDING_KINDS.some((kind) => ruleOf(kind).needsOtherRuntimes?.(evidence));
}

/** The errors and warnings about the changes that a plain table cannot show. It runs no other rule. */
export function findingsThatTableMisses(comparison: Comparison): Record<"prices" | "code", Finding[]> {
  const evidence = evidenceOf(comparison, new Map());
  const findingsAbout = (change: Rule<unknown>["tableMisses"]): Finding[] =>
    FINDING_KINDS.filter((kind) => ruleOf(kind).tableMisses === change)
      .flatMap((kind) => detectKind(kind, evidence))
      .filter(isNews);
  return { prices: findingsAbout("prices"), code: findingsAbout("code") };
}

function detectKind<K extends FindingKind>(kind: K, evidence: Evidence): Finding<K>[] {
  return ruleOf(kind)
    .detect(evidence)
    .map((detected) => ({ ...detected, kind }));
}

function loweredInUnusedFiles(kind: FindingKind, findings: Finding[], comparison: Comparison): Finding[] {
  if (!ruleOf(kind).isNoteInUnusedFiles) return findings;
  const unused = unusedPaths(comparison);
  return findings.map((finding) =>
    finding.places.every(({ file }) => unused.has(file)) ? { ...finding, severity: "note" } : finding,
  );
}

function keysOf(rows: readonly Row[]): string[] {
  return rows.map(({ key }) => key);
}

function sameKeys(keys: readonly string[], others: readonly string[] | undefined): boolean {
  return keys.length === others?.length && keys.every((key, index) => key === others[index]);
}
