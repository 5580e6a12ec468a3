// Words for findings, shared by the page and the reports. They keep their `code` spans.

import type { Comparison } from "../../compare/types.ts";
import { measureOf } from "../../model/formats.ts";
import { groupBy } from "../../model/group-by.ts";
import { formatSetting, formatShare, formatValue, groupDigits, listOf, plural } from "../../model/number-text.ts";
import type { Figures, Finding, FindingKind } from "../../review/finding.ts";
import { BENCHMARK_WORDINGS } from "./findings/benchmark-text.ts";
import { CHANGE_WORDINGS } from "./findings/change-text.ts";
import { RUNTIME_WORDINGS } from "./findings/runtime-text.ts";
import { describePast, subjectOf, type Wordings, worded, worstValue } from "./findings/support/wording.ts";
import { describeFigures, POLICY_WORDINGS } from "./policy.ts";

const WORDINGS: Wordings<FindingKind> = {
  ...BENCHMARK_WORDINGS,
  ...CHANGE_WORDINGS,
  ...RUNTIME_WORDINGS,
  ...POLICY_WORDINGS,
  "over-extrinsic-limit": worded("Too heavy for an extrinsic", {
    seen(it) {
      const { component, most = 0n, others } = it.fits ?? {};
      const fits = component
        ? `; it stops fitting above \`${component}\` = ${groupDigits(most)}${others ? `, with the others at their ${others}` : ""}`
        : "";
      return `${describeNeed(it)}, more than the ${describeLimit(it)} that a normal extrinsic may use${fits}${describePast(it, it.measure)}`;
    },
  }),
  "near-limit": {
    title: "Nearest the limits",
    say: (it) =>
      `${describeNeed(it)}, ${formatShare(it.size)} of the ${describeLimit(it)} that a normal extrinsic may use`,
  },
  "implausible-proof": {
    title: "Implausible proof size",
    say: (it) => `claims a proof of ${worstValue(it.new, "proof")}, far beyond any block${describePast(it, "proof")}`,
  },
  "over-block-limit": {
    title: "Over the block limit",
    say(it) {
      const limit = formatSetting(it.limit, measureOf(it.measure).quantity);
      return `${describeNeed(it)}, ${formatShare(it.size)} ${it.size < 10 ? "of " : ""}a block's ${limit}${describePast(it, it.measure)}`;
    },
  },
  "many-storage-ops": worded("Many reads or writes", {
    seen: (it) =>
      `makes up to ${listOf(it.measures.map((id) => worstValue(it.new, id)))}${describePast(it, ...it.measures)}`,
  }),
};

type AboutLimit = Figures["near-limit"];

function describeNeed(it: AboutLimit): string {
  return `needs up to ${worstValue(it.new, it.measure)}${it.measure === "proof" ? " of proof" : ""}`;
}

function describeLimit({ limit, measure }: AboutLimit): string {
  return formatValue(limit, measureOf(measure).quantity);
}

export function findingTitle(kind: FindingKind): string {
  return WORDINGS[kind].title;
}

/** Such as `2 errors and 1 warning`. */
export function tallyFindings(findings: readonly Finding[], adjective = ""): string {
  return listOf(
    [...groupBy(findings, ({ severity }) => severity)].map(([name, own]) => plural(own.length, adjective + name)),
  );
}

/** Without its subject. */
export function findingMessage<K extends FindingKind>(finding: Finding<K>, comparison: Comparison): string {
  const { outgrew } = finding;
  const message = WORDINGS[finding.kind].say(finding, comparison);
  return outgrew ? `${message}. It was accepted at ${describeFigures(outgrew)}, and is a tenth worse or more` : message;
}

export function describeFinding(finding: Finding, comparison: Comparison): string {
  const message = findingMessage(finding, comparison);
  return finding.scope === "change" ? message : `${subjectOf(finding, comparison)} ${message}`;
}
