// Runs every detector over a comparison.

import { type Comparison, isCharged, isInstruction, isOneSided, type Row } from "../compare/types.ts";
import { SEVERITIES } from "../model/settings.ts";
import { FINDING_KINDS, type Finding } from "./finding.ts";
import { benchmarkFindings } from "./findings/benchmark-findings.ts";
import { changeFindings } from "./findings/change-findings.ts";
import { limitFindings } from "./findings/limit-findings.ts";
import { policyFindings } from "./findings/policy-findings.ts";
import { wiringFindings } from "./findings/wiring-findings.ts";
import { type Sifted, siftFindings } from "./policy/acceptance.ts";
import type { Trend } from "./types.ts";

export function* detectFindings(comparison: Comparison, trends: ReadonlyMap<string, Trend>): Generator<void, Sifted> {
  // An instruction that stayed as it was is no news, though many are disabled on purpose.
  const counts = (row: Row): boolean =>
    isCharged(row) && !(isInstruction(row) && (row.change === "unchanged" || isOneSided(comparison)));
  const unused = new Set(comparison.files.flatMap(({ file, usage }) => (usage.use === "unused" ? file : [])));
  const charged = {
    ...comparison,
    files: comparison.files.filter(({ file }) => !unused.has(file)),
    rows: comparison.rows.filter(counts),
    uncompared: comparison.uncompared.filter(counts),
  };
  const ofChange = changeFindings(comparison).map(
    (each): Finding => (each.places.every(({ file }) => unused.has(file)) ? { ...each, severity: "note" } : each),
  );
  yield;
  const ofRuntimes = [...wiringFindings(comparison), ...limitFindings(charged)];
  yield;
  const findings = [
    ...ofChange,
    ...ofRuntimes,
    ...benchmarkFindings(charged, comparison, trends),
    ...policyFindings(charged),
  ];
  const { open, accepted } = siftFindings(findings, comparison);
  const rank = ({ severity, kind }: Finding): number =>
    SEVERITIES.indexOf(severity) * 100 + FINDING_KINDS.indexOf(kind);
  return { open: open.sort((a, b) => rank(a) - rank(b) || b.size - a.size || 0), accepted };
}
