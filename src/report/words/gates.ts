// What the command prints on standard error about its gates.

import type { Comparison } from "../../compare/types.ts";
import type { View } from "../../compare/view.ts";
import { plural } from "../../model/number-text.ts";
import { POLICY_FILE } from "../../model/policy.ts";
import type { Gates } from "../../model/settings.ts";
import type { Finding } from "../../review/finding.ts";
import { linesOf } from "../../review/finding.ts";
import type { GateResult, Move } from "../../review/policy/gates.ts";
import { acceptEntry } from "../formats/accept-entry.ts";
import { describeFinding } from "./finding.ts";
import { describeMove } from "./moves.ts";

const NAMED = 10;

/** Lines that say why the gates failed; none if they passed. */
export function describeFailures(
  { findings, rises, falls }: GateResult,
  gates: Gates,
  comparison: Comparison,
): string[] {
  const report = (gate: string, noun: string, lines: readonly string[]): string[] => [
    ...(lines.length > 0 ? [`weightdiff: ${gate} failed on ${plural(lines.length, noun)}:`] : []),
    ...lines.slice(0, NAMED).map((line) => `  ${line}`),
    ...(lines.length > NAMED ? [`  and ${lines.length - NAMED} more`] : []),
  ];
  const offer = findings[0] && acceptEntry(findings[0]);
  return [
    ...report(
      `--fail-on ${gates.failOn}`,
      "finding",
      findings.map((each) => findingLine(each, comparison)),
    ),
    ...report(`--fail-above ${gates.failAbove}`, "row", rises.map(moveLine)),
    ...report(`--fail-below ${gates.failBelow}`, "row", falls.map(moveLine)),
    ...(offer
      ? [`If the first finding is intended, add this to ${POLICY_FILE} with a reason:`, ...offer.split("\n")]
      : []),
  ];
}

export function findingLine(finding: Finding, comparison: Comparison): string {
  const [spot] = linesOf(finding);
  return `${finding.severity} ${finding.kind}: ${describeFinding(finding, comparison)}${spot ? ` (${spot.path}:${spot.line})` : ""}`;
}

export function moveLine({ row, measure }: Move): string {
  return `${row.file} ${row.extrinsic}: ${row.switched ?? `${measure} ${describeMove(row, measure)}`}`;
}

export function describeRefusal(refusal: NonNullable<GateResult["refusal"]>): string {
  return refusal === "nothing-read"
    ? "Nothing could be compared, so the gate has checked nothing. Check the path pattern, and the problems above."
    : "The filters match no row, so the gate has checked nothing. Check --pallet, --extrinsic and --runtime.";
}

/** Warns if `--fail-above` or `--fail-below` passed only because `--unit` hides the measure that moved. */
export function describeBlindPass(
  { unshownRises, unshownFalls }: GateResult,
  gates: Gates,
  { filters }: View,
): string[] {
  const tell = (gate: string, verb: string, moves: readonly Move[]): string[] =>
    moves.slice(0, 1).map((greatest) => {
      const rows = `${plural(moves.length, "row")} ${verb} by more in another measure, as ${moveLine(greatest)}`;
      return `weightdiff: ${gate} passed in ${filters.unit} only; ${rows}. Pass --unit all to check every measure.`;
    });
  return [
    ...tell(`--fail-above ${gates.failAbove}`, "rose", unshownRises),
    ...tell(`--fail-below ${gates.failBelow}`, "fell", unshownFalls),
  ];
}
