import { measureOf } from "../../../model/formats.ts";
import { formatSetting, formatShare, formatValue, groupDigits } from "../../../model/number-text.ts";
import type { AgainstLimit, Overrun } from "../../../review/findings/overruns.ts";
import type { Wording } from "./support/wording.ts";
import { contextClauses, describeNeed, worstValue } from "./support/worst-cases.ts";

export const implausibleProof: Wording<"implausible-proof"> = {
  title: "Implausible proof size",
  verdict: "has an implausible proof size",
  seen: (finding) => [
    `claims a proof of ${worstValue(finding.new, "proof")}, far beyond any block`,
    ...contextClauses(finding, "proof"),
  ],
};

export const overBlockLimit: Wording<"over-block-limit"> = {
  title: "Over the block limit",
  verdict: "is over the block limit",
  seen(finding) {
    const { size, limit, measure } = finding;
    // From ten blocks on, the share is written as a multiple: "200% of a block's 2 s", but "12× a block's 2 s".
    const share = size < 10 ? `${formatShare(size)} of` : formatShare(size);
    return [
      `${describeNeed(finding)}, ${share} a block's ${formatSetting(limit, measureOf(measure).quantity)}`,
      ...chooserClauses(finding),
      ...fitClauses(finding),
      ...contextClauses(finding, measure),
    ];
  },
};

export const overExtrinsicLimit: Wording<"over-extrinsic-limit"> = {
  title: "Too heavy for an extrinsic",
  verdict: "is too heavy for one transaction",
  seen: (finding) => [
    `${describeNeed(finding)}, more than ${describeAllowance(finding)}`,
    ...(finding.chooser === "caller" ? [] : chooserClauses(finding)),
    ...fitClauses(finding),
    ...contextClauses(finding, finding.measure),
  ],
};

export const nearLimit: Wording<"near-limit"> = {
  title: "Nearest the limits",
  seen: (finding) => `${describeNeed(finding)}, ${formatShare(finding.size)} of ${describeAllowance(finding)}`,
};

function describeAllowance({ limit, measure }: AgainstLimit): string {
  return `the ${formatValue(limit, measureOf(measure).quantity)} that a normal extrinsic may use`;
}

function chooserClauses({ chooser, new: worst }: Overrun): string[] {
  const clause = {
    caller: "the caller chooses the size",
    nobody: worst?.at.size ? "even the smallest input is too heavy" : "no input makes it lighter",
    hook: "only a hook uses it, which stops when its weight runs out",
    bound: "no call is charged it at that size",
    gas: "a contract pays for each such step from its gas, so no call is charged it at that size",
    unknown: "",
  }[chooser];
  return clause ? [clause] : [];
}

function fitClauses({ fits }: Overrun): string[] {
  if (!fits) return [];
  const others = fits.others ? `, with the others at their ${fits.others}` : "";
  return [`it stops fitting above \`${fits.component}\` = ${groupDigits(fits.most)}${others}`];
}
