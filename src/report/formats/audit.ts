// An audit as `--format human`: what stands today, kind by kind.

import { type ComparedFile, type Comparison, callsOf } from "../../compare/types.ts";
import { groupBy } from "../../model/group-by.ts";
import { groupDigits, plural } from "../../model/number-text.ts";
import { asParsed } from "../../model/weight-file.ts";
import { splitByFunction } from "../../review/merge-findings.ts";
import type { ReviewedView } from "../../review/types.ts";
import type { Usage } from "../../runtime/snapshot.ts";
import { describeUnpriced } from "../words/blind-spots.ts";
import { describeFinding, findingTitle } from "../words/finding.ts";
import { describeVerdict } from "../words/verdict.ts";
import { printable } from "./printable.ts";

export function toAuditText(view: ReviewedView): string {
  const { comparison, review } = view;
  const [files, ...calls] = describeInventory(view);
  const unpriced = describeUnpriced(callsOf(comparison).filter((call) => !call.row && view.isNamed(call)));
  const lines = [
    `${files} ${describeVerdict(view)}`,
    ...calls,
    ...review.findings.flatMap(({ kind, findings }) => [
      "",
      `${findingTitle(kind)} (${kind})`,
      ...findings
        .flatMap(splitByFunction)
        .map((finding) => `  ${finding.severity}: ${describeFinding(finding, comparison)}`),
    ]),
    ...[...groupBy(filesWithUse(comparison, "unknown"), ({ usage }) => usage.reason)].flatMap(([reason, files]) => [
      "",
      `Use not known: ${reason ?? "no runtime was found"}`,
      ...files.map(({ file }) => `  ${file}`),
    ]),
    ...(unpriced.length > 0 ? ["", "Calls without a number", ...unpriced.map((sentence) => `  ${sentence}`)] : []),
  ];
  return `${lines.map(printable).join("\n")}\n`;
}

/** What the revision has: a line on its runtimes and weight files, and one on its calls if there is anything to say. */
export function describeInventory(view: ReviewedView): string[] {
  const { comparison } = view;
  const tally = (["used", "unused", "unknown"] as const).map(
    (use) => `${groupDigits(filesWithUse(comparison, use).length)} ${use}`,
  );
  return [
    `${plural(comparison.runtimePairs.length, "runtime")}; weight files: ${tally.join(", ")}.`,
    ...describeCalls(view),
  ];
}

function filesWithUse({ files }: Comparison, use: Usage["use"]): ComparedFile[] {
  return files.filter((file) => asParsed(file.new) && file.usage.use === use);
}

function describeCalls({ comparison }: ReviewedView): string[] {
  const calls = callsOf(comparison);
  const priced = calls.filter(({ row }) => row).length;
  const hasOutsidePallets = comparison.runtimePairs.some((runtime) => runtime.calls.new?.outside.length);
  const sentences = [
    ...(calls.length > 0 ? [`${plural(calls.length, "call")}, ${groupDigits(priced)} with a number.`] : []),
    ...(hasOutsidePallets
      ? ["A pallet from outside the repository has no calls here, only its weight functions."]
      : []),
  ];
  return sentences.length > 0 ? [sentences.join(" ")] : [];
}
