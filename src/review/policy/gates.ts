// What makes a run fail. The gates obey the filters by name, but neither the threshold nor the filter by kind of change.

import { isCharged, type Row } from "../../compare/types.ts";
import { againstThreshold } from "../../compare/verdict.ts";
import type { View } from "../../compare/view.ts";
import type { MeasureId } from "../../model/measures.ts";
import { type Gates, SEVERITIES } from "../../model/settings.ts";
import { type Finding, ruleOf } from "../finding.ts";
import type { ReviewedView } from "../types.ts";

export interface Move {
  readonly row: Row;
  readonly measure: MeasureId;
}

export interface GateResult {
  /** The findings that fail `failOn`. */
  readonly findings: readonly Finding[];
  /** The rises that fail `failAbove`, the greatest first. */
  readonly rises: readonly Move[];
  /** The falls that fail `failBelow`, the greatest first. */
  readonly falls: readonly Move[];
  /** The rises and falls that would fail those two gates, if `--unit` did not hide their measure. */
  readonly unshownRises: readonly Move[];
  readonly unshownFalls: readonly Move[];
  /** Set if the gates had nothing to check, so that passing them would mean nothing. */
  readonly refusal?: "nothing-read" | "nothing-named";
}

/** A result, with the gates and the view that gave it. */
export interface Gated {
  readonly settings: Gates;
  readonly result: GateResult;
  readonly view: ReviewedView;
}

/** `judged` has the rows that `failAbove` and `failBelow` judge. */
export function checkGates(view: ReviewedView, gates: Gates, judged: View = view): GateResult {
  const { failOn, failAbove, failBelow } = gates;
  const unshown = view.comparison.measures.filter((id) => !view.measures.includes(id));
  const isGrave = ({ severity, kind }: Finding): boolean =>
    !ruleOf(kind).failsNoGate && SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn ?? "error");
  return {
    findings: failOn ? view.review.findings.flatMap((group) => group.findings).filter(isGrave) : [],
    rises: movesBeyond(judged, view.measures, 1, failAbove),
    falls: movesBeyond(judged, view.measures, -1, failBelow),
    unshownRises: movesBeyond(judged, unshown, 1, failAbove),
    unshownFalls: movesBeyond(judged, unshown, -1, failBelow),
    refusal: hasGate(gates) ? refusalOf(view) : undefined,
  };
}

export function hasFailed({ findings, rises, falls }: GateResult): boolean {
  return findings.length + rises.length + falls.length > 0;
}

export function hasGate({ failOn, failAbove, failBelow }: Gates): boolean {
  return failOn !== undefined || failAbove !== undefined || failBelow !== undefined;
}

function refusalOf({ comparison: { rows, files, problems }, named, isNamed }: View): GateResult["refusal"] {
  const unread = files.filter((file) => !file.old && !file.new);
  if (rows.length + unread.length === 0) return "nothing-read";
  if (named.length > 0 || unread.some(isNamed)) return undefined;
  return problems.some(isNamed) ? "nothing-read" : "nothing-named";
}

/** The charged rows that rose (`sign` 1) or fell (`sign` -1) by more than `percent` in one of `measures`. */
function movesBeyond({ named }: View, measures: readonly MeasureId[], sign: 1 | -1, percent?: number): Move[] {
  if (percent === undefined) return [];
  const moveIn = (row: Row): Move[] => {
    const measure = measures.find((id) => {
      const change = row.measures[id];
      return change?.percent && sign * change.percent > 0 && againstThreshold(change, percent) > 0;
    });
    return measure && row.change === "changed" && (isCharged(row) || row.call) ? [{ row, measure }] : [];
  };
  const moves = named.flatMap(({ row }) => [row, ...(row.byRuntime ?? [])].flatMap(moveIn).slice(0, 1));
  const sizeOf = ({ row, measure }: Move): number => Math.abs(row.measures[measure]?.percent ?? 0);
  // A call that follows its benchmark counts only if that passes the gate, as it may by a little.
  const failed = new Set(moves.map(({ row }) => row.key));
  return moves.filter(({ row }) => !failed.has(row.foldedUnder ?? "")).sort((a, b) => sizeOf(b) - sizeOf(a) || 0);
}
