import { againstThreshold } from "../compare/verdict.ts";
import type { View } from "../compare/view.ts";
import { plural } from "../model/number-text.ts";
import { describeFinding, describeMove } from "../report/review-text.ts";
import { withReview } from "../review/review.ts";
import { SEVERITIES } from "../review/types.ts";
import type { CompareFlags } from "./compare-options.ts";

const NAMED = 10;

/** Lines that say why; none if the gates pass. The filters by name apply, the threshold and `--change` do not. */
export function failedGates(view: View, { failOn, failAbove }: CompareFlags): string[] {
  const report = (gate: string, noun: string, lines: readonly string[]): string[] => [
    ...(lines.length > 0 ? [`weightdiff: ${gate} failed on ${plural(lines.length, noun)}:`] : []),
    ...lines.slice(0, NAMED).map((line) => `  ${line}`),
    ...(lines.length > NAMED ? [`  and ${lines.length - NAMED} more`] : []),
  ];
  const findings = (failOn ? withReview(view).review.findings : [])
    .flatMap((group) => group.findings)
    .filter(({ severity }) => failOn && SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn))
    .map((finding) => `${finding.severity} ${finding.kind}: ${describeFinding(finding, view.comparison)}`);
  const rises = (failAbove === undefined ? [] : view.named).flatMap(({ row }) => {
    const measure = view.measures.find((id) => {
      const change = row.measures[id];
      return change?.percent && change.percent > 0 && againstThreshold(change, failAbove ?? 0) > 0;
    });
    if (!measure || row.change !== "changed") return [];
    const line = `${row.file} ${row.extrinsic}: ${row.switched ?? `${measure} ${describeMove(row, measure)}`}`;
    return [{ line, percent: row.measures[measure]?.percent ?? 0 }];
  });
  const worstFirst = rises.sort((a, b) => b.percent - a.percent || 0).map(({ line }) => line);
  return [
    ...report(`--fail-on ${failOn}`, "finding", findings),
    ...report(`--fail-above ${failAbove}`, "row", worstFirst),
  ];
}
