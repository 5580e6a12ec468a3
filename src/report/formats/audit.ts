// An audit on a terminal: what stands today, kind by kind.

import { groupBy } from "../../model/group-by.ts";
import { groupDigits, plural } from "../../model/number-text.ts";
import { asParsed } from "../../model/weight-file.ts";
import type { ReviewedView } from "../../review/types.ts";
import { describeFinding, findingTitle } from "../words/finding.ts";
import { describeVerdict } from "../words/verdict.ts";
import { printable } from "./printable.ts";

export function toAuditText(view: ReviewedView): string {
  const { comparison, review } = view;
  const uses = groupBy(
    comparison.files.filter((file) => asParsed(file.new)),
    ({ usage }) => usage.use,
  );
  const tally = (["used", "unused", "unknown"] as const).map(
    (use) => `${groupDigits(uses.get(use)?.length ?? 0)} ${use}`,
  );
  const lines = [
    `${plural(comparison.runtimePairs.length, "runtime")}; weight files: ${tally.join(", ")}. ${describeVerdict(view)}`,
    ...review.findings.flatMap(({ kind, findings }) => [
      "",
      `${findingTitle(kind)} (${kind})`,
      ...findings.map((finding) => `  ${finding.severity}: ${describeFinding(finding, comparison)}`),
    ]),
    ...[...groupBy(uses.get("unknown") ?? [], ({ usage }) => usage.reason)].flatMap(([reason, files]) => [
      "",
      `Use not known: ${reason ?? "no runtime was found"}`,
      ...files.map(({ file }) => `  ${file}`),
    ]),
  ];
  return `${lines.map(printable).join("\n")}\n`;
}
