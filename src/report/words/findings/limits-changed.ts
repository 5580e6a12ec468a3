import type { BlockLimits } from "../../../model/block-limits.ts";
import { formatMove } from "../../../model/number-text.ts";
import { describeLimits } from "../settings.ts";
import { describeUnreadSetting } from "./support/trace-change.ts";
import type { Wording } from "./support/wording.ts";

export const limitsChanged: Wording<"limits-changed"> = {
  title: "Limits changed",
  verdict: (finding) => ("limits" in finding ? "changed the block limits" : "may have other block limits"),
  seen(finding) {
    if (!("limits" in finding)) return describeUnreadSetting("BlockWeights", finding);
    const { old, new: next } = finding.limits;
    const [first = "", second] = [
      ...describeMove("a block", old.block, next.block),
      ...describeMove("one extrinsic", old.extrinsic, next.extrinsic),
    ];
    const opening = `${finding.severity === "note" ? "raises" : "lowers"} its limits: ${first}`;
    const remark = next.pov === "assumed" ? " (the proof size is assumed from `Cargo.lock`)" : "";
    const [before, after] = [old.base?.time, next.base?.time];
    const hasBaseMoved = before !== undefined && after !== undefined && before !== after;
    const base = hasBaseMoved
      ? [`every extrinsic's base weight goes ${formatMove([before, after], "picoseconds")}`]
      : [];
    return [...(second ? [opening, second + remark] : [opening + remark]), ...base];
  },
};

function describeMove(of: string, old: BlockLimits | undefined, next: BlockLimits | undefined): string[] {
  if (!old || !next) return [];
  const before = describeLimits(old);
  const after = describeLimits(next);
  return before === after ? [] : [`${of} from ${before} to ${after}`];
}
